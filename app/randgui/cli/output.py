"""Results on standard output; notices and progress on standard error."""

import contextlib
import json
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from randgui.engine.sources.contract import Source
    from randgui.engine.sources.spec import Spec

# Escape codes, line breaks, and the marks that turn the direction of text.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def show(arguments: Namespace, result: Mapping[str, Any], lines: Iterable[str]) -> None:
    """Print `result` if --json was given, and `lines` if not."""
    for line in [json.dumps(result, indent=2)] if arguments.json else map(harmless, lines):
        print(line)


def harmless(line: str) -> str:
    """The line with its control characters spelt out, so that no name can steer the terminal."""
    return _CONTROLS.sub(lambda found: found[0].encode("unicode_escape").decode(), line)


def table(rows: Sequence[Sequence[object]], indent: str = "") -> list[str]:
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def notice(text: str) -> None:
    print(f"randgui: {harmless(text)}", file=sys.stderr)


def open_source(spec: "Spec") -> "Source":
    """Opens it, and says how a user's numbers were understood."""
    source = spec.open()
    state_assumptions(spec, source)
    return source


def state_assumptions(spec: "Spec", source: "Source") -> list[str]:
    """Returns what it said."""
    texts = [f"{spec.title}: {text}" for text in (source.formula, *source.notices) if source.own]
    for text in texts:
        notice(text)
    return texts


@contextlib.contextmanager
def progress(total: int | None, *, wanted: bool = True) -> Iterator[Callable[[int], object]]:
    """A bar that appears only on a terminal, and only once the work has lasted a second."""
    if not (wanted and sys.stderr and sys.stderr.isatty()):
        yield lambda count: None
        return
    from tqdm import tqdm

    with tqdm(total=total, unit="", unit_scale=True, delay=1, leave=False) as bar:
        yield bar.update
