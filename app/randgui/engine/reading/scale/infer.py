"""Finds the law, range and grid of a user's numbers, and says what it assumed."""

import numpy as np

from randgui.engine.reading.limits import RANKED
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import Advice, Clue
from randgui.engine.reading.scale import laws
from randgui.engine.reading.scale.fitting import fit
from randgui.engine.reading.scale.grids import find_grid
from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.scale.ranges import real_range, whole_scale
from randgui.engine.reading.scale.scale import RankScale, RealScale, Scale
from randgui.engine.reading.scale.strays import (
    Placer,
    notice_of_strays,
    unit_core,
    whole_core,
)
from randgui.engine.reading.table.table import WORDS, Values, is_whole
from randgui.engine.sources.contract import OneTimeNotice
from randgui.engine.support.errors import InputError
from randgui.engine.variates.families import FAMILIES, Figures, parse_law

_SAMPLE = 20_000
_EXTREME = 1e100  # beyond this, or below its inverse, sums of powers would overflow
_WIDEST_SAMPLES = 2**16  # wider words are no measurements
_MOST_FACES = 100  # so few values may be a loaded die's, and are meant to be even


def by_number(index: int) -> str:
    return f"number {index + 1:,}"


@np.errstate(over="ignore", invalid="ignore", under="ignore")
def infer_scale(
    values: Values,
    options: ReadOptions,
    stated: tuple[int, int] | None = None,
    place: Placer = by_number,
) -> tuple[Scale, list[str]]:
    """The numbers' scale, and notices of what was assumed. `stated` is the format's own range."""
    limits, whole = options.limits(), is_whole(values)
    ends = values.min().item(), values.max().item()
    # From all over the file, since its start may not be typical.
    sample = values[:: max(1, len(values) // _SAMPLE) | 1].astype(float)
    if not 1 / _EXTREME < max(-ends[0], ends[1]) < _EXTREME and any(ends):
        raise InputError("its numbers are too large or too small to be scaled")
    warnings = []
    if whole and max(-ends[0], ends[1]) > WORDS:
        whole = False
        warnings.append("Integers of more than 64 bits are rounded to their first 16 digits.")
    core = None
    if not (limits or stated):
        core = whole_core(values, sample, ends) if whole else unit_core(sample, ends)
    given_law, figures = parse_law(options.law)
    law = given_law or ("uniform" if limits else laws.guess_law(sample, whole=whole))
    if core and not options.law:
        counts = law in FAMILIES and FAMILIES[law].counts
        if (
            law == "ranks"
            or (whole and not counts)
            or not laws.has_a_shape(sample.clip(*core), whole)
        ):
            law = "uniform"
        elif counts:  # their long tail is no slip of the hand
            core = None
    if core:
        warnings.append(notice_of_strays(values, core, place))
    if stated and not options.law and (stated[1] > _WIDEST_SAMPLES or law == "ranks"):
        law = "uniform"  # words from a generator or a device, whose unevenness is its flaw
    if law == "ranks" and options.first:
        values = values[: RANKED.most]
    if law != "uniform":
        return _other_law(law, figures, values, sample, guessed=not options.law)
    if limits:
        check_within(values, limits, place)
    if whole and all(end % 1 == 0 for end in limits or ()):
        given = (int(limits[0]), int(limits[1])) if limits else stated
        scale: Scale
        least, most = map(int, core or ends)
        opening = values[:_SAMPLE].clip(least, most) if core else values
        scale, notices = whole_scale(opening, (least, most), len(values), given)
        if not (options.law or given) and (other := laws.counts_that_fit(sample)):
            fact = f"If these numbers count something, they may follow the {other} distribution: "
            brief = f"If these numbers count something, test them against the {other} distribution."
            notices.append(
                Clue(fact, f"give --law {other}.", "choose that as their distribution.", brief)
            )
    else:
        low, high = limits or core or real_range(sample, *ends, len(values))
        opening = values[:_SAMPLE].astype(float)
        inside = opening[(opening >= low) & (opening <= high)]
        real = RealScale(low, high, find_grid(inside if len(inside) else opening, low, high))
        scale, notices = real, []
        if (low, high) != (0, 1):
            notices.append(f"The numbers are taken to lie in {real.span}.")
        if (
            not (options.law or limits)
            and laws.is_plainly_uneven(real.apply(sample))
            and real.resolution > _MOST_FACES
        ):
            doubt = "If they are not meant to be uniform"
            notices.append(
                Advice.on_law("The numbers are plainly not spread evenly.", doubt, "ranks")
            )
    return scale, warnings + notices


def check_within(values: Values, limits: tuple[float, float], place: Placer) -> None:
    low, high = limits
    if len(values) and (values.min().item() < low or values.max().item() > high):
        index = int(((values < low) | (values > high)).argmax())
        fact = f"{place(index)} holds {values[index]:.15g}, outside {low:.15g}…{high:.15g}; "
        raise InputError(
            Advice(fact, "give the range with --range LOW:HIGH", "change Range"), "range"
        )


def _other_law(
    law: str, figures: Figures, values: Values, sample: Values, *, guessed: bool
) -> tuple[Scale, list[str]]:
    scale: Scale
    if law == "ranks":
        why = "The numbers fit no known distribution, so only" if guessed else "Only"
        scale, notice = RankScale.of(values), f"{why} their order is tested."
    else:
        scale = fit(law, values, Precision.of(sample), figures)
        notice = OneTimeNotice(f"The numbers are taken to be {scale}.")
    doubt = "If they are meant to be uniform"
    return scale, [Advice.on_law(notice, doubt, "uniform") if guessed else notice]
