"""Against digits that MATLAB printed, found in public test suites and transcripts."""

import numpy as np
import pytest

from randgui.matlab import rand, randi, randmcg, randn, randntx, randssp, randtx, rng


@pytest.fixture(autouse=True)
def _fresh():
    rng("default")


@pytest.mark.parametrize(
    ("function", "start", "printed"),
    [
        (rand, ("twister", 1), {1: 0.417022004702574}),
        (rand, ("state", 0), {1: 0.950129285147175, 63: 0.821629160735343}),
        (randtx, ("state", 1), {1: 0.9527821496566151, 9: 0.02220977857260138}),
        (rand, ("seed", 0), {1: 0.21895918632809036, 8: 0.8309653461123655}),
        (randn, ("seed", 0), {1: 1.1649535105006568, 2: 0.62683908263243138}),
        (randn, ("seed", 1), {1: 0.97944887909532974, 2: -0.26561126812383568}),
        (randn, ("state", 0), {1: -0.4325648115282207, 64: -1.8739902576409608}),
        (randntx, ("state", 2), {1: 1.7491401329284098, 32: 0.0596083377937976}),
        # The first number from the tail; this one was computed by a separate program.
        (randntx, ("state", 0), {1063: -3.0291181630586856}),
    ],
)
def test_older_streams(function, start, printed):
    function(*start)
    (stream,) = function(1, 1100)
    assert [stream[k - 1] for k in printed] == pytest.approx(list(printed.values()), abs=1e-15)


def test_todays_defaults():
    assert rand(1, 2)[0] == pytest.approx([0.814723686393179, 0.905791937075619], abs=1e-15)
    rng(0)
    assert [*randi(10, 1, 5)[0], *randi(10, 1, 5)[0]] == [9, 10, 2, 10, 7, 1, 3, 6, 10, 10]
    rng("default")
    expected = [0.5376671395461, 3.5783969397257605, 0.791416061628634]
    assert randn(170, 1)[[0, 8, 169], 0] == pytest.approx(expected, abs=1e-13)


def test_a_million_of_todays_normals_from_john_burkardts_transcript():
    rng(123456789)
    randn(1, 5 + 111_111)
    block = randn(1, 10**6)
    assert (block.mean(), block.var(ddof=1)) == pytest.approx((-0.000553, 1.000134), abs=5e-7)


def test_shapes_fill_column_by_column():
    flat = rand(1, 24)[0]
    for size, shape in [
        ((3,), (3, 3)),
        ((2, 5.0), (2, 5)),
        (([2, 3, 4],), (2, 3, 4)),
        ((-1, 2), (0, 2)),
    ]:
        rng("default")
        array = rand(*size)
        assert array.shape == shape
        assert np.array_equal(array.ravel(order="F"), flat[: array.size])
    assert (type(rand()), type(randi(6))) == (float, int)
    assert set(randi((-2, 2), 30).ravel()) == {-2, -1, 0, 1, 2}


@pytest.mark.parametrize(
    ("function", "keyword", "size"),
    [
        (rand, "twister", 625),
        (rand, "state", 35),
        (rand, "seed", 1),
        (randn, "state", 2),
        (randn, "seed", 1),
        (randtx, "state", 35),
        (randntx, "state", 2),
        (randmcg, "state", 1),
        (randssp, "state", 1),
    ],
)
def test_a_saved_state_restores_the_stream(function, keyword, size):
    function(keyword, 7)
    function(1, 45)
    saved = function(keyword)
    assert saved.shape == (size,)
    expected = [function() for _ in range(200)]
    function(keyword, saved)
    assert function(1, 200)[0].tolist() == expected


def test_matlab_5s_state_vector_has_its_published_layout():
    randtx("state", 0)
    randtx(1, 3)
    assert (randtx("state")[33] * 2**52, randtx("state")[32] in (0, 2**-53)) == (3, True)


@pytest.mark.parametrize("legacy", [False, True])
def test_rng_restores_both_functions(legacy):
    if legacy:
        rand("state", 3), randn("seed", 4)
    saved, expected = rng(), (rand(), randn(), rand())
    rng("shuffle")
    rng(saved)
    assert (rand(), randn(), rand()) == expected


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rand("seed", 32768), "MATLAB 4 seed"),
        (lambda: rand("stat", 0), "did you mean 'state'"),
        (lambda: randtx("state", [1, 2]), "35 entries"),
        (lambda: rand(2.5), "whole number"),
        (lambda: randi(0), "highest value"),
        (lambda: rng(-1), "seed must be"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(ValueError, match=message):
        call()
