"""What this machine can show, found out before Qt starts in this process."""

import enum
import os
import subprocess
import sys
from dataclasses import dataclass

from randgui.engine.support.processes import PROBE_FLAG, own_command

NO_DISPLAY = (
    "there is no display to open the window on; 'randgui render cube -o cube.png' needs none"
)
_PROBE_SECONDS = 10


class Drawing(enum.Enum):
    OPENGL = enum.auto()
    SOFTWARE = enum.auto()
    STILL = enum.auto()  # in software, with no animation: for pictures written to files


@dataclass(frozen=True)
class OpenGLReport:
    works: bool
    detail: str  # the version and renderer, or why there is none


def has_display() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    return any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))


class OpenGLProbe:
    """Tries OpenGL in a child process, because a broken driver can crash or hang its caller.

    Start it early: it runs while this process loads its own libraries.
    """

    def __init__(self) -> None:
        self._child = subprocess.Popen(
            own_command(PROBE_FLAG),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )

    def report(self) -> OpenGLReport:
        with self._child as child:
            try:
                output = child.communicate(timeout=_PROBE_SECONDS)[0]
            except subprocess.TimeoutExpired:
                child.kill()
                return OpenGLReport(False, f"the driver gave no answer in {_PROBE_SECONDS} s")
        detail = " ".join(output.decode(errors="replace").split())
        return OpenGLReport(child.returncode == 0, detail or "the display or its driver failed")
