"""Compiled kernels against the definitions written with Python integers."""

import math
import struct

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import randgui

MODULI = st.one_of(
    st.integers(1, 64).map(lambda bits: 2**bits),
    st.integers(2, 64).flatmap(lambda bits: st.integers(2 ** (bits - 1), 2**bits)),
    st.sampled_from([2**31 - 1, 2**32 - 1, 2**50 - 1, 2**50 + 1, 2**53 + 1, 2**63 + 1, 2**64 - 1]),
)


@st.composite
def lcgs(draw):
    m = draw(MODULI)
    # Half of the values are counted down from m, to set the top bits.
    below = st.integers(0, m - 1).flatmap(lambda x: st.sampled_from([x, m - 1 - x]))
    return draw(below), draw(st.just(0) | below), m, max(1, draw(below))


@settings(max_examples=400)
@given(lcgs())
def test_any_lcg_is_exact(parameters):
    a, c, m, x = parameters
    source = randgui.generator("lcg", x, a=a, c=c, m=m)
    states = [x := (a * x + c) % m for _ in range(1100)]
    assert source.copy().integers(1100).tolist() == states
    assert source.copy().integers(1024).tolist() == states[:1024]
    assert source.copy().random(1024).tolist() == source.copy().random(1100).tolist()[:1024]
    assert source.random(1100).tolist() == [min(s / m, math.nextafter(1, 0)) for s in states]


def test_the_mersenne_shortcut_rounds_as_division_does():
    source = randgui.generator("park-miller")
    assert np.array_equal(source.copy().random(3_000_000), source.integers(3_000_000) / (2**31 - 1))


def xorshift(word):
    word ^= word << 13 & 0xFFFFFFFF
    word ^= word >> 17
    return word ^ word << 5 & 0xFFFFFFFF


@pytest.mark.parametrize("seed", [1, 2**31, 2**32 - 1])
def test_marsaglia_follows_its_floating_point_definition(seed):
    word, ring = seed, []
    for _ in range(32):
        bits = "".join(str((word := xorshift(word)) >> 19 & 1) for _ in range(53))
        ring.append(int(bits, 2) / 2**53)
    word, borrow, expected = seed, 0.0, []
    for i in range(10_000):
        z = ring[(i + 20) % 32] - ring[(i + 5) % 32] - borrow
        z, borrow = (z + 1, 2**-53) if z < 0 else (z, 0.0)
        ring[i % 32] = z
        mask, word = word | (xorshift(word) & 0xFFFFF) << 32, xorshift(word)
        stored = int.from_bytes(struct.pack(">d", z))
        expected += struct.unpack(">d", (stored ^ mask).to_bytes(8))
    assert randgui.generator("marsaglia", seed).random(10_000).tolist() == expected


@pytest.mark.parametrize("name", ["marsaglia", "twister", "park-miller"])
def test_a_stream_is_the_same_when_cut_at_the_edges_of_its_rows(name):
    sizes = [1, 0, 31, 32, 33, 311, 312, 313, 1022, 1023, 1024, 1025, 1247, 1248, 1249, 4096, 4097]
    cut = randgui.generator(name)
    pieces = np.concatenate([cut.random(size) for size in sizes])
    whole = randgui.generator(name)
    assert np.array_equal(pieces, whole.random(sum(sizes)))
    assert cut.state == whole.state


def test_the_twisters_polynomial_jump_equals_twisting():
    jumped, twisted = randgui.generator("twister"), randgui.generator("twister")
    jumped.skip(400_000_001)
    for count in (200_000_000, 200_000_001):  # each too short to be jumped
        twisted.skip(count)
    assert jumped.state == twisted.state


def test_the_twister_makes_doubles_from_an_odd_position():
    ours, theirs = randgui.generator("twister", 7), np.random.RandomState(7)
    ours.integers(1)
    theirs.bytes(4)
    assert np.array_equal(ours.random(2000), theirs.random_sample(2000))
