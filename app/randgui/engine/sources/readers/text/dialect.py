"""Works out from a text's first lines what its commas, points and spaces mean."""

import re

from randgui.engine.support.errors import InputError, quoted

SAMPLE_BYTES = 32_768
_NUMERIC_LINE = re.compile(
    rb"[-+\d\s.,;|\"'()\[\]{}%]*\d(?:[-+\d\s.,;|\"'()\[\]{}%]|[eEdD][-+\d])*"
)
_WITH_COMMA = rb"[-+]?\d*,\d+(?:[eEdD][-+]?\d+)?%?"


def sample_lines(text: bytes) -> list[bytes]:
    lines = text[:SAMPLE_BYTES].split(b"\n")
    if len(text) > SAMPLE_BYTES and len(lines) > 1:
        lines.pop()  # cut short
    return lines


def with_decimal_points(text: bytes, decimal: str) -> bytes:
    """Rewrite it with decimal points and no thousands separators. `decimal` overrides a guess."""
    lines = [line.strip() for line in sample_lines(text)]
    numeric = [line for line in lines if _NUMERIC_LINE.fullmatch(line)]
    # Rows with a label are judged by what follows it.
    numeric = numeric or [m[1] for line in lines if (m := re.search(rb"[;\t](.*\d)", line))]
    if not decimal and (mark := _thousands_mark(numeric)):
        return re.sub(rb"(?<=\d)" + re.escape(mark) + rb"(?=\d{3})", b"", text)
    cells = re.findall(rb'"([^"]*)"', b"\n".join(numeric))
    if decimal != "comma" and _thousands_mark(cells) == b",":
        return re.sub(rb'"(-?[\d,]+)"', lambda cell: cell[1].replace(b",", b""), text)
    with_commas = [cell for cell in cells if b"," in cell]
    if (
        decimal != "point"
        and with_commas
        and all(re.fullmatch(_WITH_COMMA, c) for c in with_commas)
    ):
        return re.sub(rb'"([-+]?\d*),(\d[^",\n]*)"', rb"\1.\2", text)
    if decimal == "comma" or (not decimal and _commas_are_decimal(numeric, lines)):
        return re.sub(rb",(?=\d)", b".", text)
    return text


def _thousands_mark(lines: list[bytes]) -> bytes | None:
    """As in 1,234,567. Three columns can look the same, so some sign must tell them apart."""
    for mark in (b",", b".", b" ", b"'"):
        grouped = rb"-?(?:0|[1-9]\d{0,2}(?:" + re.escape(mark) + rb"\d{3})*)"
        cells = [cell for line in lines for cell in re.split(rb"[;\t]", line) if cell]
        if cells and all(re.fullmatch(grouped, cell) for cell in cells):
            marks = [cell.count(mark) for cell in cells]
            if mark == b".":  # 1.234 alone is a decimal
                if max(marks) > 1:
                    return mark
            elif len(set(marks[:-1])) > 1 or any(mark + b"0" in cell for cell in cells):
                return mark
    return None


def _commas_are_decimal(numeric: list[bytes], lines: list[bytes]) -> bool:
    sample = b"\n".join(numeric)
    tokens = [token.strip(b",") for token in re.findall(rb"[-+\d.,eEdD%]+", sample)]
    pairs = [token for token in tokens if b"," in token]
    if b"." in sample or not pairs:
        return False
    if not all(re.fullmatch(_WITH_COMMA, token) for token in pairs):
        fields = b",".join(pairs).split(b",")
        if (
            len(fields) > 8
            and fields.count(b"0") >= 0.3 * len(fields)
            and len(max(fields, key=len)) > 2
        ):
            raise InputError(
                f"line {lines.index(numeric[0]) + 1}: commas seem to be both decimal marks and "
                "separators; save it again with semicolons or decimal points"
            )
        return False
    if len(tokens) > len(numeric) and re.search(rb"\d[ \t;|]+[-\d]|;", sample):
        return True  # something else separates the numbers
    return _one_pair_a_line_is_decimal(pairs, numeric, lines)


def _one_pair_a_line_is_decimal(
    pairs: list[bytes], numeric: list[bytes], lines: list[bytes]
) -> bool:
    """`3,5` on each line: one decimal, or two whole numbers?"""
    lefts, rights = zip(*(pair.split(b",") for pair in pairs), strict=True)
    if any(re.match(rb"0\d|\d+\D", right) for right in rights) or b"-0" in lefts:
        return True
    if set(lefts) <= {b"", b"0", b"1"} and not set(rights) <= {b"0", b"1"}:
        return True
    first = lines.index(numeric[0])
    counting = all(
        b"%d" % n == left for n, left in enumerate(lefts[1:], int(lefts[-1] or 0) - len(lefts) + 2)
    )
    alike = max(map(len, lefts)) == max(map(len, rights))
    if (counting and len(lefts) > 2) or alike or (first and b"," in lines[first - 1]):
        return False
    raise InputError(
        f"line {first + 1}: {quoted(numeric[0].decode())} could be one number or two; "
        "say which with --decimal comma or --decimal point"
    )


def is_bare_hexadecimal(text: bytes) -> bool:
    tokens = re.findall(rb"[^\s,;\"']+", b"\n".join(sample_lines(text)))[-200:]
    digits = [token for token in tokens if re.fullmatch(rb"[0-9a-fA-F]+", token)]
    lettered = [token for token in digits if not re.fullmatch(rb"\d+(?:[eEdD]\d{1,2})?", token)]
    return len(digits) >= 0.75 * len(tokens) and len(lettered) > max(2, 0.25 * len(digits))
