"""A file, standard input or pasted text as a source."""

import functools
import io
import sys
import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from randgui.engine.sources.contract import Source
from randgui.engine.sources.readers.numbers import Numbers, OwnNumbers
from randgui.engine.sources.readers.options import MOST_NUMBERS, ReadOptions, too_many
from randgui.engine.sources.readers.scaling.infer import infer_scale
from randgui.engine.sources.readers.table import in_order
from randgui.engine.sources.readers.unpack.kinds import read_grid
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.stamps import file_stamp

STANDARD_INPUT, PASTED = "-", "<pasted"
_held: dict[str, bytes] = {}  # what can be read only once
_loading = threading.Lock()


def hold_pasted(text: str) -> "FileSpec":
    name = f"{PASTED} {len(_held) + 1}>"
    _held[name] = text.encode(errors="replace")
    return FileSpec(name)


@dataclass(frozen=True)
class FileSpec(Spec):
    path: str
    options: ReadOptions = field(default_factory=ReadOptions)

    @property
    def on_disk(self) -> bool:
        return self.path != STANDARD_INPUT and not self.path.startswith(PASTED)

    @property
    def title(self) -> str:
        if self.on_disk:
            return Path(self.path).name
        return "Standard input" if self.path == STANDARD_INPUT else "Pasted numbers"

    def stamp(self) -> tuple[int, int] | None:
        return file_stamp(self.path) if self.on_disk else None

    def held_content(self) -> bytes:
        return _held[self.path]

    def load(self) -> Numbers:
        """Slow the first time, so never on the GUI thread."""
        try:
            with _loading:
                return _load(self, self.stamp())
        except OSError as error:
            raise InputError(f"cannot read {quoted(self.title)}: {error.strerror}") from error
        except InputError as error:
            raise InputError(f"{quoted(self.title)}: {error}") from error

    def open(self) -> Source:
        return OwnNumbers(self.load())

    def __str__(self) -> str:
        return f"{self.path}:{self.options}" if str(self.options) else self.path


class _Holding(io.RawIOBase):
    """Keeps a copy of all that is read from a pipe."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream, self.parts = stream, list[bytes]()

    def read(self, size: int = -1) -> bytes:
        self.parts.append(self._stream.read(size))
        return self.parts[-1]


@functools.lru_cache(maxsize=4)
def _load(spec: FileSpec, stamp: tuple[int, int] | None) -> Numbers:
    raw = Path(spec.path).suffix.lower() in (".bin", ".raw", ".u32")
    if stamp:
        with Path(spec.path).open("rb") as stream:
            grid = read_grid(stream, stamp[0], spec.options, raw=raw)
    elif spec.path in _held:
        grid = read_grid(io.BytesIO(_held[spec.path]), len(_held[spec.path]), spec.options, raw=raw)
    elif spec.path.startswith(PASTED):
        raise InputError("they were not kept; paste them again")
    elif not spec.on_disk and (sys.stdin is None or sys.stdin.isatty()):
        raise InputError("nothing is piped in")
    else:
        with Path(spec.path).open("rb") if spec.on_disk else sys.stdin.buffer as stream:
            holding = _Holding(stream)
            grid = read_grid(holding, None, spec.options, raw=raw)  # type: ignore[arg-type]
        _held[spec.path] = b"".join(holding.parts)
    values = in_order(grid, spec.options)
    if not len(values):
        raise InputError("it holds no numbers")
    if len(values) > MOST_NUMBERS:
        raise too_many("it")
    if len(values) > 20 and values[0] == len(values) - 1 and values[1:].max() <= 1:
        grid.notices.append("The first number only counts the rest, and is left out.")
        values = values[1:]
    scale = infer_scale(values, spec.options.limits() or grid.whole_range)
    notices = (*grid.notices, *filter(None, [scale.notice]))
    return Numbers(spec.title, scale.apply(values), values[:12].copy(), scale, notices)
