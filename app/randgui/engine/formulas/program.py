"""Statements that run once for each number, with the names that they may use."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from randgui.engine.formulas.tree import Mistake, Node, Statement, Variable, variables

STEP = "k"


@dataclass(frozen=True)
class Program:
    assignments: tuple[tuple[str, Node], ...]
    result: Node
    inputs: tuple[str, ...] = ()  # so many uniform numbers are taken for each result
    in_unit: bool = False  # each result must lie in [0, 1]

    @cached_property
    def remembered(self) -> tuple[str, ...]:
        """The variables that are read before they are set, and so carry over between steps."""
        known, names = {STEP, *self.inputs}, dict[str, None]()
        for target, value in (*self.assignments, ("", self.result)):
            names |= {one.name: None for one in variables(value) if one.name not in known}
            known.add(target)
        return tuple(names)


def assignments_of(statements: Sequence[Statement], result: str) -> tuple[tuple[str, Node], ...]:
    """A last statement that is a bare expression sets the variable named `result`."""
    for statement in statements[:-1]:
        if statement.target is None:
            raise Mistake("this statement sets nothing; write it as x = …", statement.value.place)
    return tuple((one.target.name if one.target else result, one.value) for one in statements)


def check_names(
    statements: Sequence[Statement], given: Collection[str], usable: str, *, remembers: bool = False
) -> None:
    """`given` names have values, and `usable` says which. Others must be set by a statement."""
    targets = [one.target for one in statements]
    known = {*given, *(target.name for target in targets if target and remembers)}
    for statement in statements:
        for variable in variables(statement.value):
            if variable.name not in known:
                raise _without_a_value(variable, usable)
        if (target := statement.target) and target.name in given:
            raise Mistake(f"{target.name} cannot be set; choose another name", target.place)
        known |= {target.name} if target else set()


def _without_a_value(variable: Variable, usable: str) -> Mistake:
    return Mistake(f"{variable.name} has no value; use {usable}", variable.place)


def tidied(text: str) -> str:
    """The formula on one line, with single spaces."""
    statements = (" ".join(part.split()) for part in text.replace("\n", ";").split(";"))
    return "; ".join(filter(None, statements))


def shortened(text: str, most: int = 26) -> str:
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"
