"""A level or a range that changes along the list, slowly or at one place."""

import math
from typing import NamedTuple

import numpy as np

from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery.drift import change_in_words, drift_chart
from randgui.engine.diagnosis.causes.explanation import Explanation, cost_of, is_in_order
from randgui.engine.diagnosis.causes.scores import Scores
from randgui.engine.support.arrays import Floats

_MOST_BENDS = 12  # terms of a slow drift; what needs more is not slow
_LEAST_PART = 5  # numbers on each side of a change
_BLOCKS = 2000  # places at which a slow drift is fitted
# Neighbours that are still so alike once the drift is taken away are wandering, not drifting.
_STILL_ALIKE = 0.5
_BY_CHANCE = math.log(1e-9)  # that so many values should all keep to one part


class _Fit(NamedTuple):
    gain: float
    fitted: Floats
    place: int  # where the list is best cut in two
    sudden: bool
    of_spread: bool = False


def explain(sample: Sample) -> Explanation | None:
    if sample.kind is Kind.ORDERINGS or len(sample) < 2 * _LEAST_PART:
        return None
    if is_in_order(sample.exact):  # sorting is a cause of its own
        return None
    levels = Scores.of(sample.exact)
    spreads = Scores.of(abs(levels.centred).round(12))
    fits = [*_fits(levels), *(fit._replace(of_spread=True) for fit in _fits(spreads))]
    best = max(fits, key=lambda fit: fit.gain)
    left = (spreads if best.of_spread else levels).centred - best.fitted
    alike = float(left[1:] @ left[:-1]) / max(float(left @ left), 1e-300)
    seen = _new_values(sample, best.place) or change_in_words(
        sample, best.place, of_spread=best.of_spread
    )
    why = "That happens when a device warms up, or when the formula uses the clock or a counter."
    if best.sudden:
        why = "That happens when the source or its range changes part way, or two lists are joined."
    what = "spread" if best.of_spread else "level"
    return Explanation(
        best.gain,
        "drift",
        "change",
        f"Their {what} changes along the list",
        seen,
        why,
        "Find what changed, and test each part of the list by itself.",
        drift_chart(sample, of_spread=best.of_spread),
        left_over=float(alike < _STILL_ALIKE),
        levels=_on_their_own_scale(sample, best),
    )


def _on_their_own_scale(sample: Sample, fit: _Fit) -> tuple[Floats, ...]:
    """The fit is to ranks, so the numbers are regressed on it."""
    own = sample.exact.astype(float)
    x, shape = abs(own - own.mean()) if fit.of_spread else own, fit.fitted - fit.fitted.mean()
    level = x.mean() + shape * float(x @ shape) / max(float(shape @ shape), 1e-300)
    return (own.mean() - level, own.mean() + level) if fit.of_spread else (level,)


def _fits(scores: Scores) -> list[_Fit]:
    x, count = scores.centred, len(scores.centred)
    before, running = np.arange(1.0, count), x.cumsum()[:-1]
    explained = (running**2 * count / (before * (count - before)))[
        _LEAST_PART - 1 : 1 - _LEAST_PART
    ]
    place = _LEAST_PART + int(explained.argmax())
    step = np.where(np.arange(count) < place, x[:place].mean(), x[place:].mean())
    gain = scores.gain(float(explained.max())) - cost_of(2, count)
    return [_Fit(gain, step, place, sudden=True), _slow(scores, place)]


def _slow(scores: Scores, place: int) -> _Fit:
    """A polynomial in the place, of the degree that scores best."""
    x, count = scores.centred, len(scores.centred)
    starts = np.arange(0, count, -(-count // _BLOCKS))
    sizes = np.diff(starts, append=count)
    degree = min(_MOST_BENDS, count // _LEAST_PART)
    powers = np.polynomial.legendre.legvander(2 * (starts + sizes / 2) / count - 1, degree)
    shapes = np.linalg.qr(powers * np.sqrt(sizes)[:, None])[0][:, 1:]
    terms = (np.add.reduceat(x, starts) / np.sqrt(sizes)) @ shapes
    gains = [
        scores.gain(total) - cost_of(k, count) for k, total in enumerate((terms**2).cumsum(), 1)
    ]
    used = 1 + int(np.argmax(gains))
    fitted = np.repeat(shapes[:, :used] @ terms[:used] / np.sqrt(sizes), sizes)
    return _Fit(max(gains), fitted, count // 2 if used == 1 else place, sudden=False)


def _new_values(sample: Sample, place: int) -> str:
    """Says which whole values occur in only one part, if a range of them plainly does."""
    if not sample.integral or sample.law != "uniform":
        return ""
    levels, size = sample.levels, sample.row_length
    for way, step in (("from", 1), ("up to", -1)):
        ordered, cut = levels[::step], place if step == 1 else len(levels) - place
        # The place may be a little off, so the old range is judged from well before it.
        top = int(ordered[: max(1, cut * 3 // 4)].max())
        beyond = np.flatnonzero(ordered > top)
        if len(beyond) and beyond[0] * math.log1p(-len(beyond) / len(levels)) < _BY_CHANCE:
            where = (int(beyond[0]) if step == 1 else len(levels) - 1 - int(beyond[0])) // size + 1
            which = f"Values above {sample.name_of(top)}"
            noun = "row" if size > 1 else "number"
            return f"{which} occur only {way} {noun} {where:,}{' on' if step == 1 else ''}."
    return ""
