"""How a class's table and its report look, and how they are worked by keyboard."""

import contextlib
from dataclasses import replace

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QProgressBar

from randgui.documents.lessons import find_lesson
from randgui.engine.diagnosis.batch import items_in
from randgui.gui import theme
from randgui.gui.theme.style import apply_theme
from randgui.screens.catalogue import find_screen
from randgui.screens.diagnosis.answers import Answerer
from randgui.shell.export.report import Report
from randgui.shell.export.report_dialog import ReportDialog
from randgui.shell.export.report_text import _tests
from tests.classes import DICE, pages_of
from tests.layouts import box, check_tidy, share, words
from tests.shell.test_class import column, drop_all, save_as
from tests.user import as_array

FILES = {"a10.txt": " ".join(map(str, DICE[:30])), "a9.txt": "H " * 20 + "T " * 20, "a8.py": "x"}


@pytest.fixture
def folder(tmp_path):
    (path := tmp_path / "7b").mkdir()
    for name, text in FILES.items():
        (path / name).write_text(text)
    return path


@pytest.fixture
def marked(open_window, folder):
    user = open_window("coins")
    marker = drop_all(user, folder)
    user.wait(lambda: not marker.working and len(marker.table.answers) == 3)
    user.catch_up()
    return user, marker


def test_the_page_is_a_title_with_its_buttons_then_the_table_and_a_line(marked):
    user, marker = marked
    status = "1 passed over, 1 flawed, 1 nothing found. Click a row to see its diagnosis."
    assert words(marker.page) == ["7b", "Save as CSV…", "Report…", "Close", "The class", status]
    check_tidy(marker.page)
    assert (share(marker.table, marker.page) > 0.7, marker.table.hasFocus()) == (True, True)
    assert marker.title.width() > marker.page.width() / 2
    assert box(marker.table).left() - box(marker.page).left() > 20
    assert not any([user.screen.player.in_view, marker.bar.isVisible()])


def test_the_table_fills_its_width_and_colours_each_verdict(marked):
    user, marker = marked
    table, header = marker.table, marker.table.horizontalHeader()
    assert (column(table, 0), header.isSortIndicatorShown()) == (
        ["a8.py", "a9.txt", "a10.txt"],
        True,
    )
    assert not any([table.showGrid(), table.verticalHeader().isVisible(), table.tabKeyNavigation()])
    assert table.editTriggers() == table.EditTrigger.NoEditTriggers
    assert header.defaultAlignment() & Qt.AlignmentFlag.AlignLeft
    assert header.font().pixelSize() == theme.px(theme.BODY)
    for name in ("light", "dark"):
        cells = [table.cells.item(row, 2) for row in range(3)]
        assert [(cell.foreground().color(), cell.font().bold()) for cell in cells] == [
            (theme.colour(role), role != "muted") for role in ("muted", "error", "good")
        ], name
        assert table.cells.item(1, 0).foreground().color() == theme.colour("text")
        apply_theme("dark")
    user.window.resize(1300, 700)
    user.wait(lambda: user.window.width() == 1300)
    user.catch_up()
    shares = [table.columnWidth(k) / table.viewport().width() for k in range(6)]
    assert shares == pytest.approx([0.22, 0.07, 0.12, 0.13, 0.19, 0.27], abs=0.005)
    assert all(0 <= table.rowHeight(k) - table.sizeHintForRow(k) < 8 for k in range(3))
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    assert column(table, 0) == ["a10.txt", "a9.txt", "a8.py"]


def test_enter_opens_a_row_and_the_bar_moves_among_those_with_a_diagnosis(marked):
    user, marker = marked
    marker.table.selectRow(0)
    user.press(Qt.Key.Key_Down)
    assert len(marker.table.selectedIndexes()) == 6
    user.press(Qt.Key.Key_Return)
    user.finish()
    assert words(marker.bar) == ["Back to the class", "a9.txt", "Previous", "Next"]
    check_tidy(marker.bar)
    assert marker.place.width() > marker.bar.width() / 2
    assert (marker.bar.objectName(), user.control("Previous").isEnabled()) == ("lesson", False)
    for button, name in (("Next", "a10.txt"), ("Previous", "a9.txt")):
        user.click(button)
        user.finish()
        assert marker.place.text() == name
    user.click("Back to the class")
    assert (marker.table.hasFocus(), marker.bar.isVisible()) == (True, False)
    user.click("Close")
    assert (user.screen.player.in_view, marker.bar.isVisible()) == (True, False)


def test_a_table_is_offered_under_its_folders_name_and_a_failure_is_told(marked, folder):
    user, _ = marked
    user.click("Save as CSV…")
    assert user.window.findChild(QFileDialog).selectedFiles()[0].endswith("7b.csv")
    save_as(user, folder / "absent" / "t.csv")
    (told,) = (one for one in user.window.findChildren(QDialog) if one.isVisible())
    assert told.windowTitle() == "The table was not saved"
    told.reject()


