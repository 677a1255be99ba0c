import contextlib
import threading

import pytest
from PySide6.QtCore import QMimeData, Qt, QUrl
from PySide6.QtWidgets import QDialog, QFileDialog, QProgressBar

from randgui.documents.lessons import Lesson, Step
from randgui.engine.diagnosis.examination import Examination
from randgui.shell.export import report
from randgui.shell.export.report_dialog import ReportDialog
from tests.classes import VERDICTS, make_class, pages_of, zipped_class
from tests.layouts import box
from tests.shell.test_diagnosis import verdict


@pytest.fixture
def folder(tmp_path):
    yield make_class(tmp_path / "class", tmp_path / "ran")
    assert not (tmp_path / "ran").exists()


def drop_all(user, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    user.window.files.take(data)
    return user.window.marker


def column(table, place):
    return [
        table.cells.item(row, place).text().replace("\\", "/") for row in range(len(table.answers))
    ]


def click_row(user, table, row):
    spot = table.visualRect(table.cells.index(row, 0)).center()
    user.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=spot)


def save_as(user, path):
    (dialog,) = (one for one in user.window.findChildren(QFileDialog) if one.isVisible())
    dialog.fileSelected.emit(str(path))
    dialog.reject()


def finished_report(user):
    (dialog,) = user.window.findChildren(ReportDialog)
    user.wait(lambda: dialog.ended)
    assert dialog.status.isVisibleTo(dialog)
    assert dialog.status.parent() is dialog
    status = dialog.status.text()
    dialog.reject()
    user.wait(lambda: not user.window.findChildren(ReportDialog))
    return status


def test_a_dropped_folder_is_sorted_browsed_and_exported(open_window, folder):
    user = open_window()
    marker = drop_all(user, folder)
    table = marker.table
    user.wait(lambda: marker.status.text().endswith("Click a row to see its diagnosis."))
    assert dict(zip(column(table, 0), column(table, 2), strict=True)) == VERDICTS
    assert "2 flawed" in marker.status.text()
    assert "1 with another's numbers" in marker.status.text()
    assert (user.screen.isVisible(), user.window.transport.isVisible()) == (False, False)
    assert table.columnWidth(0) < table.width() / 3
    table.sortByColumn(1, Qt.SortOrder.DescendingOrder)
    assert column(table, 1)[:5] == ["150", "120", "120", "60", ""]
    table.sortByColumn(2, Qt.SortOrder.AscendingOrder)
    assert column(table, 2)[1:5] == ["flawed", "nothing found", "nothing found", "unreadable"]
    assert (column(table, 3)[1], column(table, 4)[0][:5]) == ("sorted", "RANDU")
    assert "10 &amp;amp;.txt" in table.cells.item(1, 0).toolTip()
    table.selectRow(0)
    user.qtbot.keyClick(table, Qt.Key.Key_Down)
    assert table.currentIndex().row() == 1
    click_row(user, table, 1)
    user.finish()
    assert "The numbers are sorted" in verdict(user)
    assert user.window.transport.isVisible()
    assert marker.bar.height() < 2 * user.control("Next").height()
    user.click("Next")
    user.click("Next")
    user.finish()
    assert (
        marker.place.text().replace("\\", "/") == "bob/2.csv, with the same numbers as ann/dice.txt"
    )
    assert (user.control("Next").isEnabled(), user.control("Previous").isEnabled()) == (False, True)
    user.click("Loaded die")
    assert marker.place.text() == ""
    user.click("Back to the class")
    click_row(user, table, 4)
    (told,) = (one for one in user.window.findChildren(QDialog) if one.isVisible())
    assert told.windowTitle() == "This has no diagnosis"
    told.reject()
    user.click("Save as CSV…")
    save_as(user, path := folder.with_name("t.csv"))
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    assert lines[0] == "name,count,verdict,cause,generator,note,summary"
    assert (lines[1][:21], lines[5][:22]) == ("randu.txt,150,flawed,", "'=carl.txt,,unreadable")
    user.menu("Repor&t")
    save_as(user, path := folder.with_name("r.pdf"))
    assert (finished_report(user), len(pages_of(path))) == ("Saved as r.pdf.", 5)
    user.window.screen_list.setCurrentRow(1)
    assert (user.screen.entry.name, marker.page.isVisible(), marker.bar.isVisible()) == (
        "cube",
        False,
        False,
    )


def test_a_lessons_bar_and_the_classs_bar_do_not_overlap(open_window, folder):
    user = open_window()
    marker, tutor = drop_all(user, folder / "ann"), user.window.tutor
    user.wait(lambda: marker.status.text().endswith("Click a row to see its diagnosis."))
    click_row(user, marker.table, 0)
    tutor.begin(Lesson("Dice", (Step("Look.", user.screen.scene, False, None, None),)))
    user.finish()
    assert (tutor.bar.isVisible(), marker.bar.isVisible()) == (True, True)
    assert box(tutor.bar).bottom() < box(marker.bar).top()


def test_rows_come_as_they_finish_and_stay_after_stop(open_window, folder, monkeypatch):
    finish, go_on = Examination.finish, threading.Event()

    def held(examination):
        if len(examination.sample) == 150:
            go_on.wait()
        return finish(examination)

    monkeypatch.setattr(Examination, "finish", held)
    user = open_window()
    marker = drop_all(user, folder / "ann", folder / "randu.txt")
    try:
        user.wait(lambda: marker.status.text() == "2 of 3 files…  1 nothing found, 1 passed over")
        bar = marker.page.findChild(QProgressBar)
        assert (bar.minimum(), bar.value(), bar.maximum()) == (0, 2, 3)
        user.click("Stop")
    finally:
        go_on.set()
    assert marker.status.text().startswith("Stopped after 2 files.")
    assert column(marker.table, 0) == ["ann/dice.txt", "ann/make.py"]
    user.click("Close")
    assert (user.screen.isVisible(), marker.bar.isVisible()) == (True, False)
    (empty := folder / "nobody").mkdir()
    drop_all(user, empty)
    user.wait(lambda: marker.status.text() == "There are no files here.")
    assert not user.control("Save as CSV…").isEnabled()
    drop_all(user, zipped_class(folder))
    user.wait(lambda: len(marker.table.answers) == 10)
    assert column(marker.table, 0)[0] == "class.zip/=carl.txt"


def test_the_report_on_one_diagnosis_and_one_that_cannot_be_saved(open_window, folder):
    user = open_window("diagnosis", source=str(folder / "ann" / "dice.txt"))
    user.finish()
    user.click("Report…")
    save_as(user, folder / "absent" / "r.pdf")
    assert finished_report(user).startswith("The report was not saved: ")
    user.click("Report…")
    save_as(user, path := folder / "r.pdf")
    finished_report(user)
    (page,) = pages_of(path)
    assert page.startswith("dice.txt Diagnosed by randgui")
    assert "Nothing found in 120 numbers. A die that gave" in page


def test_a_folder_is_opened_from_the_menu(open_toy, monkeypatch, tmp_path):
    user, begun = open_toy(), []
    monkeypatch.setattr(user.window.marker, "begin", begun.extend)
    user.menu("Open a &folder")
    save_as(user, tmp_path)
    assert begun == [tmp_path]


def test_a_reports_type_has_a_size_for_reading(qapp):
    with contextlib.closing(report.Report()) as document:
        points = report._TYPE * 72 / document._writer.resolution()
    assert 9 <= points <= 12
