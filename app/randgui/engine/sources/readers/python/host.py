"""The child process that runs a user's Python function, so that it can always be stopped.

Each line of standard input says how many are wanted in all. It answers with frames: a letter, a
length, and then numbers (N), the end of them (F) or an error message (E).
"""

import inspect
import os
import runpy
import struct
import sys
import time
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NoReturn

import numpy as np

from randgui.engine.support.errors import InputError, unknown_name

HEADER = struct.Struct("<cI")
_BATCH = 1024  # what a function that takes a count is asked for


def serve(path: str, name: str) -> NoReturn:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # the function's own prints must not get among the numbers

    def send(kind: bytes, content: bytes = b"") -> None:
        replies.write(HEADER.pack(kind, len(content)) + content)
        replies.flush()

    try:
        results, made = _results(path, name), 0
        for line in requests:
            wanted, waiting, sent_at = int(line), list[float](), time.monotonic()
            while made < wanted:
                if (numbers := next(results, None)) is not None:
                    waiting += numbers
                    made += len(numbers)
                if numbers is None or made >= wanted or time.monotonic() - sent_at > 0.05:
                    send(b"N", np.array(waiting, dtype="<f8").tobytes())
                    waiting, sent_at = [], time.monotonic()
                if numbers is None:
                    send(b"F")
                    os._exit(0)
    except BrokenPipeError:
        pass
    except BaseException as error:
        send(b"E", _describe(error, path).encode(errors="replace"))
    os._exit(0)


def _results(path: str, name: str) -> Iterator[list[float]]:
    sys.path.insert(0, str(Path(path).parent))
    sys.argv, sys.dont_write_bytecode = [path], True
    defined = {k: v for k, v in runpy.run_path(path, run_name="source").items() if callable(v)}
    if name not in defined:
        raise unknown_name("function", name, defined or ["(none is defined)"])
    function = defined[name]
    arguments = next((a for a in ((), (_BATCH,), (1, _BATCH)) if _accepts(function, a)), ())
    while True:
        result = function(*arguments)
        if not isinstance(result, Iterator):
            yield _as_numbers(result)
            continue
        yield from map(_as_numbers, result)
        if not arguments:
            return


def _accepts(function: Any, arguments: tuple[int, ...]) -> bool:
    try:
        inspect.signature(function).bind(*arguments)
    except (TypeError, ValueError):
        return False
    return True


def _as_numbers(result: Any) -> list[float]:
    if type(result) in (float, int):
        return [result]
    try:
        numbers = (
            np.array([]) if isinstance(result, str | None) else np.asarray(result, dtype=float)
        )
    except (TypeError, ValueError):
        numbers = np.array([])
    if not numbers.size:
        raise InputError(f"it gave {repr(result)[:40]} where numbers were expected")
    return numbers.ravel().tolist()


def _describe(error: BaseException, path: str) -> str:
    if isinstance(error, InputError):
        return str(error)
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
    if isinstance(error, SyntaxError) and not lines:
        return f"line {error.lineno}: SyntaxError: {error.msg}"
    where = f"line {lines[-1]}: " if lines else ""
    return " ".join(f"{where}{type(error).__name__}: {error}".split())[:300]
