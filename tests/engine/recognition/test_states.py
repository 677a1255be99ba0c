"""JavaScript's and Java's states, with no seed."""

import json
import shutil
import subprocess

import numpy as np
import pytest

import randgui
from randgui.engine.recognition.tracing.tracer import Tracer

pytestmark = pytest.mark.all_seeds
# The first numbers of Node 20.20.2, with --random-seed=42.
NODE = [
    0.7939112874678715,
    0.5254990606499601,
    0.3518347850388237,
    0.963056226312738,
    0.5390526230404351,
    0.4948165425338651,
    0.77440109170183,
    0.9447200639590003,
]


@pytest.fixture(autouse=True)
def _no_seeds(monkeypatch):
    monkeypatch.setattr(
        "randgui.engine.recognition.tracing.tracer.usual_seeds",
        lambda _: [np.arange(1, dtype=np.uint32)],
    )


def v8(skip, count, bits=52):
    one, other, numbers = 0x9E3779B97F4A7C15, 0xD1B54A32D192ED03, []
    while len(numbers) < skip + count:
        batch = []
        for _ in range(64):
            x = one ^ one << 23 & 2**64 - 1
            one, other = other, x ^ x >> 17 ^ other ^ other >> 26
            batch.append((one >> 64 - bits) / 2**bits)
        numbers += batch[::-1]
    return numbers[skip : skip + count]


def java(state, n, count):
    states = [state := (state * 0x5DEECE66D + 11) % 2**48 for _ in range(count)]
    return [(x >> 17) % n for x in states]


def foretold(numbers):
    result = randgui.diagnose(numbers[:-10])
    assert result["next"] == numbers[-10:]
    return result["identity"]


def test_numbers_within_one_batch_are_named_but_not_foretold():
    result = randgui.diagnose(NODE)
    assert (
        result["summary"]
        == "These are JavaScript's Math.random() in Chrome or Node. No test finds a flaw."
    )
    assert (result["next"], result["identity"]["code"]) == (None, None)
    assert result["notes"][0].startswith("JavaScript makes its numbers 64 at a time")


@pytest.mark.parametrize(
    ("skip", "count", "bits", "write", "call"),
    [
        (60, 20, 52, float, "Math.random()"),
        (1, 70, 53, float, "Math.random()"),
        (1000, 80, 52, lambda u: round(10 * u, 2), "10 * Math.random()"),
        (0, 90, 52, lambda u: int(6 * u) + 1, "Math.floor(6 * Math.random()) + 1"),
        (63, 75, 53, lambda u: int(6 * u) + 1, "Math.floor(6 * Math.random()) + 1"),
        (50, 32, 52, lambda u: int(100 * u), "Math.floor(100 * Math.random())"),
        (7, 200, 52, lambda u: int(2 * u), "Math.floor(2 * Math.random())"),
    ],
)
def test_v8_anywhere_in_its_stream(skip, count, bits, write, call):
    identity = foretold([write(u) for u in v8(skip, count + 10, bits)])
    assert identity["call"] == f"JavaScript's {call} in Chrome or Node"


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node")
def test_node_itself():
    program = (
        "console.log(JSON.stringify([...Array(137)].map(() => Math.floor(6 * Math.random()))))"
    )
    major = int(subprocess.check_output(["node", "--version"], text=True)[1:].split(".")[0])
    if major > 24:
        pytest.skip("its generator is not linear")
    numbers = json.loads(subprocess.check_output(["node", "--random-seed=7", "-e", program]))
    assert "JavaScript" in foretold(numbers[37:])["call"]


@pytest.mark.parametrize(
    ("n", "state"), [(6, 0xA1B2C3D4E5F6), (6, 77**7), (10, 5**20), (52, 3**30)]
)
def test_java_from_a_hundred_dice(n, state):
    identity = foretold([x + 1 for x in java(state, n, 110)])
    assert identity["description"] == f"Java's r.nextInt({n}) + 1"
    assert f"new Random({state ^ 0x5DEECE66D}L)" in identity["code"]


def test_javas_longs_give_away_any_seed():
    state, halves = 1_798_000_000_123 ^ 0x5DEECE66D, []
    for _ in range(32):
        state = (state * 0x5DEECE66D + 11) % 2**48
        halves.append((state >> 16) - (state >> 47 << 32))
    longs = [(high << 32) + low for high, low in zip(halves[::2], halves[1::2], strict=True)]
    assert foretold(longs)["seed"] == 1_798_000_000_123


def test_too_few_dice_fix_no_state():
    assert Tracer(np.array([int(6 * u) for u in v8(0, 66)])).trace() is None
