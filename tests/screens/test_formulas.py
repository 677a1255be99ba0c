"""Typed methods and integrands, against what is known of them."""

import math

import numpy as np
import pytest

from randgui.cli import main
from randgui.engine.run.runner import run_to_end
from randgui.engine.support.errors import InputError
from randgui.engine.variates.catalogue import parse_method
from randgui.screens.catalogue import find_screen
from randgui.screens.common.player import Player
from randgui.screens.convergence.experiment import ConvergenceExperiment, ConvergenceSettings
from randgui.screens.convergence.integrals import integral_of
from randgui.screens.histograms.table import figure_rows


def finished(screen, steps=None, **changes):
    entry = find_screen(screen)
    (player := Player(entry, entry.default_settings().changed(**changes))).finish(steps=steps)
    return player


def histogram(method, steps=None):
    return finished("histograms", steps, method=method, compare=False, samples=200_000)


def caption(player):
    return player.entry.caption(player.moment)


@pytest.mark.parametrize(
    ("text", "mean", "variance", "span"),
    [
        ("x = max(u1, u2); density = 2*x", 2 / 3, 1 / 18, (0, 1)),
        ("-log(u1); density = exp(-x)", 1, 1, (0, 8.5)),
        ("x = u₁²; density = 0.5/√x", 1 / 3, 4 / 45, (0, 1)),
        ("r = sqrt(-2*log(u1)); x = r*cos(2π*u2); density = exp(-x^2/2)/√(2π)", 0, 1, (-3.5, 3.5)),
        ("x = floor(6*u1) + 1; density = 1/6", 3.5, 35 / 12, (1, 6)),
        ("x = floor(log(u1)/log(0.5)); density = 2^(-x - 1)", 1, 2, (0, 12)),
    ],
)
def test_a_right_density_passes(text, mean, variance, span):
    player = histogram(text)
    law = player.moment.snapshot.series[0].summary.law
    assert (law.mean, law.variance) == pytest.approx((mean, variance), abs=1e-5)
    assert law.span == pytest.approx(span, rel=0.1)
    assert "passes the test for the expected distribution" in caption(player)
    assert player.notice == ""


def test_the_curve_and_a_heavy_tail():
    law = parse_method("x = tan(pi*(u1 - 0.5)); density = 1/(pi*(1 + x^2))").law
    assert law.span == law.bulk == pytest.approx((-15.9, 15.9), rel=0.1)
    x = np.array([-3, 0, 0.5])
    assert law.density(x) == pytest.approx(1 / (np.pi * (1 + x**2)), rel=1e-3)
    assert law.below(x) == pytest.approx(0.5 + np.arctan(x) / np.pi, abs=1e-6)


def test_a_wrong_density_fails_and_a_scaled_one_says_so():
    assert "does not follow" in caption(histogram("x = round(5*u1) + 1; density = 1/6"))
    player = histogram("x = max(u1, u2); density = x")
    assert "passes" in caption(player)
    assert player.notice == (
        "From 0 to 1, where the samples lie, the density has an area of 0.500. It was scaled to 1."
    )


def test_with_no_density_nothing_is_claimed():
    player = histogram("x = round(5*u1) + 1")
    summary = player.moment.snapshot.series[0].summary
    assert summary.centres.tolist() == [1, 2, 3, 4, 5, 6]
    assert summary.density == pytest.approx([0.1, 0.2, 0.2, 0.2, 0.2, 0.1], abs=0.005)
    assert (summary.fit.p, np.isnan(summary.residuals).all()) == (None, True)
    assert caption(player) == "To test a formula, edit it and type the density that you expect."
    assert figure_rows(player.moment)[1][3:7] == ["–"] * 4
    assert len(figure_rows(player.moment)) == 2


def test_one_sample_is_explained_and_sketched():
    player = histogram("x = u1 + u3", steps=1)
    assert caption(player) == "x = u1 + u3: with u1 = 0.8147, u2 = 0.9058, u3 = 0.1270, x = 0.9417."
    assert player.moment.snapshot.sketch.marks[0].xy == pytest.approx(
        np.array([[0.8147, 0.9417]]), abs=1e-4
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 3", "must use u1"),
        ("x = x + u1", "x has no value"),
        ("x = u1; density = u1", "u1 has no value; use x in a density"),
        ("x = sqrt(u1 - 0.5)", r"at step 1 \(u1 = 0.417"),
        ("x = u1; density = x - 0.5", "the density is negative at x ="),
        ("x = u1; density = 0", "the density is 0 wherever"),
        ("x = u1; density = log(x - 2)", "in the density, at step 1"),
        ("x = floor(1e7*u1); density = 1", "at most 1,000,000 whole values"),
    ],
)
def test_a_bad_method_names_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        histogram(text)


