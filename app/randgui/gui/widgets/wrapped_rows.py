"""Rows of a list that are as tall as their wrapped text."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QStyleOptionViewItem

from randgui.gui import theme

_TEXT_MARGINS = 6  # Qt's own, which do not follow the scale


class WrappedRows(QStyledItemDelegate):
    """Qt measures the text without the style sheet's padding, and then cuts what does not fit."""

    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self._view = view
        view.setResizeMode(QListView.ResizeMode.Adjust)
        view.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        view, px = self._view, theme.px
        # The padding, border and margin of a row in the style sheet.
        padding = QSize(px(5) + px(1), px(7) + 2 * px(1)) * 2
        width = view.contentsRect().width() - view.verticalScrollBar().sizeHint().width()
        line = QRect(0, 0, width - padding.width() - _TEXT_MARGINS, 0)
        text = view.fontMetrics().boundingRect(line, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(width, text.height() + padding.height())
