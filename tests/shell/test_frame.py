"""The window around a screen: its list, menus, transport bar and scale."""

from types import SimpleNamespace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QAction, QDragEnterEvent
from PySide6.QtWidgets import QApplication, QDialog, QMenu, QPushButton, QWidget

from randgui.documents.preferences import Preferences
from randgui.engine.run.runner import FULL_SPEED, Report
from randgui.engine.support.notation import compact
from randgui.gui import theme
from randgui.gui.widgets import dialogs
from randgui.shell.window import presenter as presenter_module
from randgui.shell.window.action import Action, key_sheet
from randgui.shell.window.presenter import Presenter
from tests.layouts import box, check_tidy, share, tiles, words
from tests.toy import GATE, OTHER
from tests.user import as_array

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier


def menu(user, title):
    """Its items by their text, as they are when it is opened."""
    (found,) = (m for m in user.window.findChildren(QMenu) if m.title().replace("&", "") == title)
    found.aboutToShow.emit()
    return {a.text().replace("&", "", 1).partition("\t")[0] or "-": a for a in found.actions()}


def test_the_parts_of_the_window_fit_together(open_toy):
    user = open_toy(preferences=Preferences(lesson_offered=False))
    window, bar = user.window, user.window.transport
    side, page = window.screen_list.parentWidget(), window.centralWidget()
    assert (window.windowTitle(), window.acceptDrops()) == ("randgui", True)
    assert window.minimumWidth() <= 960
    assert 200 < window.minimumHeight() <= 500
    assert tiles(page, side, window.workspace, bar)
    assert (box(side).right() + 1, box(bar).width()) == (box(user.screen).left(), page.width())
    assert box(window.screen_list).topLeft() == box(side).topLeft()
    assert window.screen_list.width() == side.width() - 1
    assert share(window.workspace, page) > 0.8
    assert words(side)[0::2] == ["Screens", "Start"]
    assert words(bar) == [
        *("Play", "Step back", "Step", "Restart", "New seed", "Numbers"),
        *("Pace", "Pace", "full speed", "10 of 10 items", "Progress"),
    ]
    assert abs(box(bar.progress).right() - box(user.control("Reset")).right()) <= 1
    assert min(bar.pace.width(), bar.pace_text.width(), bar.progress.width() / 2) > 120
    controls = [part for part in (*bar.children(), window.screen_list) if part.isWidgetType()]
    assert not [part for part in controls if part.focusPolicy() & Qt.FocusPolicy.ClickFocus]
    check_tidy(window)
    surface = theme.colour("surface").getRgb()[:3]
    pixels = as_array(window.grab().toImage())
    for part in (side, window.screen_list, bar):
        corner = box(part).bottomLeft() + QPoint(2, -2)
        assert tuple(pixels[corner.y(), corner.x()]) == surface
    assert window.screen_list.visualItemRect(window.screen_list.item(0)).height() > 30
    user.click("Not now")
    user.catch_up()
    assert words(side) == ["Screens"]
    assert box(window.screen_list).bottom() == box(side).bottom()


def test_the_list_and_the_keys_choose_a_screen_and_leave_it_the_focus(open_toy):
    user = open_toy()
    screens = user.window.screen_list
    assert user.screen.hasFocus()
    second = screens.visualItemRect(screens.item(2)).center()
    user.qtbot.mouseClick(screens.viewport(), Qt.MouseButton.LeftButton, pos=second)
    assert (user.screen.entry, user.screen.hasFocus()) == (OTHER, True)
    assert not user.window.workspace.views["toy"].player.in_view
    user.press(Key.Key_PageUp, CONTROL)
    assert (screens.currentRow(), user.screen.isVisible()) == (1, True)
    screens.setFocus()
    user.press(Key.Key_Down)
    assert (user.screen.entry, screens.hasFocus()) == (OTHER, True)


def test_the_transport_bar_works_the_run_and_shows_its_state(open_toy):
    user = open_toy(items=4)
    bar, player = user.window.transport, user.screen.player

    def state():
        user.settle()
        enabled = bar.back.isEnabled(), bar.step.isEnabled()
        return bar.count.text(), bar.progress.value() / bar.progress.maximum(), *enabled

    assert state() == ("4 of 4 items", 1, True, False)
    user.click("Step back")
    assert state() == ("3 of 4 items", 0.75, True, True)
    user.click("Restart")
    assert state() == ("0 of 4 items", 0, False, True)
    user.click("Step")
    assert state() == ("1 of 4 items", 0.25, True, True)
    paused = bar.play.icon().pixmap(20).toImage(), bar.play.width()
    for _ in range(7):
        user.qtbot.keyClick(bar.pace, Key.Key_PageDown)
    assert (bar.pace.value(), bar.pace_text.text()) == (1, "1 a second")
    user.qtbot.keyClick(bar.pace, Key.Key_Home)
    user.click("Play or pause")
    user.catch_up()
    assert (bar.play.text(), player.runner.pace, bar.play.width()) == ("Pause", 0.5, paused[1])
    assert bar.play.icon().pixmap(20).toImage() != paused[0]
    user.qtbot.keyClick(bar.pace, Key.Key_End)
    assert player.runner.pace == FULL_SPEED
    player.set_pace(3)
    assert (player.runner.pace, bar.pace_text.text()) == (3, "3 a second")
    user.screen.change(items=3, listing=True)
    user.finish()
    assert state() == ("3 of 3 items", 1, True, True), "this run can be lengthened"
    assert bar.numbers.isChecked()
    user.click("List the numbers")
    user.click("New seed")
    assert (player.settings.listing, player.settings.source.endswith("=123456789")) == (False,) * 2
    user.screen.change(source="a.txt", compare=False)
    assert not bar.reseed.isEnabled()


