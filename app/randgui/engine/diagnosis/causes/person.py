"""A person inventing numbers, who avoids repeats and likes to count up or down."""

import math

import numpy as np

from randgui.engine.analysis.fit import chi_square
from randgui.engine.analysis.sample import Kind, Sample
from randgui.engine.battery import neighbours
from randgui.engine.battery.scopes import COUNTED, REVISITED, STEPPED
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.support.arrays import Counts, Floats

_JUDGED, _MOST_VALUES = 3000, 101  # nobody invents more numbers, or from a wider range than 0…100
# A value's log odds, for being the last one, a recent one, one step up and one step down: what is
# usual for people, and how much they differ.
_USUAL, _SPREAD = np.array([-0.7, -0.7, 0.4, 0.4]), 1.0
_RECENT = 4  # other values; the wish not to repeat a value fades as so many come after it
_NEWTON_STEPS = 12
_MOST_CHANGES = 0.95  # of a coin's tosses; a person does not simply alternate


def explain(sample: Sample) -> Explanation | None:
    if not COUNTED.holds(sample) or sample.resolution > _MOST_VALUES:
        return None
    sample = sample.first(_JUDGED)
    levels, values = sample.levels, sample.resolution
    traits = _traits(levels, values) * (np.arange(4) < (4 if STEPPED.holds(sample) else 1))
    gain, chances = _fit(traits, levels[1:])
    chosen, fair = traits[np.arange(len(traits)), levels[1:]].sum(0), traits.mean(axis=1).sum(0)
    avoids_repeats = chosen[:2].sum() < fair[:2].sum()
    alternates = sample.kind is Kind.COINS and chosen[0] < (1 - _MOST_CHANGES) * len(traits)
    if not avoids_repeats or alternates:
        return None
    tests = [neighbours.same_again]
    tests += [neighbours.steps_of_one] * bool(chosen[2:].sum() > fair[2:].sum())
    tests += [neighbours.waits] * REVISITED.holds(sample)
    worst = min((test(sample) for test in tests), key=lambda outcome: outcome.least_p)
    habit = "change too often" if sample.kind is Kind.COINS else "avoid repeats and like to count"
    return Explanation(
        gain,
        "person",
        "correlation",
        "Invented by a person?",
        worst.symptom or worst.detail,
        f"That happens when a person makes the numbers up: people {habit}.",
        "Use a real coin or die, or a generator. Real chance repeats itself more than we expect.",
        worst.chart,
        _left_over(sample, chances),
    )


def _traits(levels: Counts, values: int) -> Floats:
    """The four traits of each value that each number after the first could have had."""
    traits, stack = np.zeros((len(levels) - 1, values, 4)), list[int]()
    fading = 1 - np.arange(_RECENT + 1) / (_RECENT + 1)
    for place, last in enumerate(levels[:-1].tolist()):
        stack = [last, *(value for value in stack if value != last)][: _RECENT + 1]
        traits[place, last, 0] = 1
        traits[place, stack, 1] = fading[: len(stack)]
        traits[place, (last + 1) % values, 2] = traits[place, last - 1, 3] = 1
    return traits


def _fit(traits: Floats, chosen: Counts) -> tuple[float, Floats]:
    """A logistic model's gain, by Laplace's method, and the chances that it gives each value."""
    places, odds = np.arange(len(chosen)), _USUAL.copy()
    seen = traits[places, chosen].sum(axis=0)
    for _ in range(_NEWTON_STEPS):
        chances = np.exp(traits @ odds)
        chances /= chances.sum(axis=1, keepdims=True)
        due = np.einsum("nv,nvt->nt", chances, traits)
        weighted = (traits * chances[..., None]).reshape(-1, 4)
        curve = weighted.T @ traits.reshape(-1, 4) - due.T @ due + np.eye(4) / _SPREAD**2
        step = np.linalg.solve(curve, seen - due.sum(axis=0) - (odds - _USUAL) / _SPREAD**2)
        odds += step.clip(-1, 1)
    likelihood = float(np.log(chances[places, chosen] * traits.shape[1]).sum())
    cost = ((odds - _USUAL) ** 2).sum() / _SPREAD**2 + math.log(np.linalg.det(curve * _SPREAD**2))
    return likelihood - float(cost) / 2, chances


def _left_over(sample: Sample, chances: Floats) -> float:
    """Whether steps of every size come as often as the model says."""
    values, before = sample.resolution, sample.levels[:-1]
    steps = (np.arange(values) - before[:, None]) % values
    due = np.bincount(steps.ravel(), chances.ravel(), values).astype(float)
    seen = neighbours.step_counts(sample)
    odd = np.arange(values) % 2 == 1  # a poor generator's lowest bit alternates, and no person's
    by_parity = [np.array([one[odd].sum(), one[~odd].sum()]) for one in (seen, due)]
    fits = chi_square(seen, due).p, chi_square(*by_parity).p
    return min((p for p in fits if p is not None), default=1.0)
