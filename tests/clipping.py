"""Finds text that is cut short, cut off or too small to read."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import (
    QAbstractButton,
    QHeaderView,
    QLabel,
    QListView,
    QStyle,
    QStyleOptionViewItem,
    QTabBar,
    QTableView,
    QWidget,
)

from randgui.gui import theme
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.labels import FitLabel


def clipped(top):
    """The texts within `top` that cannot be read whole."""
    top.grab()  # axes find their size as they are painted
    shown = [part for part in top.findChildren(QWidget) if part.isVisible()]
    finders = [(part, _finder_for(part)) for part in shown]
    return [f"{type(p).__name__}: {text}" for p, find in finders if find for text in find(p)]


def _finder_for(widget):
    finders = {
        FitLabel: _fit_label,
        QLabel: _label,
        QAbstractButton: _button,
        QTabBar: _tabs,
        QHeaderView: _headings,
        QTableView: _cells,
        QListView: _rows,
        Plot: _axis_names,
    }
    return next((find for kind, find in finders.items() if isinstance(widget, kind)), None)


def _fit_label(label):
    font, text = label.fitted()
    if text != label.text() or (text and QFontMetrics(font).height() > label.height()):
        yield label.text()


def _label(label):
    wrapped = label.wordWrap()
    height = label.heightForWidth(label.width()) if wrapped else label.sizeHint().height()
    if height > label.height() or label.minimumSizeHint().width() > label.width():
        yield label.text()


def _button(button):
    if button.text() and button.sizeHint().width() > button.width():
        yield button.text()


def _tabs(bar):
    for k in range(bar.count()):
        if bar.tabSizeHint(k).width() > (bar.tabRect(k) & bar.rect()).width():
            yield bar.tabText(k)


def _headings(header):
    across = header.orientation() == Qt.Orientation.Horizontal
    padding = 2 * theme.px(3)
    for k in range(header.count()):
        text = header.model().headerData(k, header.orientation(), Qt.ItemDataRole.DisplayRole)
        wanted = header.fontMetrics().size(0, str(text))
        room = header.sectionSize(k) if across else header.width()
        if wanted.width() + padding > room or (across and wanted.height() > header.height()):
            yield text


def _cells(table):
    model, room = table.model(), table.viewport().rect()
    first, last = table.rowAt(0), table.rowAt(room.bottom())
    margins = 2 * (table.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin) + 1)
    for row in range(max(first, 0), model.rowCount() if last < 0 else last + 1):
        for column in range(model.columnCount()):
            index, metrics = model.index(row, column), table.fontMetrics()
            box, text = table.visualRect(index), index.data() or ""
            width = min(box.right(), room.right()) + 1 - box.left() - margins
            if metrics.horizontalAdvance(text) > width or metrics.ascent() > box.height():
                yield text


def _rows(view):
    for row in range(view.model().rowCount()):
        index, option = view.model().index(row, 0), QStyleOptionViewItem()
        view.initViewItemOption(option)
        view.itemDelegate().initStyleOption(option, index)
        option.rect = box = view.visualRect(index)
        room = view.style().subElementRect(QStyle.SubElement.SE_ItemViewItemText, option, view)
        margin = view.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin) + 1
        flags = Qt.TextFlag.TextWordWrap if view.wordWrap() else 0
        line = QRect(0, 0, room.width() - 2 * margin, 0)
        wanted = QFontMetrics(option.font).boundingRect(line, flags, index.data())
        too_big = box.height() > view.viewport().height() or box.width() > view.viewport().width()
        if wanted.width() > line.width() or wanted.height() > room.height() or too_big:
            yield index.data()


def _axis_names(plot):
    for axis in (plot.x_axis, plot.y_axis):
        label = axis.label
        margin = label.document().documentMargin()
        ink = label.mapRectToScene(label.boundingRect().adjusted(margin, 0, -margin, 0))
        ends = (ink.left(), ink.right()) if axis is plot.x_axis else (ink.top(), ink.bottom())
        length = plot.width() if axis is plot.x_axis else plot.height()
        if label.isVisible() and label.toPlainText() and (ends[0] < -1 or ends[1] > length + 1):
            yield label.toPlainText()
