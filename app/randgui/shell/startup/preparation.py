"""A child process that fills the cache with kernels before they are needed."""

import contextlib
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from typing import NoReturn

from randgui.engine.support.helpers import usable_cores
from randgui.engine.support.kernel_cache import fingerprint, folder_for, kernel_folder
from randgui.engine.support.processes import PREPARE_FLAG, own_command

SEED_SEARCH = "seed-search"
_ITEMS = 200_000  # enough for every statistical test to run


def start_preparing(*parts: str) -> subprocess.Popen[bytes] | None:
    """The child; None if it cannot start, in which case each kernel is compiled when it is used."""
    try:
        return subprocess.Popen(
            own_command(PREPARE_FLAG, *parts),
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
        )
    except OSError:
        return None


@contextlib.contextmanager
def preparing_the_seed_search() -> Iterator[None]:
    """A first diagnosis needs these kernels last, so a second core can compile them meanwhile."""
    folder = folder_for("randgui.engine.recognition.calls.twister_seeding")
    worth_it = folder and not folder.exists() and usable_cores() > 1
    with contextlib.ExitStack() as stack:
        if child := start_preparing(SEED_SEARCH) if worth_it else None:
            stack.enter_context(child)
            stack.callback(child.kill)
        yield


def prepare_kernels(*, only_the_seed_search: bool = False) -> NoReturn:
    threading.Thread(target=_leave_with_the_parent, daemon=True).start()
    if sys.platform != "win32":  # where it is started with a low priority
        os.nice(19)
    if only_the_seed_search:
        _search_for_a_seed()
    elif folder := kernel_folder():
        done = folder / f"prepared-{fingerprint('randgui.screens.catalogue')}"
        if not done.exists():
            _run_everything()
            with contextlib.suppress(OSError):
                done.touch()
    os._exit(0)


def _leave_with_the_parent() -> None:
    if sys.platform == "win32":  # a thread that is reading a pipe there blocks the loading of DLLs
        return
    os.read(0, 1)
    os._exit(0)


def _search_for_a_seed() -> None:
    """These dice come from no known call, so every call is tried."""
    import numpy as np

    from randgui.engine.recognition.tracing.tracer import Tracer

    Tracer(np.random.Generator(np.random.Philox(0)).integers(1, 7, 120).astype(float)).trace()


def _run_everything() -> None:
    from randgui.engine.reading.files import hold_pasted
    from randgui.engine.run.runner import run_to_end
    from randgui.engine.sources.generators.catalogue import GENERATORS, GeneratorSpec
    from randgui.gui.cloud.raster import warm_up
    from randgui.screens.catalogue import SCREENS
    from randgui.screens.tests.experiment import TestsSettings
    from randgui.screens.tests.nist import NistExperiment

    warm_up()
    for entry in SCREENS:
        run_to_end(entry.experiment(entry.default_settings().shortened(_ITEMS)))
    run_to_end(NistExperiment(TestsSettings(classics=False, battery="nist")))
    for generator in GENERATORS:
        if generator.name != "lcg":
            numbers = GeneratorSpec.parse(generator.name).open().random(_ITEMS)
    hold_pasted("\n".join(map(str, numbers))).open()
