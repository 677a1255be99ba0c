"""What every generator promises. A new row in the catalogue joins by itself."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import randgui
from randgui.engine.sources.generators.catalogue import GENERATORS, GeneratorSpec

NAMES = [entry.name for entry in GENERATORS if not entry.parameters]
NAMES += [
    "halton:dim=3",
    "lcg:a=6364136223846793005,c=1,m=2^64",
    "lcg:a=3^39,c=7,m=2^64-59",
    "lcg:a=3^20,m=10^12+39",
]
pytestmark = pytest.mark.parametrize("name", NAMES)


def test_numbers_are_doubles_below_one(name):
    numbers = randgui.generator(name).random(5000)
    assert numbers.dtype == np.float64
    assert 0 <= numbers.min() < numbers.max() < 1
    assert randgui.generator(name).random() == numbers[0]


@settings(max_examples=15)
@given(sizes=st.lists(st.integers(0, 1500), min_size=1, max_size=6))
def test_block_sizes_do_not_change_the_stream(name, sizes):
    source = randgui.generator(name)
    pieces = np.concatenate([source.random(size) for size in sizes])
    assert np.array_equal(pieces, randgui.generator(name).random(sum(sizes)))


@pytest.mark.parametrize("count", [0, 1, 311, 312, 4095, 4096, 100_003])
def test_skipping_equals_drawing(name, count):
    skipped, drawn = randgui.generator(name), randgui.generator(name)
    skipped.random(5)
    skipped.skip(count)
    drawn.random(5 + count)
    assert skipped.state == drawn.state
    assert np.array_equal(skipped.random(700), drawn.random(700))


def test_long_skips_add_up(name):
    once, twice = randgui.generator(name), randgui.generator(name)
    once.skip(10**18 + 12_345)
    twice.skip(10**18)
    assert np.array_equal(once.random(50), twice.random(12_395)[-50:])


def test_state_survives_json_and_is_complete(name):
    source = randgui.generator(name)
    source.random(777)
    saved = json.dumps(source.state)
    expected = source.random(1000)
    other = GeneratorSpec.parse(name).reseeded().open()
    other.state = json.loads(saved)
    assert np.array_equal(other.random(1000), expected)


def test_a_copy_is_independent(name):
    source = randgui.generator(name)
    assert np.array_equal(source.copy().random(701), source.random(701))


def test_a_damaged_state_is_refused_and_changes_nothing(name):
    source = randgui.generator(name)
    good = source.state
    for key in good:
        for damaged in ({**good, key: -1}, {k: v for k, v in good.items() if k != key}):
            with pytest.raises(ValueError, match=r"state|must be"):
                source.state = damaged
            assert source.state == good


@pytest.mark.parametrize("seed", [-(2**70), 2**200, 1.5, "7"])
def test_a_bad_seed_is_named(name, seed):
    with pytest.raises(ValueError, match="seed must be"):
        randgui.generator(name, seed)


def test_a_new_seed_differs_and_its_text_reads_back(name):
    spec = GeneratorSpec.parse(name)
    fresh = spec.reseeded()
    assert fresh.options["seed"] != spec.options["seed"]
    assert GeneratorSpec.parse(str(fresh)) == fresh


def test_negative_counts_are_refused(name):
    source = randgui.generator(name)
    for method in (source.random, source.skip):
        with pytest.raises(ValueError, match="at least 0"):
            method(-1)
