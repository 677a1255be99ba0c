"""Makes the menu bar from the declared actions."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from randgui.gui.widgets.describe import describe
from randgui.shell.window.action import Action, Menu, Submenu


class MenuBar:
    def __init__(self, window: QMainWindow, menus: Mapping[str, Menu]) -> None:
        self._items: list[tuple[Action, QAction]] = []
        for title, items in menus.items():
            menu = window.menuBar().addMenu(title)
            menu.aboutToShow.connect(self.refresh)
            for item in items:
                if isinstance(item, Action):
                    self._items.append((item, _add(menu, item)))
                elif isinstance(item, Submenu):
                    menu.aboutToShow.connect(partial(_refill, menu.addMenu(item.text), item))
                else:
                    menu.addSeparator()
        # The window holds them too, so that their keys work while the menu bar is hidden.
        window.addActions([shown for _, shown in self._items if shown.shortcuts()])
        self.refresh()

    def refresh(self) -> None:
        for action, shown in self._items:
            shown.setEnabled(action.enabled() if action.enabled else True)
            shown.setChecked(action.checked() if action.checked else False)


def _add(menu: QMenu, action: Action) -> QAction:
    # A shortcut would take its key from the control in focus, so one that yields is only named.
    shown = menu.addAction(f"{action.text}\t{action.key_name}" if action.yields else action.text)
    shown.setShortcuts([] if action.yields else [QKeySequence(key) for key in action.keys])
    shown.setCheckable(action.checked is not None)
    shown.triggered.connect(lambda: action.run())
    if button := action.button:
        tip = f"{button.accessibleDescription().rstrip('.')} ({action.key_name})."
        describe(button, button.accessibleName(), tip)
    return shown


def _refill(menu: QMenu, submenu: Submenu) -> None:
    menu.clear()
    for action in submenu.actions():
        _add(menu, action)
    menu.setEnabled(not menu.isEmpty())
