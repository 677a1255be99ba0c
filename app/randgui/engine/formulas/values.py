"""Writes LLVM instructions for whole numbers of known bounds, and for doubles.

Each whole number gets as many bits as its bounds need, so nothing ever overflows.
"""

import ctypes
import functools
import struct
import sys
from dataclasses import dataclass

MOST_STEPS = 2**53
SIGNED, UNSIGNED = (-(2**63), 2**63 - 1), (0, 2**64 - 1)
_WIDEST = 512  # bits
_C_LIBRARY = {"win32": "ucrtbase", "darwin": "libm.dylib"}.get(sys.platform, "libm.so.6")


class NotCompilable(Exception):
    pass


@dataclass(frozen=True)
class Double:
    text: str

    @classmethod
    def of(cls, value: float) -> "Double":
        return cls(f"0x{struct.pack('>d', value).hex()}")


@dataclass(frozen=True)
class Whole:
    text: str
    low: int
    high: int

    @classmethod
    def of(cls, value: int) -> "Whole":
        return cls(str(value), value, value)

    @property
    def bits(self) -> int:
        return bits_for(self.low, self.high)

    def within(self, bounds: tuple[int, int]) -> bool:
        return bounds[0] <= self.low and self.high <= bounds[1]


Value = Whole | Double


def bits_for(*ends: int) -> int:
    """A multiple of 64, with room for a sign."""
    bits = max(max(end, ~end).bit_length() for end in ends) // 64 * 64 + 64
    if bits > _WIDEST:
        raise NotCompilable
    return bits


@functools.cache
def _address(function: str) -> int | None:
    """The function's address in the library that Python's math calls, for the same last bit."""
    if function == "log2" and sys.platform == "win32" and sys.version_info < (3, 12):
        raise NotCompilable  # that Python works it out from log, and its last bit differs
    try:
        return ctypes.cast(getattr(ctypes.CDLL(_C_LIBRARY), function), ctypes.c_void_p).value
    except OSError:
        raise NotCompilable from None


class Writer:
    """The instructions of one step. `trouble` is true if Python must do the step instead."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.trouble = "false"

    def emit(self, instruction: str) -> str:
        self.lines.append(f"%v{len(self.lines)} = {instruction}")
        return f"%v{len(self.lines) - 1}"

    def give_up_if(self, condition: str) -> str:
        self.trouble = self.emit(f"or i1 {self.trouble}, {(flag := self.emit(condition))}")
        return flag

    def resized(self, text: str, bits: int, wanted: int, extension: str = "sext") -> str:
        if bits == wanted:
            return text
        return self.emit(f"{'trunc' if wanted < bits else extension} i{bits} {text} to i{wanted}")

    def sized(self, value: Whole, bits: int) -> str:
        return self.resized(value.text, value.bits, bits, "sext" if value.low < 0 else "zext")

    def whole(self, text: str, bits: int, low: int, high: int) -> Whole:
        """Wrap a result of so many bits, which lies within these bounds."""
        extension = "sext" if low < 0 else "zext"
        return Whole(self.resized(text, bits, bits_for(low, high), extension), low, high)

    def combined(self, instruction: str, one: Whole, other: Whole, *ends: int) -> Whole:
        """The result lies between the least and the greatest of the `ends`."""
        bits = max(one.bits, other.bits, bits_for(*ends))
        text = self.emit(
            f"{instruction} i{bits} {self.sized(one, bits)}, {self.sized(other, bits)}"
        )
        return self.whole(text, bits, min(ends), max(ends))

    def comparison(self, how: str, one: Whole, other: Whole) -> str:
        bits = max(one.bits, other.bits)
        return f"icmp {how} i{bits} {self.sized(one, bits)}, {self.sized(other, bits)}"

    def confined(self, value: Whole, bounds: tuple[int, int]) -> Whole:
        """Python takes over at any step where it leaves the bounds."""
        if value.low < bounds[0]:
            self.give_up_if(self.comparison("slt", value, Whole.of(bounds[0])))
        if value.high > bounds[1]:
            self.give_up_if(self.comparison("sgt", value, Whole.of(bounds[1])))
        low, high = (min(max(end, bounds[0]), bounds[1]) for end in (value.low, value.high))
        return self.whole(value.text, value.bits, low, high)

    def double(self, value: Value) -> Double:
        if isinstance(value, Double):
            return value
        if value.low == value.high:
            return Double.of(float(value.low))
        unsigned = value.low >= 0 and not value.within(SIGNED)
        word = self.sized(self.confined(value, UNSIGNED if unsigned else SIGNED), 64)
        return Double(self.emit(f"{'uitofp' if unsigned else 'sitofp'} i64 {word} to double"))

    def floating(self, instruction: str, *operands: Value) -> Double:
        texts = ", ".join(self.double(operand).text for operand in operands)
        return Double(self.emit(f"{instruction} double {texts}"))

    def called(self, function: str, *operands: Value) -> Double:
        """One of LLVM's own, such as llvm.floor, or else one of the C library."""
        texts = ", ".join(f"double {self.double(operand).text}" for operand in operands)
        if function.startswith("llvm."):
            return Double(self.emit(f"call double @{function}.f64({texts})"))
        callee = f"inttoptr (i64 {_address(function)} to ptr)"
        return self.finite(Double(self.emit(f"call double {callee}({texts})")))

    def finite(self, value: Double) -> Double:
        size = self.called("llvm.fabs", value).text
        self.give_up_if(f"fcmp ueq double {size}, {Double.of(float('inf')).text}")
        return value

    def chosen(self, condition: str, one: Value, other: Value) -> Value:
        flag = self.emit(condition)
        if isinstance(one, Whole) and isinstance(other, Whole):
            low, high, bits = (
                min(one.low, other.low),
                max(one.high, other.high),
                max(one.bits, other.bits),
            )
            either = f"i{bits} {self.sized(one, bits)}, i{bits} {self.sized(other, bits)}"
            return self.whole(self.emit(f"select i1 {flag}, {either}"), bits, low, high)
        either = f"double {self.double(one).text}, double {self.double(other).text}"
        return Double(self.emit(f"select i1 {flag}, {either}"))
