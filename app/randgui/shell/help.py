"""The help pages, which are Markdown files among the resources."""

from pathlib import Path

from PySide6.QtGui import QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import QTextBrowser, QWidget

from randgui.engine.support.folders import resource
from randgui.gui import theme
from randgui.gui.widgets.dialogs import Dialog


def show_help(parent: QWidget, name: str, title: str) -> None:
    own = Path(__file__).parents[1] / "screens" / name / "help.md"
    path = own if own.exists() else resource("help", f"{name}.md")
    dialog, page = Dialog(parent, title), QTextBrowser(openLinks=False)
    page.setTabChangesFocus(True)
    page.setAccessibleName("Help")
    page.setFont(theme.font(theme.BODY + 1))
    page.document().setDocumentMargin(12)
    page.setMarkdown(path.read_text(encoding="utf-8"))
    cursor, spacing = QTextCursor(page.document()), QTextBlockFormat()
    cursor.select(QTextCursor.SelectionType.Document)
    spacing.setBottomMargin(theme.px(9))
    cursor.mergeBlockFormat(spacing)
    dialog.body.addWidget(page)
    dialog.resize(min(theme.px(760), parent.width() - 40), min(theme.px(640), parent.height() - 40))
    dialog.open()
