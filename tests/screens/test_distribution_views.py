import numpy as np
import pytest
from PySide6.QtCore import Qt

from randgui.engine.variates.catalogue import METHODS
from tests.pixels import coloured, cool, warm
from tests.user import figures, spot, step_from_the_start


def test_the_sum_of_12_loses_its_tails_beside_the_ziggurat(open_window):
    user = open_window("histograms")
    user.choose("Method", "Ziggurat")
    user.click("Log scale")
    user.finish()
    _, ziggurat, theory, twelve, _ = figures(user.screen.panels["figures"].table)
    assert theory[4:7] == ["26,998 ± 164", "633 ± 25", "5.7 ± 2.4"]
    assert (ziggurat[3][-4:], twelve[3][-4:], twelve[7]) == ("pass", "fail", "12.000 each")
    assert int(twelve[5]) < 200 < 550 < int(ziggurat[5])
    plot = user.screen.panels["histogram"].plot
    row = user.pixels(plot)[spot(plot, 0, -5).y()].astype(int)
    green, purple = row[:, 1] - row[:, 0] > 30, row[:, 0] - row[:, 1] > 50
    assert np.ptp(np.flatnonzero(green)) > np.ptp(np.flatnonzero(purple)) + 10


def test_every_method_draws_its_histogram_and_its_picture(open_window):
    user = open_window("histograms", compare=False, samples=3000)
    for method in METHODS:
        user.choose("Method", method.title)
        user.finish()
        assert figures(user.screen.panels["figures"].table)[1][3].endswith("pass"), method.name
        assert coloured(user.pixels(user.screen.panels["histogram"].plot)).sum() > 1000, method.name
        assert coloured(user.pixels(user.screen.panels["method"].plot)).sum() > 500, method.name


def test_a_typed_table_of_weights(open_window):
    user = open_window("histograms", method="discrete", compare=False, samples=10_000)
    user.type("Method: Weights", "1 1 -2")
    assert user.screen.settings.method == "discrete:weights=1/2/5"
    user.type("Method: Weights", "1 0 1")
    user.finish()
    assert figures(user.screen.panels["figures"].table)[2][1] == "2 ± 0.01"


def test_a_stuck_source_gets_a_notice(open_window):
    user = open_window("histograms", source="lcg:a=1,m=100")
    user.finish()
    assert "never accepts" in user.screen.notice.text()
    user.choose("Source", "RANDU")
    assert not user.screen.notice.isVisible()


def test_skipping_the_checks_makes_a_staircase(open_window):
    user = open_window("ziggurat")
    user.finish()
    assert "passes the test" in user.caption
    assert figures(user.screen.panels["paths"].table)[1][2] == "72.8 ± 0.1%"
    plot = user.screen.panels["darts"].histogram

    def bar_heights():
        filled = cool(user.pixels(plot))
        return [filled[:, spot(plot, x, 0).x()].sum() for x in (0.1, 0.65, 0.85)]

    left, middle, _ = bar_heights()
    assert middle < 0.88 * left
    user.click("Check wedges and tail")
    user.finish()
    left, middle, right = bar_heights()
    assert middle == pytest.approx(left, rel=0.06)
    assert right == pytest.approx(0.76 * left, rel=0.08)
    assert "does not follow" in user.caption


def test_sections_can_be_hovered_selected_and_zoomed(open_window, qtbot):
    user = open_window("ziggurat")
    user.finish()
    diagram = user.screen.panels["darts"]
    qtbot.mouseMove(diagram.plot.viewport(), spot(diagram.plot, 0.5, 0.5))
    user.wait(
        lambda: (
            diagram.heading.text() == "Section 3, out to z₄ = 1.2630: core share 0.813, area 0.1762"
        )
    )
    qtbot.mouseClick(
        diagram.plot.viewport(), Qt.MouseButton.LeftButton, pos=spot(diagram.plot, 1, 0.4)
    )
    assert user.control("Sections table").currentIndex().siblingAtColumn(1).data() == "1.4854"
    overhang = warm(user.pixels(diagram.plot)).sum()
    user.click("Zoom to a wedge")
    low, high = diagram.histogram.viewRange()[0]
    assert 1.0 < low < 1.263 < 1.486 < high < 1.7
    assert warm(user.pixels(diagram.plot)).sum() != overhang


def test_a_dart_is_taken_through_its_decisions(open_window):
    user = open_window("ziggurat")
    step_from_the_start(user, 1)
    # 8 × 0.81472 = 6.5178: the seventh section, and x = (2 × 0.5178 − 1) × 2.3384.
    assert "u = 0.81472 picks section 7, and x = 0.083" in user.caption
    assert "z₇ = 1.982 it is in the core" in user.caption


def test_toy_10_fills_a_single_bin(open_window):
    user = open_window("pegboard")
    user.finish()
    sample, theory = figures(user.screen.panels["figures"].table)[1:]
    assert (sample[3][-4:], theory[1]) == ("pass", "20 ± 0.03")
    assert warm(user.pixels(user.screen.panels["board"].bins)).any(axis=0).sum() > 250
    user.choose("Source", "Toy 10")
    user.finish()
    assert warm(user.pixels(user.screen.panels["board"].bins)).any(axis=0).sum() < 30
    assert "does not follow the binomial" in user.caption


def test_a_ball_is_seen_to_fall_before_its_bar_grows(open_window):
    user = open_window("pegboard", rows=6)
    step_from_the_start(user, 0)
    user.press(Qt.Key.Key_Right)
    user.wait(lambda: user.screen.panels["board"].board.bins_awaited)
    assert "goes RRLRRL: 4 bounces" in user.caption  # rand: .81 .91 .13 .91 .63 .10
    assert not warm(user.pixels(user.screen.panels["board"].bins)).any()
    user.settle()
    assert warm(user.pixels(user.screen.panels["board"].bins)).sum() > 300