def test_the_count_suits_any_run(open_toy, monkeypatch):
    user = open_toy()
    bar, player = user.window.transport, user.screen.player
    for report, text in (
        (Report(), "Starting…"),
        (Report(error=KeyError()), "Stopped"),
        (Report(5, None, [5]), "5 items, no end"),
        (Report(5, 10**10, [5]), "5 of 10,000,000,000 items"),
        (Report(5, 10**11, [5]), f"5 of {compact(10**11)} items"),
    ):
        player.report = report
        bar.show_progress()
        assert (bar.count.text(), bar.progress.value()) == (text, 0)
    monkeypatch.setattr("randgui.shell.window.transport.awaited", lambda: "a.py:f")
    user.screen.change(kind="held")
    assert words(bar)[-3:] == ["Waiting for a.py:f…", "Progress", "Stop function"]
    GATE.set()
    user.finish()
    assert not bar.stop.isVisible()


def test_the_window_follows_a_change_of_theme_and_scale(open_toy):
    user = open_toy()
    window = user.window

    def look():
        user.catch_up()
        buttons = window.transport.findChildren(QPushButton)
        icons = [b.icon().pixmap(20).toImage() for b in buttons if not b.icon().isNull()]
        screens = window.screen_list
        return icons, screens.width(), screens.visualItemRect(screens.item(1)).top()

    icons, *sizes = look()
    assert menu(user, "View")["Light theme"].isChecked()
    user.menu("Dark theme")
    user.press(Key.Key_Minus, CONTROL)
    dark, *smaller = look()
    assert [a != b for a, b in zip(icons, dark, strict=True)] == [True] * 5
    assert (theme.current.scale, *map(int.__lt__, smaller, sizes)) == (0.9, True, True)
    assert [name for name, item in menu(user, "View").items() if item.isChecked()] == ["Dark theme"]


def test_the_menus_do_what_they_say(open_toy, tmp_path):
    user = open_toy()
    screen, view = user.screen, menu(user, "View")
    assert list(view)[:5] == ["Toy", "Other", "Next screen", "Previous screen", "-"]
    assert [view[name].shortcut().toString() for name in ("Toy", "Other")] == ["Ctrl+1", "Ctrl+2"]
    assert not view["Show or hide the controls"].isEnabled()
    assert not menu(user, "Lessons")["Next step"].isEnabled()
    assert not menu(user, "File")["Open recent"].menu().isEnabled()
    user.window.preferences.remember(tmp_path / "a&b.json")
    for _ in range(2):
        (recent,) = menu(user, "File")["Open recent"].menu().actions()
    assert (recent.text(), recent.isEnabled()) == ("a&&b.json", True)
    menu(user, "Show one panel alone")["Right"].trigger()
    assert screen.settings.focus == "right"
    user.control("Items").setFocus()
    user.press(Key.Key_Escape)
    assert (screen.settings.focus, screen.hasFocus()) == ("", True)
    user.press(Key.Key_Z, CONTROL)
    assert screen.settings.focus == "right"
    user.press(Key.Key_P)
    assert screen.player.runner.pace == 0.5
    user.press(Key.Key_R, CONTROL)
    user.press(Key.Key_L, Qt.KeyboardModifier.KeypadModifier)
    assert (screen.settings.focus, screen.settings.listing) == ("", True)
    assert not [a for a in user.window.findChildren(QAction) if a.shortcut().toString() == "L"]


def test_the_sheet_of_keys_shortens_only_a_long_series(qapp):
    def series(keys, meaning):
        return [Action("", print, (key,), meaning) for key in keys]

    actions = [*series("123", "Few"), *series("4567", "Many"), Action("&Save…", print, ("Left",))]
    assert key_sheet(actions) == [("1, 2, 3", "Few"), ("4 to 7", "Many"), ("←", "Save")]


@pytest.mark.parametrize(
    ("screen", "middle"),
    [("cube", ["P presses “Show planes”"]), ("lineup", ["P presses “Reveal”"]), ("coins", [])],
)
def test_the_presentations_hint_names_the_main_button_if_it_can_be_pressed(
    open_window, screen, middle
):
    user = open_window(screen)
    user.finish()
    user.press(Key.Key_F11)
    hints = user.window.presenter.hint.text().split("  ·  ")
    assert hints == ["C shows the controls", *middle, "Esc leaves"]


