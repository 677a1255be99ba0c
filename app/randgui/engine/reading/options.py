"""The guesses about a file that a user can override."""

import dataclasses
import re
from dataclasses import dataclass

from randgui.engine.reading.limits import MOST_NUMBERS
from randgui.engine.support.errors import InputError, quoted, unknown_name, whole
from randgui.engine.support.parsing import parse_decimal, parse_integer
from randgui.engine.support.spelling import spelt_value
from randgui.engine.variates.families import parse_law

JUDGED_BY = 100_000  # numbers that are read even when fewer are wanted, to find their scale
ORDERS = ("rows", "columns")
DECIMALS = ("point", "comma")
_CHOICES = {"order": ORDERS, "decimal": DECIMALS, "uneven": ("allowed",)}
DTYPES = {
    **{f"u{bits}": f"<u{bits // 8}" for bits in (8, 16, 32, 64)},
    **{f"i{bits}": f"<i{bits // 8}" for bits in (8, 16, 32, 64)},
    **{f"f{bits}": f"<f{bits // 8}" for bits in (32, 64)},
}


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
    uneven: str = ""  # "allowed" for a series that might be no draw
    first: str = ""  # read only so many
    seed: str = ""  # for a function that takes one

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in ("", *choices):
                raise unknown_name(name, getattr(self, name), choices)
        law, figures = parse_law(self.law)
        if self.limits() and (law not in ("", "uniform") or (figures and self.range)):
            raise InputError(
                f"a range is only for uniform numbers, and the distribution is {self.law}", "range"
            )
        self.word_type(), self.wanted(), self.seed and parse_integer(self.seed)

    def wanted(self) -> int | None:
        return whole("first", parse_integer(self.first), 1, MOST_NUMBERS) if self.first else None

    @property
    def as_they_stand(self) -> bool:
        """Whether the user has said what the numbers themselves are, and so not times of events."""
        return bool(self.range) or parse_law(self.law)[0] not in ("", "exponential")

    def for_table(self) -> "ReadOptions":
        """The options that bear on the table, so that it is read once for all the others."""
        whole_file = self.order == "columns"
        return ReadOptions(
            dtype=self.dtype,
            decimal=self.decimal,
            sheet=self.sheet,
            first="" if whole_file else self.first,
        )

    def limits(self) -> tuple[float, float] | None:
        if self.range:
            ends = re.split(r":|\.\.\.?|…", self.range)
            if len(ends) != 2:
                raise InputError(f"write the range {quoted(self.range)} as LOW:HIGH, such as 1:6")
            low, high = map(_number, ends)
        elif "low" in (figures := parse_law(self.law)[1]):
            low, high = figures["low"], figures["high"]
        else:
            return None
        if low >= high:
            raise InputError(f"the range {quoted(self.range or self.law)} must rise")
        return low, high

    def word_type(self) -> str | None:
        """A word's type in NumPy's notation. `u32`, `uint32` and `u32be` are all understood."""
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
