"""Numbers written for people: real symbols, separators and honest digits."""

import math
from collections.abc import Iterable

_SUPERSCRIPT = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPT = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SCALES = ((10**12, "trillion"), (10**9, "billion"), (10**6, "million"))


def superscript(number: int) -> str:
    return str(number).translate(_SUPERSCRIPT)


def subscript(number: int) -> str:
    return str(number).translate(_SUBSCRIPT)


def fixed(value: float, decimals: int = 0) -> str:
    """The number with thousands separators and a real minus sign."""
    return f"{value:z,.{decimals}f}".replace("-", "−")


def compact(number: int, *, separators: bool = True) -> str:
    """An integer in its most recognisable form, such as 2³¹−1, 10¹⁵ or 16,807."""
    if number >= 2**16 - 1:
        for offset, suffix in ((0, ""), (1, "−1")):
            if (number + offset).bit_count() == 1:
                return f"2{superscript((number + offset).bit_length() - 1)}{suffix}"
        exponent = round(math.log10(number))
        if exponent >= 7 and number == 10**exponent:
            return f"10{superscript(exponent)}"
    return format(number, "," if separators else "").replace("-", "−")


def in_words(value: float) -> str:
    """A round quantity such as 2,500 or 2.5 million."""
    for scale, word in _SCALES:
        if abs(value) >= scale:
            return f"{value / scale:,.4g} {word}"
    return f"{value:,.10g}".replace("-", "−")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else plural(noun)}"


def with_full_stop(text: object) -> str:
    """A message as the end of a sentence. One that ends in a question keeps its own mark."""
    return f"{text}" if str(text).endswith(("?", ".")) else f"{text}."


def plural(noun: str) -> str:
    return f"{noun}es" if noun.endswith("ss") else f"{noun}s"


def decimals_for(uncertainty: float, digits: int = 2) -> int:
    """How many decimals show `digits` significant digits of `uncertainty`."""
    if not 0 < uncertainty < math.inf:
        return digits
    return max(0, digits - 1 - int(f"{uncertainty:.{digits - 1}e}".partition("e")[2]))


def significant(value: float, digits: int = 2) -> str:
    if value and not 1e-5 <= abs(value) < 1e9:
        mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
        return f"{mantissa}×10{superscript(int(exponent))}".replace("-", "−")
    return fixed(value, decimals_for(abs(value), digits))


def roughly(value: float, error: float) -> str:
    """The value with only those digits that an error of this size leaves certain, and one more."""
    if error < 10:
        return fixed(value, decimals_for(error, 1)).replace(",", "")
    digits = len(str(int(abs(value)))) - len(str(int(error))) + 1
    mantissa, _, exponent = f"{value:.{max(0, digits - 1)}e}".partition("e")
    return f"{mantissa}×10{superscript(int(exponent))}".replace("-", "−")


def plus_minus(value: float, error: float) -> str:
    decimals = decimals_for(error)
    return f"{fixed(value, decimals)} ± {fixed(error, decimals)}"


def p_value(p: float) -> str:
    """The text "p = …", with spaces that a line cannot break at."""
    return ("p < 10⁻³⁰⁰" if p < 1e-300 else f"p = {significant(p, 2 if p >= 1e-3 else 1)}").replace(
        " ", "\u00a0"
    )


def vector(entries: Iterable[int]) -> str:
    return f"({', '.join(map(str, entries))})".replace("-", "−")


def residue_words(left: int, step: int) -> str:
    if step == 2:
        return "odd numbers" if left else "even numbers"
    return (
        f"numbers that leave {fixed(left)} when divided by {fixed(step)}"
        if left
        else f"multiples of {fixed(step)}"
    )


def as_written(value: float) -> str:
    """A user's number, with no more digits than it needs."""
    whole = value % 1 == 0 and abs(value) < 2**64
    return fixed(value) if whole else f"{value:.6g}".replace("-", "−")


def listed(names: Iterable[str]) -> str:
    """Such as "1, 2 and 6"."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def percent(share: float) -> str:
    """The share as a percentage, with enough digits to tell it from 0% and from 100%."""
    return f"{fixed(100 * share, decimals_for(100 * min(share, 1 - share) or 10))}%"


def about(count: float) -> str:
    """How many chance would give."""
    return "almost none" if count < 0.05 else f"about {fixed(count, int(count < 10))}"
