"""A typed formula as a source."""

import contextlib
import copy
import math
import re
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from randgui.engine.formulas.machine import Machine, evaluator
from randgui.engine.formulas.operations import MOST_BITS, ON_BITS
from randgui.engine.formulas.parser import parse
from randgui.engine.formulas.program import (
    STEP,
    Program,
    assignments_of,
    check_names,
    shortened,
    tidied,
)
from randgui.engine.formulas.tree import (
    Constant,
    Mistake,
    Node,
    Number,
    Operation,
    Variable,
    parts,
    variables,
)
from randgui.engine.sources.contract import Source, State
from randgui.engine.sources.generators.lcg import Lcg
from randgui.engine.sources.generators.lcg_kernels import BELOW_ONE
from randgui.engine.sources.spec import Spec
from randgui.engine.support.arrays import Floats, Words64
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.parsing import parse_number
from randgui.engine.theory.recurrence import Recurrence

EXAMPLES = {
    "Golden ratio": "u = frac(k*phi)",
    "Sine": "u = frac(10000*sin(k))",
    "Logistic map": "x = 4*x*(1 - x)",
    "Quadratic": "x = (x^2 + 1) mod 1000003",
    "Fibonacci": "z = (x + y) mod 2^32; x = y; y = z; u = z / 2^32",
    "Xorshift": (
        "x = x xor ((x << 13) mod 2^32); x = x xor (x >> 17); "
        "x = x xor ((x << 5) mod 2^32); u = x / 2^32"
    ),
}
_SEED_OPTION = re.compile(r":\s*seed\s*=", re.IGNORECASE)
_ASSIGNMENT = re.compile(r"\s*[^\W\d]\w*\s*(=|←|:=)")
_IN_K = re.compile(r"(?<![^\W\d])k(?![\w.])", re.IGNORECASE)
_REMAINDERS = ("mod", "^ mod")
_DECIMAL_SEED = 0.3  # where 1 would be no use, as for the logistic map
_BLOCK = 2**16


def is_formula(text: str) -> bool:
    """It starts with a name and =, or is an expression in k."""
    text = _SEED_OPTION.split(text)[0]
    if _ASSIGNMENT.match(text):
        return True
    if not _IN_K.search(text):
        return False
    try:
        parse(text)
    except Mistake:
        return bool(re.search(r"[*^×·]|\w\(", text)) and not re.search(r"\.[a-zA-Z]|\\", text)
    return "/" not in text or all(len(one.name) == 1 for one in variables(parse(text)[-1].value))


def _program_of(text: str) -> Program:
    statements = parse(text)
    check_names(statements, [STEP], "k, or a variable that the formula sets", remembers=True)
    assignments = assignments_of(statements, "u")
    name, value = next((one for one in assignments[::-1] if one[0] == "u"), assignments[-1])
    result: Node = Variable(name)
    is_the_number = name == "u" and statements[-1].target is not None
    if isinstance(value, Operation) and value.name in _REMAINDERS and not is_the_number:
        result = Operation("/", (result, value.operands[-1]))
    return Program(assignments, result, in_unit=True)


def _as_a_ratio(program: Program) -> tuple[Node, int] | None:
    """The numerator of the result and its constant denominator, if it has one."""
    result = program.result
    if result == Variable(program.assignments[-1][0]):
        result = program.assignments[-1][1]
    match result:
        case Operation("/", (numerator, Constant(int(denominator)))) if 2 <= denominator <= 2**64:
            changed = result is not program.result and Variable(
                program.assignments[-1][0]
            ) in parts(numerator)
            return None if changed else (numerator, denominator)
    return None


def _linear(node: Node, x: Variable) -> tuple[int, int] | None:
    """The whole a and c for which it is a·x + c."""
    match node:
        case Constant(int(c)):
            return 0, c
        case Operation("+" | "-" | "*" as sign, (left, right)):
            if (one := _linear(left, x)) and (other := _linear(right, x)):
                (a, c), (b, d) = one, other
                product = None if a and b else (a * d + b * c, c * d)
                return {"+": (a + b, c + d), "-": (a - b, c - d), "*": product}[sign]
    return (1, 0) if node == x else None


