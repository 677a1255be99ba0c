"""A class of students at the real window. RANDGUI_ACTIONS=20000 makes it a long lesson."""

import gc
import os
import random
import sys
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QPlainTextEdit,
    QSlider,
    QTabBar,
    QWidget,
)

import randgui
from randgui.engine.support.memory import give_back, limit_hoarding
from randgui.gui.cloud.view import CloudView
from randgui.gui.plots.plot import Plot
from randgui.screens.common.scene import Scene
from randgui.screens.lineup.view.grid import PictureGrid
from randgui.shell.export.picture import Page, finished
from tests.user import scroll

ACTIONS, SEED = int(os.environ.get("RANDGUI_ACTIONS", 120)), int(os.environ.get("RANDGUI_SEED", 1))
ENTRIES = [
    *["0", "1", "2", "3", "7", "31", "64", "100", "1000", "1024", "1e5", "1e6", "1e15", "-1", ""],
    *["2^31-1", "2^64", "2^64-59", "2^64-1", "9^9^9", "0.5", "0,999999", "1e-6", "nan", "endless"],
    *[
        "<b>x</b>",
        "1/0/2",
        "1:6",
        "300x200",
        "lcg:a=1,m=2",
        "lcg:a=0,m=2^64,seed=0",
        "java:seed=-1",
    ],
]
KEY_NAMES = ("Space", "Right", "Left", "Up", "R", "N", "P", "C", "Tab", "Escape", "Plus", "F", "L")
GAME_KEYS = ("H", "T", "Backspace", "Return", "1", "7")
KEYS = [getattr(Qt.Key, f"Key_{name}") for name in KEY_NAMES + GAME_KEYS]
TARGETS = (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QSlider,
    QTabBar,
    CloudView,
    PictureGrid,
    Plot,
)


