"""Marsaglia's generator from the inside: its ring, its floats, and its missing run length."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from randgui.engine.analysis.estimate import Compared
from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.runner import is_single_step
from randgui.engine.run.settings import Settings, view_field
from randgui.engine.sources.contract import State
from randgui.engine.sources.generators.marsaglia import BASE, BITS, RING, Marsaglia, fraction_mask
from randgui.engine.sources.generators.xorshift import compiled_step
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.errors import InputError
from randgui.engine.support.kernels import kernel
from randgui.screens.common.moment import Moment

SMALL = 0.05  # a run is the numbers between two below this
LONGEST_RUN = 50
_BLOCK = 65_536
_TOY_BITS = 4
_BEYOND_CHANCE = 5  # standard deviations, allowing for the many lengths that are looked at
_ENOUGH_RUNS = 5000
# The floats that have three fraction bits, from one ulp of the toy generator up to 1.
TOY_FLOATS = np.array([(8 + fraction) * 2.0 ** (e - 7) for e in range(4) for fraction in range(8)])


@dataclass(frozen=True)
class MarsagliaSettings(Settings):
    source_fields = ("source", "second")
    total_field = "numbers"
    panels = ("ring", "floats", "runs")

    source: str = "marsaglia"
    second: str = "mt19937"
    numbers: int | None = 4_000_000
    xor: bool = view_field(True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.source.startswith("marsaglia:"):
            raise InputError("this screen's first source must be marsaglia; name another second")

    def with_own_numbers(self, source: str) -> Self:
        return self.with_sources([source])

    def with_sources(self, sources: Sequence[str]) -> Self:
        """Any other source that is named alone goes beside Marsaglia's."""
        alone = len(sources) == 1 and not str(parse_source(sources[0])).startswith("marsaglia:")
        return super().with_sources([self.source, *sources] if alone else sources)


@dataclass(frozen=True)
class RingStep:
    """One step's working. Words are whole numbers of 2⁻⁵³."""

    before: tuple[int, ...]
    index: int
    borrow: int
    mask: int  # 52 bits

    @classmethod
    def following(cls, state: State) -> "RingStep":
        mask = fraction_mask(state["mask"])
        return cls(tuple(state["words"]), state["index"], state["borrow"], mask)

    def without_xor(self) -> "RingStep":
        return replace(self, mask=0)

    @property
    def taps(self) -> tuple[int, int]:
        return (self.index + 20) % RING, (self.index + 5) % RING

    @property
    def difference(self) -> int:
        return self.before[self.taps[0]] - self.before[self.taps[1]] - self.borrow

    @property
    def value(self) -> float:
        return self.difference % BASE / BASE

    @property
    def ring(self) -> list[float]:
        """The ring's values after the step."""
        return [self.value if i == self.index else z / BASE for i, z in enumerate(self.before)]

    @property
    def fraction(self) -> int:
        return int.from_bytes(struct.pack(">d", self.value)) % 2**52

    @property
    def output(self) -> float:
        stored = int.from_bytes(struct.pack(">d", self.value))
        return struct.unpack(">d", (stored ^ self.mask).to_bytes(8))[0]


@dataclass(frozen=True, eq=False)
class RunLengths:
    title: str
    size_and_period: tuple[str, str]
    counts: Counts  # by length, from 0 to LONGEST_RUN
    runs: int
    numbers: int

    def as_if_of(self, numbers: int) -> Floats:
        """Its counts, scaled up if it ran out before so many numbers."""
        return self.counts * (numbers / max(1, self.numbers))

    @property
    def expected(self) -> Floats:
        return self.runs * SMALL * (1 - SMALL) ** np.arange(len(self.counts))

    @property
    def oddest(self) -> tuple[int, Compared]:
        """The length whose count is furthest from its expectation."""
        spread = np.sqrt(self.expected + 1e-9)
        length = int(np.argmax(abs(self.counts - self.expected) / spread))
        return length, Compared(self.counts[length], self.expected[length], spread[length])

    @property
    def odd(self) -> bool:
        count = self.oddest[1]
        far = abs(count.observed - count.expected) > _BEYOND_CHANCE * count.spread
        return bool(far) and self.enough

    @property
    def enough(self) -> bool:
        """Whether there are enough runs to judge."""
        return self.runs >= _ENOUGH_RUNS


