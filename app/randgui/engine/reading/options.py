"""The guesses about a file that a user can override."""

import dataclasses
import re
from dataclasses import dataclass

from randgui.engine.support.errors import InputError, quoted, unknown_name, whole
from randgui.engine.support.parsing import parse_decimal, parse_integer
from randgui.engine.support.spelling import spelt_value

MOST_NUMBERS = 10**8
MOST_BYTES = 30 * MOST_NUMBERS
MOST_BYTES_AT_ONCE = 10 * MOST_NUMBERS  # for formats that cannot be read a part at a time
JUDGED_BY = 100_000  # numbers that are read even when fewer are wanted, to find their scale
ORDERS = ("rows", "columns")
LAWS = ("uniform", "normal", "exponential", "ranks")
DECIMALS = ("point", "comma")
DTYPES = {
    **{f"u{bits}": f"<u{bits // 8}" for bits in (8, 16, 32, 64)},
    **{f"i{bits}": f"<i{bits // 8}" for bits in (8, 16, 32, 64)},
    **{f"f{bits}": f"<f{bits // 8}" for bits in (32, 64)},
}


def too_many(what: str = "this") -> InputError:
    return InputError(
        f"{what} holds more than the limit of {MOST_NUMBERS:,} numbers; -n reads only the first",
        "first",
    )


@dataclass(frozen=True)
class ReadOptions:
    """Each is text as the user wrote it; empty leaves the guess alone."""

    column: str = ""
    order: str = ""
    range: str = ""
    dtype: str = ""
    decimal: str = ""
    sheet: str = ""
    law: str = ""
    first: str = ""  # read only so many
    seed: str = ""  # for a function that takes one

    def __post_init__(self) -> None:
        for name, choices in (("order", ORDERS), ("decimal", DECIMALS), ("law", LAWS)):
            if getattr(self, name) not in ("", *choices):
                raise unknown_name(name, getattr(self, name), choices)
        if self.limits() and self.law not in ("", "uniform"):
            raise InputError(f"a range is for uniform numbers, and the law is {self.law}", "range")
        self.word_type(), self.wanted(), self.seed and parse_integer(self.seed)

    def wanted(self) -> int | None:
        return whole("first", parse_integer(self.first), 1, MOST_NUMBERS) if self.first else None

    def for_table(self) -> "ReadOptions":
        """Only those that bear on the table, so that it is read once for all the others."""
        whole_file = self.order == "columns"
        return ReadOptions(
            dtype=self.dtype,
            decimal=self.decimal,
            sheet=self.sheet,
            first="" if whole_file else self.first,
            column="any" if self.column and self.first else "",
        )

    def limits(self) -> tuple[float, float] | None:
        if not self.range:
            return None
        ends = re.split(r":|\.\.\.?|…", self.range)
        if len(ends) != 2:
            raise InputError(f"write the range {quoted(self.range)} as LOW:HIGH, such as 1:6")
        low, high = map(_number, ends)
        if low >= high:
            raise InputError(f"the range {quoted(self.range)} must rise")
        return low, high

    def word_type(self) -> str | None:
        """In NumPy's notation. `u32`, `uint32` and `u32be` are all understood."""
        if not self.dtype:
            return None
        if re.fullmatch(r"[<>]?([ui][124]|f[48])|[<>][ui]8", self.dtype):
            return self.dtype if self.dtype[0] in "<>" else f"<{self.dtype}"
        name = self.dtype.lower().replace("uint", "u").replace("int", "i").replace("float", "f")
        if (bare := name.removesuffix("be").removesuffix("le")) not in DTYPES:
            raise unknown_name("dtype", self.dtype, DTYPES)
        return DTYPES[bare].replace("<", ">") if name.endswith("be") else DTYPES[bare]

    def __str__(self) -> str:
        given = dataclasses.asdict(self).items()
        return ",".join(f"{name}={spelt_value(value)}" for name, value in given if value)


OPTION_NAMES = tuple(field.name for field in dataclasses.fields(ReadOptions))


def _number(text: str) -> float:
    try:
        return parse_integer(text)
    except InputError:
        return parse_decimal(text)


def without_flags(text: str) -> str:
    """The window has controls where the command line has flags."""
    for flags, words in (
        (r"; --sheet chooses another.*", "."),
        (r"; -n reads only the first", "; use First to read a part"),
        (r"; choose with --column.*", ""),
        (r"give the range with --range LOW:HIGH", "change Range"),
        (r"say which with --decimal.*", "choose a Decimal mark"),
        (r"give --(\w+) (\S+)\.", r"set the \1 to \2."),
    ):
        text = re.sub(flags, words, text)
    return text
