"""Opening, saving, pasting and exporting, on behalf of the window."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QMimeData, QObject
from PySide6.QtWidgets import QApplication

from randgui.documents.lessons import is_lesson, load_lesson
from randgui.documents.scenes import is_scene, load_scene, save_scene
from randgui.documents.stored import Scene
from randgui.engine.sources.readers.files import FileSpec, hold_pasted
from randgui.engine.sources.readers.functions import FunctionSpec
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError
from randgui.gui.pickers.preview import confirm_function, preview_numbers
from randgui.gui.widgets.dialogs import Dialog, ask_for_file, ask_where_to_save, tell
from randgui.gui.widgets.fields import button
from randgui.screens.catalogue import find_screen

if TYPE_CHECKING:
    from randgui.shell.window import MainWindow


class FileActions(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window

    def ask_to_open(self) -> None:
        ask_for_file(self._window, self.open)

    def open(self, path: Path) -> None:
        """A scene, a lesson, a Python file or numbers."""
        window = self._window
        try:
            if is_scene(path):
                self.make_ready(load_scene(path), window.show_scene)
            elif is_lesson(path):
                window.tutor.begin(load_lesson(path))
            else:
                preview_numbers(window, path, self._use_numbers)
        except InputError as error:
            tell(window, "That file cannot be opened", f"{error}.")
        else:
            window.preferences.remember(path)

    def take(self, data: QMimeData | None = None) -> None:
        """What was dropped, or else what is on the clipboard."""
        data = data or QApplication.clipboard().mimeData()
        if data and (files := [url.toLocalFile() for url in data.urls() if url.isLocalFile()]):
            self.open(Path(files[0]))
        else:
            preview_numbers(
                self._window, hold_pasted(data.text() if data else ""), self._use_numbers
            )

    def ask_to_save(self) -> None:
        ask_where_to_save(self._window, f"{self._window.current.entry.name}.json", self.save)

    def save(self, path: Path) -> None:
        screen = self._window.current
        try:
            save_scene(Scene(screen.entry, screen.settings), path)
        except InputError as error:
            tell(self._window, "The scene was not saved", f"{error}.")
        else:
            self._window.preferences.remember(path)

    def export(self) -> Any:
        from randgui.shell.export_dialog import (
            ExportDialog,
        )  # loads the drawing code, so not at start

        dialog = ExportDialog(self._window, self._window.current)
        dialog.open()
        return dialog

    def make_ready(self, scene: Scene, then: Callable[[Scene], object]) -> None:
        """Have the user find its missing files and consent to its code, or else do nothing."""

        def go_on(name: str, spec: Spec) -> None:
            self.make_ready(scene.changed(**{name: str(spec)}), then)

        if missing := scene.missing_files():
            name = next(iter(missing))
            self._locate(missing[name], lambda spec: go_on(name, spec))
        elif functions := scene.unapproved_functions():
            name = next(iter(functions))
            confirm_function(self._window, functions[name], lambda spec: go_on(name, spec))
        else:
            then(scene)

    def _locate(self, spec: FileSpec | FunctionSpec, found: Callable[[Spec], object]) -> None:
        dialog = Dialog(self._window, "A data file is missing", "Cancel")
        dialog.say(f"It should be at {spec.path}.")

        def ask() -> None:
            dialog.accept()
            title = f"Find {Path(spec.path).name}"
            ask_for_file(self._window, lambda path: found(replace(spec, path=str(path))), title)

        dialog.buttons.addWidget(
            button("Locate it…", "Show where the file is now.", ask, "primary")
        )
        dialog.open()

    def _use_numbers(self, spec: Spec) -> None:
        window = self._window
        try:
            settings = window.current.settings.with_own_numbers(str(spec))
        except InputError:  # the Lehmer screen needs a, c and m
            window.open_screen(find_screen("cube"))
            settings = window.current.settings.with_own_numbers(str(spec))
        window.current.apply(settings)
