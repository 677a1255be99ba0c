import pytest

import randgui
from randgui.engine.sources.generators.catalogue import GENERATORS, GeneratorSpec
from randgui.engine.support.errors import InputError


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("RandSSP", "randu:seed=123456789"),
        ("Park–Miller:seed=10,000", "park-miller:seed=10000"),
        ("lcg: M=2^31-1, a=7^5", "lcg:a=16807,c=0,m=2147483647,seed=1"),
        ("rand", "mt19937:seed=5489"),
    ],
)
def test_names_and_options(text, canonical):
    assert str(GeneratorSpec.parse(text)) == canonical


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("randy", "did you mean 'rand' or 'randu'"),
        ("randu:sead=1", "did you mean 'seed'"),
        ("randu:1", "NAME=VALUE"),
        ("randu:seed=1,seed=3", "twice"),
        ("randu:seed=0", "only zeros"),
        ("randu:seed=2^31", "from 1 to 2³¹−1"),
        ("lcg:a=5", "needs m"),
        ("lcg:a=5,m=1", "m must be from 2 to 2⁶⁴"),
        ("lcg:a=5,m=2^64+1", "m must be from 2 to 2⁶⁴"),
    ],
)
def test_bad_sources_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        GeneratorSpec.parse(text)


def test_only_ones_own_generator_may_stick_at_zero():
    assert randgui.generator("lcg:a=5,m=16,seed=0").random(3).tolist() == [0, 0, 0]


def test_new_randu_seeds_are_odd():
    assert all(GeneratorSpec.parse("randu").reseeded().options["seed"] % 2 for _ in range(30))


def test_keywords_are_checked():
    with pytest.raises(ValueError, match="unknown randu option"):
        randgui.generator("randu", a=3)


@pytest.mark.parametrize("entry", GENERATORS, ids=lambda entry: entry.name)
def test_describing_a_generator_does_not_build_it(entry, monkeypatch):
    text = "lcg:a=5,m=2^40" if "m" in entry.parameters else entry.name
    core = GeneratorSpec.parse(text).open().core()
    monkeypatch.setattr(entry.family, "__init__", None)
    spec = GeneratorSpec.parse(text).reseeded()
    assert GeneratorSpec.parse(str(spec)) == spec != GeneratorSpec.parse(text)
    assert (GeneratorSpec.parse(text).core() if entry.family.congruential else None) == core
    with pytest.raises(ValueError, match="seed must be from"):
        GeneratorSpec.parse(text, seed=2**128)
