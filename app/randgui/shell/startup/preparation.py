"""The child process of `Preparer`: fills the cache with the kernels of every screen."""

import contextlib
import os
import sys
import threading
from typing import NoReturn

from randgui.engine.support.kernel_cache import fingerprint, kernel_folder

_ITEMS = 200_000  # enough for every statistical test to run


def prepare_kernels() -> NoReturn:
    threading.Thread(target=_leave_with_the_window, daemon=True).start()
    if sys.platform != "win32":  # where it is started with a low priority
        os.nice(19)
    if folder := kernel_folder():
        done = folder / f"prepared-{fingerprint('randgui.screens.catalogue')}"
        if not done.exists():
            _run_everything()
            with contextlib.suppress(OSError):
                done.touch()
    os._exit(0)


def _leave_with_the_window() -> None:
    if sys.platform == "win32":  # a thread that is reading a pipe there blocks the loading of DLLs
        return
    os.read(0, 1)
    os._exit(0)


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
