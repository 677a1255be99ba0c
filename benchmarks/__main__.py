"""`./run bench [GROUP ...]` prints one Markdown table."""

import sys

from benchmarks import engine, reading, startup

GROUPS = {
    "fill": engine.fill,
    "pi": engine.pi,
    "normals": engine.normals,
    "reading": reading.reading,
    "startup": startup.startup,
}
HEADINGS = ["Work", "randgui", "Peer", "Peer's figure", "Ratio", "Target"]
WIDTHS = [28, 10, 28, 13, 6, 6]


def _print(cells: list[str]) -> None:
    print("| " + " | ".join(map(str.ljust, cells, WIDTHS)) + " |", flush=True)


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in GROUPS]:
        sys.exit(f"unknown benchmark {unknown[0]!r}: choose from {', '.join(GROUPS)}")
    _print(HEADINGS)
    _print(["-" * width for width in WIDTHS])
    for name in names or GROUPS:
        for row in GROUPS[name]():
            _print(row.cells())


if __name__ == "__main__":
    main(sys.argv[1:])
