"""Text that is one long run: of bits, digits or symbols, or of bytes in hex, base64 or a dump."""

import base64
import binascii
import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from randgui.engine.reading.limits import NUMBERS, RUN
from randgui.engine.reading.options import JUDGED_BY, ReadOptions
from randgui.engine.reading.table.columns import column_type
from randgui.engine.reading.table.consoles import line_at
from randgui.engine.reading.table.decoding import Text
from randgui.engine.reading.table.layout import JUDGED_ROWS, LONGEST_BANNER
from randgui.engine.reading.table.table import Coding, Table
from randgui.engine.reading.table.words import blame, passed_over, readable
from randgui.engine.reading.unpack import dumps
from randgui.engine.reading.unpack.binary import describe, words_of
from randgui.engine.sources.contract import OneTimeNotice
from randgui.engine.support.errors import InputError, quoted

_BLANKS = b" \t\n"
_OPENING = 4096  # bytes; room for a banner and the first few lines
_JUDGED_BYTES, _JUDGED_LINES = 65_536, 500  # more would only take longer
_LONGEST_NUMBER, _LONGEST_HEX_WORD = 20, 16  # digits of a 64-bit word; a longer group is a run
_LEAST_GROUP, _LEAST_DIGITS = 4, 40  # shorter groups of bits or dice, or fewer digits, are numbers
_MOST_POINTS = 20  # a text with so many decimal points is no expansion of one number
_MOST_LETTERS = 6  # in an alphabet; more are words
_LEAST_COUNTS = 3  # lines must end in the count of digits so far
_LONGEST_PROSE = 200  # characters
_MOSTLY_LONG, _LEAST_BASE64_LETTERS = 0.6, 40  # a share of the groups; different characters
_BASE64_GROUP = 4
_BINARY = re.compile(rb"0[bB][01]+")  # its b is a hexadecimal digit too
_COUNTED_LINE = re.compile(rb"(?m)^([\d ]{20,}?) *[:(\[] *(\d+)[)\]]? *$")
_DECIMAL_POINT = re.compile(rb"\d\.\d")
_EXPANSION = re.compile(rb"(?<![\d.])\d{1,3}\.\s*(?:\d{5,}\\?\s*){3}(?![\d.]*\.\d)")
# Its name, and at the end of a line: bc's backslash, dots, or a count of the digits so far.
_AROUND_AN_EXPANSION = re.compile(
    rb"(?m)^[^\d\n=]{1,20}= *(?=\d{1,3}\.)|(?<=\d) *(?:\\|\.{3}|: *\d+|[(\[]\d+[)\]]) *$"
)


@dataclass(frozen=True)
class Run:
    line: bytes  # the pattern that each of its lines fits
    bytes_each: int  # of text, at most, for one number
    decode: Callable[[bytes, int], Table]  # from its lines, and the number of the first
    expansion: bool = False  # of a number such as π, set out with marks that are not its digits


def find_run(head: bytes, options: ReadOptions) -> Run | None:
    run, start = None, head[:_OPENING]
    if _counts_its_digits(start):
        run = _find_run(_bare_digits(head).replace(b" ", b""), options)
    elif len(_DECIMAL_POINT.findall(start)) < _MOST_POINTS and _EXPANSION.search(start):
        run = _find_run(_bare_digits(head), options)
    return replace(run, expansion=True) if run else _find_run(head, options)


def _counts_its_digits(head: bytes) -> bool:
    """Whether its lines end with the number of digits so far, as tables of π do."""
    found = _COUNTED_LINE.findall(head)[:_LEAST_COUNTS]
    so_far = itertools.accumulate(len(digits.replace(b" ", b"")) for digits, _ in found)
    return len(found) == _LEAST_COUNTS and [b"%d" % k for k in so_far] == [
        count for _, count in found
    ]


def _bare_digits(text: bytes) -> bytes:
    return _AROUND_AN_EXPANSION.sub(b"", text)


def _find_run(head: bytes, options: ReadOptions) -> Run | None:
    lines = [
        line.strip() for line in head[:_JUDGED_BYTES].split(b"\n")[:_JUDGED_LINES] if line.strip()
    ]
    lines = [line for line in lines if not line.startswith(b"#")]
    for pattern, judge in _KINDS:
        fits = re.compile(pattern).fullmatch
        rest = list(itertools.dropwhile(lambda line: not fits(line), lines))  # noqa: B023
        fitting = [line for line in rest if fits(line)]
        mostly = len(lines) - len(rest) <= LONGEST_BANNER and 2 * sum(map(len, fitting)) >= sum(
            map(len, rest)
        )
        above = b" ".join(lines[: len(lines) - len(rest)])
        if (
            mostly
            and not re.search(rb"\d\.\d{3}", above)
            and len(re.findall(rb"\d", above)) < sum(map(len, fitting))
            and (found := judge(fitting, options))
        ):
            return Run(pattern, *found)
    return None


