"""Panels drawn alone, outside their screens: their pixels and their figures."""

import math

import numpy as np
import pytest
from PySide6.QtWidgets import QLabel

from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.figures import FigureTable
from randgui.gui.widgets.legend import Legend
from randgui.screens.catalogue import SCREENS
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.numbers import NumbersPanel
from randgui.shell.export.picture import Page, finished
from tests.moments import QUICK, finished_player, panel_alone, pixels_of
from tests.pixels import cool, count_bands, warm
from tests.user import spot

pytestmark = pytest.mark.usefixtures("qtbot")


def painted(pixels, role, opacity=1.0):
    colour = opacity * np.array(theme.colour(role).getRgb()[:3]) + (1 - opacity) * 255
    return abs(pixels - colour).max(axis=2) < 6


@pytest.mark.parametrize("entry", SCREENS, ids=lambda entry: entry.name)
def test_every_panel_is_drawn_alone_and_leaves_no_trace_once_cleared(entry):
    player = finished_player(entry.name, **QUICK[entry.name])
    for name in entry.load_view().panel_kinds:
        with panel_alone(player, name) as panel:
            full = pixels_of(panel)
            panel.clear(player.settings)
            assert (pixels_of(panel) != full).any(axis=2).sum() > 250, name
            assert not [table for table in panel.findChildren(FigureTable) if table.rows], name


def test_the_cubes_turn_to_their_planes_alone():
    with panel_alone(finished_player("cube", planes=True, compare=False), "cubes") as panel:
        assert count_bands(pixels_of(panel.panes[0].cloud)) == 15


def test_one_point_is_not_given_as_certain():
    with panel_alone(finished_player("cube", 1, source="toy-10"), "cubes") as panel:
        assert panel.panes[0].estimate.text() == "π ≈ 6.0 ± 3.0"


def test_a_pass_is_green_and_a_failure_red():
    player = finished_player("tests", numbers=3000, classics=False, test="planes")
    with panel_alone(player, "verdicts") as verdicts, panel_alone(player, "chart") as chart:
        grid = verdicts.grid
        cells = [pixels_of(grid.viewport()).astype(int)] * 2
        for place, row in enumerate((0, 9)):  # RANDU passes frequency and fails linear complexity
            box = grid.visualItemRect(grid.item(row, 0))
            cells[place] = cells[place][box.top() : box.bottom(), box.left() : box.right()]
        assert [grid.item(row, 0).text()[:6] for row in (0, 9)] == ["pass  ", "✗ fail"]
        for pixels, sign in zip([*cells, pixels_of(chart.verdict)], (-1, 1, 1), strict=True):
            ink = pixels[pixels.sum(axis=2) < 400].mean(axis=0)
            assert sign * (ink[0] - ink[1]) > 40


def test_a_short_register_is_seen_on_its_chart():
    player = finished_player("tests", numbers=42_000, classics=False, test="linear-complexity")
    with panel_alone(player, "chart") as panel:
        assert painted(pixels_of(panel.plot), "accepted").sum() > 500


def keys_of(screen, **changes):
    player = finished_player(screen, 0)
    with finished(
        Page.of(Scene(player.entry, player.settings.changed(**changes)), (900, 560)), steps=2
    ) as page:
        return {
            key.text: key.role for legend in page.screen.findChildren(Legend) for key in legend.keys
        }


def test_each_legend_names_the_colour_of_its_data():
    keys = keys_of("cube")
    for text, hidden in (("inside the sphere", "show_outside"), ("outside", "show_inside")):
        with panel_alone(finished_player("cube", **{hidden: False}), "cubes") as panel:
            hue = warm if theme.colour(keys[text]).red() > 100 else cool
            assert hue(pixels_of(panel.panes[0].cloud)).sum() > 5000
    with panel_alone(finished_player("cube", points=10**7), "estimates") as panel:
        for text, value in (("RANDU", 3.1542), ("Park–Miller", 3.1422)):
            at = spot(panel.plot, 9 * 10**6, value)
            assert painted(pixels_of(panel.plot), keys[text])[at.y() - 6 : at.y() + 6, at.x()].any()
    keys = keys_of("lehmer")
    with panel_alone(
        finished_player("lehmer", 5, source="lcg:a=6,c=1,m=40,seed=2"), "pairs"
    ) as panel:
        # The states are 2, 13, 39, 35, 11, 27, with a tail of 3.
        for text, x, y in (("tail", 2, 13), ("cycle", 35, 11), ("now", 11, 27)):
            at = spot(panel.plot, x / 40, y / 40)
            assert painted(pixels_of(panel.plot), keys[text])[at.y(), at.x()]
    keys = keys_of("ziggurat")
    places = {
        "core": (0.3, 0.5),
        "wedge": (0.1, 0.85),
        "overhang: rejected": (0.68, 0.95),
        "tail": (2.5, 0.02),
    }
    with panel_alone(finished_player("ziggurat", 0), "darts", (900, 800)) as panel:
        for text, place in places.items():
            at = spot(panel.plot, *place)
            assert painted(pixels_of(panel.plot), keys[text], 0.17)[at.y(), at.x()], text
    keys = keys_of("marsaglia")
    with panel_alone(finished_player("marsaglia", numbers=10**6), "runs") as panel:
        at, pixels = spot(panel.plot, 10, 500), pixels_of(panel.plot)
        assert painted(pixels, keys["Marsaglia"], 0.6)[at.y(), at.x()]
        assert painted(pixels, keys["Mersenne Twister"]).sum() > 300
    keys = keys_of("histograms")
    with panel_alone(finished_player("histograms", samples=10**5), "histogram") as panel:
        at = spot(panel.plot, 0.05, 0.2)
        assert painted(pixels_of(panel.plot), keys["Polar"], theme.TINT)[at.y(), at.x()]


