"""A screen's help page, and the sheet of keys."""

from collections.abc import Iterable

from PySide6.QtGui import QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import QTextBrowser, QWidget

from randgui.gui import theme
from randgui.gui.widgets.dialogs import Dialog

_TAB = ("Tab", "Move through the controls")


def show_keys(parent: QWidget, rows: Iterable[tuple[str, str]]) -> None:
    from randgui.gui.cloud.view import KEYS  # slow to load, so not at the start

    lines = [f"| {keys} | {meaning} |" for keys, meaning in (*rows, _TAB, KEYS)]
    show_help(parent, "Keys", "\n".join(["| Key | Action |", "|---|---|", *lines]))


def show_help(parent: QWidget, title: str, markdown: str) -> None:
    dialog, page = Dialog(parent, title), QTextBrowser(openLinks=False)
    page.setTabChangesFocus(True)
    page.setAccessibleName("Help")
    page.setFont(theme.font(theme.BODY + 1))
    page.document().setDocumentMargin(12)
    page.setMarkdown(markdown)
    cursor, spacing = QTextCursor(page.document()), QTextBlockFormat()
    cursor.select(QTextCursor.SelectionType.Document)
    spacing.setBottomMargin(theme.px(9))
    cursor.mergeBlockFormat(spacing)
    dialog.body.addWidget(page)
    dialog.resize(min(theme.px(760), parent.width() - 40), min(theme.px(640), parent.height() - 40))
    dialog.open()