class Student:
    def __init__(self, open_window, drawing, folder, seed):
        self.reopen, self.discard = lambda: open_window(drawing=drawing), open_window.discard
        self.user, self.random, self.folder = self.reopen(), random.Random(seed), folder
        numbers = randgui.generator("randu").random(5000).tolist()
        for name, text in {
            "good.txt": "\n".join(map(str, numbers)),
            "dice.csv": ",".join(str(int(6 * u) + 1) for u in numbers[:500]),
            "same.txt": "0.5 " * 5000,
            "ends.txt": "0 1.0 0.0 1 0.5 " * 200,
            "one.txt": "7",
            "bad.txt": "0.1\n0.2\noops",
            "bad.json": '{"format": "randgui-scene"',
        }.items():
            (folder / name).write_text(text)

    def act(self):
        window = self.user.window
        dialogs = [dialog for dialog in window.findChildren(QDialog) if dialog.isVisible()]
        if dialogs and isinstance(dialogs[-1], QFileDialog):
            self.pick_file(dialogs[-1])
        elif dialogs:
            self.work_a_control(dialogs[-1]) if self.random.random() < 0.8 else dialogs[-1].reject()
        else:
            ways = {self.work_a_control: 62, self.press: 12, self.menu: 16, self.resize: 2}
            ways |= {self.open_file: 4, self.check_for_staleness: 3, self.close: 0.2}
            self.random.choices(list(ways), list(ways.values()))[0](window)
        self.user.qtbot.wait(self.random.choice([1, 1, 1, 1, 1, 40]))
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def work_a_control(self, top):
        shown = [w for w in top.findChildren(QWidget) if isinstance(w, TARGETS) and w.isVisible()]
        if not (usable := [w for w in shown if w.isEnabled()]):
            assert top.isVisible()
            assert not top.current.controls.isVisible()  # presenting, with no picture yet
            return
        control, bot = self.random.choice(usable), self.user.qtbot
        if isinstance(control, QLineEdit):
            control.selectAll()
            control.insert(self.random.choice(ENTRIES))
            bot.keyClick(control, Qt.Key.Key_Return)
        elif isinstance(control, QPlainTextEdit):
            control.insertPlainText(self.random.choice(ENTRIES))
        elif isinstance(control, QComboBox):
            rows = [row for row in range(control.count()) if not control.view().isRowHidden(row)]
            if not rows:  # a list that is filled once the run has begun
                return
            control.setCurrentIndex(row := self.random.choice(rows))
            control.activated.emit(row)
        elif isinstance(control, QAbstractButton):
            control.click()
        elif isinstance(control, QSlider):
            control.setValue(self.random.randint(0, control.maximum()))
        else:
            target = control.viewport() if hasattr(control, "viewport") else control
            start, end = (
                QPoint(*(self.random.randint(0, n) for n in target.size().toTuple())) for _ in "ab"
            )
            bot.mousePress(target, Qt.MouseButton.LeftButton, pos=start)
            bot.mouseMove(target, end)
            bot.mouseRelease(target, Qt.MouseButton.LeftButton, pos=end)
            if isinstance(control, Plot) and self.random.random() < 0.5:
                scroll(control, end, self.random.choice([-3, -1, 1, 2, 30]))
            elif self.random.random() < 0.2:
                bot.mouseDClick(target, Qt.MouseButton.LeftButton, pos=end)

    def press(self, window):
        self.user.qtbot.keyClick(
            self.random.choice([window, window.current]), self.random.choice(KEYS)
        )

    def menu(self, window):
        actions = [
            a for a in window.menuBar().findChildren(QAction) if a.text() and "Quit" not in a.text()
        ]
        QApplication.clipboard().setText(self.random.choice(["0.1 0.9 0.4", "", "words"]))
        self.random.choice([action for action in actions if action.isEnabled()]).trigger()

    def resize(self, window):
        window.resize(self.random.randint(300, 1366), self.random.randint(200, 768))

    def open_file(self, window):
        window.files.open(self.random.choice(sorted(self.folder.iterdir())))

    def pick_file(self, dialog):
        if dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave:
            path = self.folder / self.random.choice(["a", "b", "no/a"])
            path = path.with_suffix(f".{dialog.defaultSuffix()}")
        else:
            path = self.random.choice(sorted(self.folder.iterdir()))
        dialog.reject()
        dialog.fileSelected.emit(str(path))

    def close(self, window):
        self.discard(window)
        self.user = self.reopen()

    def check_for_staleness(self, window):
        """Whatever has gone before, a finished run must say what a fresh one says."""
        screen = window.current
        quick = (
            screen.entry.name not in ("tests", "convergence")
            and (screen.settings.total or 10**9) <= 10**5
        )
        if not quick or screen.player.concealed or not screen.player.in_view:
            return
        screen.change(**({"planes": False} if screen.entry.name == "cube" else {}))
        screen.player.start_task(screen.player.settings.task)
        screen.player.runner.play()
        screen.player.set_pace(float("inf"))
        self.user.wait(lambda: screen.player.report.ended and not screen.player.busy)
        self.user.catch_up()
        screen.redraw()
        if not screen.player.runner.report.error:  # such a run ends with a notice instead
            with finished(Page.of(Scene(screen.entry, screen.settings), (1000, 640))) as fresh:
                assert screen.caption.text() == fresh.screen.caption.text(), screen.settings


def test_random_use_never_crashes_hangs_or_goes_stale(open_window, opengl, tmp_path, qtbot):
    limit_hoarding()  # as the program does
    student = Student(open_window, opengl, tmp_path, SEED)
    with qtbot.captureExceptions() as errors:
        for number in range(ACTIONS):
            student.act()
            if number % 100 == 0:
                gc.collect()  # on this thread, as the program does
            if number % 1000 == 999 and sys.platform == "linux":
                give_back()
                pages = int(Path("/proc/self/statm").read_text().split()[1])
                print(
                    f"{number + 1} actions: {pages * os.sysconf('SC_PAGESIZE') / 1e6:.0f} MB",
                    end="",
                )
                print(
                    f", {len(QApplication.allWidgets())} widgets, {len(gc.get_objects())} objects"
                )
            if errors:
                raise AssertionError(
                    f"action {number}, {student.user.screen.settings}"
                ) from errors[0][1]
    dialogs = [widget for widget in QApplication.allWidgets() if isinstance(widget, QDialog)]
    assert len(dialogs) <= 3, "closed dialogs must not pile up"
