"""The menu bar."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from randgui.documents import lessons
from randgui.gui import theme
from randgui.gui.theme.style import apply_theme
from randgui.screens.catalogue import SCREENS
from randgui.shell.about import show_about
from randgui.shell.help import show_help

if TYPE_CHECKING:
    from randgui.shell.window import MainWindow


def add_menus(window: "MainWindow") -> None:
    for title, fill in (
        ("&File", _file),
        ("&Run", _run),
        ("&View", _view),
        ("&Lessons", _lessons),
        ("&Help", _help),
    ):
        menu = window.menuBar().addMenu(title)
        fill(menu, window)
        # The window holds them too, so that their keys work while the menu bar is hidden.
        window.addActions([action for action in menu.actions() if action.shortcuts()])


def _add(menu: QMenu, text: str, act: Callable[[], object], *keys: str) -> QAction:
    action = menu.addAction(text)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.triggered.connect(lambda: act())
    return action


def _file(menu: QMenu, window: "MainWindow") -> None:
    files = window.files
    _add(menu, "&Open…", files.ask_to_open, "Ctrl+O")
    recent = menu.addMenu("Open &recent")

    def list_recent() -> None:
        recent.clear()
        for name in window.preferences.recent:
            _add(recent, Path(name).name.replace("&", "&&"), partial(files.open, Path(name)))
        recent.setEnabled(bool(window.preferences.recent))

    menu.aboutToShow.connect(list_recent)
    _add(menu, "&Paste numbers…", files.take, "Ctrl+V")
    menu.addSeparator()
    _add(menu, "&Save scene…", files.ask_to_save, "Ctrl+S")
    _add(menu, "&Export…", files.export, "Ctrl+E")
    _add(menu, "&Copy picture", lambda: files.export().copy(then_close=True), "Ctrl+Shift+C")
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")


def _run(menu: QMenu, window: "MainWindow") -> None:
    transport = window.transport
    _add(menu, "&Play or pause\tSpace", transport.play.click)
    _add(menu, "&Step\t→", transport.step.click)
    _add(menu, "&Restart\tR", transport.restart.click)
    _add(menu, "&New seed\tN", transport.reseed.click)


def _view(menu: QMenu, window: "MainWindow") -> None:
    for number, entry in enumerate(SCREENS, 1):
        _add(menu, entry.title, partial(window.open_screen, entry), f"Ctrl+{number}")
    menu.addSeparator()
    _add(menu, "&Presentation", window.presenter.toggle, "F11")
    _add(menu, "L&arger", partial(window.presenter.rescale, 1), "Ctrl++", "Ctrl+=")
    _add(menu, "&Smaller", partial(window.presenter.rescale, -1), "Ctrl+-")
    _add(menu, "&Usual size", partial(window.presenter.rescale, 0), "Ctrl+0")
    menu.addSeparator()
    themes = QActionGroup(menu)
    for name in theme.THEMES:
        action = themes.addAction(_add(menu, f"&{name.title()} theme", partial(apply_theme, name)))
        action.setCheckable(True)
        action.setChecked(name == theme.current.name)


def _lessons(menu: QMenu, window: "MainWindow") -> None:
    def begin(path: Path) -> None:
        window.tutor.begin(lessons.load_lesson(path))

    for path in lessons.built_in().values():
        _add(menu, lessons.title_of(path), partial(begin, path))
    menu.addSeparator()
    moves = (
        _add(menu, "&Next step", partial(window.tutor.move, 1), "PgDown"),
        _add(menu, "&Previous step", partial(window.tutor.move, -1), "PgUp"),
    )
    _add(menu, "&Open your own…", window.files.ask_to_open)
    for action in moves:
        action.setEnabled(False)
        window.tutor.active.connect(action.setEnabled)


def _help(menu: QMenu, window: "MainWindow") -> None:
    def explain() -> None:
        show_help(window, window.current.entry.name, window.current.entry.question)

    _add(menu, "&This screen", explain, "F1")
    _add(menu, "&Keys", partial(show_help, window, "keys", "Keys"), "Ctrl+/")
    _add(menu, "&About randgui", partial(show_about, window, window.drawing))
