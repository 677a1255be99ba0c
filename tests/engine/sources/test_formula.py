"""A formula as a source, and Halton's points."""

import json
import math

import numpy as np
import pytest
from scipy.stats import qmc

import randgui
from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.naming import named_by_user, parse_source
from randgui.engine.sources.formula import EXAMPLES, FormulaSpec
from randgui.engine.support.errors import InputError
from randgui.engine.theory.recurrence import Recurrence


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("frac(k·π)", "u = frac(k·π)"),
        ("k/7", "u = k/7"),
        ("K^2 mod 101", "x = K^2 mod 101"),
        ("x ←  4x(1-x)", "x ← 4x(1-x):seed=0.3"),
        ("x = 5*x mod 16\n\nu = x/16;", "x = 5*x mod 16; u = x/16:seed=1"),
        ("x = x xor 5; u = 1/x : SEED = 2^40", "x = x xor 5; u = 1/x:seed=1099511627776"),
        ("x = frac(x + pi):seed=0,25", "x = frac(x + pi):seed=0.25"),
        ("u = frac(k*phi):seed=7", "u = frac(k*phi)"),
    ],
)
def test_its_text_reads_back(typed, text):
    assert str(spec := parse_source(typed)) == text
    assert parse_source(text) == spec


@pytest.mark.parametrize("name", ["k.txt", "data/k", "k-means.csv", "k/2.csv", "run(k).txt", "a=1"])
def test_a_files_name_is_no_formula(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a=1").write_text("1")
    assert isinstance(parse_source(name), FileSpec)


def test_a_broken_expression_in_k_is_still_a_formula():
    with pytest.raises(InputError, match="this bracket is never closed"):
        named_by_user("frac(k*phi")


def test_a_typed_randu_is_ours_and_is_congruential():
    typed = parse_source("x = 65539*x mod 2^31", seed=123456789)
    assert typed.core() == (Recurrence(65539, 0, 2**31), 123456789)
    ours = randgui.generator("randu").random(10**4).tolist()
    assert typed.open().random(10**4).tolist() == ours
    long_way = randgui.generator("y = 65536*x + 3*x; x = mod(y, 2^31)", 123456789)
    assert long_way.random(10**4).tolist() == ours


@pytest.mark.parametrize(
    ("text", "step"),
    [
        ("s = (7 - 3*(s + 2)*2) % 31; u = s/31", Recurrence(25, 26, 31)),
        ("x = (x*x + 1) mod 31", None),
        ("x = (3*x + k) mod 31", None),
        ("x = 31*x mod 31", None),
        ("x = 3*x mod 31; u = x/32", None),
        ("x = 3*x mod 31:seed=0.5", None),
        ("x = 3*x mod 31; x = 3*x mod 31", None),
    ],
)
def test_which_formulas_are_congruential(text, step):
    if step:
        assert parse_source(text).as_lcg() == {**vars(step), "seed": 1}
    else:
        with pytest.raises(InputError, match="not of the form"):
            parse_source(text).core()


@pytest.mark.parametrize(
    ("text", "numbers", "resolution"),
    [
        ("x = k^2 mod 7", [1 / 7, 4 / 7, 2 / 7], 7),
        ("u = k*0.4 mod 1", [0.4, 0.8, 3 * 0.4 % 1], 2**53),
        ("u = k/8; x = u + 5", [1 / 8, 2 / 8, 3 / 8], 2**53),
        ("x = (x + 2.5) mod 10", [0.35, 0.6, 0.85], 2**53),
        ("z = (x + y) mod 8; x = y; y = z; u = z/8", [2 / 8, 3 / 8, 5 / 8], 8),
        ("x = x/2:seed=1", [0.5, 0.25, 0.125], 2**53),
    ],
)
def test_which_value_is_the_number(text, numbers, resolution):
    source = randgui.generator(text)
    assert (source.random(3).tolist(), source.resolution) == (numbers, resolution)


def test_a_one_is_kept_below_one_and_more_stops_the_run():
    source = randgui.generator("u = k/3000")
    assert source.copy().verbatim(3000)[-1] == 1
    assert source.copy().integers(3000)[-2:].tolist() == [2999, 2999]
    assert source.random(3000)[-1] == 1 - 2**-53
    with pytest.raises(
        ValueError, match=r"at step 3,001, the number is 1.00033\d+, which is outside"
    ):
        source.random(3000)
    with pytest.raises(ValueError, match=r"at step 3,001, the number is -0.00033"):
        randgui.generator("u = 1 - k/3000").random(4000)


def test_wide_integers_are_exact():
    x, m = 3, 2**64 - 59
    expected = [x := (x * x + 1) % m for _ in range(9)]
    assert randgui.generator("x = (x^2 + 1) mod (2^64 - 59)", 3).integers(9).tolist() == expected


@pytest.mark.parametrize("text", EXAMPLES.values(), ids=EXAMPLES)
def test_the_examples_keep_the_contract(text):
    whole, source = randgui.generator(text).random(80_000), randgui.generator(text)
    assert 0 <= whole.min() < whole.max() < 1
    assert (source.random(5) == whole[:5]).all()
    saved = json.dumps(source.state)
    assert (source.copy().random(3000) == whole[5:3005]).all()
    source.skip(70_000)
    assert (source.random(9) == whole[70_005:70_014]).all()
    source.state = json.loads(saved)
    assert source.random() == whole[5]
    spec = parse_source(text)
    assert spec.title in EXAMPLES
    assert type(spec.reseeded().seed) is type(spec.seed)
    assert (len({spec.reseeded() for _ in range(5)}) > 1) is spec.takes_a_seed


def test_a_formula_in_k_alone_jumps():
    source = randgui.generator("x = 7*k^2 mod 1009")
    source.skip(10**18)
    assert source.integers(3000)[-1] == 7 * (10**18 + 3000) ** 2 % 1009


def test_bad_seeds_and_states():
    for seed in ("7", 2**2000, math.nan):
        with pytest.raises(ValueError, match="seed"):
            randgui.generator("x = frac(x + pi)", seed)
    source = randgui.generator("x = frac(x + pi)")
    with pytest.raises(ValueError, match="a number for each of: x"):
        source.state = {**source.state, "variables": {"x": "1"}}


def test_titles_and_new_seeds():
    spec = FormulaSpec.parse("x = (x*x + 123456789) mod 101 + 0; u = x/101")
    assert spec.described() == "x = (x*x + 123456789) mod…, seed 1"
    assert {spec.reseeded().seed for _ in range(2000)} == set(range(1, 101))
    assert all(parse_source("x = 5*x mod 64").reseeded().seed % 2 for _ in range(30))
    assert parse_source("u = frac(k*phi)").described(fully=True) == "u = frac(k*phi)"


@pytest.mark.parametrize("dim", [1, 3, 100])
def test_halton_equals_scipys(dim):
    theirs = qmc.Halton(dim, scramble=False).fast_forward(1).random(count := 7000)
    ours = randgui.generator("halton", dim=dim).random(count * dim)
    assert abs(ours - theirs.ravel()).max() < 1e-15
    assert randgui.generator("halton", 5, dim=dim).random() == theirs[5, 0]


def test_halton_takes_a_dimension_only_if_it_has_none():
    assert str(parse_source("halton").in_dimensions(3)) == "halton:dim=3,seed=0"
    assert str(parse_source("halton:dim=2").in_dimensions(3)) == "halton:dim=2,seed=0"
    assert randgui.generator("halton").random(3).tolist() == [0.5, 0.25, 0.75]
    with pytest.raises(ValueError, match="dim must be from 0 to 100"):
        randgui.generator("halton:dim=101")


@pytest.mark.parametrize("source", ["halton", "halton:dim=2", "halton:dim=3", "u = frac(k*phi)"])
def test_even_numbers_are_called_more_regular_than_chance(source):
    summary = randgui.diagnose(np.array(randgui.generator(source).random(3000)))["summary"]
    assert summary.startswith(
        "These 3,000 numbers are flawed. The numbers are more regular than chance"
    )
