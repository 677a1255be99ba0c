"""`./run bench [GROUP ...]` prints the tables of docs/performance.md."""

import compileall
import os
import subprocess
import sys
from pathlib import Path

from benchmarks import batteries, causes, coins, engine, formulas, reading, seeds, startup, window
from tests.xvfb import VirtualScreen

GROUPS = {
    "fill": engine.fill,
    "pi": engine.pi,
    "normals": engine.normals,
    "nist": batteries.nist,
    "tests": batteries.tests_screen,
    "reading": reading.reading,
    "window": window.window_pace,
    "turning": window.turning,
    "startup": startup.startup,
    "diagnosis": startup.diagnosis,
    "class": startup.a_class,
    "seeds": seeds.speed,
    "formulas": formulas.formulas,
}
# These measure no speed, so they run only when named.
COUNTS = {"causes": causes.main, "coins": coins.main, "names": seeds.false_names}
HEADINGS = ["Work", "randgui", "Peer", "Peer's figure", "Ratio", "Target"]
WIDTHS = [28, 10, 28, 13, 6, 6]


def _print(cells: list[str]) -> None:
    print("| " + " | ".join(map(str.ljust, cells, WIDTHS)) + " |", flush=True)


def main(names: list[str]) -> None:
    if len(names) == 1 and names[0] in COUNTS:
        COUNTS[names[0]]()
        return
    known = [*GROUPS, "screens"]
    if unknown := [name for name in names if name not in known]:
        sys.exit(f"unknown benchmark {unknown[0]!r}: choose from {', '.join(known)}")
    compileall.compile_dir(Path(__file__).parents[1] / "app", quiet=2)  # as an installation has it
    if sys.platform == "linux":
        os.environ.update(DISPLAY=VirtualScreen().name, QT_QPA_PLATFORM="xcb")
    if groups := [GROUPS[name] for name in names or GROUPS if name in GROUPS]:
        _print(HEADINGS)
        _print(["-" * width for width in WIDTHS])
        for row in (row for group in groups for row in group()):
            _print(row.cells())
    if "screens" in (names or known):  # a process of its own, for its memory
        subprocess.check_call([sys.executable, "-m", "benchmarks.screens"])


if __name__ == "__main__":
    main(sys.argv[1:])
