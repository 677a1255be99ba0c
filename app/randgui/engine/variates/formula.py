"""A typed formula as a method: it makes x from the next uniform numbers u1, u2, …"""

import functools
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from randgui.engine.formulas.machine import Machine
from randgui.engine.formulas.parser import parse
from randgui.engine.formulas.program import Program, assignments_of, check_names, shortened, tidied
from randgui.engine.formulas.tree import Mistake, Statement, Variable, variables
from randgui.engine.support.arrays import Floats
from randgui.engine.support.notation import fixed, significant
from randgui.engine.variates.method import Method
from randgui.engine.variates.sketch import Marks, Sketch, tries
from randgui.engine.variates.typed_law import TypedLaw

EXAMPLES = {
    "Larger of two": "x = max(u1, u2); density = 2*x",
    "Waiting time": "x = -log(u1); density = exp(-x)",
    "Rounded die": "x = round(5*u1) + 1; density = 1/6",
    "Two dice": "x = floor(6*u1) + floor(6*u2) + 2",
    "Product": "x = u1*u2; density = -log(x)",
}
DENSITY = "density"
_UNIFORMS = [f"u{k}" for k in range(1, 101)]
_IS_A_FORMULA = re.compile(r"\s*\w+\s*(=|←|:=)|[^:]*(?<![a-z])u[\d₁-₉]", re.IGNORECASE)
_MOST_SHOWN = 4  # uniform numbers, in the account of one sample


def is_a_formula(text: str) -> bool:
    return bool(_IS_A_FORMULA.match(text))


def _is_the_density(statement: Statement) -> bool:
    return statement.target == Variable(DENSITY)


def _programs(text: str) -> tuple[Program, Program | None]:
    """The program for the samples, and the one for the density if that is given."""
    statements = [one for one in parse(text) if not _is_the_density(one)]
    check_names(statements, _UNIFORMS, "u1, u2, … for the next uniform numbers")
    used = {variable.name for one in statements for variable in variables(one.value)}
    if not (taken := [k for k, name in enumerate(_UNIFORMS, 1) if name in used]):
        raise Mistake("the formula must use u1, as in x = -log(u1)", (0, len(text.split(";")[0])))
    assignments = assignments_of(statements, "x")
    result = Variable("x" if "x" in dict(assignments) else assignments[-1][0])
    samples = Program(assignments, result, tuple(_UNIFORMS[: taken[-1]]))
    for statement in filter(_is_the_density, parse(text)):
        check_names([statement], ["x"], "x in a density")
        return samples, Program(((DENSITY, statement.value),), Variable(DENSITY), ("x",))
    return samples, None


@functools.lru_cache(maxsize=8)
def _law(text: str) -> TypedLaw:
    """One for each text, so that what a worker has worked out serves the window too."""
    return TypedLaw(*_programs(text))


@dataclass(frozen=True)
class FormulaMethod(Method):
    name, title = "formula", "Your formula"
    description = "Your own formula makes each sample from the next uniform numbers."
    text: str

    @classmethod
    def parse(cls, text: str) -> Self:
        _programs(text)
        return cls(tidied(text if parse(text)[0].target else f"x = {text}"))

    @property
    def making(self) -> str:
        """The formula without its density."""
        parts = zip(self.text.split("; "), parse(self.text), strict=True)
        return "; ".join(text for text, statement in parts if not _is_the_density(statement))

    @property
    def label(self) -> str:
        return shortened(self.making)

    @cached_property
    def law(self) -> TypedLaw:
        return _law(self.text)

    @property
    def cost(self) -> int:
        return len(self.law.program.inputs)

    def adapted(self, resolution: int) -> Method:
        return _Running(self.text)

    def convert(self, u: Floats, out: Floats) -> tuple[int, int]:
        count = min(len(u) // self.cost, len(out))
        self._machine.run(out[:count], u)
        return count * self.cost, count

    @property
    def _machine(self) -> Machine:
        return Machine(self.law.program)

    def sketch(self, u: Floats) -> Sketch:
        rows, after = tries(u, self.cost)
        Machine(self.law.program).run(x := np.empty(len(rows)), u)
        low, high = self.law.bulk
        margin = max(0.04 * (high - low), 0.5 * self.law.discrete)
        dots = Marks("dots", "accepted", "", np.column_stack([rows[:, 0], x]), after)
        return Sketch(
            "x against u1", "u1", "x", (-0.02, 1.02), (low - margin, high + margin), (dots,)
        )

    def explain(self, u: Floats, sample: float) -> str:
        given = [f"u{k} = {fixed(value, 4)}" for k, value in enumerate(u[-self.cost :], 1)]
        shown = ", ".join(given[:_MOST_SHOWN]) + ", …" * (len(given) > _MOST_SHOWN)
        return (
            f"with {shown}, x = {fixed(sample) if self.law.discrete else significant(sample, 4)}."
        )

    def __str__(self) -> str:
        return self.text


class _Running(FormulaMethod):
    """It counts its samples, so that an error can say at which one it came."""

    @cached_property
    def _machine(self) -> Machine:
        return Machine(self.law.program)
