"""A call as a user writes it, such as rng.next or lcg(1, m=2**31-1). Parsed, not evaluated."""

import ast
import contextlib
from dataclasses import dataclass, field
from typing import Any

from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.parsing import parse_decimal, parse_integer

_LONGEST = 500


@dataclass(frozen=True)
class Link:
    """One name of a dotted chain, and what it is called with."""

    name: str
    called: bool = False
    arguments: tuple[Any, ...] = ()
    keywords: dict[str, Any] = field(default_factory=dict)


def parse_call(text: str) -> list[Link]:
    try:
        if len(text) > _LONGEST:
            raise SyntaxError
        return _links(ast.parse(text.strip(), mode="eval").body, text.strip())
    except InputError:
        raise
    except (SyntaxError, ValueError, RecursionError):
        raise InputError(
            f"{quoted(text)} is not a function or a call, such as draw, rng.next or lcg(1, m=31)"
        ) from None


def _links(node: ast.expr, text: str) -> list[Link]:
    if isinstance(node, ast.Name):
        return [Link(node.id)]
    if isinstance(node, ast.Attribute):
        return [*_links(node.value, text), Link(node.attr)]
    if not isinstance(node, ast.Call) or isinstance(node.func, ast.Call):
        raise SyntaxError
    *owners, last = _links(node.func, text)
    arguments = tuple(_literal(argument, text) for argument in node.args)
    if not all(keyword.arg for keyword in node.keywords):
        raise SyntaxError
    keywords = {str(keyword.arg): _literal(keyword.value, text) for keyword in node.keywords}
    return [*owners, Link(last.name, True, arguments, keywords)]


def _literal(node: ast.expr, text: str) -> Any:
    """Python's own literals, and arithmetic as our fields read it: 2**31-1, 7^5 or 1/3."""
    written = ast.get_source_segment(text, node) or ""
    for read in (ast.literal_eval, parse_integer, parse_decimal):
        with contextlib.suppress(ValueError, TypeError):
            return read(written)
    raise InputError(
        f"the argument {quoted(written)} must be a plain value, such as 16807 or 2**31-1"
    )
