"""What can be estimated: three integrals that are built in, or a typed one."""

import math
import re
from dataclasses import dataclass

from randgui.engine.analysis.estimate import SPREAD
from randgui.engine.analysis.quadrature import integrand_of, integrate
from randgui.engine.formulas.program import Program, shortened, tidied
from randgui.engine.support.errors import unknown_name
from randgui.engine.support.notation import decimals_for, fixed

_LONGEST_TITLE, _MOST_DIGITS = 40, 7


@dataclass(frozen=True)
class Integral:
    title: str
    dimensions: int  # uniforms for one sample; those that are built in are told apart by it
    value: float
    spread: float  # the standard deviation of one sample
    program: Program | None = None  # if it was typed
    doubt: float = 0  # by how much the value may be off
    spread_settles: bool = True


INTEGRALS = {
    "pi": Integral("π from the cube", 3, math.pi, SPREAD),
    "square": Integral("∫ x² dx = 1/3", 1, 1 / 3, math.sqrt(1 / 5 - 1 / 9)),
    "product": Integral("∬ xy dx dy = 1/4", 2, 1 / 4, math.sqrt(1 / 9 - 1 / 16)),
}


def checked(text: str) -> str:
    """The integral's name or formula, checked and in its usual spelling."""
    if text not in INTEGRALS and re.fullmatch("[a-z]{2,}", text):
        raise unknown_name("integral", text, INTEGRALS)
    dimensions_of(text)
    return tidied(text)


def dimensions_of(text: str) -> int:
    return INTEGRALS[text].dimensions if text in INTEGRALS else len(integrand_of(text).inputs)


def title_of(text: str) -> str:
    if text in INTEGRALS:
        return INTEGRALS[text].title
    axes, shown = integrand_of(text).inputs, shortened(text, _LONGEST_TITLE)
    bracketed = f"({shown})" if re.search(r"[-+;<>]", re.sub(r"\(.*\)", "", text)) else shown
    return f"{'∫∬∭'[len(axes) - 1]} {bracketed} {' '.join(f'd{axis}' for axis in axes)}"


def integral_of(text: str) -> Integral:
    """A typed one takes a moment, so ask on a worker."""
    if text in INTEGRALS:
        return INTEGRALS[text]
    found = integrate(program := integrand_of(text))
    finest = max(found.doubt, 10**-_MOST_DIGITS * max(abs(found.value), found.spread))
    value = fixed(found.value, decimals_for(finest, 1)) if finest < 1 else f"{found.value:.4g}"
    title = f"{title_of(text)} ≈ {value}"
    dimensions = len(program.inputs)
    return Integral(
        title, dimensions, found.value, found.spread, program, found.doubt, found.spread_settles
    )
