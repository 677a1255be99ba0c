"""Gets a scene ready to run: its files found, and its code agreed to."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.sources.spec import Spec
from randgui.gui.pickers.consent import confirm_function
from randgui.gui.widgets.dialogs import Dialog, ask_for_file
from randgui.gui.widgets.fields import button
from randgui.screens.common.scene import Scene


def make_ready(parent: QWidget, scene: Scene, then: Callable[[Scene], object]) -> None:
    """Have the user find its missing files and consent to its code, or else do nothing."""

    def go_on(name: str, spec: Spec) -> None:
        make_ready(parent, scene.changed(**{name: str(spec)}), then)

    if missing := scene.missing_files():
        name = next(iter(missing))
        _locate(parent, missing[name], lambda spec: go_on(name, spec))
    elif functions := scene.unapproved_functions():
        name = next(iter(functions))
        confirm_function(parent, functions[name], lambda spec: go_on(name, spec))
    else:
        then(scene)


def _locate(
    parent: QWidget, spec: FileSpec | FunctionSpec, found: Callable[[Spec], object]
) -> None:
    dialog = Dialog(parent, "A data file is missing", "Cancel")
    dialog.say(f"It should be at {spec.path}.")

    def ask() -> None:
        dialog.accept()
        title = f"Find {Path(spec.path).name}"
        ask_for_file(parent, lambda path: found(replace(spec, path=str(path))), title)

    dialog.buttons.addWidget(button("Locate it…", "Show where the file is now.", ask, "primary"))
    dialog.open()
