"""Works the real window with clicks and keys, and reads its pixels."""

import os

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QAction, QImage, QWheelEvent
from PySide6.QtWidgets import QApplication, QCheckBox, QMenu, QWidget

from randgui.engine.run.runner import FULL_SPEED

PATIENCE = int(os.environ.get("RANDGUI_PATIENCE", 90_000))  # milliseconds without any progress
_DEEPEST_CHAIN = 4  # of posted events: a layout resizes a plot, which redraws, which is painted


def as_array(image):
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3]


def figures(table):
    return [[cell.text for cell in row] for row in table.rows]


def spot(plot, x, y):
    return plot.mapFromScene(plot.plotItem.vb.mapViewToScene(QPointF(x, y)))


def scroll(plot, at, notches):
    buttons, keys = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    turn, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(QPointF(at), QPointF(at), QPoint(), turn, buttons, keys, phase, False)
    QApplication.sendEvent(plot.viewport(), event)


def step_from_the_start(user, steps):
    user.screen.player.runner.pause()
    user.screen.player.restart(playing=False)
    for _ in range(steps):
        user.press(Qt.Key.Key_Right)
    user.settle()


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window

    @property
    def screen(self):
        return self.window.current

    @property
    def caption(self):
        return self.screen.caption.text()

    def control(self, name):
        widgets = self.window.findChildren(QWidget)
        (found,) = (w for w in widgets if w.accessibleName() == name and w.isVisible())
        return found

    def click(self, name):
        widget = self.control(name)
        spot = QPoint(8, widget.height() // 2) if isinstance(widget, QCheckBox) else QPoint()
        self.qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=spot)

    def type(self, name, text):
        entry = self.control(name)
        entry.setFocus()
        entry.selectAll()
        self.qtbot.keyClick(entry, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(entry, text)
        self.qtbot.keyClick(entry, Qt.Key.Key_Return)

    def choose(self, name, title):
        box = self.control(name)
        assert box.findText(title) >= 0
        box.setCurrentText(title)
        box.activated.emit(box.currentIndex())

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(QApplication.focusWidget() or self.window, key, modifier)

    def menu(self, text):
        for menu in self.window.findChildren(QMenu):  # some are filled only as they open
            if menu.title() == "&Lessons":
                menu.aboutToShow.emit()
        (action,) = (a for a in self.window.findChildren(QAction) if text in a.text())
        action.trigger()

    def wait(self, condition):
        """For as long as the work is getting anywhere, so that a slow machine passes too."""
        while True:
            before = self._progress()
            try:
                return self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)
            except self.qtbot.TimeoutError:
                if self._progress() == before or self.screen.player.report.total is None:
                    raise

    def _progress(self):
        moment = self.screen.player.moment
        task = moment.task.done if moment and moment.task else 0
        return self.screen.player.report.done, task, self.screen.player.run_number

    def settle(self):
        """Wait until nothing is running, gliding or being drawn."""
        self.wait(
            lambda: (
                self.catch_up() or not any(map(QTimer.isActive, self.screen.findChildren(QTimer)))
            )
        )

    def finish(self):
        self.screen.player.set_pace(FULL_SPEED)
        self.wait(lambda: self.screen.player.report.ended)
        self.settle()

    def catch_up(self):
        """Let the window do all that it has put off: layouts, queued signals and painting."""
        for _ in range(_DEEPEST_CHAIN):
            QApplication.sendPostedEvents()
            QApplication.processEvents()

    def pixels(self, widget=None):
        window, widget = self.window, widget or self.window
        self.catch_up()
        window.repaint()
        QApplication.sync()  # returns once the X server has drawn it
        if QApplication.platformName() == "xcb":  # what the X server really shows
            picture = window.screen().grabWindow(window.winId())
        else:
            picture = window.grab()
        ratio, corner = picture.devicePixelRatio(), widget.mapTo(window, QPoint())
        box = (round(ratio * n) for n in (*corner.toTuple(), *widget.size().toTuple()))
        return as_array(picture.toImage().copy(*box))