def read_run(run: Run, text: Text, options: ReadOptions) -> Table:
    wanted, each = options.wanted(), run.bytes_each * np.dtype(options.word_type() or "u1").itemsize
    each *= 8 if options.dtype and run.bytes_each == 2 else 1
    content = text.gather(RUN, wanted and wanted * each + _OPENING, JUDGED_BY * each)
    content = re.sub(rb"(?m)^[ \t]*#.*", b"", content) if b"#" in content else content
    if marked := run.expansion and _AROUND_AN_EXPANSION.search(content):
        content = _bare_digits(content)
    line = rb"[ \t]*(?:%s)[ \t]*$" % run.line
    opening = re.search(rb"(?m)^" + line, content)
    if opening is None:
        raise InputError("it holds no numbers")
    start = opening.start()
    stray = re.compile(rb"(?m)^(?![ \t]*$|%s).+" % line).search(content, start)
    end = stray.start() if stray else len(content)
    if stray and (re.compile(rb"(?m)^" + line).search(content, end) or not _is_prose(stray[0])):
        raise InputError(blame(stray[0].strip(), f"line {line_at(content, end)}"))
    table = run.decode(content[start:end], line_at(content, start))
    table.complete = text.ended
    if marked:
        table.notices.append(
            OneTimeNotice(f"Marks such as {quoted(readable(marked[0].strip()))} are passed over.")
        )
    NUMBERS.check(0 if wanted else len(table.cells))
    for what, part in (("heading", content[:start]), ("footer", content[end:])):
        if lines := [line.strip() for line in part.split(b"\n") if line.strip()]:
            table.notices.append(passed_over(what, len(lines), lines[0]))
    return table


def _is_prose(line: bytes) -> bool:
    return len(line) < _LONGEST_PROSE and bool(
        re.search(rb"[A-Za-z]{3,}[ :]|-----|^\s*[A-Z]?[a-z]{3,12}\W*$", line)
    )


_Found = tuple[int, Callable[[bytes, int], Table]] | None


def _bytes_as(content: bytes, options: ReadOptions, how: str, usual: str = "u1") -> Table:
    dtype = np.dtype(options.word_type() or usual)
    table = words_of(content, dtype)
    table.notices.insert(0, OneTimeNotice(f"Read as {how}: {describe(dtype)}."))
    return table


def _dump(lines: list[bytes], options: ReadOptions) -> _Found:
    if (dump := dumps.Dump.of(lines)) is None:
        return None
    how = "a hex dump, without its addresses"
    return 12 * dump.dtype.itemsize, lambda text, line: _bytes_as(
        dump.decode(text, line), options, how, dump.dtype.str
    )


def _are_binary_numbers(groups: list[bytes]) -> bool:
    return column_type(groups[:JUDGED_ROWS], any_symbols=False).base == 2


