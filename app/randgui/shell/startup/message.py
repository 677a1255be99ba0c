"""Shows what a command wrote, where there is no console to write on."""

import os
import subprocess

from PySide6.QtWidgets import QApplication

from randgui.engine.support.processes import MESSAGE_FLAG, own_command
from randgui.gui.application import start_application
from randgui.gui.display import has_display
from randgui.gui.widgets.dialogs import Dialog, reading_pane


def show_message(title: str, text: str) -> None:
    if QApplication.platformName() == "offscreen":
        # The command has started Qt without a screen, and it cannot be started twice.
        if os.environ.get("QT_QPA_PLATFORM") != "offscreen":
            subprocess.run(own_command(MESSAGE_FLAG, title), input=text.encode())
    elif has_display():
        start_application()
        dialog = Dialog(None, title)
        if "\n" in text:
            dialog.body.addWidget(reading_pane("Output", text))
            dialog.resize(760, 460)
        else:
            dialog.say(text.removeprefix("randgui: "))
        dialog.exec()
