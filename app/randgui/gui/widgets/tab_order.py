"""Makes Tab go through a window in the order in which it is laid out."""

import itertools
from collections.abc import Callable, Iterator
from typing import cast

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLayout, QScrollArea, QWidget


def order_tabs(top: QWidget) -> None:
    """Qt's own order is that in which the widgets were added. Call this just before a Tab."""
    stops = [part for part in visible_parts(top) if part.focusPolicy() != Qt.FocusPolicy.NoFocus]
    for earlier, later in itertools.pairwise(stops):
        QWidget.setTabOrder(earlier, later)


def visible_parts(widget: QWidget) -> Iterator[QWidget]:
    """The widget and all that is visible within it, in reading order."""
    if not widget.isVisible():
        return
    yield widget
    if isinstance(widget, QScrollArea):
        children = list(filter(None, [widget.widget()]))
    elif layout := widget.layout():
        children = list(_laid_out(layout))
    else:
        children = [c for c in widget.children() if isinstance(c, QWidget) and not c.isWindow()]
        children.sort(key=lambda child: (child.y(), child.x()))
    for child in children:
        yield from visible_parts(child)


def _laid_out(layout: QLayout) -> Iterator[QWidget]:
    places = list(range(layout.count()))
    if isinstance(layout, QGridLayout):
        places.sort(key=cast(Callable[[int], tuple[int, ...]], layout.getItemPosition))
    for item in filter(None, map(layout.itemAt, places)):
        if inner := item.layout():
            yield from _laid_out(inner)
        elif widget := item.widget():
            yield widget
