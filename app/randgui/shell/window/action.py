"""Something that the user can ask of the window, and the keys that ask for it."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QWidget


@dataclass(frozen=True)
class Action:
    text: str  # as in a menu, with & before its letter there
    run: Callable[[], object]
    keys: tuple[str, ...] = ()
    meaning: str = ""  # on the sheet of keys; neighbours with the same meaning share a row
    yields: bool = False  # a field, button or cube in focus gets its key first
    enabled: Callable[[], bool] | None = None
    checked: Callable[[], bool] | None = None
    button: QWidget | None = None  # one that does the same, whose tip names the key

    @property
    def key_name(self) -> str:
        """Its first key, as this system writes it."""
        name = QKeySequence(self.keys[0]).toString(QKeySequence.SequenceFormat.NativeText)
        return {"Left": "←", "Right": "→", "PgDown": "Page Down", "PgUp": "Page Up"}.get(name, name)

    def answers(self, event: QKeyEvent) -> bool:
        modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        pressed = QKeySequence(modifiers.value | event.key())
        return self.yields and any(pressed == QKeySequence(key) for key in self.keys)


@dataclass(frozen=True)
class Submenu:
    text: str
    actions: Callable[[], Sequence[Action]]  # asked for each time that its menu opens


Menu = Sequence[Action | Submenu | None]  # None is a separator


def key_sheet(actions: Iterable[Action]) -> list[tuple[str, str]]:
    def meaning(action: Action) -> str:
        return action.meaning or action.text.replace("&", "").rstrip("…")

    rows = []
    for words, group in itertools.groupby((a for a in actions if a.keys), meaning):
        keys = [action.key_name for action in group]
        rows.append((f"{keys[0]} to {keys[-1]}" if len(keys) > 3 else ", ".join(keys), words))
    return rows
