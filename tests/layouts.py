"""Says what a window shows, and where, without reading its pixels."""

import itertools

from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QAbstractButton, QLabel, QLayout, QWidget

from randgui.gui.widgets.tab_order import visible_parts
from tests.clipping import clipped

_WIDEST_GAP = 24  # pixels, beyond which a margin is plainly a mistake


def box(widget):
    return QRect(widget.mapTo(widget.window(), QPoint()), widget.size())


def share(part, whole):
    return part.width() * part.height() / (whole.width() * whole.height())


def words(top):
    """The text of each label and button, and the name of each other control, in reading order."""
    texts = (
        (isinstance(part, QLabel | QAbstractButton) and part.text())
        or (not isinstance(part, QLabel) and part.accessibleName())
        for part in visible_parts(top)
    )
    return list(filter(None, texts))


def tiles(whole, *parts):
    """Whether these parts cover it exactly, with no gap and no overlap."""
    boxes = list(map(box, parts))
    apart = not any(a.intersects(b) for a, b in itertools.combinations(boxes, 2))
    covered = sum(one.width() * one.height() for one in boxes)
    return apart and all(map(box(whole).contains, boxes)) and covered == _area(whole)


def _area(widget):
    return widget.width() * widget.height()


def check_tidy(top):
    """Its text is whole, its parts are within it, and no gap is outsize."""
    assert clipped(top) == []
    for layout in top.findChildren(QLayout):
        margins = layout.contentsMargins()
        gaps = [margins.left(), margins.top(), margins.right(), margins.bottom(), layout.spacing()]
        spacers = filter(None, (layout.itemAt(k).spacerItem() for k in range(layout.count())))
        gaps += [spacer.sizeHint().width() for spacer in spacers]
        fills_the_page = layout.parentWidget().objectName() == "ending"
        assert max(gaps) <= _WIDEST_GAP * (1 + fills_the_page)
    for part in top.children():
        if isinstance(part, QWidget) and part.isVisible() and not part.isWindow():
            assert top.rect().contains(part.geometry()), part