def _bits(lines: list[bytes], options: ReadOptions) -> _Found:
    groups = b" ".join(lines).split()
    if max(map(len, groups)) < _LEAST_GROUP or _are_binary_numbers(groups):
        return None

    def decode(text: bytes, line: int) -> Table:
        bits = np.frombuffer(text.translate(None, _BLANKS), np.uint8) - np.uint8(48)
        if word_type := options.word_type():
            packed = np.packbits(bits[: len(bits) // 8 * 8]).tobytes()
            return words_of(packed, np.dtype(word_type).newbyteorder(">"))
        notices: list[str] = [OneTimeNotice("Read as bits, one number to each.")]
        return Table(bits[:, None], notices=notices, whole_range=(0, 1), guesses={"dtype": "bits"})

    return 2, decode


def _usual_length(groups: list[bytes]) -> int:
    return sorted(map(len, groups))[len(groups) // 2]


def _is_an_expansion(groups: list[bytes]) -> bool:
    digits, length = b"".join(groups), _usual_length(groups)
    one_number = digits.count(b".") == 1 and b"." in groups[0] and len(digits) > _LEAST_DIGITS
    even_groups = len(set(map(len, groups[2:-1]))) == 1 and length > _LEAST_GROUP
    return one_number and (length > _LONGEST_NUMBER or even_groups)


def _are_runs(groups: list[bytes]) -> bool:
    digits, length, lengths = b"".join(groups), _usual_length(groups), sorted(map(len, groups))
    varied = _LEAST_GROUP * len(set(groups)) > len(groups)
    faces = set(digits) <= set(b"123456") and len(digits) >= _LEAST_DIGITS
    if faces and varied and length >= _LEAST_GROUP:
        return True
    # Integers of 128 bits and more differ a little in length, and never start with 0.
    nearly_even = lengths[len(lengths) // _LONGEST_NUMBER] >= lengths[-1] - 2
    integers = len(set(lengths[1:])) > 1 and nearly_even and all(g[:1] != b"0" for g in groups)
    return length > _LONGEST_NUMBER and not integers and not _are_binary_numbers(groups)


def _digits(lines: list[bytes], options: ReadOptions) -> _Found:
    """Groups that are too long to be numbers, or are all the faces of a die, or follow "3."."""
    groups = b" ".join(lines).split()
    if not (_is_an_expansion(groups) if b"." in b"".join(groups) else _are_runs(groups)):
        return None

    def decode(text: bytes, line: int) -> Table:
        if text.count(b".") > 1:
            place = line + line_at(text, text.find(b".", text.find(b".") + 1)) - 1
            raise InputError(f"line {place}: a second point stands among the digits")
        table = Table.of_array(
            np.frombuffer(text.translate(None, _BLANKS + b"."), np.uint8) - np.uint8(48)
        )
        table.notices.append(OneTimeNotice("Read as digits, one number to each."))
        return table

    return 3, decode


def _symbols(lines: list[bytes], options: ReadOptions) -> _Found:
    letters = b"".join(lines).translate(None, _BLANKS).upper()
    alphabet = bytes(sorted(set(letters)))
    alphabet = next((pair for pair in (b"HT", b"FT") if set(alphabet) <= set(pair)), alphabet)
    known = alphabet in (b"HT", b"FT")
    words = b" ".join(lines).lower().split()
    in_a_run = max(map(len, words)) > (_LEAST_GROUP - 1 if known else _LONGEST_NUMBER)
    if not (in_a_run and 1 < len(alphabet) <= _MOST_LETTERS):
        return None

    def decode(text: bytes, line: int) -> Table:
        if stray := re.search(rb"(?i)[^%s\s]" % alphabet, text):
            place = f"line {line + line_at(text, stray.start()) - 1}"
            raise InputError(f"{place}: '{stray[0].decode()}' is none of {alphabet.decode()}")
        codes = text.upper().translate(
            bytes.maketrans(alphabet, bytes(range(len(alphabet)))), _BLANKS
        )
        table = Table.of_array(np.frombuffer(codes, np.uint8))
        table.coded[0] = Coding.of_symbols(alphabet.decode())
        table.whole_range = (0, len(alphabet) - 1)
        return table

    return 3, decode


def _hexadecimal(lines: list[bytes], options: ReadOptions) -> _Found:
    groups = b" ".join(lines).split()
    lettered = (g for g in groups if re.search(rb"[a-fA-F]", g) and not _BINARY.fullmatch(g))
    too_long_for_words = [g for g in lettered if len(g.removeprefix(b"0x")) > _LONGEST_HEX_WORD]
    if len(too_long_for_words) < max(1, _MOSTLY_LONG * (len(groups) - 1)):
        return None

    def decode(text: bytes, line: int) -> Table:
        # Python's hex() leaves out leading zeros, without which every later byte would shift.
        width = (max(map(len, groups)) - 1) // 2 * 2
        padded = re.sub(rb"0x(\w+)", lambda number: number[1].zfill(width), text)
        digits = padded.translate(None, _BLANKS + b":")
        table = _bytes_as(
            binascii.unhexlify(digits[: len(digits) // 2 * 2]), options, "hexadecimal"
        )
        if len(digits) % 2:
            table.notices.append("The last digit makes no whole byte, and is left out.")
        return table

    return 4, decode


def _base64(lines: list[bytes], options: ReadOptions) -> _Found:
    joined = b"".join(lines)
    varied = all(re.search(kind, joined) for kind in (rb"[G-Z]", rb"[g-z]", rb"\d"))
    enough = min(_LEAST_BASE64_LETTERS, len(joined) // 3)
    if not (varied and len(lines[0]) >= _LONGEST_NUMBER and len(set(joined)) > enough):
        return None

    def decode(text: bytes, line: int) -> Table:
        # Padding ends one message, and another may follow.
        parts = re.split(rb"=+", text.translate(bytes.maketrans(b"-_", b"+/"), _BLANKS))
        whole = (part[:-1] if len(part) % _BASE64_GROUP == 1 else part for part in parts)
        return _bytes_as(
            b"".join(base64.b64decode(part + b"==") for part in whole), options, "base64"
        )

    return 3, decode


_KINDS = (
    (dumps.LINE, _dump),
    (rb"[01][01 \t]*", _bits),
    (rb"(?:\d{1,3}\.[\d \t]*|\d[\d \t]*)", _digits),
    (rb"[HTFhtf][HTFhtf \t]*", _symbols),
    (rb"[A-Z][A-Z \t]*|[a-z]+", _symbols),
    (rb"(?:0x)?[0-9a-fA-F]{2}[0-9a-fA-F: \t]*", _hexadecimal),
    (
        rb"[A-Za-z0-9+/][A-Za-z0-9+/_-]{19,}={0,2}|(?<=[A-Za-z0-9+/=]\n)[A-Za-z0-9+/_-]+={0,2}",
        _base64,
    ),
)
