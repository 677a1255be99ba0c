"""Watches the user's files on the screen in view, and asks if their columns are unclear."""

from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer

from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.problems import UnclearColumns
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.gui.pickers.preview import preview_numbers
from randgui.shell.workspace.workspace import Workspace

_SETTLING_MILLISECONDS = 300  # a file may be saved in several writes


class OwnNumbersKeeper(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._followed: object = None  # the settings whose files are being watched
        self._asked_about: object = None
        self._watcher = QFileSystemWatcher(self)
        self._settling = QTimer(self, interval=_SETTLING_MILLISECONDS, singleShot=True)
        self._watcher.fileChanged.connect(lambda: self._settling.start())
        self._watcher.directoryChanged.connect(lambda: self._settling.start())
        self._settling.timeout.connect(self._run_again)
        workspace.progressed.connect(self._follow)

    def _own(self) -> dict[str, FileSpec | FunctionSpec]:
        specs = self._workspace.current.player.settings.specs.items()
        return {name: spec for name, spec in specs if isinstance(spec, FileSpec | FunctionSpec)}

    def _follow(self) -> None:
        player = self._workspace.current.player
        if player.settings is not self._followed:
            self._followed = player.settings
            self._watch()
        error = player.report.error
        if isinstance(error, UnclearColumns) and error is not self._asked_about and player.in_view:
            self._asked_about = error
            self._ask(error.title)

    def _watch(self) -> None:
        """Their folders too, since many editors save by replacing the file."""
        files = {spec.path for spec in self._own().values() if spec.version()}
        wanted = files | {
            str(Path(spec.path).parent)
            for spec in self._own().values()
            if Path(spec.path).is_absolute()
        }
        watched = {*self._watcher.files(), *self._watcher.directories()}
        if watched - wanted:
            self._watcher.removePaths(list(watched - wanted))
        if wanted - watched:
            self._watcher.addPaths(list(wanted - watched))

    def _run_again(self) -> None:
        self._watch()
        self._workspace.current.player.refresh()

    def _ask(self, title: str) -> None:
        view = self._workspace.current
        own = self._own()
        if name := next((n for n in own if own[n].title == title), None):
            preview_numbers(view, own[name], lambda chosen: view.change(**{name: str(chosen)}))
