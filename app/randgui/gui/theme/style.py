"""Dresses Qt's own widgets in the theme."""

import re
from string import Template

from PySide6.QtCore import QDir, QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from randgui.engine.support.folders import resource
from randgui.gui import theme
from randgui.gui.theme.typeface import FAMILY

_Role = QPalette.ColorRole
_PALETTE = {
    "window": (_Role.Window,),
    "surface": (_Role.Base, _Role.Button, _Role.ToolTipBase, _Role.AlternateBase),
    "text": (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText),
    "disabled": (_Role.PlaceholderText,),
    "accent": (_Role.Highlight, _Role.Link, _Role.Accent),
    "on_accent": (_Role.HighlightedText,),
}


def apply_theme(name: str, scale: float | None = None) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    theme.current.name, theme.current.scale = name, scale or theme.current.scale
    palette = QPalette(theme.colour("surface"), theme.colour("window"))
    for role, qt_roles in _PALETTE.items():
        for qt_role in qt_roles:
            palette.setColor(qt_role, theme.colour(role))
    application.setPalette(palette)
    application.setFont(theme.font())
    QDir.setSearchPaths("icons", [str(resource("icons"))])
    sheet = Template(resource("style.qss").read_text(encoding="utf-8"))
    rules = re.sub(
        r"(radius: )?(\d+)px",
        _scaled_length,
        sheet.substitute(theme.colour_names(), family=FAMILY, body=theme.BODY, large=theme.HEADING),
    )
    application.setStyleSheet("")  # going from one sheet straight to another is much slower
    application.setStyleSheet(rules)
    theme.current.changed.emit()


def _scaled_length(found: re.Match[str]) -> str:
    """A radius is rounded down, since Qt draws square corners if it is over half the width."""
    if found[1]:
        return f"radius: {int(int(found[2]) * theme.current.scale)}px"
    return f"{theme.px(int(found[2]))}px"


def icon(name: str, role: str = "text", gap: int = 16) -> QIcon:
    """`gap` is blank width on the right, which keeps a button's label off its icon."""
    drawing = resource("icons", f"{name}.svg").read_text(encoding="utf-8")
    pixmap = QPixmap(64 + gap, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        tinted = drawing.replace("currentColor", theme.colour(role).name())
        QSvgRenderer(tinted.encode()).render(painter, QRectF(0, 0, 64, 64))
    return QIcon(pixmap)