@pytest.mark.parametrize(
    ("screen", "settings", "name", "plot_of", "x", "middle", "sigma"),
    [
        (
            "cube",
            {},
            "estimates",
            lambda p: p.plot,
            4000,
            math.pi,
            6 * math.sqrt(0.5236 * 0.4764 / 4000),
        ),
        ("histograms", {"samples": 500}, "histogram", lambda p: p.strip, 4.4, 0, 1),
        (
            "patterns",
            {"view": "autocorrelation"},
            "patterns",
            lambda p: p.panes[0].plot,
            0.3,
            0,
            0.01,
        ),
        (
            "tests",
            {"numbers": 3000, "classics": False, "test": "autocorrelation"},
            "chart",
            lambda p: p.plot,
            1.5,
            0,
            1,
        ),
    ],
)
def test_every_band_is_two_sigma_wide(screen, settings, name, plot_of, x, middle, sigma):
    with panel_alone(finished_player(screen, **settings), name, (1400, 600)) as panel:
        plot = plot_of(panel)
        pixels = pixels_of(plot)
        band = painted(pixels, "chance") | painted(pixels, "theory", 0.16)
        rows = np.flatnonzero(
            band[:, spot(plot, x, 0).x()][: spot(plot, x, middle - 3.2 * sigma).y()]
        )
        edges = [spot(plot, x, middle + sigmas * sigma).y() for sigmas in (2, -2)]
        assert [rows[0], rows[-1]] == pytest.approx(edges, abs=3)


def test_with_the_xor_off_the_ring_gives_its_own_value():
    rings = []
    for xor in (True, False):
        with panel_alone(finished_player("marsaglia", 3, xor=xor), "ring", (600, 450)) as panel:
            rings.append(painted(pixels_of(panel.ring), "outline")[-100:].sum())
    assert rings[1] < 50 < 500 < rings[0], "the mask's bits are grey"


def test_numbers_that_cannot_be_listed_say_why(qapp, tmp_path):
    (path := tmp_path / "a.txt").write_text("0.25 0.75")
    player = finished_player("pegboard", source=str(path), rows=1)
    panel = NumbersPanel(Drawing.STILL, player.entry.draws)
    panel.show_alone(player.moment)
    assert (panel.problem.isHidden(), panel.table.model().rowCount()) == (True, 2)
    path.unlink()
    panel.show_alone(player.moment)
    assert not panel.problem.isHidden()
    assert panel.problem.text().startswith("The numbers cannot be listed: ")


def test_a_small_generator_says_where_its_seeds_end():
    player = finished_player("patterns", view="seeds", source="toy-31", seeds=50)
    pattern = player.moment.snapshot.patterns[0]
    assert (len(pattern.values), pattern.note) == (30, "it has no seed 31")


def test_a_concealed_method_keeps_its_share_of_rejections_back():
    for concealed in (False, True):
        with panel_alone(finished_player("histograms", 3, concealed), "method") as panel:
            assert (
                any("21.5%" in label.text() for label in panel.findChildren(QLabel))
                is not concealed
            )


def test_each_of_nists_tests_has_a_picture_and_a_sentence():
    player = finished_player("tests", source="pcg64:seed=2", classics=False, battery="nist")
    for check in player.settings.checks:
        player.apply(player.settings.changed(test=check.name))
        with panel_alone(player, "chart", (700, 260)) as panel:
            assert panel.detail.text().startswith(check.looks_for)
            assert cool(pixels_of(panel.plot)).sum() > 300, check.name


def test_the_chosen_cell_keeps_its_colour_inside_a_frame():
    player = finished_player("tests", numbers=3000, classics=False, test="planes")
    with panel_alone(player, "verdicts") as panel:
        box = panel.grid.visualItemRect(panel.grid.currentItem())
        cell = pixels_of(panel.grid.viewport())[box.top() : box.bottom(), box.left() : box.right()]
    assert painted(cell, "accent")[0, 5:-5].all()
    assert painted(cell, "error", 0.16).mean() > 0.6


@pytest.mark.parametrize(("numbers", "offered"), [(2000, True), (100, False)])
def test_a_link_is_offered_only_for_a_test_that_ran(open_window, numbers, offered):
    user = open_window("tests", numbers=numbers, classics=False)
    user.finish()
    assert user.screen.panels["chart"].link.isVisible() is offered
