"""Java's state from numbers that hide its leading bits. Any state is that of some seed."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.recognition.calls.engines import JAVA_STEP
from randgui.engine.recognition.known_lcgs import nearest_multiple, state_before

U64 = np.uint64
STATE_BITS = 48
_HIDDEN = 17  # low bits of the state that nextInt(n) drops before it takes a remainder
_MOST_LOW_STATES = 8  # if more fit, the numbers are too few to solve
_IN_A_LATTICE = 48  # numbers; with more, reduction is slow, and with fewer a die's is unreliable
_WINDOWS = 6  # of so many numbers are tried, since a reduction may miss


def seed_of(first_state: int) -> int:
    before = state_before(JAVA_STEP, first_state)
    assert before is not None
    return before ^ JAVA_STEP.a


def seeds_behind_a_long(number: int) -> Iterator[int]:
    """nextLong adds two signed halves, each the leading 32 bits of a state."""
    low = number % 2**32
    states = (number + (low >> 31 << 32) >> 32) % 2**32 << 16 | np.arange(2**16, dtype=U64)
    following = (states * U64(JAVA_STEP.a) + U64(JAVA_STEP.c)) >> 16 & 2**32 - 1
    return map(seed_of, states[following == low].tolist())


def seeds_behind_remainders(places: NDArray[Any], n: int) -> Iterator[int]:
    """Yield the seeds that give these remainders. An even n shows the state's low bits."""
    twos, values = (n & -n).bit_length() - 1, places.tolist()
    odd, low_bits = n >> twos, _HIDDEN + twos
    if twos and odd > 1:
        for low in _low_states(values, twos):
            yield from map(seed_of, _whole_states(values, odd, low, low_bits))


def _low_states(values: list[int], twos: int) -> list[int]:
    """The low bits of an LCG follow a recurrence of their own, so they are found one by one."""
    states = np.arange(2**_HIDDEN, dtype=U64)
    for bit in range(twos):
        first = now = states | U64((values[0] >> bit & 1) << _HIDDEN + bit)
        for value in values[1:]:
            now = now * U64(JAVA_STEP.a) + U64(JAVA_STEP.c)
            agrees = now >> _HIDDEN + bit & 1 == value >> bit & 1
            first, now = first[agrees], now[agrees]
            if not len(first):
                return []
        states = first
    return states.tolist() if len(states) <= _MOST_LOW_STATES else []


def _whole_states(values: list[int], odd: int, low: int, low_bits: int) -> Iterator[int]:
    """The high bits h of each state leave a known remainder r, so (h − r)/odd is small.

    Each h is linear in the first one, which a lattice therefore gives.
    """
    m, twos = JAVA_STEP.m >> low_bits, low_bits - _HIDDEN
    inverse, factors, offsets = pow(odd, -1, m), [], []
    for k, value in enumerate(values):
        jump = JAVA_STEP.repeated(k)
        left = (value >> twos) % odd
        factors.append(jump.a * inverse % m)
        offsets.append((m // odd // 2 - ((jump(low) >> low_bits) - left) * inverse) % m)
    spare = max(1, len(values) - _IN_A_LATTICE)
    for start in range(0, spare, -(-spare // _WINDOWS)):
        window, unit = slice(start, start + _IN_A_LATTICE), pow(factors[start], -1, m)
        scaled = [factor * unit % m for factor in factors[window]]
        if (found := nearest_multiple(scaled, offsets[window], m, 1 / odd)) is not None:
            yield found * unit % m << low_bits | low
