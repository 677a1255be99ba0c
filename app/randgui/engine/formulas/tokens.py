"""Cuts a formula's text into numbers, names and signs, however people write those."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from randgui.engine.formulas.tree import Mistake, Number, Place
from randgui.engine.support.errors import quoted

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_DIGITS = str.maketrans(_RAISED + "₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2, "_")
_TOKEN = re.compile(
    r"(?P<space>[^\S\n]+)"
    r"|(?P<number>0x[0-9a-f]+|([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]{1,4}(?![0-9]))?)"
    r"|(?P<name>[a-z][a-z0-9_₀-₉]*|[πφϕτ])"
    rf"|(?P<raised>[{_RAISED}]+)"
    r"|(?P<sign>\*\*|//|<<|>>|<=|>=|:=|[-+*/%^&|<>=(),;\n×·⋅÷−–←≤≥⊕√\[\]])",
    re.IGNORECASE,
)
_SIGNS = {
    **dict.fromkeys("×·⋅", "*"),
    **dict.fromkeys("−–", "-"),
    **dict.fromkeys(["←", ":="], "="),
    **{"**": "^", "÷": "/", "%": "mod", "⊕": "xor", "≤": "<=", "≥": ">=", "\n": ";"},
    **{"[": "(", "]": ")", "mod": "mod", "xor": "xor", "and": "&", "or": "|", "div": "//"},
}
_NAMES = {"π": "pi", "φ": "phi", "ϕ": "phi", "τ": "tau", "ln": "log", "fix": "int", "trunc": "int"}
_LARGEST_EXPONENT = 300  # of a whole number written as 1e6; floats end soon after


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str  # in its usual spelling
    place: Place


def tokens(text: str) -> Iterator[Token]:
    start = 0
    while start < len(text):
        if not (found := _TOKEN.match(text, start)):
            what = f"{quoted(text[start])} cannot be used in a formula"
            raise Mistake(what, (start, start + 1))
        word, place, start = found[0].lower(), found.span(), found.end()
        if found["raised"]:
            yield from (Token("sign", "^", place), Token("number", word.translate(_DIGITS), place))
        elif found["sign"] or word in _SIGNS:
            yield Token("sign", _SIGNS.get(word, word), place)
        elif found["name"]:
            yield Token("name", _NAMES.get(word, word).translate(_DIGITS), place)
        elif found["number"]:
            yield Token("number", word, place)
    yield Token("end", "", (len(text), len(text)))


def value_of(number: str) -> Number:
    """A number with no point and no negative exponent is whole, as 1e6 is."""
    if number.startswith("0x"):
        return int(number, 16)
    digits, _, exponent = number.partition("e")
    if "." in digits or not 0 <= int(exponent or 0) <= _LARGEST_EXPONENT:
        return float(number)
    return int(digits) * 10 ** int(exponent or 0)
