"""All that a formula may do, and exactly what each operation means."""

import math
import operator
from collections.abc import Callable
from typing import Any

from randgui.engine.formulas.tree import Number

MOST_BITS = 1024  # of a whole number, so that no step takes long
CONSTANTS = {"pi": math.pi, "tau": math.tau, "e": math.e, "phi": (1 + math.sqrt(5)) / 2}
OF_THE_C_LIBRARY = ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "log2", "log10")
ON_BITS = ("xor", "&", "|", "<<", ">>")
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class NotWhole(Exception):
    pass


def _limited(value: Number) -> Number:
    if isinstance(value, int) and value.bit_length() > MOST_BITS:
        raise OverflowError
    return value


def _power(base: Number, exponent: Number) -> Number:
    if not (isinstance(base, int) and isinstance(exponent, int) and exponent >= 0):
        return math.pow(base, exponent)
    if (base.bit_length() - 1) * exponent > MOST_BITS:
        raise OverflowError
    return _limited(base**exponent)


def _power_mod(base: Number, exponent: Number, modulus: Number) -> Number:
    """The power itself is never made, so it may be of any size."""
    whole = isinstance(base, int) and isinstance(exponent, int) and isinstance(modulus, int)
    if whole and exponent >= 0 and modulus:
        return pow(int(base), int(exponent), int(modulus))
    return _power(base, exponent) % modulus


def _shifted_left(value: int, places: int) -> Number:
    if value and places > MOST_BITS:
        raise OverflowError
    return _limited(value << places) if value or places < 0 else 0


def _on_bits(operation: Callable[[int, int], Number]) -> Callable[[Number, Number], Number]:
    def checked(one: Number, other: Number) -> Number:
        if not (isinstance(one, int) and isinstance(other, int)):
            raise NotWhole
        return operation(one, other)

    return checked


def _alike(one: Number, other: Number) -> tuple[Number, Number]:
    return (one, other) if type(one) is type(other) else (float(one), float(other))


def _compared(comparison: Callable[[Any, Any], bool]) -> Callable[[Number, Number], int]:
    return lambda one, other: int(comparison(*_alike(one, other)))


def _of_a_float(function: Callable[[float], float]) -> Callable[[Number], float]:
    return lambda x: function(float(x))


OF_ONE: dict[str, Callable[[Any], Number]] = {
    **{name: _of_a_float(getattr(math, name)) for name in (*OF_THE_C_LIBRARY, "sqrt")},
    "abs": abs,
    "floor": math.floor,
    "ceil": math.ceil,
    "int": math.trunc,
    "round": round,
    "frac": lambda x: x % 1,
}
OPERATIONS: dict[str, Callable[..., Number]] = {
    **OF_ONE,
    **{name: _compared(comparison) for name, comparison in COMPARISONS.items()},
    "negative": operator.neg,
    "+": lambda one, other: _limited(one + other),
    "-": lambda one, other: _limited(one - other),
    "*": lambda one, other: _limited(one * other),
    "/": operator.truediv,
    "//": lambda one, other: (
        one // other if isinstance(one + other, int) else math.floor(one / other)
    ),
    "mod": operator.mod,
    "^": _power,
    "^ mod": _power_mod,
    "xor": _on_bits(operator.xor),
    "&": _on_bits(operator.and_),
    "|": _on_bits(operator.or_),
    "<<": _on_bits(_shifted_left),
    ">>": _on_bits(operator.rshift),
    "min": lambda one, other: min(_alike(one, other)),
    "max": lambda one, other: max(_alike(one, other)),
}


def applied(name: str, operands: list[Number]) -> Number:
    """Raises an ArithmeticError whose message says, in plain words, what could not be done."""
    try:
        return OPERATIONS[name](*operands)
    except (ArithmeticError, ValueError, NotWhole) as error:
        raise ArithmeticError(_in_words(name, operands, error)) from None


def written(value: Number) -> str:
    """The number in a form that is short enough for a message."""
    if isinstance(value, int) and abs(value) >= 10**20:
        return f"a number of {len(str(abs(value)))} digits"
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _in_words(name: str, operands: list[Number], error: Exception) -> str:
    texts = [written(operand) for operand in operands]
    if isinstance(error, ZeroDivisionError):
        return f"{texts[0]} is divided by zero"
    sign = name.split()[0]
    what = f"{name}({texts[0]})" if len(texts) == 1 else f"{texts[0]} {sign} {texts[1]}"
    if isinstance(error, NotWhole):
        return f"{what} has no value, since {name} needs whole numbers"
    return f"{what} is too large" if isinstance(error, OverflowError) else f"{what} has no value"
