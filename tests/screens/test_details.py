"""Figures and links that only one screen has."""

import math

import numpy as np
import pytest
from scipy import stats

from randgui.engine.battery import BATTERY
from randgui.engine.battery.outcome import Subject
from randgui.engine.support.errors import InputError
from randgui.screens.cube.lags import lag_search_of
from randgui.screens.lehmer.table import schrage_rows
from randgui.screens.marsaglia.caption import subtraction_lines
from randgui.screens.tests.experiment import chosen_cell
from randgui.screens.tests.links import scene_showing
from randgui.screens.ziggurat.table import path_rows
from tests.moments import finished_player, panel_alone, pixels_of
from tests.screens.test_captions import texts
from tests.user import spot


def test_the_magnified_box_is_where_it_was_asked_for():
    centre = {"centre_x": 0.2, "centre_y": 0.5, "centre_z": 0.8}
    player = finished_player(
        "cube", source="pcg64", compare=False, magnify=5, points=50_000, **centre
    )
    points = np.array([row[1:4] for row in player.entry.table(player.moment)][1:])
    assert points.mean(axis=0) == pytest.approx([0.2, 0.5, 0.8], abs=0.01)


def test_the_slab_that_is_shown_holds_the_empty_cell(tmp_path):
    u = np.random.default_rng(0).random(20_000)
    for k in range(9, len(u)):
        if 0.5 <= u[k - 9] < 0.75 and u[k - 5] < 0.25:
            u[k] = 0.75 * u[k]
    np.save(tmp_path / "a.npy", u)
    found = lag_search_of(str(tmp_path / "a.npy")).begin().snapshot().settings
    assert (found["lag_a"], found["lag_b"], found["slab"]) == (4, 9, 3)


def test_the_cube_shows_long_lags(tmp_path):
    u = np.random.default_rng(0).random(9000)
    for k in range(1024, len(u)):
        u[k] = (u[k - 1024] + u[k - 500]) % 1
    np.save(path := tmp_path / "a.npy", u[1024:])
    found = lag_search_of(str(path)).begin().snapshot().settings
    player = finished_player("cube", source=str(path), compare=False, **found)
    assert "uₖ + uₖ₊₅₂₄ − uₖ₊₁₀₂₄ ≡ 0" in player.entry.caption(player.moment)


@pytest.mark.parametrize(
    ("source", "safety", "split"),
    [
        ("minstd-48271", "r < q: nothing overflows", "q = 44488, r = 3399"),
        ("law-kelton", "r ≥ q: may overflow", "q = 3, r = 256403599"),
    ],
)
def test_schrages_condition(source, safety, split):
    rows = texts(schrage_rows(finished_player("lehmer", 1, source=source).moment.snapshot))
    assert (rows[0][1], rows[1][1]) == (safety, split)


def test_the_rings_subtraction_adds_up():
    step = finished_player("marsaglia", 1).moment.snapshot.step
    values = {name: value for name, value, _ in subtraction_lines(step)}
    assert float(values["z₂₀"]) - float(values["− z₅"]) + 1 == pytest.approx(float(values["= z₀"]))


def test_the_ziggurats_paths():
    rows = texts(path_rows(finished_player("ziggurat").moment))
    assert [row[2] for row in rows[1:]] == ["72.8 ± 0.1%", "27.2 ± 0.1%", "11.07 ± 0.07%"]


@pytest.mark.parametrize(
    ("method", "share"), [("polar", 1 - math.pi / 4), ("rejection", 1 - math.sqrt(math.tau) / 8)]
)
def test_the_share_that_a_method_rejects(method, share):
    sketch = finished_player("histograms", 1, method=method).moment.snapshot.sketch
    assert sketch.title == f"{share:.1%} of tries are rejected"


def test_the_peg_boards_curve_is_the_normal_density():
    x, y = finished_player("pegboard", 1).moment.snapshot.normal_curve.T
    assert y == pytest.approx(stats.norm.pdf(x, 20, math.sqrt(10)))


def test_the_line_of_theory_is_sigma_over_root_n(qtbot):
    player = finished_player("convergence", sources=1, source="toy-10", samples=10**4)
    with panel_alone(player, "errors") as panel:
        at = spot(panel.plot, 3, math.log10(math.sqrt(math.pi * (6 - math.pi) / 1000)))
        assert pixels_of(panel.plot)[at.y() - 2 : at.y() + 3, at.x()].min() < 150


@pytest.mark.parametrize("concealed", [False, True])
def test_a_prediction_hides_the_exact_curve(qtbot, concealed):
    with panel_alone(finished_player("histograms", 0, concealed), "histogram") as panel:
        at = spot(panel.plot, 0, 0.399)
        assert (pixels_of(panel.plot)[at.y() - 2 : at.y() + 3, at.x()].min() < 150) != concealed


@pytest.mark.parametrize(
    ("subject", "screen", "settings"),
    [
        (Subject("bit", 17), "patterns", {"view": "bitmap", "bit": 17}),
        (Subject("cycle", period=30), "patterns", {"width": 180}),
        (Subject("values"), "histograms", {"method": "uniform", "compare": False}),
        (Subject("triples"), "cube", {"planes": True}),
        (Subject("gaps"), "marsaglia", {"second": "java:seed=0"}),
    ],
)
def test_each_subject_leads_to_its_picture(subject, screen, settings):
    scene = scene_showing(subject, "java")
    assert scene.entry.name == screen
    assert settings.items() <= vars(scene.settings).items()


def test_the_tests_screen_fills_every_cell_and_falls_back_on_its_first():
    moment = finished_player("tests", numbers=300, classics=False, test="places", column=3).moment
    assert [len(column.outcomes) for column in moment.snapshot] == [len(BATTERY)]
    assert chosen_cell(moment) == (0, 0)
    with pytest.raises(InputError, match="column"):
        moment.settings.changed(column=0)
