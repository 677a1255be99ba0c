"""Each operation of `operations.py` as LLVM instructions that give exactly the same result."""

import itertools
import operator

from randgui.engine.formulas.operations import COMPARISONS, OF_THE_C_LIBRARY, ON_BITS
from randgui.engine.formulas.values import (
    SIGNED,
    UNSIGNED,
    Double,
    NotCompilable,
    Value,
    Whole,
    Writer,
)

_ARITHMETIC = {"+": ("add", operator.add), "-": ("sub", operator.sub), "*": ("mul", operator.mul)}
_ORDERS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
_ROUNDINGS = {"floor": "floor", "ceil": "ceil", "int": "trunc", "round": "rint"}
_EXACT_IN_A_DOUBLE = (-(2**53), 2**53)
_MOST_FACTORS, _LONGEST_SHIFT = 16, 256
_ZERO, _ONE = Whole.of(0), Whole.of(1)


def written(out: Writer, name: str, operands: list[Value]) -> Value:
    if name == "^ mod":
        return written(out, "mod", [written(out, "^", operands[:2]), operands[2]])
    if len(operands) == 1:
        return _of_one(out, name, operands[0])
    one, other = operands
    if name in COMPARISONS:
        return out.chosen(_order(out, _ORDERS[name], one, other), _ONE, _ZERO)
    if name in ("min", "max"):
        return out.chosen(_order(out, "lt" if name == "min" else "gt", other, one), other, one)
    if isinstance(one, Whole) and isinstance(other, Whole):
        return _of_wholes(out, name, one, other)
    return _of_doubles(out, name, one, other)


def _order(out: Writer, how: str, one: Value, other: Value) -> str:
    if isinstance(one, Whole) and isinstance(other, Whole):
        return out.comparison(f"s{how}", one, other)
    return f"fcmp o{how} double {out.double(one).text}, {out.double(other).text}"


def _of_one(out: Writer, name: str, x: Value) -> Value:
    if name in OF_THE_C_LIBRARY:
        return out.called(name, x)
    if name == "sqrt":
        return out.finite(out.called("llvm.sqrt", x))
    if name == "frac":
        return written(out, "mod", [x, _ONE])
    if isinstance(x, Whole):
        if name in _ROUNDINGS:
            return x
        negative = written(out, "-", [_ZERO, x])
        return negative if name == "negative" else written(out, "max", [x, negative])
    if name not in _ROUNDINGS:
        return out.floating("fneg", x) if name == "negative" else out.called("llvm.fabs", x)
    rounded = out.called(f"llvm.{_ROUNDINGS[name]}", x)
    out.give_up_if(
        f"fcmp uge double {out.called('llvm.fabs', rounded).text}, {Double.of(2**63).text}"
    )
    return Whole(out.emit(f"call i64 @llvm.fptosi.sat.i64.f64(double {rounded.text})"), *SIGNED)


def _of_doubles(out: Writer, name: str, one: Value, other: Value) -> Value:
    if name in _ARITHMETIC:
        return out.floating(f"f{_ARITHMETIC[name][0]}", one, other)
    if name == "^":
        return out.called("pow", one, other)
    if name in ("/", "//"):
        quotient = out.finite(out.floating("fdiv", one, other))
        return quotient if name == "/" else _of_one(out, "floor", quotient)
    if name != "mod":
        raise NotCompilable
    if other == _ONE:
        return out.finite(out.floating("fsub", one, out.called("llvm.floor", one)))
    # Python's remainder has the divisor's sign. Negative divisors are left to Python.
    out.give_up_if(_order(out, "le", other, Double.of(0)))
    left = out.floating("fadd", out.called("fmod", one, other), Double.of(0))
    return out.chosen(_order(out, "lt", left, _ZERO), out.floating("fadd", left, other), left)


