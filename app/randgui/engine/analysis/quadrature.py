"""The true value of a typed integral over the unit cube, and how far it can be trusted."""

import functools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from randgui.engine.formulas.machine import Machine
from randgui.engine.formulas.parser import parse
from randgui.engine.formulas.program import Program, assignments_of, check_names
from randgui.engine.formulas.tree import Mistake, Variable, variables
from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import significant

EXAMPLES = {
    "Bell": "exp(-x^2)",
    "Smooth in 2": "exp(-x*y)",
    "Quarter circle": "4*sqrt(1 - x^2)",
    "Hit or miss": "4*(x^2 + y^2 < 1)",
    "Smooth in 3": "sin(x + y + z)",
}
_AXES = ("x", "y", "z")
_POINTS = (2**12, 2**21)  # in all: first a few, which are enough for a smooth integrand
_COARSER = (1, 0.87, 0.71, 0.59)  # the grids that are compared
_EXACT, _USELESS = 1e-11, 0.01  # doubts, as shares of the spread
_SAFETY = 5  # times their disagreement; at a jump, the grids can all err in the same way
_PANEL = np.polynomial.legendre.leggauss(8)
Rule = Callable[[int, float], tuple[Floats, Floats]]


class Quadrature(NamedTuple):
    value: float
    doubt: float  # by how much it may be off
    spread: float  # the standard deviation of one sample
    spread_settles: bool  # or else the variance may be infinite
    size: float  # the mean of the integrand without its sign


def integrand_of(text: str) -> Program:
    statements = parse(text)
    check_names(statements, _AXES, "x, y and z")
    used = {variable.name for one in statements for variable in variables(one.value)}
    if not (taken := [k for k, axis in enumerate(_AXES, 1) if axis in used]):
        raise Mistake("the formula must use x, as in exp(-x^2)", (0, len(text)))
    assignments = assignments_of(statements, "f")
    return Program(assignments, Variable(assignments[-1][0]), _AXES[: taken[-1]])


def _gauss(count: int, fineness: float) -> tuple[Floats, Floats]:
    """Gauss and Legendre's rule on equal panels, which suits smooth integrands and jumps."""
    nodes, weights = _PANEL
    panels = max(1, round(count * fineness / len(nodes)))
    x = (np.arange(panels)[:, None] + (nodes + 1) / 2) / panels
    return x.ravel(), np.tile(weights / 2 / panels, panels)


def _tanh_sinh(count: int, fineness: float) -> tuple[Floats, Floats]:
    """Takahasi and Mori's rule, for an integrand that is steep or infinite at an end.

    A coarser grid also stops further from the ends, so that an infinite integral cannot settle.
    """
    t = np.linspace(-1, 1, round(count * fineness)) * (2.65 + fineness / 2)
    x = 1 / (1 + np.exp(-math.pi * np.sinh(t)))
    weights = np.cosh(t) / np.cosh(math.pi / 2 * np.sinh(t)) ** 2
    return x.clip(max=1 - 2**-53), weights / weights.sum()


def _moments(program: Program, x: Floats, weights: Floats) -> tuple[float, float, float]:
    """The mean, the spread, and the mean size."""
    dimensions = len(program.inputs)
    points = np.stack(np.meshgrid(*[x] * dimensions, copy=False), axis=-1)
    Machine(program).run(values := np.empty(len(x) ** dimensions), points.ravel())
    shares = functools.reduce(np.multiply.outer, [weights] * dimensions).ravel()
    mean = float(np.sum(shares * values))
    with np.errstate(over="ignore"):
        spread = math.sqrt(np.sum(shares * (values - mean) ** 2))
    return mean, spread, float(np.sum(shares * abs(values)))


def _by(rule: Rule, program: Program, points: int) -> Quadrature:
    count = max(40, round(points ** (1 / len(program.inputs))))
    results = [_moments(program, *rule(count, fineness)) for fineness in _COARSER]
    means, spreads, sizes = zip(*results, strict=True)
    settles = math.isfinite(spreads[0]) and max(spreads) - min(spreads) <= _USELESS * spreads[0]
    # Infinite parts of opposite sign may cancel on every grid, as those of 1/(x − ½) do.
    doubt = _SAFETY * max(
        max(figures) - min(figures) for figures in [means, *[sizes] * (not settles)]
    )
    return Quadrature(means[0], doubt, min(spreads), settles, sizes[0])


@functools.lru_cache(maxsize=16)
def integrate(program: Program) -> Quadrature:
    """Integrate by whichever rule agrees best with itself on several grids."""
    found: list[Quadrature] = []
    problems = []
    for points, rule in ((points, rule) for points in _POINTS for rule in (_gauss, _tanh_sinh)):
        try:
            found.append(_by(rule, program, points))
        except InputError as error:  # a node may fall just on a point where it has no value
            problems.append(str(error).partition(" (")[2])
        if found and found[-1].doubt <= _EXACT * found[-1].spread:
            break
    if not found:
        where, _, what = problems[0].partition("), ")
        raise InputError(f"the true value cannot be found: at {where}, {what}")
    best = min(found, key=lambda one: one.doubt)
    # Where the variance is infinite, a grid that goes nearer the ends only finds a larger spread.
    spread = best.spread if best.spread_settles else min(one.spread for one in found)
    if spread <= 1e-13 * abs(best.value):
        raise InputError("this formula has the same value everywhere, so it has no error to show")
    if not best.doubt <= _USELESS * min(spread, best.size):
        raise InputError(
            "the true value cannot be found well enough: finer grids keep changing it by "
            f"{significant(best.doubt / _SAFETY)}. It may be infinite, or swing too fast"
        )
    return best._replace(spread=spread)
