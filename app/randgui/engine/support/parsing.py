"""Numbers and `name:key=value` forms as people type them. Nothing is evaluated as code."""

import contextlib
import math
import re
from collections.abc import Iterable
from fractions import Fraction

from randgui.engine.support.errors import InputError, quoted, unknown_name, whole
from randgui.engine.support.spelling import QUOTED, without_quotes

_MOST_BITS = 256
_LONGEST = 200
_SYMBOLS = str.maketrans("−–×·", "--**")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[,_\s]\d{3})+")
_NEXT_KEY = r",(?=\s*[A-Za-z]\w*\s*=)|\Z"
_OPTION = re.compile(rf"(?s)(\s*\w+\s*={QUOTED}|.+?)(?:{_NEXT_KEY})")
_PLAIN = re.compile(r"(\d+\.?\d*|\.\d+)(?:e(\d+))?")


def parse_integer(text: str) -> int:
    """Read `2^31-1`, `2**31`, `2³¹−1`, `3*10^8`, `0x5DEECE66D`, `1e6`, `10,000` or `10 000`."""
    if len(text) > _LONGEST:
        raise _too_large(text)
    expression = text.strip().lower().translate(_SYMBOLS).replace("**", "^")
    expression = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: "^" + run[0].translate(_RAISED), expression)
    expression = re.sub(r"(?<![\w.])([\d.]+e)\+", r"\1", expression)
    if not expression.startswith(("+", "-")):
        expression = "+" + expression
    total = 0
    for sign, term in re.findall(r"([+-])([^+-]*)", expression):
        product = math.prod(_power(factor, text) for factor in term.split("*"))
        total += product if sign == "+" else -product
    if total.bit_length() > _MOST_BITS:
        raise _too_large(text)
    return total


def _power(factor: str, text: str) -> int:
    *bases, value = (_literal(part.strip(), text) for part in factor.split("^"))
    for base in reversed(bases):
        if value * (base.bit_length() - 1) > _MOST_BITS:
            raise _too_large(text)
        value = base**value
    return value


def _literal(part: str, text: str) -> int:
    if re.fullmatch(r"0x[0-9a-f]+", part):
        return int(part, 16)
    if _GROUPED.fullmatch(part):
        return int(re.sub(r"\D", "", part))
    # Without an exponent a point is refused: 10.000 is ten to some and ten thousand to others.
    if (plain := _PLAIN.fullmatch(part)) and (plain[2] or "." not in part):
        exponent = int(plain[2] or 0)
        if exponent > _MOST_BITS:
            raise _too_large(text)
        value: Fraction = Fraction(plain[1]) * 10**exponent
        if value.denominator == 1:
            return value.numerator
    raise InputError(f"{quoted(text)} is not a whole number such as 10000, 1e6 or 2^31-1")


def _too_large(text: str) -> InputError:
    return InputError(f"{quoted(text)} is too large")


def parse_decimal(text: str) -> float:
    """Read `0.5`, `0,5`, `1e-3` or `1/3`."""
    top, slash, bottom = text.translate(_SYMBOLS).replace(",", ".").partition("/")
    try:
        value = float(top) / float(bottom) if slash else float(top)
    except (ValueError, ZeroDivisionError):
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is not a number such as 0.5")
    return value


def parse_number(text: str) -> int | float:
    """A whole number if it is one, or else a decimal."""
    try:
        return parse_integer(text)
    except InputError as error:
        with contextlib.suppress(InputError):
            return parse_decimal(text)
        raise error from None


def split_name(text: str) -> tuple[str, str]:
    """Split `Name:options` into a lower-case name and the text of its options."""
    name, _, options = text.partition(":")
    return name.strip().lower().replace("–", "-").replace("_", "-"), options


def split_options(text: str, owner: str, known: Iterable[str]) -> dict[str, str]:
    """Read `a=1,b=10,000`. A comma ends a value only outside quotes, and before another key."""
    allowed = list(known)
    options: dict[str, str] = {}
    for item in _OPTION.findall(text) if text.strip() else []:
        key, equals, value = item.partition("=")
        key = key.strip().lower()
        if not allowed:
            raise InputError(f"{owner} takes no options")
        if not equals:
            raise InputError(f"write the option {quoted(item)} as NAME=VALUE, as in {allowed[0]}=1")
        if key not in allowed:
            raise unknown_name(f"{owner} option", key, allowed)
        if key in options:
            raise InputError(f"the option {key} is given twice")
        options[key] = without_quotes(value.strip())
    return options


def parse_size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d{1,9})\s*[x×]\s*(\d{1,9})\s*", text.lower())
    if not match:
        raise InputError(f"write the size {quoted(text)} as WIDTHxHEIGHT, such as 1920x1080")
    return whole("width", int(match[1]), 100, 8192), whole("height", int(match[2]), 100, 8192)
