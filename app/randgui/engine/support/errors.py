"""The error for bad input, and helpers that word it the same way everywhere."""

import difflib
import operator
import sys
from collections.abc import Iterable
from functools import partial
from typing import Any

from randgui.engine.support.notation import compact


class InputError(ValueError):
    """Something the user can put right. The message is one line that names the cause."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


def quoted(text: str) -> str:
    """User's text, safe and short enough for a one-line message."""
    line = "".join(character if character.isprintable() else " " for character in text[:61])
    return f"'{line}'" if len(line) <= 60 else f"'{line[:57]}…'"


def unknown_name(kind: str, name: str, known: Iterable[str]) -> InputError:
    choices = list(known)
    nearest = partial(difflib.get_close_matches, name.lower()[:60], choices)
    likely = " or ".join(map(repr, nearest(n=2, cutoff=0.8) or nearest(n=1, cutoff=0.5)))
    hint = f"did you mean {likely}?" if likely else f"choose from {', '.join(choices)}"
    return InputError(f"unknown {kind} {quoted(name)}: {hint}")


def whole(name: str, value: Any, low: int = 0, high: int | None = None) -> int:
    """Return `value` as a Python integer from `low` to `high`, or say why it is not one."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {quoted(str(value))}", name) from None
    if number < low or (high is not None and number > high):
        limits = f"at least {low}" if high is None else f"from {compact(low)} to {compact(high)}"
        raise InputError(f"{name} must be {limits}, not {compact(number)}", name)
    return number


def within(name: str, value: float, low: float, high: float) -> float:
    if not low <= value <= high:
        raise InputError(f"{name} must be from {low:g} to {high:g}, not {value:g}", name)
    return value


def announce_if_unexpected(error: Exception | None) -> None:
    """Treat a worker's error as if it were uncaught here, unless it is only bad input."""
    if error is not None and not isinstance(error, InputError):
        sys.excepthook(type(error), error, error.__traceback__)
