import itertools
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import randgui
from randgui.engine.theory.lattice import shortest_relation, squared_length
from randgui.engine.theory.planes import lattice_planes

# ν² in dimensions 2 to 8, from exact enumeration by fpylll 0.6.4. Up to dimension 6, all but the
# last two rows are also in Knuth's table (TAOCP vol. 2, 3.3.4). LLL alone gets 3766383685 wrong.
SPECTRA = [
    (23, 100000001, [530, 530, 530, 530, 447, 174, 91]),
    (262145, 34359738368, [34359738368, 6, 4, 4, 4, 4, 4]),
    (3141592621, 10000000000, [4577114792, 1034718, 62454, 1776, 542, 542, 192]),
    (65539, 536870912, [536936458, 118, 116, 116, 116, 116, 116]),
    (69069, 4294967296, [4243209856, 2072544, 52804, 6990, 242, 170, 170]),
    (16807, 2147483647, [282475250, 408197, 21682, 4439, 895, 274, 160]),
    (48271, 2147483647, [1990735345, 1433881, 47418, 4404, 1402, 289, 82]),
    (
        1431853894371298687,
        4611685481556476153,
        [2426115408329392973, 472451795017, 1903556295, 3194548, 1611610, 113875, 35343],
    ),
    (
        6364136223846793005,
        18446744073709551616,
        [8810664174654508192, 6398304806574, 4112636266, 45662836, 1846368, 302470, 53256],
    ),
    (3766383685, 8589934592, [6443114186, 3302834, 80934, 8810, 1920, 710, 368]),
    (65, 1021, [617, 69, 25, 17, 8, 7, 7]),
]


@pytest.mark.parametrize(("a", "modulus", "spectrum"), SPECTRA)
def test_shortest_relations_have_the_published_lengths(a, modulus, spectrum):
    for dimension, expected in enumerate(spectrum, 2):
        vector = shortest_relation(a, modulus, dimension)
        assert squared_length(vector) == expected
        assert sum(entry * a**power for power, entry in enumerate(vector)) % modulus == 0


@given(st.integers(0, 400), st.integers(1, 400))
def test_no_shorter_relation_exists(a, modulus):
    best = min(
        x * x + y * y + z * z
        for x, y, z in itertools.product(range(-9, 10), repeat=3)
        if (x or y or z) and (x + a * y + a * a * z) % modulus == 0
    )
    assert squared_length(shortest_relation(a, modulus, 3)) == best


@pytest.mark.parametrize(
    ("name", "normal", "count", "nu2"),
    [("randu", (9, -6, 1), 15, 118), ("park-miller", (90, -44, 631), 764, 408197)],
)
def test_famous_planes(name, normal, count, nu2):
    source = randgui.generator(name)
    planes = lattice_planes(source.step, source.x)
    assert (planes.normal, planes.count, planes.constant) == (normal, count, 0)
    assert planes.spacing == pytest.approx(1 / math.sqrt(nu2))


@pytest.mark.parametrize(
    "name",
    [
        "randu:seed=4",
        "toy-31",
        "toy-10",
        "lcg:a=65539,c=12345,m=2^31",
        "lcg:a=1229,c=1,m=2048",
        "lcg:a=2^32+3,m=2^64",
        "lcg:a=5,m=2^35,seed=123456789",
    ],
)
def test_the_points_really_lie_on_so_many_planes(name):
    source = randgui.generator(name)
    planes = lattice_planes(source.step, source.x)
    triples = source.integers(60_000).reshape(-1, 3).tolist()
    levels = {sum(map(int.__mul__, planes.normal, triple)) for triple in triples}
    assert {level % planes.modulus for level in levels} == {planes.constant}
    assert len(levels) == planes.count
