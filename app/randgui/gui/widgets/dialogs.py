"""The plain dialog that About, errors and the like are built on."""

from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from randgui.gui import theme
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import plain_label
from randgui.gui.widgets.tab_order import order_tabs


class Dialog(QDialog):
    """Fill `body` and `buttons`, then call `open`. It deletes itself when closed."""

    def __init__(self, parent: QWidget | None, title: str, close: str = "Close") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(theme.px(480))
        self.body, self.buttons = QVBoxLayout(), QHBoxLayout()
        heading = plain_label(title, "title")
        self.close_button = button(close, "Close this window (Esc).", self.reject)
        last_row = QHBoxLayout()
        last_row.addStretch()
        last_row.addLayout(self.buttons)
        last_row.addWidget(self.close_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(22, 18, 22, 16)
        column.setSpacing(12)
        column.addWidget(heading)
        column.addLayout(self.body, 1)
        column.addLayout(last_row)

    def say(self, text: str, style: str = "") -> None:
        self.body.addWidget(plain_label(text, style, wrap=True))

    def focusNextPrevChild(self, forwards: bool) -> bool:
        order_tabs(self)
        return super().focusNextPrevChild(forwards)


folder = SimpleNamespace(path="")  # where the last file was chosen


def ask_for_file(parent: QWidget, chosen: Callable[[Path], object], title: str = "Open") -> None:
    dialog = _file_dialog(parent, title, chosen)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.open()


def ask_for_files(parent: QWidget, chosen: Callable[[list[Path]], object]) -> None:
    dialog = _file_dialog(parent, "Open", lambda path: None)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    dialog.filesSelected.connect(lambda names: chosen([Path(name) for name in names]))
    dialog.open()


def ask_for_folder(parent: QWidget, chosen: Callable[[Path], object]) -> None:
    dialog = _file_dialog(parent, "Open a folder", chosen)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.open()


def ask_where_to_save(parent: QWidget, name: str, chosen: Callable[[Path], object]) -> None:
    dialog, suffix = _file_dialog(parent, "Save", chosen), Path(name).suffix[1:]
    dialog.setNameFilter(f"{suffix.upper()} files (*.{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name)
    dialog.open()


def _file_dialog(parent: QWidget, title: str, chosen: Callable[[Path], object]) -> QFileDialog:
    def choose(name: str) -> None:
        folder.path = str(Path(name).parent)
        chosen(Path(name))

    dialog = QFileDialog(parent.window(), title, folder.path)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.fileSelected.connect(choose)
    room = parent.screen().availableSize() * 0.9
    dialog.resize(QSize(theme.px(840), theme.px(520)).boundedTo(room))
    return dialog


def tell(parent: QWidget, title: str, text: str) -> None:
    dialog = Dialog(parent, title)
    dialog.say(text)
    dialog.open()


def reading_pane(name: str, text: str = "") -> QPlainTextEdit:
    pane = QPlainTextEdit(text, readOnly=True, tabChangesFocus=True)
    pane.setAccessibleName(name)
    pane.setFont(theme.font(theme.SMALL))
    return pane