def test_a_presentation_hides_the_controls_and_says_how_to_leave(open_toy):
    user = open_toy(size=(1280, 700))
    window, presenter = user.window, user.window.presenter
    frame = window.menuBar(), window.screen_list, window.transport, user.screen.controls
    assert not presenter.hint.isVisible()
    user.press(Key.Key_C)
    user.press(Key.Key_Escape)
    assert all(map(QWidget.isVisible, frame))
    user.press(Key.Key_F11)
    user.wait(lambda: window.width() == window.screen().size().width())
    hint = presenter.hint
    assert not any(map(QWidget.isVisible, frame))
    assert (hint.isVisible(), hint.text()[-10:]) == (True, "Esc leaves")
    assert window.childAt(hint.geometry().center()) is hint
    assert hint.size() == hint.sizeHint()
    assert 0 < window.width() - hint.geometry().right() + hint.y() < 40
    assert presenter._hint_timer.isActive()
    assert 2000 < presenter._hint_timer.interval() < 6000, "time to read one line"
    presenter._hint_timer.timeout.emit()
    assert not hint.isVisible()
    user.press(Key.Key_2, CONTROL)
    assert (user.screen.entry, user.screen.controls.isVisible()) == (OTHER, False)
    assert menu(user, "View")["Show or hide the controls"].isEnabled()
    presenter._left.timeout.emit()
    user.press(Key.Key_C)
    assert (window.isFullScreen(), window.transport.isVisible()) == (True, True)
    user.press(Key.Key_Escape)
    assert not window.isFullScreen()
    user.press(Key.Key_F11)
    window.close()
    assert window.preferences.geometry == "", "or it would open full screen next time"
    assert not any(map(QTimer.isActive, presenter.findChildren(QTimer)))


@pytest.mark.parametrize(
    ("size", "presses", "scales"),
    [
        ((1366, 768), [1, 1, 1, 1, 1, -1, 0, -1], [1.1, 1.25, 1.34, 1.34, 1.34, 1.25, 1, 0.9]),
        ((1920, 1080), [0, 1, -9], [1.25, 1.38, 0.88]),
        ((3840, 2160), [0, 3, 1, 1, 9], [1.25, 1.75, 2.0, 2.25, 2.5]),
        ((3000, 600), [0, 9], [0.8, 1.07]),
        ((1024, 768), [0, 9], [0.8, 1.0]),
        ((600, 400), [0, 9], [0.7, 0.7]),
    ],
)
def test_the_scale_suits_the_window_and_grows_as_far_as_there_is_room(
    qapp, monkeypatch, size, presses, scales
):
    shown = SimpleNamespace(name="light", scale=1.0)
    monkeypatch.setattr(presenter_module, "theme", SimpleNamespace(current=shown))
    monkeypatch.setattr(presenter_module, "apply_theme", lambda _, s: setattr(shown, "scale", s))
    (window := QWidget()).resize(*size)
    presenter = Presenter(window, Preferences())
    assert [presenter.rescale(steps) or round(shown.scale, 2) for steps in presses] == scales
    presenter.hides_controls = True
    presenter.rescale(0)
    assert 550 < min(size[1], size[0] * 9 / 16) / shown.scale < 600, "larger without the controls"
    presenter.rescale(9)
    assert 450 < min(size[1], size[0] * 9 / 16) / shown.scale < 470
    assert max(timer.interval() for timer in (presenter._resized, presenter._left)) < 1000


def test_closing_remembers_the_window_and_leaves_nothing_open(open_toy, tmp_path):
    user = open_toy(preferences=Preferences(theme="dark", folder=str(tmp_path)))
    window, told = user.window, []
    assert dialogs.folder.path == str(tmp_path)
    dialogs.folder.path = ""
    user.screen.change(items=None)
    user.menu("About")
    window.findChild(QDialog).rejected.connect(lambda: told.append("closed"))
    window.resize(QSize(1300, 700))
    user.wait(window.presenter._resized.isActive)
    shut_down = window.workspace.shut_down
    window.workspace.shut_down = lambda: told.append(window.isVisible()) or shut_down()
    user.menu("Quit")
    del window.workspace.shut_down
    assert told.pop() is False, "it goes at once, though a worker may take a moment to stop"
    assert (window.preferences.theme, window.preferences.folder, told) == ("light", "", ["closed"])
    assert window.preferences.geometry
    assert not (window.isVisible())
    assert not (user.screen.player.runner.busy)
    assert not window.presenter._resized.isActive()


def test_only_files_and_text_can_be_dropped(open_toy):
    window, (nothing, text, file) = open_toy().window, (QMimeData() for _ in range(3))
    text.setText("1 2")
    file.setUrls([QUrl.fromLocalFile("a.txt")])
    for data in (nothing, text, file):
        held = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        event = QDragEnterEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, *held)
        QApplication.sendEvent(window, event)
        assert event.isAccepted() == (data is not nothing)
