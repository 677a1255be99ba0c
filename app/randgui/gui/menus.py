"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu

from randgui.gui import theme
from randgui.gui.about import show_about
from randgui.gui.dialogs import ask_for_file
from randgui.gui.screens import SCREENS
from randgui.gui.style import apply_theme

if TYPE_CHECKING:
    from randgui.gui.window import MainWindow


def add_menus(window: "MainWindow") -> None:
    bar, transport = window.menuBar(), window.transport
    file = bar.addMenu("&File")
    _add(file, "&Open…", lambda: ask_for_file(window, window.offer_numbers), "Ctrl+O")
    _add(file, "&Paste numbers…", window.paste_numbers, "Ctrl+V")
    file.addSeparator()
    _add(file, "&Quit", window.close, "Ctrl+Q")

    run = bar.addMenu("&Run")
    _add(run, "&Play or pause\tSpace", transport.play.click)
    _add(run, "&Step\t→", transport.step.click)
    _add(run, "&Restart\tR", transport.restart.click)
    _add(run, "&New seed\tN", transport.reseed.click)

    view = bar.addMenu("&View")
    for number, entry in enumerate(SCREENS, 1):
        _add(view, entry.title, partial(window.open_screen, entry), f"Ctrl+{number}")
    view.addSeparator()
    themes = QActionGroup(view)
    for name in theme.THEMES:
        action = themes.addAction(_add(view, f"&{name.title()} theme", partial(apply_theme, name)))
        action.setCheckable(True)
        action.setChecked(name == theme.current.name)

    _add(bar.addMenu("&Help"), "&About randgui", partial(show_about, window, window.drawing))


def _add(menu: QMenu, text: str, act: Callable[[], object], shortcut: str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(shortcut)
    action.triggered.connect(lambda: act())
    return action
