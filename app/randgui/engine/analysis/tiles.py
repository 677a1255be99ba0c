"""Coins, dice and shuffles as tables of coloured tiles."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from randgui.engine.analysis.sample import Sample
from randgui.engine.support.arrays import Counts, Floats
from randgui.engine.support.notation import about, counted

MOST_TILES = 2400  # more would be too small to tell apart
_FULL_SHADE = 4  # standard deviations, which chance hardly ever reaches
_LENGTHS = (10, 15, 20, 25, 30, 40, 50, 60)  # of a row, so that places are easy to count
_WIDER = 2.2  # times than it is tall, a list should be laid out


@dataclass(frozen=True, eq=False)
class Tiles:
    title: str
    x_label: str
    y_label: str
    x_names: list[str]
    y_names: list[str]  # from the top
    shades: Floats  # from −1, through 0 for none, to 1. NaN where there is no tile
    text: Callable[[int, int], str]  # on the tile in this row and column, if there is room
    reading: Callable[[int, int], str]  # for the pointer
    meanings: tuple[str, str]  # of the shades −1 and 1
    round: bool = False


def names_of(sample: Sample) -> list[str]:
    return [sample.name_of(level) for level in range(sample.resolution)]


def in_rows(sample: Sample, most: int = MOST_TILES, room_for: int = 0) -> Tiles:
    """The first numbers as they came, read like a page. `room_for` more may be yet to come."""
    levels, names, size = sample.first(most).levels, names_of(sample), sample.row_length
    count = max(len(levels), min(room_for, most))
    if size == 1:
        size = min(_LENGTHS, key=lambda length: abs(length - math.sqrt(_WIDER * count)))
    shades = np.full(max(1, -(-count // size)) * size, np.nan)
    shades[: len(levels)] = np.linspace(-1, 1, sample.resolution)[levels]
    noun = "tosses" if sample.resolution == 2 else "numbers"
    title = f"The {noun} in order" if len(levels) == len(sample) else f"The first {most:,} {noun}"
    rows, in_lines = len(shades) // size, sample.row_length == 1
    return Tiles(
        title if in_lines else f"The first {counted(rows, 'row')}",
        "place in the row",
        "from number" if in_lines else "row",
        [f"{column + 1}" for column in range(size)],
        [f"{row * size + 1 if in_lines else row + 1:,}" for row in range(rows)],
        shades.reshape(rows, size),
        lambda row, column: names[levels[row * size + column]],
        lambda row, column: (
            f"number {row * size + column + 1:,}: {names[levels[row * size + column]]}"
        ),
        (names[0], names[-1]),
        round=sample.resolution == 2,
    )


def what_follows(sample: Sample, lag: int = 1) -> Tiles:
    levels, names, values = sample.levels, names_of(sample), sample.resolution
    pairs = levels[:-lag] * values + levels[lag:]
    counts = np.bincount(pairs, minlength=values**2).reshape(values, values)
    later = "next value" if lag == 1 else f"value {lag:,} later"
    return _table("What follows what", counts, (later, names), ("value", names), "{1}, then {0}")


def by_place(sample: Sample) -> Tiles:
    """How often each item of a shuffle stands in each place."""
    counts = sample.items_by_place
    places = "place", [f"{place + 1}" for place in range(sample.row_length)]
    return _table("Items by place", counts, places, ("item", names_of(sample)), "{1} in place {0}")


def _table(
    title: str, counts: Counts, x: tuple[str, list[str]], y: tuple[str, list[str]], form: str
) -> Tiles:
    """Counts that should all be alike. What chance allows is pale."""
    due = float(counts.mean())
    # By square roots, so that too few and too many are shaded alike when few are due.
    scores = (2 * (np.sqrt(counts + 3 / 8) - math.sqrt(due + 3 / 8)) / _FULL_SHADE).clip(-1, 1)

    def reading(row: int, column: int) -> str:
        times = counted(int(counts[row, column]), "time")
        return f"{form.format(x[1][column], y[1][row])}: {times}\nfair: {about(due)}"

    return Tiles(
        f"{title} (fair: {about(due)} each)",
        x[0],
        y[0],
        x[1],
        y[1],
        scores * abs(scores),
        lambda row, column: f"{counts[row, column]:,}",
        reading,
        ("too few", "too many"),
    )