@dataclass(frozen=True, eq=False)
class MarsagliaSnapshot:
    numbers: int
    step: RingStep  # the latest, or before the first the coming one
    stepped: bool
    toy_counts: Counts  # rows without and with the xor; columns as TOY_FLOATS
    runs: tuple[RunLengths, ...]  # Marsaglia's, and the second source's
    runs_without_xor: RunLengths

    def compared_runs(self, *, xor: bool) -> tuple[RunLengths, RunLengths]:
        return self.runs[0] if xor else self.runs_without_xor, self.runs[1]

    def toy_frequencies(self, *, xor: bool) -> Floats:
        """Relative to one of the toy generator's 16 values."""
        return self.toy_counts[int(xor)] * 2**_TOY_BITS / max(self.numbers, 1)


def toy_theory(*, xor: bool) -> Floats:
    """The xor shares each value's frequency among the floats up to the next value."""
    if xor:
        return 2.0 ** np.floor(np.log2(2 * TOY_FLOATS))
    return (TOY_FLOATS * 2**_TOY_BITS % 1 == 0).astype(float)


class MarsagliaExperiment(BaseExperiment):
    def __init__(self, settings: MarsagliaSettings) -> None:
        super().__init__(settings.numbers)
        opened = [self.open(text) for text in (settings.source, settings.second)]
        title, marsaglia = opened[0]
        assert isinstance(marsaglia, Marsaglia)
        self._titles, self._sources = zip(*opened, (title, marsaglia.unmasked()), strict=True)
        self._facts = [source.size_and_period() for source in self._sources]
        state = self._sources[0].state
        self._step, self._stepped = RingStep.following(state), False
        self._toy_ring = np.array(state["words"]) >> BITS - _TOY_BITS
        self._toy_state = (0, state["mask"])
        self._toy_counts = np.zeros((2, len(TOY_FLOATS)), dtype=np.int64)
        self._counts = np.zeros((3, LONGEST_RUN + 2), dtype=np.int64)  # the last: any longer
        self._open_runs, self._drawn = [-1, -1, -1], [0, 0, 0]

    def advance(self, count: int) -> None:
        self._stepped = is_single_step(self, count)
        for start in range(0, count - 1, _BLOCK):
            self._draw(min(_BLOCK, count - 1 - start))
        self._step = RingStep.following(self._sources[0].state)
        self._draw(1)

    def _draw(self, count: int) -> None:
        for k, source in enumerate(self._sources):
            numbers = source.random(source.available(count))
            self._drawn[k] += len(numbers)
            if len(numbers) < count:  # Marsaglia's own run goes on without it
                self.notify_ran_out(self._titles[k], self._drawn[k])
            self._open_runs[k] = _count_runs(numbers, self._open_runs[k], self._counts[k])
        self._toy_state = _toy(count, self._toy_ring, self.done, *self._toy_state, self._toy_counts)
        self.done += count

    def snapshot(self) -> MarsagliaSnapshot:
        runs = tuple(
            RunLengths(title, facts, counts[:-1].copy(), int(counts.sum()), drawn)
            for title, facts, counts, drawn in zip(
                self._titles, self._facts, self._counts, self._drawn, strict=True
            )
        )
        return MarsagliaSnapshot(
            self.done, self._step, self._stepped, self._toy_counts.copy(), runs[:2], runs[2]
        )


@kernel
def _count_runs(numbers: Floats, length: int, counts: Counts) -> int:
    """`length` is that of the run in progress, or −1 before the first small number."""
    for u in numbers:
        if u >= SMALL:
            length += length >= 0
            continue
        if length >= 0:
            counts[min(length, len(counts) - 1)] += 1
        length = 0
    return length


@kernel
def _toy(
    steps: int, ring: Counts, index: int, borrow: int, mask: int, counts: Counts
) -> tuple[int, int]:
    """The same generator with four-bit words, and floats with three fraction bits."""
    word = np.uint32(mask)
    for i in range(index, index + steps):
        difference = ring[(i + 20) % RING] - ring[(i + 5) % RING] - borrow
        borrow = int(difference < 0)
        ring[i % RING] = z = difference & 15
        if z:  # zero lies below the figure's smallest float
            exponent = (z >= 2) + (z >= 4) + (z >= 8)
            place = 8 * exponent + ((z << 3 >> exponent) & 7)
            counts[0, place] += 1
            counts[1, place ^ np.int64(word & 7)] += 1
        word = compiled_step(word)
    return borrow, int(word)


MarsagliaMoment = Moment[MarsagliaSettings, MarsagliaSnapshot]
