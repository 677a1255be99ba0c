"""Opening, saving, pasting and exporting, on behalf of the window."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication, QWidget

from randgui.documents.lessons import is_lesson, load_lesson
from randgui.documents.preferences import Preferences
from randgui.documents.scenes import copies_data, is_scene, load_scene, save_scene
from randgui.engine.diagnosis.batch import Item, is_a_batch
from randgui.engine.reading.files import hold_pasted
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import with_full_stop
from randgui.gui.background import Background, attempt
from randgui.gui.pickers.preview import preview_numbers
from randgui.gui.widgets.dialogs import ask_for_files, ask_for_folder, ask_where_to_save, tell
from randgui.screens import diagnosis
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.screen import Request
from randgui.screens.diagnosis.answers import Answerer
from randgui.screens.diagnosis.experiment import DiagnosisSettings
from randgui.shell.lessons.tutor import Tutor
from randgui.shell.workspace.readiness import make_ready
from randgui.shell.workspace.workspace import Workspace

if TYPE_CHECKING:
    from randgui.shell.export.dialog import ExportDialog
    from randgui.shell.marking.marker import Marker


class FileActions:
    def __init__(
        self,
        workspace: Workspace,
        tutor: Tutor,
        preferences: Preferences,
        marker: Callable[[], "Marker"],
    ) -> None:
        """`marker` is called when a class is first opened."""
        self._workspace, self._tutor, self._preferences = workspace, tutor, preferences
        self._marker = marker
        workspace.requested.connect(self._answer)

    def _answer(self, request: Request) -> None:
        actions = {
            Request.OPEN: self.ask_to_open,
            Request.OPEN_FOLDER: self.ask_for_a_folder,
            Request.PASTE: self.take,
            Request.REPORT: self.ask_for_a_report,
        }
        actions[request]()

    @property
    def _window(self) -> QWidget:
        return self._workspace.window()

    def ask_to_open(self) -> None:
        ask_for_files(self._window, self.open_all)

    def ask_for_a_folder(self) -> None:
        ask_for_folder(self._window, self.open)

    def open_all(self, paths: Sequence[Path], *, dropped: bool = False) -> None:
        if len(paths) > 1:
            self._marker().begin(paths)
        elif paths:
            self.open(paths[0], dropped=dropped)

    def open(self, path: Path, *, dropped: bool = False) -> None:
        """A scene, a lesson, a Python file, numbers, or a class's folder or zip."""
        window = self._window
        try:
            if is_a_batch(path):
                self._marker().begin([path])
            elif is_scene(path):
                make_ready(window, load_scene(path), self._workspace.show_scene)
            elif is_lesson(path):
                self._tutor.begin(load_lesson(path))
            else:
                preview_numbers(window, path, self._use_numbers, eager=dropped, all_series=True)
        except InputError as error:
            tell(window, "That file cannot be opened", with_full_stop(error))
        else:
            self._preferences.remember(path)

    def take(self, data: QMimeData | None = None) -> None:
        """What was dropped, or else what is on the clipboard."""
        data = data or QApplication.clipboard().mimeData()
        if data and (files := [url.toLocalFile() for url in data.urls() if url.isLocalFile()]):
            self.open_all([Path(file) for file in files], dropped=True)
        else:
            preview_numbers(
                self._window,
                hold_pasted(data.text() if data else ""),
                self._use_numbers,
                all_series=True,
            )

    def ask_to_save(self) -> None:
        ask_where_to_save(self._window, f"{self._workspace.current.entry.name}.json", self.save)

    def save(self, path: Path) -> None:
        scene = self._workspace.current.scene
        save = partial(attempt, partial(save_scene, scene, path))
        if copies_data(scene, path):
            worker = Background(self._workspace)
            worker.finished.connect(partial(self._saved, path))
            worker.finished.connect(worker.deleteLater)
            worker.request(save)
        else:
            self._saved(path, save())

    def _saved(self, path: Path, outcome: tuple[None, InputError | None]) -> None:
        if error := outcome[1]:
            tell(self._window, "The scene was not saved", with_full_stop(error))
        else:
            self._preferences.remember(path)

    def export(self) -> "ExportDialog":
        from randgui.shell.export.dialog import ExportDialog  # slow to load, so not at the start

        dialog = ExportDialog(self._window, self._workspace.current)
        dialog.open()
        return dialog

    def ask_for_a_report(self) -> None:
        """Save a report on the class if its table is in view, or else on this screen's sources."""
        from randgui.shell.export.report_dialog import ReportDialog  # slow to load

        if self._workspace.isHidden():
            self._marker().ask_for_a_report()
            return
        settings = self._workspace.current.settings
        items = [Item(spec.title, spec) for spec in settings.specs.values()]
        numbers = (
            settings if isinstance(settings, DiagnosisSettings) else DiagnosisSettings
        ).numbers

        def write(path: Path) -> None:
            ReportDialog(self._window, items, Answerer(numbers, pictured=True), path).open()

        ask_where_to_save(self._window, "diagnosis.pdf", write)

    def copy_picture(self) -> None:
        self.export().copy(then_close=True)

    def _use_numbers(self, spec: Spec) -> None:
        settings = diagnosis.ENTRY.default_settings().with_own_numbers(str(spec))
        self._workspace.show_scene(Scene(diagnosis.ENTRY, settings))