def test_the_reports_dialog_counts_its_files(open_window, folder):
    user, items = open_window("coins"), list(items_in(folder, "7b"))
    dialog = ReportDialog(user.window, items, Answerer(pictured=True), folder / "r.pdf")
    dialog.open()
    bar = dialog.findChild(QProgressBar)
    assert (bar.minimum(), bar.value(), bar.maximum(), bar.isVisible()) == (0, 0, 3, True)
    assert (dialog.status.text().endswith("a8.py…"), dialog.close_button.text()) == (True, "Stop")
    user.wait(lambda: dialog.ended)
    assert (bar.value(), dialog.close_button.text()) == (3, "Close")
    dialog.reject()
    assert not dialog._report._draft.parent.exists()


def test_a_report_is_light_a4_with_sharp_pictures_whatever_the_theme(open_window, folder):
    open_window("coins")
    apply_theme("dark", 1.25)
    with contextlib.closing(Report()) as report:
        for item in list(items_in(folder, "7b"))[1:]:
            report.add(*Answerer(pictured=True).answers_for(item))
        report.save(path := folder / "r.pdf")
    assert (theme.current.name, theme.current.scale) == ("dark", 1.25)
    document = PdfReader(path)
    assert (document.metadata.title, len(pages_of(path))) == ("Diagnosis", 3)
    assert [*map(round, document.pages[0].mediabox[2:])] == [595, 842]
    for page, height in zip(document.pages, (600, 1040), strict=False):
        (stream,) = (one.get_object() for one in page["/Resources"]["/XObject"].values())
        assert (stream["/Width"], stream["/Height"]) == (1800, height)
        pixels = as_array(QImage.fromData(stream.get_data()))
        assert 0.5 < (pixels.min(axis=2) > 240).mean() < 0.97
        assert np.ptp(np.nonzero(np.ptp(pixels, axis=2) > 80)[1]) > 1400


def test_a_page_after_a_long_diagnosis_starts_at_its_own_top(qapp, tmp_path):
    with contextlib.closing(Report()) as report:
        for lines in (80, 1):
            report._print("<br>".join(["A line"] * lines), [])
        report.save(path := tmp_path / "r.pdf")
    assert len(pages_of(path)) == 3
    heights = []
    for page in PdfReader(path).pages[::2]:
        found = []
        page.extract_text(
            visitor_text=lambda text, cm, *_, f=found: text.strip() and f.append(cm[5])
        )
        heights.append(found[0])
    assert heights[1] == pytest.approx(heights[0], abs=1)


def test_a_double_click_on_a_row_shows_the_whole_diagnosis(marked):
    user, marker = marked
    usual = QApplication.doubleClickInterval()
    for interval, focused in ((10**8, 0), (0, 1)):
        QApplication.setDoubleClickInterval(interval)
        marker.table.selectRow(1)
        marker.table.chosen.emit()
        QApplication.setDoubleClickInterval(usual)
        user.finish()
        user.qtbot.mouseDClick(user.screen, Qt.MouseButton.LeftButton)
        assert len(user.screen.settings.focused) == focused


def test_a_students_file_stays_on_its_screen_and_out_of_a_lesson(marked):
    user, marker = marked
    marker.table.selectRow(1)
    marker.table.chosen.emit()
    user.finish()
    assert words(marker.bar) == ["Back to the class", "a9.txt", "Previous", "Next"]
    user.window.workspace.go_to(find_screen("pegboard"))
    assert user.screen.settings.own_sources == []
    user.window.tutor.begin(find_lesson("predicting"), 6)
    user.finish()
    assert user.screen.entry.name == "diagnosis"
    assert [text for text in words(marker.bar) if text] == ["Back to the class"]


def test_a_row_with_no_cause_says_what_is_wrong(tmp_path):
    (path := tmp_path / "ben.txt").write_text(
        " ".join(map(str, np.where(np.roll(DICE, 7) % 2, 6, DICE)))
    )
    (item,) = items_in(path, path.name)
    (answer,) = Answerer().answers_for(item)
    assert answer.row[2:5] == ("flawed", "", "")
    assert answer.note.endswith("The commonest is 6, with 69; the rarest is 3, with 8.")


def test_every_row_of_a_reports_tests_is_as_wide_as_its_heading(folder):
    (item,) = items_in(folder / "a10.txt", "a10.txt")
    (answer,) = Answerer(pictured=True).answers_for(item)
    diagnosis = answer.case.diagnosis
    for count in (4, 5, 6, 20):
        table = _tests(replace(diagnosis, outcomes=diagnosis.outcomes[:count]))[-1]
        heading, *rows = table.split("</tr><tr>")
        assert {row.count("<td") for row in rows} == {heading.count("<th")}
