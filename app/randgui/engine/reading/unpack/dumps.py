"""What xxd, hexdump and od print: bytes or words, after an offset."""

import itertools
import re
from dataclasses import dataclass

import numpy as np

from randgui.engine.reading.limits import RUN
from randgui.engine.reading.table.consoles import line_at
from randgui.engine.support.errors import InputError, quoted

# The offset, the words, and perhaps the same bytes again as letters.
LINE = rb"[0-9a-fA-F]{6,16}(?::? +[-\d.a-fA-F].*)?|\*"
_OCTAL_OFFSET, _WORD_BYTES = 7, (1, 2, 4, 8)  # od writes its offsets with seven digits
_JUDGED_LINES = 40  # among so many words, every digit of their base has come up
_BYTE, _HEXADECIMAL = 8, 16
_LETTERS = re.compile(rb"  (?:\|.*\||>.*<)$")


@dataclass(frozen=True)
class Dump:
    offset_base: int
    base: int  # of its words; 0 for floats
    dtype: np.dtype

    @classmethod
    def of(cls, lines: list[bytes]) -> "Dump | None":
        """The dump that the lines make; None unless their offsets rise by the bytes on a line."""
        rows = [
            _split(line)
            for line in itertools.takewhile(lambda line: line != b"*", lines[:_JUDGED_LINES])
        ]
        if not rows or not rows[0][1]:
            return None
        words = [word for _, row in rows for word in row]
        by_xxd = rows[0][0] + b":" in lines[0] and bool(re.search(rb"[0-9a-f]  +\S", lines[0]))
        for offset_base in (8, 16, 10) if len(rows[0][0]) == _OCTAL_OFFSET else (16, 8, 10):
            try:
                offsets = [int(offset, offset_base) for offset, row in rows if row]
            except ValueError:
                continue
            steps = set(np.diff(np.array(offsets, dtype=object))) or {16}
            size, left = divmod(step := steps.pop(), len(rows[0][1]))
            digits = len(b"".join(rows[0][1]))
            if by_xxd and len(offsets) > 1 and digits not in (2 * step, _BYTE * step):
                continue  # its offsets are in another base
            evenly = not (steps or left) and size in _WORD_BYTES and len(rows[0][1]) > 1
            if (evenly or by_xxd) and (
                kind := _word_kind(words, size, by_xxd, sure=len(offsets) > 2)
            ):
                return cls(offset_base, *kind)
        return None

    def decode(self, text: bytes, first_line: int) -> bytes:
        """The words, as the bytes of `dtype`."""
        content, previous, start, repeats = bytearray(), b"", None, False
        for found in re.finditer(rb"\S.*", text):
            if (line := found[0].rstrip()) == b"*":  # the line before, again and again
                repeats = True
                continue
            offset, words = _split(line)
            try:
                place = int(offset, self.offset_base)
                start = place if start is None else start
                RUN.check(place - start)
                if repeats and previous:
                    content += previous * ((place - start - len(content)) // len(previous))
                if not words and -self.dtype.itemsize < place - start - len(content) <= 0:
                    return bytes(content[: place - start])  # the last line gives the length
                if place - start != len(content):
                    raise ValueError(offset)
                previous, repeats = self._bytes(words), False
            except InputError:
                raise
            except (ValueError, OverflowError):
                number = first_line + line_at(text, found.start()) - 1
                words_shown = quoted(line.decode(errors="replace"))
                raise InputError(
                    f"line {number}: {words_shown} does not continue the dump"
                ) from None
            content += previous
        return bytes(content)

    def _bytes(self, words: list[bytes]) -> bytes:
        if self.base == _HEXADECIMAL and self.dtype == np.uint8:
            return bytes.fromhex(b"".join(words).decode())
        numbers = [int(word, self.base) if self.base else float(word) for word in words]
        return np.array(numbers, self.dtype).tobytes()


def _split(line: bytes) -> tuple[bytes, list[bytes]]:
    offset, *rest = _LETTERS.sub(b"", line).split(None, 1) or [b""]
    words = b"".join(rest)
    if offset.endswith(b":"):  # xxd puts two spaces before its letters
        words = words.split(b"  ")[0]
    return offset.rstrip(b":"), words.split()


def _word_kind(
    words: list[bytes], size: int, by_xxd: bool, *, sure: bool
) -> tuple[int, np.dtype] | None:
    digits, lengths = set(b"".join(words).lower()), set(map(len, words))
    hexadecimal = digits <= set(b"0123456789abcdef")
    if by_xxd:
        binary = digits <= set(b"01") and lengths == {_BYTE}
        return (2 if binary else 16, np.dtype("u1")) if hexadecimal else None
    if hexadecimal and lengths == {2 * size}:
        return 16, np.dtype(f"<u{size}")
    if digits <= set(b"01234567") and lengths == {len(f"{2 ** (_BYTE * size) - 1:o}")}:
        return 8, np.dtype(f"<u{size}")
    if sure and digits <= set(b"-0123456789"):
        return 10, np.dtype(f"<{'i' if ord('-') in digits else 'u'}{size}")
    return (0, np.dtype(f"<f{size}")) if sure and size > 2 and ord(".") in digits else None
