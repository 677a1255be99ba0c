"""What the text of one cell means."""

import functools
import math
import re

from randgui.engine.support.errors import quoted
from randgui.engine.support.notation import counted

Number = int | float
_DECIMAL = re.compile(rb"([-+]?(?:\d+\.?\d*|\.\d+))(?:[eEdD]([-+]?\d{1,4}))?(%?)")
_PREFIXED = re.compile(rb"(?i)0x[0-9a-f]{1,16}|0b[01]{1,64}|0o[0-7]{1,22}")
_SUFFIXED = re.compile(rb"(-?\d+|0[xX][0-9a-fA-F]+)(?:[uU][lL]{0,2}|L{1,2})")  # as in C and R
_TAGGED = re.compile(rb"((?:[A-Za-z_\x80-\xff][^=]{0,60})?[=:]|.{0,40}[-=]>) *([-+.\d]\S*)")
_MISSING = re.compile(rb"(?i)[-+]?(?:nan|na|n/a|inf|infinity|null|none|#[A-Z].*|Err:\d+)")
_BROKEN = re.compile(rb"[-+]?\d*\.\d+[^\d.\s]\S*|\d\.\d{3,}\..*|\.{2,}")
_DATE_OR_TIME = re.compile(rb".*(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d:\d\d).*")
_TRAILING_MINUS = re.compile(rb"(\d*\.\d+)-")  # as ledgers and RAND's tables print it
# Three parts with two digits in any may be a date.
_DASHED = re.compile(rb"\d\d?-\d\d?|\d-\d-\d|\d\d?(?:-\d\d?){3,}")
_LONGEST_NUMBER = 300  # characters; a longer integer would overflow a double
_LONGEST_DATE, _LONGEST_LIST = 60, 2000  # longer cells would be slow to match
# Two-sided symbols count from 0 in alphabetical order.
PAIRS = tuple(
    tuple(pair.split())
    for pair in (b"h t", b"heads tails", b"head tail", b"false true", b"f t", b"no yes")
)


@functools.lru_cache(maxsize=8192)  # each candidate layout asks about the same cells
def number_in(cell: bytes) -> Number | None:
    """Decimals of any length, percentages, and 0x, 0b or 0o numbers. "12:" is a row's number."""
    if suffixed := _SUFFIXED.fullmatch(cell):
        cell = suffixed[1]
    if _PREFIXED.fullmatch(cell):
        return int(cell, 0)
    if trailing := _TRAILING_MINUS.fullmatch(cell):
        cell = b"-" + trailing[1]
    cell = cell.removesuffix(b":").removesuffix(b"!")
    if len(cell) > _LONGEST_NUMBER or not (match := _DECIMAL.fullmatch(cell)):
        return None
    digits, exponent, percent = match.groups()
    if not (exponent or percent or b"." in digits):
        return int(digits)
    value = float(b"%se%d" % (digits, int(exponent or 0) - (2 if percent else 0)))
    return value if math.isfinite(value) else None


def tagged(cell: bytes) -> tuple[bytes, Number] | None:
    """The label of a cell such as u=0.53, less any digits of its own, and the number."""
    if (match := _TAGGED.fullmatch(cell)) and (number := number_in(match[2])) is not None:
        clock = match[1].endswith(b":") and re.search(rb"\d:\d\d(?::\d\d)?(?:\.\d+)?$", cell)
        return None if clock else (re.sub(rb"[\d ]", b"", match[1]), number)
    return None


def numbers_in(cell: bytes) -> list[Number]:
    """The numbers of a cell such as "11 21 27" or "4-2-6"; none if it holds anything else."""
    parts = re.split(rb"-" if _DASHED.fullmatch(cell) else rb",? +", cell[:_LONGEST_LIST])
    numbers = [number_in(part) for part in parts]
    return [] if None in numbers else [number for number in numbers if number is not None]


def has_numbers(cell: bytes) -> bool:
    return number_in(cell) is not None or bool(tagged(cell) or numbers_in(cell))


def is_list(cell: bytes) -> bool:
    """Whether it is several numbers with any separators. 3,5 may be one."""
    parts = re.split(rb"[ \t,;|\[\](){}]+", cell[:_LONGEST_LIST])
    several = len(parts) > 1 and not re.fullmatch(rb"\d+,\d+", cell)
    return several and all(number_in(part) is not None for part in parts)


def is_fault(cell: bytes) -> bool:
    """Whether it stands where a number should, and so can never be a label or a banner."""
    amiss = _MISSING.fullmatch(cell) or (_BROKEN.fullmatch(cell) and number_in(cell) is None)
    return bool(amiss) and not is_date(cell)


def is_date(cell: bytes) -> bool:
    return (
        len(cell) < _LONGEST_DATE
        and bool(_DATE_OR_TIME.fullmatch(cell))
        and not cell.startswith(b"0.")
    )


def readable(cell: bytes) -> str:
    """The cell for a message, with any closing bracket that was taken for punctuation put back."""
    text = cell.decode(errors="replace").replace('""', '"')
    return text + "".join(end for start, end in ("()", "[]") if text.count(start) > text.count(end))


def passed_over(what: str, count: int, first: bytes) -> str:
    return f"{counted(count, 'line')} of {what} passed over, from {quoted(readable(first))}."


def blame(cell: bytes, place: str) -> str:
    if re.fullmatch(rb"\.{2,}", cell):
        return f"{place}: '...' shows that this printout was shortened; save the whole array"
    cause = "marks a missing or infinite value" if _MISSING.fullmatch(cell) else "is not a number"
    return f"{place}: {quoted(readable(cell))} {cause}; correct it or delete it in the file"