def _of_wholes(out: Writer, name: str, one: Whole, other: Whole) -> Value:
    corners = list(itertools.product((one.low, one.high), (other.low, other.high)))
    if name in _ARITHMETIC:
        instruction, function = _ARITHMETIC[name]
        return out.combined(instruction, one, other, *itertools.starmap(function, corners))
    if name in ("<<", ">>"):
        places = out.confined(other, (0, _LONGEST_SHIFT))
        shift = operator.lshift if name == "<<" else operator.rshift
        ends = [shift(x, n) for x in (one.low, one.high) for n in (places.low, places.high)]
        if name == ">>" and places.high >= one.bits:
            places = _as_whole(written(out, "min", [places, Whole.of(one.bits - 1)]))
        return out.combined("shl" if name == "<<" else "ashr", one, places, *ends)
    if name in ON_BITS:
        top = 2 ** max(max(end, ~end) for pair in corners for end in pair).bit_length()
        masks = [side.high for side in (one, other) if side.low >= 0 and name == "&"]
        ends = [0, min(masks)] if masks else [-top * (min(one.low, other.low) < 0), top - 1]
        return out.combined({"&": "and", "|": "or"}.get(name, name), one, other, *ends)
    if name == "^":
        if not 0 <= other.low == other.high <= _MOST_FACTORS:
            raise NotCompilable
        power: Value = _ONE
        for _ in range(other.low):
            power = written(out, "*", [power, one])
        return power
    if name == "/":
        return _ratio(out, one, other)
    return _divided(out, one, other)[name == "mod"]


def _as_whole(value: Value) -> Whole:
    assert isinstance(value, Whole)
    return value


def _divided(out: Writer, one: Whole, divisor: Whole) -> tuple[Whole, Whole]:
    """The quotient, rounded down, and the remainder."""
    if divisor.low != divisor.high or divisor.low <= 0:  # Python does all but the usual case
        one, divisor = out.confined(one, UNSIGNED), out.confined(divisor, (1, UNSIGNED[1]))
        word = out.emit(f"call i64 @llvm.umax.i64(i64 {out.sized(divisor, 64)}, i64 1)")
        return _of_words(out, one, word, divisor)
    d = divisor.low
    if d.bit_count() == 1:
        quotient = _as_whole(written(out, ">>", [one, Whole.of(d.bit_length() - 1)]))
        return quotient, out.combined("and", one, Whole.of(d - 1), 0, d - 1)
    if one.low < 0:
        laps = Whole.of(-(one.low // d))
        quotient, left = _divided(
            out, _as_whole(written(out, "+", [one, Whole.of(laps.low * d)])), divisor
        )
        return _as_whole(written(out, "-", [quotient, laps])), left
    if one.within(UNSIGNED) and divisor.within(UNSIGNED):
        return _of_words(out, one, out.sized(divisor, 64), divisor)
    # Wider division would need a library, so multiply by the reciprocal (Granlund and Montgomery).
    shift = one.high.bit_length() + d.bit_length()
    product = _as_whole(written(out, "*", [one, Whole.of(-(-(2**shift) // d))]))
    quotient = out.combined("lshr", product, Whole.of(shift), 0, one.high // d)
    multiple = _as_whole(written(out, "*", [quotient, divisor]))
    return quotient, out.combined("sub", one, multiple, 0, d - 1)


def _of_words(out: Writer, one: Whole, word: str, divisor: Whole) -> tuple[Whole, Whole]:
    operands = f"i64 {out.sized(one, 64)}, {word}"
    quotient = out.whole(out.emit(f"udiv {operands}"), 64, 0, one.high // divisor.low)
    return quotient, out.whole(out.emit(f"urem {operands}"), 64, 0, divisor.high - 1)


def _ratio(out: Writer, one: Whole, other: Whole) -> Value:
    """The quotient, rounded once as in Python, even where doubles cannot hold the numbers."""
    constant = other.low == other.high > 0
    if constant and other.low.bit_count() == 1:
        return out.floating("fmul", one, Double.of(1 / other.low))
    if not (
        constant and one.within(UNSIGNED) and max(one.high, other.high) > _EXACT_IN_A_DOUBLE[1]
    ):
        exact = [out.confined(side, _EXACT_IN_A_DOUBLE) for side in (one, other)]
        quotient = out.floating("fdiv", *exact)
        return quotient if constant else out.finite(quotient)
    word, shift = out.sized(one, 64), other.low.bit_length() - 1
    zeros = out.emit(f"call i64 @llvm.ctlz.i64(i64 {out.emit(f'or i64 {word}, 1')}, i1 true)")
    leading = out.whole(out.emit(f"shl i64 {word}, {zeros}"), 64, *UNSIGNED)
    quotient64, left = _divided(
        out, _as_whole(written(out, "<<", [leading, Whole.of(shift)])), other
    )
    sticky = written(out, "|", [quotient64, written(out, ">", [left, _ZERO])])
    exponent = out.emit(f"shl i64 {out.emit(f'sub i64 {1023 - shift}, {zeros}')}, 52")
    return out.floating("fmul", sticky, Double(out.emit(f"bitcast i64 {exponent} to double")))
