"""The cells of a table of figures, as plain data."""

from collections.abc import Sequence
from typing import NamedTuple

SERIES = ("first", "second", "third", "fourth")  # the roles of things that are compared
GAP = "⋮"  # stands for rows that are not listed


class Cell(NamedTuple):
    text: str
    role: str = "text"  # a colour, by its role in the theme
    bold: bool = False


Row = Sequence[Cell | str]


def muted(*texts: str) -> list[Cell]:
    return [Cell(text, "muted") for text in texts]
