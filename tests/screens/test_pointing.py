"""The pointer reads the data's values, never its own place."""

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent

from randgui.gui.plots.items import Area
from randgui.gui.plots.plot import Plot
from tests.moments import finished_player, panel_alone
from tests.user import spot

pytestmark = pytest.mark.usefixtures("qapp")


def read(plot, x, y):
    at, none = QPointF(spot(plot, x, y)), Qt.MouseButton.NoButton
    keys = Qt.KeyboardModifier.NoModifier
    plot.mouseMoveEvent(QMouseEvent(QEvent.Type.MouseMove, at, at, none, none, keys))
    return plot.readout.text().splitlines() if plot.readout.isVisible() else []


def figure(line):
    return float(line.rpartition(": ")[2].replace("−", "-").replace(",", ""))


@pytest.mark.parametrize(
    ("screen", "name", "changes"),
    [
        ("histograms", "histogram", {"samples": 2000, "compare": False, "bins": 20}),
        ("histograms", "bars", {"samples": 2000, "compare": False, "log_scale": True, "bins": 20}),
        ("ziggurat", "darts", {"darts": 3000}),
        ("pegboard", "board", {"balls": 1000}),
        ("pegboard", "board", {"balls": 30, "rows": 6}),
        ("marsaglia", "runs", {"numbers": 20_000}),
        ("patterns", "patterns", {"view": "autocorrelation", "compare": False}),
        ("lehmer", "spectral", {"topic": "spectral"}),
        ("tests", "chart", {"numbers": 3000, "classics": False, "test": "frequency"}),
    ],
)
def test_every_part_of_a_bar_gives_its_value(screen, name, changes):
    with panel_alone(finished_player(screen, **changes), name, (1400, 800)) as panel:
        shown = [plot for plot in panel.findChildren(Plot) if plot.isVisible()]
        series = [(p, i.bars) for p in shown for i in p.items() if isinstance(i, Area) and i.bars]
        assert series
        for plot, bars in series:
            k = np.nanargmax(abs(bars.tops - bars.base))
            foot, top = np.clip(bars.base, *plot.viewRange()[1]), bars.tops[k]
            (reading,) = {
                tuple(read(plot, bars.centres[k] + side * bars.width, foot + up * (top - foot)))
                for side in (-0.3, 0, 0.3)
                for up in (0.1, 0.45)
            }
            assert figure(reading[1]) == pytest.approx(10**top if plot.y_axis.log else top, 0.01)


def test_a_bin_gives_its_range_and_a_heap_its_count():
    u = np.random.RandomState(5489).random_sample(200)
    few = {"method": "uniform", "samples": 200, "bins": 10, "compare": False}
    with panel_alone(finished_player("histograms", **few), "bars") as panel:
        across, up = read(panel.plot, 0.27, 0.2)
        assert across == "x: 0.20 to 0.30"
        assert figure(up) == pytest.approx(10 * ((u >= 0.2) & (u < 0.3)).mean())
    with panel_alone(finished_player("pegboard", rows=4, balls=50), "board") as panel:
        heap = ((u >= 0.5).reshape(50, 4).sum(axis=1) == 2).sum()
        assert read(panel.bins, 2.2, 3) == ["bounces to the right: 2", f"balls: {heap}"]


def test_a_thin_bar_need_not_be_hit_exactly():
    with panel_alone(finished_player("marsaglia", numbers=20_000), "floats", (400, 600)) as panel:
        pixel = panel.plot.plotItem.vb.viewPixelSize()[0]
        on_it = read(panel.plot, 0.75, 0.4)
        assert figure(on_it[0]) == 0.75
        assert read(panel.plot, 0.75 + 3 * pixel, 0.4) == on_it


def test_an_empty_place_gives_no_value():
    with panel_alone(finished_player("lehmer", steps=2), "pairs") as panel:
        assert read(panel.plot, 0.9, 0.9) == []
        assert len(read(panel.plot, 13 / 31, 14 / 31)) == 2
