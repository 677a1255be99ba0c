"""The window on a desktop: its place, its letters, its keys and its first start."""

import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QRect
from PySide6.QtGui import QFileOpenEvent, QFont, QRawFont
from PySide6.QtWidgets import QApplication, QCheckBox, QLabel, QMenu, QPushButton, QTableView

import randgui
from randgui.engine.support.folders import resource
from randgui.gui import theme
from randgui.gui.theme.style import apply_theme
from randgui.gui.widgets.table import set_heading_size
from randgui.screens.catalogue import SCREENS
from randgui.shell.window.placement import Placement, fitted


@pytest.mark.parametrize(
    ("frame", "wanted"),
    [
        ((50, 60, 400, 300), (50, 60, 400, 300)),
        ((0, 0, 1920, 1080), (0, 30, 1024, 738)),
        ((1500, 700, 400, 300), (624, 468, 400, 300)),
    ],
)
def test_a_frame_is_moved_and_shrunk_no_more_than_it_must_be(frame, wanted):
    assert fitted(QRect(*frame), QRect(0, 30, 1024, 738)) == QRect(*wanted)


@pytest.mark.parametrize("saved", [False, True])
def test_the_window_fits_with_its_title_bar(open_window, saved):
    user = open_window(points=10, size=None)
    window, room = user.window, user.window.screen().availableGeometry()
    window.setGeometry(200, 200, 2560, 1440)
    Placement(window).show(bytes(window.saveGeometry().toBase64().data()).decode() if saved else "")
    user.wait(lambda: window.frameGeometry().height() > window.height())
    border = 8 if window.isMaximized() and sys.platform == "win32" else 0  # Windows hides it there
    user.wait(
        lambda: room.adjusted(-border, -border, border, border).contains(window.frameGeometry())
    )
    play = window.transport.play
    assert room.contains(play.mapToGlobal(play.rect().bottomRight()))


def test_the_window_comes_back_when_a_screen_changes(open_window):
    user = open_window(points=10, size=(800, 500))
    window, room = user.window, user.window.screen().availableGeometry()
    placement = Placement(window)
    user.wait(lambda: not placement._soon.isActive())
    window.resize(2000, 1200)
    user.wait(lambda: not room.contains(window.frameGeometry()))
    window.screen().availableGeometryChanged.emit(room)
    user.wait(lambda: room.contains(window.frameGeometry()))
    assert window.width() > 0.95 * room.width()


def test_the_shipped_font_has_every_symbol_that_we_write(qapp):
    package = Path(randgui.__file__).parent
    shown = [*package.glob("[gs]*/**/*.py"), *package.rglob("help.md")]
    shown += [*resource("lessons").glob("*.toml"), package / "engine/support/notation.py"]
    letters = {letter for path in shown for letter in path.read_text("utf-8") if letter > "~"}
    assert {"π", "ₖ", "⁹"} < letters
    for path in resource("fonts").glob("*.ttf"):
        font = QRawFont(path.read_bytes(), 14)
        assert [letter for letter in letters if not font.supportsCharacter(ord(letter))] == []


def test_every_kind_of_widget_follows_the_scale(open_window, monkeypatch):
    window, restyle = open_window(points=10).window, QApplication.setStyleSheet
    tiny = QFont()
    tiny.setPixelSize(11)

    def as_a_platform_does(application, sheet):
        QApplication.setFont(theme.font())
        for name in (
            "QAbstractItemView",
            "QMenu",
            "QMenuBar",
            "QLabel",
            "QPushButton",
            "QCheckBox",
        ):
            QApplication.setFont(tiny, name)
        restyle(application, sheet)

    with monkeypatch.context() as patch:
        patch.setattr(QApplication, "setStyleSheet", as_a_platform_does)
        apply_theme("light", 1.25)
    widgets = [window.screen_list, window.menuBar(), window.transport.findChild(QLabel, "muted")]
    widgets += [window.findChild(kind) for kind in (QMenu, QPushButton, QCheckBox)]
    assert {(w.font().family(), w.font().pixelSize()) for w in widgets} == {
        ("DejaVu Sans", theme.px(theme.BODY))
    }


def test_a_tables_headings_keep_our_typeface_whatever_the_system_gives_them(qtbot):
    qtbot.addWidget(table := QTableView())
    table.setStyleSheet('QHeaderView { font-family: "Times New Roman"; }')
    set_heading_size(header := table.horizontalHeader(), 17)
    header.ensurePolished()
    assert (header.font().family(), header.font().pixelSize()) == ("DejaVu Sans", 17)


def test_a_mac_has_its_own_key_for_full_screen(open_window, monkeypatch):
    monkeypatch.setattr("randgui.shell.window.actions.sys", type("sys", (), {"platform": "darwin"}))
    actions = open_window(points=10).window._actions.all
    assert next(a.keys[0] for a in actions if a.text == "&Presentation") == "Ctrl+Meta+F"


def test_a_file_that_the_desktop_sends_is_announced(qapp, qtbot, tmp_path):
    with qtbot.waitSignal(qapp.file_opened) as opened:
        QApplication.sendEvent(qapp, QFileOpenEvent(str(tmp_path / "a.csv")))
    assert opened.args == [tmp_path / "a.csv"]


def test_leaving_full_screen_by_the_desktops_own_way_ends_the_presentation(open_window):
    user = open_window(points=10)
    user.menu("&Presentation")
    user.wait(lambda: user.window.width() == user.window.screen().size().width())
    user.window.windowHandle().showNormal()
    user.wait(user.window.transport.isVisible)
    assert not user.window.presenter.presenting


@pytest.mark.parametrize("name", ["cube", "lehmer", "pegboard"])
def test_a_waiting_screen_says_so_and_asks_for_no_press(open_window, monkeypatch, name):
    released = threading.Event()
    monkeypatch.setattr(
        "randgui.engine.run.runner._Blocks.advance", lambda *_: released.wait(0.01) * 0
    )
    user = open_window(name)
    user.wait(lambda: user.screen.player.moment and user.screen.spinner.isVisible())
    assert "Press" not in user.caption
    user.click("Play or pause")
    user.wait(lambda: "Press Step" in user.caption)
    assert not user.screen.spinner.isVisible()


def test_the_first_points_need_no_compiler():
    program = (
        "import sys; from randgui.screens.cube import ENTRY as cube;"
        "run = cube.experiment(cube.default_settings()); [run.advance(250) for _ in range(40)];"
        "print(run.snapshot().results[0].estimate.inside, 'numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).split() == [b"5265", b"False"]


def test_preparing_covers_every_screen_and_is_done_once(monkeypatch, tmp_path):
    from randgui.shell.startup import preparation

    prepared = []
    monkeypatch.setattr("randgui.engine.run.runner.run_to_end", prepared.append)
    monkeypatch.setattr(preparation, "kernel_folder", lambda: tmp_path)
    monkeypatch.setattr(preparation, "_leave_with_the_parent", lambda: None)
    monkeypatch.setattr(os, "nice", lambda _: 0, raising=False)
    monkeypatch.setattr(os, "_exit", sys.exit)
    for _ in range(2):
        with pytest.raises(SystemExit):
            preparation.prepare_kernels()
    assert (
        len({type(experiment) for experiment in prepared}) == len(prepared) == len(SCREENS) + 1
    )  # and NIST's
