import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from randgui.engine.theory.period import Cycle, find_cycle
from randgui.engine.theory.recurrence import Recurrence


@settings(max_examples=600)
@given(st.integers(2, 3000) | st.sampled_from([64, 720, 1024, 2187]), st.data())
def test_tail_and_period_equal_a_walk(m, data):
    a, c, seed = (data.draw(st.integers(0, m - 1)) for _ in range(3))
    seen, x = {}, seed
    while x not in seen:
        seen[x], x = len(seen), (a * x + c) % m
    cycle = find_cycle(Recurrence(a, c, m), seed)
    assert cycle == Cycle(tail=seen[x], period=len(seen) - seen[x])
    assert cycle.distinct_outputs == len({(a * state + c) % m for state in seen})


@pytest.mark.parametrize(
    ("a", "c", "m", "cycle"),
    [
        (65539, 0, 2**31, Cycle(0, 2**29)),
        (16807, 0, 2**31 - 1, Cycle(0, 2**31 - 2)),
        (6364136223846793005, 1, 2**64, Cycle(0, 2**64)),
        (2, 0, 2**64, Cycle(64, 1)),
    ],
)
def test_known_periods(a, c, m, cycle):
    assert find_cycle(Recurrence(a, c, m), 1) == cycle
