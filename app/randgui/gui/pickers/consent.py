"""Asks before any of a user's Python code is run."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from randgui.engine.sources.readers.python.functions import FunctionSpec
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.fields import TextField, button


def confirm_function(parent: QWidget, spec: FunctionSpec, use: Callable[[Spec], object]) -> None:
    dialog = Dialog(parent, "Run this Python file?", "Cancel")
    dialog.say(spec.path)
    dialog.say("It can do anything that you can do on this computer. Run it only if you trust it.")
    tip = "A name or a call: draw, rng.next or lcg(1, m=2**31-1)."
    name = TextField("Function", tip, str.strip, str)
    name.show_value(spec.function)
    dialog.body.addWidget(name)

    def run() -> None:
        try:
            chosen = replace(spec, function=name.read())
        except InputError as error:
            name.mark(str(error))
            return
        chosen.approve()
        dialog.accept()
        use(chosen)

    dialog.buttons.addWidget(button("Run it", "Use this function as a source.", run, "primary"))
    dialog.open()
