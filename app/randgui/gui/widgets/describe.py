"""The name and tooltip that every control carries."""

import html
from typing import TypeVar

from PySide6.QtWidgets import QWidget

W = TypeVar("W", bound=QWidget)


def describe(widget: W, name: str, tip: str) -> W:
    widget.setAccessibleName(name)
    widget.setAccessibleDescription(tip)
    widget.setToolTip(f"<p>{html.escape(tip)}</p>")  # as rich text, a long tip wraps
    return widget
