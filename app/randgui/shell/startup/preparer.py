"""Has the other screens' kernels compiled once the window is idle.

In a process of its own, since compiling holds the GIL and would make the window stutter.
"""

import contextlib
import subprocess

from PySide6.QtCore import QObject, QTimer

from randgui.engine.support.processes import PREPARE_FLAG, own_command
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
            with contextlib.suppress(OSError):  # each screen can still compile its own
                self._child = subprocess.Popen(
                    own_command(PREPARE_FLAG),
                    stdin=subprocess.PIPE,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
                )
                self._timer.start()
