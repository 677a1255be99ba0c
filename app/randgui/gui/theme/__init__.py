"""Every colour, named by its role. Data colours are Okabe and Ito's, safe for colour blindness."""

import math
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QWidget

from randgui.gui.theme.typeface import FAMILY

THEMES = ("light", "dark")
_COLOURS = {
    # role: (light, dark)
    "window": ("#F3F5F8", "#14181E"),
    "surface": ("#FFFFFF", "#1D232B"),
    "border": ("#D5DBE3", "#38424F"),
    "hover": ("#E8EDF3", "#2A323D"),
    "text": ("#1B2430", "#EBEFF4"),
    "muted": ("#556170", "#A6B1BF"),
    "disabled": ("#A3ACB8", "#616C7A"),
    "accent": ("#0B66A8", "#2379BC"),
    "accent_hover": ("#09548B", "#2F8AD1"),
    "accent_soft": ("#DCEBF7", "#1F3A52"),
    "on_accent": ("#FFFFFF", "#FFFFFF"),
    "error": ("#B3261E", "#FF9A8F"),
    "warning": ("#6B4500", "#FFD98A"),
    "warning_soft": ("#FFF1CF", "#3D3217"),
    "theory": ("#1B2430", "#EBEFF4"),
    "chance": ("#E4E9EF", "#2F3945"),
    "inside": ("#D55E00", "#F5853A"),
    "outside": ("#0072B2", "#56B4E9"),
    # Bluish green and reddish purple, darkened on white so that they also serve for text.
    "first": ("#00805D", "#2BC79A"),
    "second": ("#AD4A86", "#E29AC3"),
    "third": ("#0072B2", "#56B4E9"),
    "fourth": ("#C25400", "#F5853A"),
    "accepted": ("#0072B2", "#56B4E9"),
    "wedge": ("#009E73", "#2BC79A"),
    "rejected": ("#D55E00", "#F5853A"),
    "tail": ("#AD4A86", "#E29AC3"),
    "path": ("#E69F00", "#F0B840"),
    "outline": ("#8793A2", "#76828F"),
    "good": ("#00704F", "#2BC79A"),
}
TINT = 0.4  # the opacity of a filled histogram
BODY, SMALL, CAPTION, HEADING, TITLE = 14, 13, 16, 18, 22  # font sizes in pixels


class _Theme(QObject):
    changed = Signal()
    name, scale = THEMES[0], 1.0


current = _Theme()


def colour(role: str, opacity: float = 1.0) -> QColor:
    result = QColor(_COLOURS[role][THEMES.index(current.name)])
    result.setAlphaF(opacity)
    return result


def colour_names() -> dict[str, str]:
    return {role: colour(role).name() for role in _COLOURS}


def scale_on(widget: QWidget | None) -> float:
    """The scale that the user has chosen, and more for a widget that is shown alone."""
    return current.scale * ((widget and widget.property("zoom")) or 1.0)


def is_zoomed(widget: QWidget) -> bool:
    return bool(widget.property("zoom"))


def set_zoom(top: QWidget, zoom: float) -> None:
    """Zoom a widget and all within it, and call any `restyle` that they have. 0 is no zoom."""
    if zoom != (top.property("zoom") or 0):
        widgets = [top, *top.findChildren(QWidget)]
        for widget in widgets:
            widget.setProperty("zoom", zoom)
        for widget in widgets:
            getattr(widget, "restyle", widget.update)()
            widget.updateGeometry()


def zoom_to_read(size: int, height: float) -> float:
    """What makes type of this size a fortieth of the height, which the back row can read."""
    return max(1.0, math.ceil(height / 40) / (size * current.scale))


def font(
    size: int = BODY, *, bold: bool = False, scaled: bool = True, on: QWidget | None = None
) -> QFont:
    result = QFont(FAMILY)
    result.setPixelSize(px(size, on) if scaled else size)
    result.setBold(bold)
    return result


def px(length: float, on: QWidget | None = None) -> int:
    """A length in pixels, at the present scale."""
    return round(length * scale_on(on))


class _Follower(QObject):
    def __init__(self, owner: QObject, restyle: Callable[[], object]) -> None:
        super().__init__(owner)
        self._restyle = restyle
        current.changed.connect(self.restyle)

    def restyle(self) -> None:
        self._restyle()


def follow(owner: QObject, restyle: Callable[[], object]) -> None:
    """Call `restyle` now, and at each change of theme or scale for as long as `owner` lives."""
    _Follower(owner, restyle).restyle()
