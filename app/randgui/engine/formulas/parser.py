"""Reads a formula's text into statements, and marks any mistake at its place.

Python's own parser is not used: `^`, `mod` and `2x` would have to be rewritten first, and its
errors say only "invalid syntax".
"""

import functools
import math

from randgui.engine.formulas.operations import COMPARISONS, CONSTANTS, MOST_BITS, OF_ONE, applied
from randgui.engine.formulas.tokens import Token, tokens, value_of
from randgui.engine.formulas.tree import (
    Constant,
    Mistake,
    Node,
    Operation,
    Place,
    Statement,
    Variable,
)
from randgui.engine.support.errors import quoted, unknown_name

LONGEST, DEEPEST = 500, 40  # characters, and levels of brackets or powers
_LEVELS = (tuple(COMPARISONS), ("|",), ("xor",), ("&",), ("<<", ">>"), ("+", "-"))
_PRODUCTS = ("*", "/", "//", "mod")
_BINDING = {sign: level for level, signs in enumerate((*_LEVELS, _PRODUCTS)) for sign in signs}
_OF_TWO = {"mod": "mod", "pow": "^", "xor": "xor", "min": "min", "max": "max"}
_OF_SEVERAL = ("min", "max")
FUNCTIONS = (*OF_ONE, *_OF_TWO)


@functools.lru_cache(maxsize=64)
def parse(text: str) -> tuple[Statement, ...]:
    if len(text) > LONGEST:
        raise Mistake(f"a formula may have at most {LONGEST} characters", (LONGEST, len(text)))
    return _Parser(text).statements()


def _operation(name: str, operands: tuple[Node, ...], place: Place) -> Node:
    """It is worked out at once if it can be, so that 9^9^9^9 is refused before anything runs."""
    first = operands[0]
    if name == "mod" and isinstance(first, Operation) and first.name == "^":
        name, operands = "^ mod", (*first.operands, operands[1])
    values = [operand.value for operand in operands if isinstance(operand, Constant)]
    if len(values) < len(operands):
        return Operation(name, operands, place)
    try:
        return _constant(applied(name, values), place)
    except ArithmeticError as error:
        raise Mistake(str(error), place) from None


def _constant(value: float, place: Place) -> Constant:
    if value.bit_length() > MOST_BITS if isinstance(value, int) else not math.isfinite(value):
        raise Mistake("this number is too large", place)
    return Constant(value, place)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, list(tokens(text))
        self._at = self._depth = 0
        pairs = zip(self._tokens, self._tokens[1:], strict=False)
        self._assigned = {name.text for name, after in pairs if after.text == "="}

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self) -> Token:
        self._at += 1
        return self._tokens[self._at - 1]

    def _skip(self, sign: str) -> bool:
        found = self._next.text == sign
        self._at += found
        return found

    def _since(self, first: Token) -> Place:
        return first.place[0], self._tokens[self._at - 1].place[1]

    def _as_typed(self, token: Token) -> str:
        return quoted(self._text[slice(*token.place)])

    def statements(self) -> tuple[Statement, ...]:
        found = []
        while self._next.kind != "end":
            if not self._skip(";"):
                found.append(self._statement())
        if not found:
            raise Mistake("the formula is empty", (0, len(self._text)))
        return tuple(found)

    def _statement(self) -> Statement:
        target = None
        if self._next.kind == "name" and self._tokens[self._at + 1].text == "=":
            name, _ = self._take(), self._take()
            if name.text in CONSTANTS or name.text in FUNCTIONS:
                raise Mistake(f"the name {name.text} is taken; choose another", name.place)
            target = Variable(name.text, name.place)
        value = self._expression(0)
        if (token := self._next).text not in (";", ""):
            hints = {
                ")": "this bracket was never opened",
                ",": "a comma cannot stand here; write decimals as 0.5, and thousands as 10000",
                "=": "only a name can stand before =; put ; between two statements",
            }
            missing = f"a sign such as + or * is missing before {self._as_typed(token)}"
            raise Mistake(hints.get(token.text, missing), token.place)
        return Statement(target, value)

    def _expression(self, level: int) -> Node:
        """All that binds at least as tightly as this level."""
        first, node = self._next, self._signed()
        while _BINDING.get(sign := self._sign_ahead(), -1) >= level:
            self._skip(sign)
            right = self._expression(_BINDING[sign] + 1)
            node = _operation(sign, (node, right), self._since(first))
        return node

    def _sign_ahead(self) -> str:
        """4x(1 − x) has two multiplications."""
        token, before = self._next, self._tokens[self._at - 1]
        after_a_name = before.kind == "name" and token.kind == "name"
        return (
            "*"
            if (token.kind == "name" or token.text in ("(", "√")) and not after_a_name
            else token.text
        )

    def _signed(self) -> Node:
        self._depth += 1
        if self._depth > DEEPEST:
            raise Mistake(f"a formula may be at most {DEEPEST} brackets deep", self._next.place)
        first = self._next
        if first.text in ("-", "+", "√"):
            name, node = {"-": "negative", "√": "sqrt"}.get(self._take().text), self._signed()
            node = _operation(name, (node,), self._since(first)) if name else node
        else:
            node = self._value()
            if self._skip("^"):
                node = _operation("^", (node, self._signed()), self._since(first))
        self._depth -= 1
        return node

    def _value(self) -> Node:
        token = self._next
        if token.kind == "number":
            return _constant(value_of(self._take().text), token.place)
        if token.text == "(":
            (inner,) = self._in_brackets(several=False)
            return inner
        if token.text in FUNCTIONS:
            return self._call(self._take())
        if token.kind != "name":
            before = self._tokens[self._at - 1] if self._at else None
            where = f"after {self._as_typed(before)}" if before else "at the start"
            raise Mistake(f"a number or a name is missing {where}", (before or token).place)
        name = self._take().text
        if name in CONSTANTS:
            return Constant(CONSTANTS[name], token.place)
        if self._next.text == "(" and len(name) > 2 and name not in self._assigned:
            raise Mistake(str(unknown_name("function", name, FUNCTIONS)), token.place)
        return Variable(name, token.place)

    def _in_brackets(self, *, several: bool) -> list[Node]:
        opening, nodes = self._take(), [self._expression(0)]
        while several and self._skip(","):
            nodes.append(self._expression(0))
        if (token := self._next).text in (";", ""):
            raise Mistake("this bracket is never closed", opening.place)
        if not self._skip(")"):
            raise Mistake(f"{self._as_typed(token)} cannot stand here", token.place)
        return nodes

    def _call(self, function: Token) -> Node:
        name = function.text
        example = f"{name}(x)" if name in OF_ONE else f"{name}(x, y)"
        if self._next.text != "(":
            raise Mistake(f"{name} needs brackets, as in {example}", function.place)
        given, place = self._in_brackets(several=True), self._since(function)
        wanted = 1 if name in OF_ONE else 2
        if len(given) < wanted or (len(given) > wanted and name not in _OF_SEVERAL):
            count = "one number" if wanted == 1 else "two numbers"
            raise Mistake(f"{name} takes {count}, as in {example}", place)
        if wanted == 1:
            return _operation(name, (given[0],), place)
        return functools.reduce(lambda a, b: _operation(_OF_TWO[name], (a, b), place), given)
