"""Opens the window from a script or a notebook, in a process of its own."""

import os
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any

from randgui.engine.diagnosis.batch import is_a_batch
from randgui.engine.diagnosis.examination import IF_ENDLESS
from randgui.engine.diagnosis.given import as_npy
from randgui.engine.reading.files import STANDARD_INPUT
from randgui.engine.reading.naming import named_by_user
from randgui.engine.sources.contract import Source
from randgui.engine.support.errors import InputError
from randgui.engine.support.processes import own_command
from randgui.gui.display import NO_DISPLAY, has_display


def show_detached(given: Any) -> None:
    with tempfile.TemporaryFile() as numbers:  # it lasts for as long as the window has it open
        if isinstance(given, str | os.PathLike):
            a_class = is_a_batch(path := Path(os.fspath(given)))
            words = (
                [str(path.absolute())] if a_class else _diagnosing(named_by_user(os.fspath(given)))
            )
        else:
            numbers.write(as_npy(given.peek(IF_ENDLESS) if isinstance(given, Source) else given))
            numbers.flush()
            numbers.seek(0)
            words = _diagnosing(STANDARD_INPUT)
        if not has_display():
            raise InputError(NO_DISPLAY)
        # The caller may have found this package by a path that the new process would not know.
        places = [str(Path(__file__).parents[3]), os.environ.get("PYTHONPATH", "")]
        window = subprocess.Popen(
            own_command(*words),
            stdin=numbers,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, places))},
            start_new_session=True,  # so that interrupting a notebook leaves it open
        )
    threading.Thread(target=window.wait, name="randgui-window", daemon=True).start()


def _diagnosing(source: object) -> list[str]:
    return ["--screen", "diagnosis", str(source)]
