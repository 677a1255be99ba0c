"""The About box."""

from PySide6.QtCore import Qt, qVersion
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from randgui import __version__
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.labels import plain_label


def show_about(parent: QWidget, drawing: Drawing) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle("About randgui")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setMinimumWidth(460)
    column = QVBoxLayout(dialog)
    column.setContentsMargins(22, 20, 22, 16)
    column.setSpacing(12)
    title = plain_label(f"randgui {__version__}")
    title.setFont(theme.font(theme.TITLE, bold=True))
    column.addWidget(title)
    how = "with OpenGL" if drawing is Drawing.OPENGL else "in software"
    for text, style in (
        ("See how random number generators work, and how they fail.", ""),
        ("After Cleve Moler's demo of the same name in Numerical Computing with MATLAB.", ""),
        (f"MIT licence. Built on Qt {qVersion()}; 3D is drawn {how}.", "muted"),
    ):
        column.addWidget(plain_label(text, style, wrap=True))
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    column.addWidget(buttons)
    dialog.open()
