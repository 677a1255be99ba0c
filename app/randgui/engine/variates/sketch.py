"""A method's own picture of how it works, as plain data."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from randgui.engine.support.arrays import Counts, Floats


@dataclass(frozen=True, eq=False)
class Marks:
    kind: Literal["line", "dots"]
    role: str  # a colour, by its role in the theme
    label: str  # for the legend; may be empty
    xy: Floats  # a row of NaN breaks a line
    after: Counts | None = None  # how many uniforms had been used once each row was drawn

    def until(self, used: int) -> "Marks":
        if self.after is None:
            return self
        return replace(self, xy=self.xy[: np.searchsorted(self.after, used, side="right")])


@dataclass(frozen=True, eq=False)
class Sketch:
    title: str
    x_label: str
    y_label: str
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    marks: tuple[Marks, ...]
    square: bool = False  # both axes must have the same scale
    formula: str = ""

    def until(self, used: int) -> "Sketch":
        return replace(self, marks=tuple(marks.until(used) for marks in self.marks))


def line(role: str, x: ArrayLike, y: ArrayLike, label: str = "") -> Marks:
    return Marks("line", role, label, np.column_stack(np.broadcast_arrays(x, y)).astype(float))


def tries(u: Floats, size: int) -> tuple[Floats, Counts]:
    """`u` in rows of `size`, and how many uniforms have been used after each row."""
    rows = len(u) // size
    return u[: rows * size].reshape(rows, size), size * np.arange(1, rows + 1)


def kept_and_rejected(xy: Floats, after: Counts, kept: ArrayLike) -> tuple[Marks, Marks]:
    keep = np.asarray(kept)
    return (
        Marks("dots", "accepted", "kept", xy[keep], after[keep]),
        Marks("dots", "rejected", "rejected", xy[~keep], after[~keep]),
    )
