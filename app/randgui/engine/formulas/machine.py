"""Runs a program: a few steps exactly in Python, and many as machine code that gives the same."""

import functools
import math
from collections.abc import Callable

import numpy as np

from randgui.engine.formulas.native import compiled_for
from randgui.engine.formulas.operations import applied, written
from randgui.engine.formulas.program import STEP, Program
from randgui.engine.formulas.tree import Constant, Node, Number, Variable
from randgui.engine.support.arrays import Floats
from randgui.engine.support.cancel import check_cancelled
from randgui.engine.support.errors import InputError

Values = dict[str, Number]
_FEW = 2048  # steps; so many are done sooner in Python than the compiler is ready
_AT_ONCE = 2**20  # steps of machine code, which cannot be interrupted
_SETTLING = 8  # steps, after which each variable stays whole or stays a decimal
_OUTSIDE = (
    "the number is {}, which is outside [0, 1]; use frac(…), "
    "or put brackets round all that comes before mod, as in (5x + 3) mod 16"
)
_NO_INPUTS = np.empty(0)


def evaluator(node: Node) -> Callable[[Values], Number]:
    if isinstance(node, Constant):
        return lambda values: node.value
    if isinstance(node, Variable):
        return lambda values: values[node.name]
    name, operands = node.name, [evaluator(operand) for operand in node.operands]
    return lambda values: applied(name, [operand(values) for operand in operands])


@functools.lru_cache(maxsize=16)
def _evaluators(program: Program) -> list[tuple[str, Callable[[Values], Number]]]:
    return [(name, evaluator(node)) for name, node in (*program.assignments, ("", program.result))]


class Machine:
    def __init__(self, program: Program, seed: Number = 0) -> None:
        self.program, self.steps = program, 0
        self.state: Values = dict.fromkeys(program.remembered, seed)
        self._evaluators = _evaluators(program)

    def step(self, inputs: list[float]) -> Values:
        """Every variable after one more step, and the result under the empty name."""
        program = self.program
        values = {
            **self.state,
            STEP: self.steps + 1,
            **dict(zip(program.inputs, inputs, strict=True)),
        }
        try:
            for name, evaluate in self._evaluators:
                values[name] = value = evaluate(values)
                if not math.isfinite(value if isinstance(value, float) or not name else 0):
                    raise ArithmeticError(f"{name or 'the result'} is {_endless(value)}")
            if program.in_unit and not 0 <= values[""] <= 1:
                raise ArithmeticError(_OUTSIDE.format(written(values[""])))
        except ArithmeticError as error:
            raise InputError(f"at step {self.steps + 1:,}{self._given(inputs)}, {error}") from None
        self.state, self.steps = {name: values[name] for name in self.state}, self.steps + 1
        return values

    def run(self, out: Floats, inputs: Floats = _NO_INPUTS, most: float = math.inf) -> None:
        """Fills `out`, taking the inputs in turn. No result is written as more than `most`."""
        done, width, in_python = 0, len(self.program.inputs), self.steps + len(out) <= _FEW
        inputs = np.ascontiguousarray(inputs, float)
        while done < len(out):
            check_cancelled()
            slowly = _FEW if in_python else _SETTLING - self.steps if self.state else 0
            if slowly > 0:
                for k in range(done, done := min(len(out), done + slowly)):
                    out[k] = min(most, self.step(inputs[k * width : (k + 1) * width].tolist())[""])
                in_python = False
                continue
            part, made = out[done : done + _AT_ONCE], 0
            if code := compiled_for(self.program, self.state):
                made, self.state = code.run(
                    part, inputs[done * width :], self.steps, self.state, most
                )
            self.steps, done = self.steps + made, done + made
            in_python = made < len(part)  # Python goes on where it stopped, or says what is wrong

    def _given(self, inputs: list[float]) -> str:
        pairs = (*self.state.items(), *zip(self.program.inputs, inputs, strict=True))
        given = [f"{name} = {written(value)}" for name, value in pairs[:4]]
        return f" ({', '.join(given)})" if given else ""


def _endless(value: Number) -> str:
    return "not a number (NaN)" if math.isnan(value) else "infinite"
