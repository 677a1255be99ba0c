"""Has the other screens' kernels compiled once the window is idle.

In a process of its own, since compiling holds the GIL and would make the window stutter.
"""

import subprocess

from PySide6.QtCore import QObject, QTimer

from randgui.shell.startup.preparation import start_preparing
from randgui.shell.workspace.workspace import Workspace

_CHECK_MILLISECONDS = 1000


class Preparer(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._child: subprocess.Popen[bytes] | None = None
        self._timer = QTimer(self, interval=_CHECK_MILLISECONDS)
        self._timer.timeout.connect(self._check)
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        if self._child:
            with self._child as child:
                child.kill()

    def _check(self) -> None:
        if self._child:
            if self._child.poll() is not None:
                self.stop()
        elif not self._workspace.current.player.busy:
            self._timer.stop()
            self._child = start_preparing()
            if self._child:
                self._timer.start()
