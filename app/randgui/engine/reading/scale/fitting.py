"""Fits a law to all of a user's numbers, keeping any figures that the user has stated."""

import math
from collections.abc import Iterator

import numpy as np

from randgui.engine.reading.scale.precision import Precision
from randgui.engine.reading.scale.scale import FittedScale
from randgui.engine.reading.table.table import BLOCK, Values, is_whole
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError
from randgui.engine.variates.families import FAMILIES, Family, Figures, Moments


def fit(law: str, values: Values, precision: Precision, stated: Figures) -> FittedScale:
    family = FAMILIES[law]
    if family.counts and not is_whole(values):
        raise InputError(
            f"the {law} distribution is for whole numbers, and these are not whole", "law"
        )
    if (family.counts or family.of_logarithms) and values.min() < 0:
        raise InputError(
            f"the {law} distribution has no negative numbers, and some of these are negative", "law"
        )
    figures = family.fit(_moments(values, precision, family), stated) | stated
    try:
        model = family.law(**figures)
    except OverflowError:
        model = None
    if model is None:
        why = f"it needs {family.needs}" if stated else "they vary too little or too much"
        raise InputError(f"no {law} distribution fits these numbers: {why}", "law")
    return FittedScale(model, figures, tuple(stated), precision)


def _moments(values: Values, precision: Precision, family: Family) -> Moments:
    def parts() -> Iterator[Floats]:
        for start in range(0, len(values), BLOCK):
            part = values[start : start + BLOCK]
            if family.of_logarithms:
                yield np.log(abs(precision.spread(part, start)))
            else:
                yield part.astype(float)

    count, lowest, highest = len(values), values.min().item(), values.max().item()
    mean = sum(float(part.sum()) for part in parts()) / count
    variance = sum(float(((part - mean) ** 2).sum()) for part in parts()) / max(1, count - 1)
    if lowest == highest:
        variance = 0
    elif not (family.counts or family.of_logarithms):
        # Spreading each number over its rounding will add a twelfth of a step squared.
        sample = values[:: max(1, count // BLOCK)].astype(float)
        variance += float(np.mean(precision.step(sample) ** 2)) / 12
    return Moments(count, mean, math.sqrt(variance), lowest, highest)
