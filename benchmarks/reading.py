"""Reading a clean text file, beside `numpy.loadtxt`. Each side has a fresh process."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row

_TIMED = """
import sys, time, numpy
from randgui.engine.reading.files import FileSpec
def peak():
    return int(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0]) / 1e3
read = (lambda path: FileSpec(path).load()) if sys.argv[1] == "ours" else numpy.loadtxt
read(sys.argv[2])
before, began = peak(), time.perf_counter()
read(sys.argv[3])
print(time.perf_counter() - began, peak() - before)
"""


def _python(*arguments: str | Path) -> str:
    return subprocess.check_output([sys.executable, *arguments], text=True)


def reading() -> Iterator[Row]:
    if sys.platform != "linux":
        return
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.txt"), Path(folder, "large.txt")
        _python("-m", "randgui", "generate", "pcg64", "-n", "100", "-o", small)
        for name, count in (("10⁶", "1e6"), ("10⁷", "1e7")):
            _python("-m", "randgui", "generate", "pcg64", "-n", count, "-o", large)
            ours, peer = (
                min(
                    list(map(float, _python("-c", _TIMED, side, small, large).split()))
                    for _ in range(2)
                )
                for side in ("ours", "peer")
            )
            yield Row(
                f"Reading {name} numbers", ours[0], "numpy.loadtxt", peer[0], "s", 0.5, at_most=True
            )
            yield Row(
                "  its extra memory", ours[1], "numpy.loadtxt", peer[1], "MB", 2, at_most=True
            )
