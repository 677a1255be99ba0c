import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from randgui.engine.theory.lehmer import Schrage, Streams, inspect, multiplier_count, multipliers
from randgui.engine.theory.recurrence import Recurrence

MERSENNE = 2**31 - 1


@settings(max_examples=300)
@given(st.integers(2, 64), st.data())
def test_the_conditions_hold_exactly_when_a_walk_finds_the_full_period(m, data):
    a, seed = data.draw(st.integers(0, m - 1)), data.draw(st.integers(0, m - 1))
    c, x = data.draw(st.just(0) | st.integers(0, m - 1)), seed
    visited = {x := (a * x + c) % m for _ in range(2 * m)}
    full = visited == set(range(c == 0, m)) and (c != 0 or seed != 0)
    facts = inspect(Recurrence(a, c, m), seed)
    assert facts.full_period == all(condition.holds for condition in facts.conditions)
    assert facts.full_period == (full and facts.cycle.tail == 0)
    assert all(0 < line.merit <= 1 + 1e-12 for line in facts.spectrum)


def test_multipliers_from_leemis_and_park():
    assert multipliers(31, 1, 99) == [3, 11, 12, 13, 17, 21, 22, 24]
    assert multipliers(31, 20, 3, -1) == [12, 13, 17]
    assert (multiplier_count(31), multiplier_count(MERSENNE)) == (8, 534_600_000)
    assert multipliers(MERSENNE, 16807, 1) == [16807]


def test_schrage():
    step = Schrage.of(Recurrence(48271, 0, MERSENNE), 123456789)
    assert (step.q, step.r, step.result) == (44488, 3399, 48271 * 123456789 % MERSENNE)
    assert abs(step.t) < MERSENNE


def test_streams_from_leemis_and_park():
    small = Streams.split(inspect(Recurrence(3, 0, 31), 1), 5)
    assert (small.gap, small.jump.a, small.seeds, small.room) == (6, 16, (1, 16, 8, 4, 2), 6)
    library = Streams.split(inspect(Recurrence(48271, 0, MERSENNE), 1), 256, 8_367_782)
    assert library.jump.a == 22925
    assert Streams.split(inspect(Recurrence(3, 0, 31), 1), 4, 10).room == 0


def test_the_most_possible_period_is_the_best_of_all_multipliers():
    for m in range(2, 70):
        best = max(len({pow(a, k, m) for k in range(m, 2 * m)}) for a in range(m))
        assert inspect(Recurrence(1, 0, m), 1).longest_period == best, m
    assert inspect(Recurrence(65539, 0, 2**31), 1).longest_period == 2**29
    assert inspect(Recurrence(65539, 1, 2**31), 1).longest_period == 2**31


@pytest.mark.parametrize(
    ("dimension", "hermite"),  # Hermite's constants, as Conway and Sloane give them
    [(2, 1.1547), (3, 1.2599), (4, 1.4142), (5, 1.5157), (6, 1.6654), (7, 1.8114), (8, 2)],
)
def test_merit_is_the_share_of_the_best_lattice(dimension, hermite):
    line = inspect(Recurrence(16807, 0, 2**31 - 1), 1).spectrum[dimension - 2]
    assert line.merit == pytest.approx(
        (line.nu2 / hermite) ** 0.5 / 2 ** (31 / dimension), rel=1e-4
    )
