import collections

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

CONTROL, ALT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.AltModifier


def sheet_of_keys(user):
    user.menu("Keys")
    page = user.control("Help")
    text = page.toPlainText()
    page.window().reject()
    return text


def test_no_key_has_two_meanings_and_the_sheet_names_them(open_window):
    user = open_window()
    actions = user.window.menuBar().findChildren(QAction)
    keys = [a.shortcut().toString() or a.text().partition("\t")[2] for a in actions]
    assert not [key for key, count in collections.Counter(keys).items() if key and count > 1]
    assert user.window.transport.restart.accessibleDescription() == "Replay this run (R)."
    sheet = sheet_of_keys(user)
    assert "Ctrl+1 to Ctrl+9\nGo to a screen" in sheet
    assert not [key for key in keys if key not in sheet and key[-1] not in "2345678"]


def test_more_than_nine_screens_all_have_keys(open_window):
    user = open_window()
    for key, held, name in (
        (Qt.Key.Key_3, ALT, "coins"),
        (Qt.Key.Key_PageDown, CONTROL, "lineup"),
        (Qt.Key.Key_PageDown, CONTROL, "cube"),
        (Qt.Key.Key_8, CONTROL, "pegboard"),
    ):
        user.press(key, held)
        assert user.screen.entry.name == name
    sheet = sheet_of_keys(user)
    assert "Alt+1 to Alt+4" in sheet
    assert "On Coins: heads, tails, or take a toss back" in sheet


def test_choosing_the_screen_in_view_leaves_it_paused(open_window):
    user = open_window(points=None)
    user.press(Qt.Key.Key_7, CONTROL)
    user.press(Qt.Key.Key_1, CONTROL)
    user.press(Qt.Key.Key_Space)
    user.press(Qt.Key.Key_1, CONTROL)
    assert user.window.transport.play.text() == "Play"
