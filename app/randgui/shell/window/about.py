"""The About box, and the licences behind it."""

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QWidget

from randgui import __version__
from randgui.gui.display import Drawing
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.dialogs import Dialog, reading_pane
from randgui.gui.widgets.fields import button


def show_about(parent: QWidget, drawing: Drawing) -> None:
    dialog = Dialog(parent, f"randgui {__version__}")
    how = "with OpenGL" if drawing is Drawing.OPENGL else "in software"
    dialog.say("See how random number generators work, and how they fail.")
    dialog.say("After Cleve Moler's demo of the same name in Numerical Computing with MATLAB.")
    dialog.say(f"MIT licence. Uses Qt {qVersion()} under the LGPL. 3D is drawn {how}.", "muted")
    tip = "Read the licence of each part of this program."
    dialog.buttons.addWidget(button("Licences", tip, lambda: show_licences(dialog)))
    dialog.open()


def show_licences(parent: QWidget) -> None:
    from randgui.shell.window.licences import licences

    dialog, texts = Dialog(parent, "Licences"), licences()
    parts = describe(QListWidget(), "Parts", "Choose a part to read its licence.")
    pane = reading_pane("Licence")
    parts.addItems(list(texts))
    parts.currentTextChanged.connect(lambda name: pane.setPlainText(texts[name]))
    parts.setCurrentRow(0)
    row = QHBoxLayout()
    row.addWidget(parts, 1)
    row.addWidget(pane, 4)
    dialog.body.addLayout(row)
    dialog.resize(940, 500)
    dialog.open()
