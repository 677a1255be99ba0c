"""The child process that runs a user's Python function, so that it can always be stopped.

Each line of standard input says how many rows are wanted in all. It answers with frames: a letter,
a width, a length, and then rows (N), the end of them (F) or an error message (E). Rows come as
doubles, and then what each integer has beyond its double.
"""

import builtins
import os
import runpy
import struct
import sys
import time
import traceback
from pathlib import Path
from typing import NoReturn

import numpy as np

from randgui.engine.reading.python.calling import Row, rows_of
from randgui.engine.reading.python.calls import parse_call
from randgui.engine.reading.table.table import EXACT_FLOATS, split_integer
from randgui.engine.support.errors import InputError

HEADER = struct.Struct("<cII")
_SEND_EVERY = 0.05  # seconds, so that a slow function's numbers appear as they come


def serve(path: str, call: str, seed: str) -> NoReturn:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # the function's own prints must not get among the numbers
    encoding = None if os.isatty(2) else "utf-8"  # an old code page has no π
    sys.stdout = sys.stderr = os.fdopen(2, "w", 1, encoding, "backslashreplace", closefd=False)

    def send(kind: bytes, content: bytes = b"", width: int = 0) -> None:
        replies.write(HEADER.pack(kind, width, len(content)) + content)
        replies.flush()

    try:
        sys.path.insert(0, str(Path(path).parent))
        sys.argv, sys.dont_write_bytecode, builtins.input = [path], True, _no_input
        defined = runpy.run_path(path, run_name="source")
        rows, made = rows_of(defined, parse_call(call), int(seed) if seed else None, path), 0
        for line in requests:
            wanted, waiting, sent_at = int(line), list[Row](), time.monotonic()
            while made < wanted:
                if (row := next(rows, None)) is not None:
                    waiting.append(row)
                    made += 1
                if waiting and (
                    row is None or made >= wanted or time.monotonic() - sent_at > _SEND_EVERY
                ):
                    send(b"N", _packed(waiting), len(waiting[0]))
                    waiting, sent_at = [], time.monotonic()
                if row is None:
                    send(b"F")
                    os._exit(0)
    except BrokenPipeError:
        pass
    except BaseException as error:
        send(b"E", _describe(error, path).encode(errors="replace"))
    os._exit(0)


def _no_input(prompt: object = "") -> str:
    raise EOFError


def _packed(rows: list[Row]) -> bytes:
    if len(set(map(len, rows))) > 1:
        raise InputError("it gives rows of different lengths")
    cells = np.array(rows, dtype="<f8")
    excess = np.zeros(cells.shape, "<i2")
    for row, column in np.argwhere(abs(cells) >= EXACT_FLOATS).tolist():
        cells[row, column], excess[row, column] = split_integer(rows[row][column])
    return cells.tobytes() + excess.tobytes()


def _describe(error: BaseException, path: str) -> str:
    if isinstance(error, InputError):
        return str(error)
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
    if isinstance(error, SyntaxError) and not lines:
        return f"line {error.lineno}: SyntaxError: {error.msg}"
    where = f"line {lines[-1]}: " if lines else ""
    if isinstance(error, EOFError):
        return f"{where}input() cannot be answered here; put the value itself in the file"
    return " ".join(f"{where}{type(error).__name__}: {error}".split())[:300]
