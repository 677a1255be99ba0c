"""Lists what a Python file offers as a source. The file is parsed, and never run."""

import ast
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from randgui.engine.reading.python.calling import COUNT_NAME, SEED_NAME
from randgui.engine.support.errors import InputError
from randgui.engine.support.file_version import file_version

BLANK = "…"  # stands for an argument that only the user can give
_MOST_BYTES = 200_000  # some 5,000 lines, which are parsed too quickly for a wait to be noticed
_DRAWS = re.compile(r"(?i)rand|draw|next|uniform|gen|sample|roll|rng|lcg")
_CHORES = re.compile(r"(?i)_|main$|test|check|plot|show|print|(re|set_?)?seed|reset|[gs]et_?state")

_Function = ast.FunctionDef | ast.Lambda


@dataclass(frozen=True)
class _Offer:
    call: str
    name: str
    function: _Function

    @property
    def promise(self) -> tuple[bool, ...]:
        """The signs that it is the one that is meant, the strongest first."""
        return (
            _gives_a_value(self.function),
            not _CHORES.match(self.name),
            BLANK not in self.call,
            bool(_DRAWS.search(self.name)),
        )


def list_functions(path: str) -> list[str]:
    """Each function and method as a call such as `draw` or `Lcg(seed=1).next`, likeliest first."""
    statements = list(_top_level(_parsed(path).body))
    classes = {node.name: node for node in statements if isinstance(node, ast.ClassDef)}
    offers: dict[str, _Offer] = {}
    # Of equals the later comes first, since helpers and classes are written before their users.
    for node in reversed(statements):
        for offer in _offers(node, classes):
            offers.setdefault(offer.call, offer)
    return sorted(offers, key=lambda call: offers[call].promise, reverse=True)


def _parsed(path: str) -> ast.Module:
    if file_version(path) is None:
        raise InputError("there is no such file")
    try:
        with Path(path).open("rb") as stream:
            content = stream.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}") from error
    if len(content) > _MOST_BYTES:
        raise InputError("it is too long to search")
    try:
        with warnings.catch_warnings(action="ignore"):  # such as for "\d" in a string
            return ast.parse(content)
    except SyntaxError as error:
        where = f"line {error.lineno}" if error.lineno else "it"
        raise InputError(f"{where} is not valid Python ({error.msg})") from error
    except (ValueError, RecursionError, MemoryError) as error:
        raise InputError("it is not valid Python") from error


def _top_level(body: Sequence[ast.stmt]) -> Iterator[ast.stmt]:
    """The statements that run when the file is loaded, which it is not as `__main__`."""
    for node in body:
        if isinstance(node, ast.If):
            as_a_script = "__main__" in ast.unparse(node.test)
            yield from _top_level(node.orelse if as_a_script else node.body + node.orelse)
        elif isinstance(node, ast.Try):
            yield from _top_level(node.body + node.orelse)
        else:
            yield node


def _offers(node: ast.stmt, classes: dict[str, ast.ClassDef]) -> Iterator[_Offer]:
    match node:
        case ast.FunctionDef(name=name):
            yield _Offer(name + _arguments(node), name, node)
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda() as function):
            yield _Offer(name + _arguments(function), name, function)
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Call(func=ast.Name(id=kind))):
            yield from _method_offers(name, _methods(kind, classes))
        case ast.ClassDef(name=name):
            methods = _methods(name, classes)
            given = _arguments(methods["__init__"], making=True) if "__init__" in methods else ""
            yield from _method_offers(name + (given or "()"), methods)


def _methods(name: str, classes: dict[str, ast.ClassDef]) -> dict[str, ast.FunctionDef]:
    """The methods of this class, and those that it inherits from others in the file."""
    if name not in classes:
        return {}
    methods: dict[str, ast.FunctionDef] = {}
    others = {other: node for other, node in classes.items() if other != name}
    for base in reversed(classes[name].bases):
        methods |= _methods(ast.unparse(base), others)
    return methods | {n.name: n for n in classes[name].body if isinstance(n, ast.FunctionDef)}


def _method_offers(owner: str, methods: dict[str, ast.FunctionDef]) -> Iterator[_Offer]:
    for name, method in methods.items():
        public = name in ("__call__", "__next__") or not name.startswith("_")
        if public and "property" not in map(ast.unparse, method.decorator_list):
            yield _Offer(f"{owner}.{name}{_arguments(method)}", name.strip("_"), method)


def _arguments(function: _Function, *, making: bool = False) -> str:
    """The arguments that must be given, in brackets. A count is left out, since it is filled in."""
    args = function.args
    plain = [*args.posonlyargs, *args.args]
    needed = plain[: len(plain) - len(args.defaults)]
    needed += [a for a, usual in zip(args.kwonlyargs, args.kw_defaults, strict=True) if not usual]
    names = [one.arg for one in needed if one.arg not in ("self", "cls")]
    count = None if making else next(filter(COUNT_NAME.fullmatch, names), None)
    values = [f"{n}={1 if SEED_NAME.fullmatch(n) else BLANK}" for n in names if n != count]
    return f"({', '.join(values)})" if values else ""


def _gives_a_value(function: _Function) -> bool:
    return isinstance(function, ast.Lambda) or any(
        isinstance(node, ast.Return | ast.Yield | ast.YieldFrom) and node.value is not None
        for node in ast.walk(function)
    )
