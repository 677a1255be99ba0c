import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QSlider,
    QTabBar,
    QTextBrowser,
    QToolButton,
    QWidget,
)

from randgui.gui import theme
from randgui.gui.cloud.view import CloudView
from randgui.screens.catalogue import SCREENS
from randgui.screens.lehmer.experiment import TOPICS
from randgui.screens.patterns.experiment import VIEWS

CONTROLS = (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit, QSlider, QTabBar, CloudView)
STATES = [(entry.name, {}) for entry in SCREENS if entry.name not in ("lehmer", "patterns")]
STATES += [("lehmer", {"topic": t}) for t in TOPICS] + [("patterns", {"view": v}) for v in VIEWS]
CONTROL = Qt.KeyboardModifier.ControlModifier


def is_qts_own(widget):
    corner = widget.metaObject().className() == "QTableCornerButton"
    return corner or isinstance(widget, QHeaderView | QToolButton)


@pytest.mark.parametrize(("screen", "settings"), STATES)
def test_every_control_has_a_name_and_a_tip_and_is_reached_by_tab(open_window, screen, settings):
    user = open_window(screen, **settings)
    user.wait(lambda: user.caption)
    user.screen.player.runner.pause()
    user.screen.controls.fold.click()
    user.settle()
    shown = [w for w in user.window.findChildren(QWidget) if w.isVisible() and w.isEnabled()]
    controls = {w for w in shown if isinstance(w, CONTROLS) and not is_qts_own(w)}
    assert not [
        control for control in controls if not (control.accessibleName() and control.toolTip())
    ]
    user.screen.setFocus()
    assert not [control.accessibleName() for control in controls - set(tab_round(user))]


def tab_round(user):
    """The controls in the order in which Tab reaches them, which must be the order of reading."""
    reached = []
    while user.press(Qt.Key.Key_Tab) or QApplication.focusWidget() not in reached:
        reached.append(QApplication.focusWidget())
    top = reached[0].window()
    boxes = [QRect(one.mapTo(top, QPoint()), one.size()) for one in reached]
    backwards = [
        (one.accessibleName(), box)
        for one, before, box in zip(reached, boxes[-1:] + boxes, boxes, strict=False)
        if box.center().x() < before.right() and box.center().y() < before.bottom()
    ]
    assert len(backwards) <= 1, "only the way round from the last to the first goes back"
    return reached


def test_tab_starts_at_the_top_of_a_screen_and_goes_through_a_dialog_in_order(open_window):
    user = open_window("pegboard", balls=1)
    names = [control.accessibleName() for control in tab_round(user)]
    assert names[0] == "Rows"
    assert names.index("Source: Seed") < names.index("Reset") < names.index("Play or pause")
    user.menu("Add this view")
    user.wait(user.window.author.show().isActiveWindow)
    names = [control.accessibleName() for control in tab_round(user)]
    assert names[:3] == ["Predict", "Caption", "Up"]
    assert names[-4:] == ["Close", "Lesson title", "Steps of the lesson", "Words of the step"]


def test_controls_answer_to_keys(open_window):
    user = open_window("tests", classics=False, numbers=5000)
    user.finish()
    user.control("Verdicts").setFocus()
    user.press(Qt.Key.Key_Down)
    assert user.screen.panels["chart"].heading.text() == "Autocorrelation: RANDU"
    user.control("Source").setFocus()
    user.press(Qt.Key.Key_Down)
    assert user.screen.settings.source.startswith("park-miller")
    user.control("Beside the classics").setFocus()
    user.press(Qt.Key.Key_Space)
    assert user.screen.settings.classics


def test_presentation_tucks_the_controls_away_and_enlarges_the_rest(open_window):
    user = open_window(size=(900, 500))  # smaller than any screen
    user.wait(lambda: theme.current.scale == 0.7)
    user.settle()
    usual = user.screen.title.sizeHint().height()
    user.press(Qt.Key.Key_F11)
    user.wait(lambda: user.screen.title.height() > 1.2 * usual)
    assert not user.screen.controls.isVisible()
    assert not user.window.transport.isVisible()
    user.press(Qt.Key.Key_P)
    assert user.screen.settings.planes
    user.press(Qt.Key.Key_C)
    assert user.screen.controls.isVisible()
    user.press(Qt.Key.Key_Escape)
    user.wait(lambda: user.screen.title.height() == usual)


def test_everything_scales(open_window):
    user = open_window("ziggurat")
    parts = [user.screen.title, user.control("Restart"), user.control("Darts"), user.screen.legend]
    before = [part.height() for part in parts]
    for _ in range(3):
        user.press(Qt.Key.Key_Plus, CONTROL)
    user.wait(lambda: all(p.height() > 1.2 * h for p, h in zip(parts, before, strict=True)))
    assert user.window.size().toTuple() == (1366, 768)
    user.press(Qt.Key.Key_0, CONTROL)
    user.wait(lambda: [part.height() for part in parts] == before)


def test_f1_explains_each_screen(open_window):
    user, pages = open_window(), set()
    for entry in SCREENS:
        user.window.workspace.open_screen(entry)
        user.menu("This screen")
        page = user.control("Help")
        assert isinstance(page, QTextBrowser)
        pages.add(page.toPlainText())
        page.window().reject()
    assert len(pages) == len(SCREENS)
    assert min(map(len, pages)) > 400