def test_the_command_takes_formulas(capsys):
    def printed(*words):
        assert main(["generate", *words]) == 0
        return capsys.readouterr().out.split()

    assert printed("rand", "--dist", "x = round(5*u1) + 1", "-n", "4") == ["5", "6", "2", "6"]
    assert printed("x = 4*x*(1 - x)", "--seed", "0.25", "-n", "2") == ["0.75", "0.75"]
    assert float(printed("halton", "--dist", "u1 + u2", "-n", "1")[0]) == 1 / 2 + 1 / 3
    assert main(["generate", "toy-10", "--seed", "2", "--dist", "x = 1/(u1 - 0.7)"]) == 2
    assert "at step 4 (u1 = 0.7), 1 is divided by zero" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "value", "spread", "title"),
    [
        ("x^2", 1 / 3, math.sqrt(4 / 45), "∫ x^2 dx ≈ 0.33333333"),
        ("log(x)", -1, 1, "∫ log(x) dx ≈ −1.0000000"),
        ("x + z", 1, math.sqrt(1 / 6), "∭ (x + z) dx dy dz ≈ 1.0000000"),
        ("exp(-x*y)", 0.7965995992970531, 0.1583, "∬ exp(-x*y) dx dy ≈ 0.79659960"),
        ("4*(x^2 + y^2 < 1)", math.pi, 1.642, "∬ 4*(x^2 + y^2 < 1) dx dy ≈ 3.14"),
    ],
)
def test_the_true_value_is_found(text, value, spread, title):
    integral = integral_of(text)
    assert integral.value == pytest.approx(value, abs=max(1e-13, integral.doubt))
    assert integral.spread == pytest.approx(spread, rel=1e-3)
    assert integral.title.startswith(title)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1/x", "cannot be found well enough"),
        ("1/(x - 0.5)", "cannot be found well enough"),
        ("sqrt(x - 2)", r"cannot be found: at x = .*sqrt\(-1.9"),
        ("x - x", "the same value everywhere"),
        ("2", "must use x"),
        ("x*w", "w has no value; use x, y and z"),
        ("sqare", "did you mean 'square'"),
    ],
)
def test_an_integral_that_cannot_be_used(text, message):
    with pytest.raises(InputError, match=message):
        finished("convergence", integral=text, samples=10)


def test_doubts_are_stated():
    quick = {"samples": 10**4, "sources": 1, "replicates": 1}
    assert (
        "variance may be infinite" in finished("convergence", integral="1/sqrt(x)", **quick).notice
    )
    assert finished("convergence", integral="x^2", **quick).notice == ""
    rough = finished("convergence", 1, integral="4*(x^2 + y^2 < 1)", **quick | {"samples": 10**8})
    assert rough.notice.startswith("The true value could be found only to within 0.0000")


def test_haltons_error_falls_nearly_as_one_over_n():
    player = finished(
        "convergence", integral="exp(-x*y)", sources=2, second="halton", samples=10**5
    )
    twister, halton = player.moment.snapshot.curves
    assert (twister.slope, halton.slope) == pytest.approx((-0.5, -0.95), abs=0.08)
    assert caption(player).count("does better") == 1
    assert "Halton does better, with a slope of −0." in caption(player)


def test_a_typed_integrand_equals_the_one_that_is_built_in():
    errors = [
        finished("convergence", integral=text, sources=1, samples=5000)
        .moment.snapshot.curves[0]
        .errors
        for text in ("product", "x*y")
    ]
    assert errors[0] == pytest.approx(errors[1], rel=1e-9)


def test_a_source_that_cannot_jump_is_dealt_out_to_the_runs():
    settings = ConvergenceSettings(
        "x = 4*x*(1 - x)", sources=1, integral="square", samples=30_000, replicates=3
    )
    x = 0.3
    u = np.array([x := 4 * x * (1 - x) for _ in range(90_000)]).reshape(-1, 3)
    expected = np.sqrt(np.mean(((u**2).mean(axis=0) - 1 / 3) ** 2))
    (curve,) = run_to_end(ConvergenceExperiment(settings)).curves
    assert (curve.errors[-1], curve.stall) == (pytest.approx(expected), "biased")


@pytest.mark.parametrize(
    ("screen", "changes", "dim"),
    [
        ("cube", {}, 3),
        ("patterns", {"view": "pairs"}, 2),
        ("patterns", {"view": "bitmap"}, 1),
        ("pegboard", {"rows": 7}, 7),
        ("histograms", {"method": "polar"}, 2),
        ("convergence", {"integral": "product"}, 2),
        ("tests", {"classics": False}, 1),
    ],
)
def test_halton_takes_the_screens_dimension(screen, changes, dim):
    settings = find_screen(screen).default_settings().changed(source="halton", **changes)
    assert settings.specs["source"].options["dim"] == dim
    assert "dim" not in settings.reseeded().source
