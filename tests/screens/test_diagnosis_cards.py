"""The Diagnosis screen's cards, its further search and the class's table, each by itself."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QLabel

from randgui.engine.diagnosis.diagnosis import unreadable
from randgui.engine.diagnosis.entries import entries_of
from randgui.engine.reading.files import hold_pasted
from randgui.engine.recognition.calls import languages
from randgui.engine.run.runner import run_to_end
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.screens.diagnosis import further
from randgui.screens.diagnosis.answers import Answer
from randgui.screens.diagnosis.figures import Laps, Scatter
from randgui.screens.diagnosis.view.evidence import PictureView
from randgui.screens.diagnosis.view.figure import FigureCard
from randgui.shell.marking.table import ClassTable
from tests.engine.recognition.test_tracing import by
from tests.reading import lines
from tests.user import as_array

X = np.arange(1.0, 101)
LINE = X[[0, -1]], np.array([20.0, 80])


def drawn(qtbot, *figures):
    qtbot.addWidget(card := FigureCard())
    card.resize(600, 400)
    for figure in figures:
        card.draw(figure)
    return card


def look(card):
    card.grab()
    return as_array(card.grab().toImage())


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        (Laps(5, [X / 100] * 4), Laps(5, [X / 100] * 2)),
        (
            Scatter("A", "x", "y", X, X, LINE, LINE, (range(9), range(50, 59))),
            Scatter("B", "p", "q", X, X[::-1]),
        ),
    ],
    ids=["laps", "scatter"],
)
def test_nothing_is_left_of_the_figure_before(qtbot, earlier, later):
    fresh = look(drawn(qtbot, later))
    assert (look(drawn(qtbot, earlier, later)) == fresh).all()
    assert (look(drawn(qtbot, earlier)) != fresh).any()


def test_each_part_of_a_figure_is_drawn_and_in_view(qtbot):
    plain = look(card := drawn(qtbot, Scatter("A", "x", "y", X, X / 7)))
    assert np.ravel(card.plot.viewRange()) == pytest.approx([-2.96, 103.96, -2.96 / 7, 103.96 / 7])
    assert (card.plot.x_axis.whole, card.plot.y_axis.whole) == (True, False)
    assert (card.plot.x_axis.labelText, card.plot.points.diameter) == ("x", 6)
    inside = X[[0, -1]], np.array([9.0, 2])
    for part in ({"fair": inside}, {"model": inside}, {"marked": (range(9), range(50, 59))}):
        assert (
            look(drawn(qtbot, Scatter("A", "x", "y", X, X / 7, **part)))[60:] != plain[60:]
        ).any()
    laps = drawn(qtbot, Laps(5, [X / 100] * 3)).plot
    assert laps.viewRange() == [[0, 101], [0.5, 3.5]]


def test_the_further_search_gives_rs_negative_seeds_as_words(monkeypatch):
    monkeypatch.setattr(further, "ALL_SEEDS", range(2**32 - 100, 2**32))
    (entry,) = entries_of(hold_pasted(lines(by(languages.R, "sample", 2**32 - 7))), 1)
    assert run_to_end(further.FurtherSearch(entry, 65)) == 2**32 - 7


def answer(name, verdict, count):
    return Answer(name, unreadable(name, "a <b>") | {"verdict": verdict, "count": count})


def test_the_classs_table(qtbot):
    qtbot.addWidget(table := ClassTable())
    table.resize(1000, 400)
    table.show()
    table.add(answer("10.txt", "nothing found", 1200))
    table.add(answer("9.txt", "unreadable", 0))
    assert [one.name for one in table.in_order] == ["10.txt", "9.txt"], "as they came"
    table.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    table.add(answer("1.txt", "flawed", 30))
    assert [one.name for one in table.in_order] == ["1.txt", "9.txt", "10.txt"]
    cell = table.cells.item
    assert [cell(2, column).text() for column in range(3)] == ["10.txt", "1,200", "nothing found"]
    colours = [cell(row, column).foreground().color() for row, column in ((0, 2), (0, 0), (1, 0))]
    assert colours == [theme.colour(role) for role in ("error", "text", "muted")]
    assert [cell(row, 2).font().bold() for row in range(3)] == [True, False, True]
    assert table.cells.horizontalHeaderItem(3).text() == "Cause"
    assert (table.accessibleName(), table.objectName()) == ("The class", "class")
    assert table.editTriggers() == QAbstractItemView.EditTrigger.NoEditTriggers
    assert table.selectionMode() == QAbstractItemView.SelectionMode.SingleSelection
    assert not any([table.tabKeyNavigation(), table.showGrid(), table.verticalHeader().isVisible()])
    header = table.horizontalHeader()
    assert header.defaultAlignment() & Qt.AlignmentFlag.AlignLeft
    assert header.sectionResizeMode(0) == QHeaderView.ResizeMode.Interactive
    widths = [table.columnWidth(column) / table.viewport().width() for column in range(6)]
    assert widths == pytest.approx([0.22, 0.07, 0.12, 0.13, 0.19, 0.27], abs=0.002)
    table.setCurrentIndex(table.cells.index(0, 0))
    qtbot.keyClick(table, Qt.Key.Key_Down)
    assert [index.row() for index in table.selectionModel().selectedRows()] == [1]
    with qtbot.waitSignal(table.chosen):
        qtbot.keyClick(table, Qt.Key.Key_Return)
    table.forget()
    assert (table.answers, table.cells.rowCount()) == ([], 0)


def test_a_question_does_not_name_the_generator(open_window):
    user = open_window("diagnosis", numbers=3000)
    user.screen.show_controls(False)
    user.screen.player.conceal(True)
    user.finish()
    labels = [label.text() for label in user.screen.findChildren(QLabel) if label.isVisible()]
    assert "What made these numbers? Could you tell the next one?" in labels
    assert not [text for text in labels if "RANDU" in text or "65539" in text]


@pytest.mark.parametrize(("count", "legends"), [(1, [True]), (2, [False, False])])
def test_in_a_flat_space_only_a_lone_figure_has_its_own_legend(qtbot, monkeypatch, count, legends):
    asked = []
    monkeypatch.setattr(FigureCard, "draw", lambda *_, with_legend: asked.append(with_legend))
    qtbot.addWidget(view := PictureView(Drawing.STILL))
    view.draw((Scatter("A", "x", "y", X, X),) * count, flat=True)
    assert asked == legends
