"""A formula once it is parsed, and the error that marks a place in its text."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from randgui.engine.support.errors import InputError

Number = int | float
Place = tuple[int, int]  # where a part starts in the text, and where it stops


class Mistake(InputError):
    def __init__(self, message: str, place: Place) -> None:
        super().__init__(message)
        self.place = place


@dataclass(frozen=True)
class Constant:
    value: Number
    place: Place = field(default=(0, 0), compare=False)
    # 1 and 1.0 are equal in Python, but give different formulas.
    whole: bool = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "whole", isinstance(self.value, int))


@dataclass(frozen=True)
class Variable:
    name: str
    place: Place = field(default=(0, 0), compare=False)


@dataclass(frozen=True)
class Operation:
    name: str
    operands: tuple["Node", ...]
    place: Place = field(default=(0, 0), compare=False)


Node = Constant | Variable | Operation


@dataclass(frozen=True)
class Statement:
    target: Variable | None  # None for a bare expression
    value: Node


def parts(node: Node) -> Iterator[Node]:
    """The node and all that lie within it."""
    yield node
    if isinstance(node, Operation):
        for operand in node.operands:
            yield from parts(operand)


def variables(node: Node) -> list[Variable]:
    return [part for part in parts(node) if isinstance(part, Variable)]
