"""Typed formulas beside the same loops in CPython, and the memory that many edits take."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import randgui
from benchmarks.timing import Row, race
from randgui.engine.sources.contract import Source

_COUNT, _EDITS = 2**16, 300
_EDITING = """
import sys, randgui
for edit in range(int(sys.argv[1])):
    randgui.generator(f"x = (x*x + {edit}) mod (2^61 - 1)").random(10**4)
print(int(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0]) / 1024)
"""


def _quadratic() -> int:
    x, numbers = 1, []
    for _ in range(_COUNT):
        x = (x * x + 1) % 2147483647
        numbers.append(x / 2147483647)
    return len(numbers)


def _logistic() -> int:
    x, numbers = 0.3, []
    for _ in range(_COUNT):
        x = 4 * x * (1 - x)
        numbers.append(x)
    return len(numbers)


def _fill(source: Source, out: np.ndarray) -> int:
    source.fill(out)
    return len(out)


def formulas() -> Iterator[Row]:
    cases: list[tuple[str, str, Callable[[], int]]] = [
        ("A typed quadratic", "x = (x*x + 1) mod (2^31 - 1)", _quadratic),
        ("The typed logistic map", "x = 4*x*(1 - x)", _logistic),
    ]
    for title, text, loop in cases:
        ours = partial(_fill, randgui.generator(text), np.empty(_COUNT))
        yield race(title, ours, "the same loop in CPython", loop, 30)
    if sys.platform == "linux":
        few, many = (
            float(subprocess.check_output([sys.executable, "-c", _EDITING, str(edits)]))
            for edits in (_EDITS // 10, _EDITS)
        )
        yield Row(
            f"Memory after {_EDITS} formulas", many, "after 30", few, "MB", 1.05, at_most=True
        )