@dataclass(frozen=True)
class FormulaSpec(Spec):
    seeded = True

    text: str
    seed: Number

    @classmethod
    def parse(cls, text: str, seed: Number | None = None) -> Self:
        text, *option = _SEED_OPTION.split(text, 1)
        program = _program_of(text)
        if parse(text)[-1].target is None and len(program.assignments) == 1:
            modular = program.result != Variable("u")
            text = f"{'x' if modular else 'u'} = {text}"
        if seed is None and option:
            seed = parse_number(option[0])
        operations = {
            getattr(part, "name", "") for _, one in program.assignments for part in parts(one)
        }
        usual = 1 if operations & {*_REMAINDERS, *ON_BITS} else _DECIMAL_SEED
        if isinstance(seed, int) and seed.bit_length() > MOST_BITS:
            raise InputError("the seed is too large", "seed")
        if not isinstance(seed, int | None) and not (
            isinstance(seed, float) and math.isfinite(seed)
        ):
            raise InputError(f"seed must be a number, not {seed!r}", "seed")
        return cls(tidied(text), usual if seed is None or not program.remembered else seed)

    @cached_property
    def program(self) -> Program:
        return _program_of(self.text)

    @property
    def title(self) -> str:
        titles = (title for title, text in EXAMPLES.items() if text == self.text)
        return next(titles, shortened(self.text))

    @property
    def takes_a_seed(self) -> bool:
        return bool(self.program.remembered)

    def described(self, *, fully: bool = False) -> str:
        name = self.text if fully else self.title
        return f"{name}, seed {self.seed}" if self.takes_a_seed else name

    def open(self) -> Source:
        if lcg := self._lcg:
            return Lcg(**vars(lcg), seed=int(self.seed) % lcg.m)
        return FormulaSource(self.text, Machine(self.program, self.seed))

    def core(self) -> tuple[Recurrence, int]:
        if (lcg := self._lcg) is None:
            raise InputError(
                "this formula is not of the form x = (a*x + c) mod m, in whole numbers"
            )
        return lcg, int(self.seed) % lcg.m

    def reseeded(self) -> Self:
        if not self.takes_a_seed:
            return self
        if isinstance(self.seed, float):
            return replace(self, seed=(1 + secrets.randbelow(9999)) / 10**4)
        if lcg := self._lcg:
            return replace(self, seed=Lcg.fresh_seed(**vars(lcg)))
        _, values = _as_a_ratio(self.program) or (None, 10**9)
        return replace(self, seed=1 + secrets.randbelow(min(values, 10**9) - 1))

    @cached_property
    def _lcg(self) -> Recurrence | None:
        (name, value), *others = self.program.assignments
        ratio, x = _as_a_ratio(self.program), Variable(name)
        if not (ratio and isinstance(self.seed, int)) or [one[0] for one in others] not in (
            [],
            ["u"],
        ):
            return None
        match value:
            case Operation("mod", (inner, Constant(int(m)))) if ratio == (x, m):
                if (line := _linear(inner, x)) and line[0] % m:
                    return Recurrence(line[0] % m, line[1] % m, m)
        return None

    def __str__(self) -> str:
        return f"{self.text}:seed={self.seed!r}" if self.takes_a_seed else self.text


class FormulaSource(Source):
    family = "formula"

    def __init__(self, text: str, machine: Machine) -> None:
        self.formula, self._machine = text, machine
        self.jumps, self.long_period = not machine.state, "unknown"
        self.resolution, self.integral, self._numerator = 2**53, False, None
        with contextlib.suppress(InputError):  # the run will say what is wrong
            if ratio := _as_a_ratio(machine.program):
                trial, numerator = copy.copy(machine), evaluator(ratio[0])
                if all(isinstance(numerator(trial.step([])), int) for _ in range(8)):
                    self.resolution, self.integral, self._numerator = ratio[1], True, numerator
        self.state_bits = (self.resolution - 1).bit_length() * max(1, len(machine.state))

    def fill(self, out: Floats) -> None:
        self._machine.run(out, most=BELOW_ONE)

    def verbatim(self, n: int) -> Floats:
        self._machine.run(out := np.empty(n))
        return out

    def levels(self, u: Floats) -> Words64:
        return super().levels(np.minimum(u, 1 - max(1 / self.resolution, 2**-53)))

    def integers(self, n: int) -> Words64:
        if self._numerator is None or self.resolution <= 2**50:  # then u holds them exactly
            return super().integers(n)
        exact = (self._numerator(self._machine.step([])) for _ in range(n))
        return np.array([min(x, self.resolution - 1) for x in exact], np.uint64)

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin._machine = copy.copy(self._machine)
        return twin

    def _skip(self, k: int) -> None:
        if self.jumps:
            self._machine.steps += k
            return
        block = np.empty(min(k, _BLOCK))
        for start in range(0, k, _BLOCK):
            self._machine.run(block[: k - start])

    def _save(self) -> State:
        return {"steps": self._machine.steps, "variables": dict(self._machine.state)}

    def _restore(self, state: Mapping[str, Any]) -> None:
        steps, given = whole("steps", state["steps"]), state["variables"]
        names = list(self._machine.state)
        if not (
            isinstance(given, Mapping) and all(type(given.get(n)) in (int, float) for n in names)
        ):
            raise InputError(f"the state must give a number for each of: {', '.join(names)}")
        self._machine.steps, self._machine.state = steps, {name: given[name] for name in names}
