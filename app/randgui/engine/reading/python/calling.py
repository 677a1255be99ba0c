"""Calls a user's function as it was meant to be called, and gives its results as rows."""

import inspect
import itertools
import re
import time
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from randgui.engine.reading.python.calls import Link
from randgui.engine.support.errors import InputError, unknown_name

Row = tuple[Any, ...]
BATCH = 1024  # what a function that takes a count is first asked for
COUNT_NAME = re.compile(
    r"(?i)[nk]|nb|cnt|count|size|shape|length|amount|total|quantity|how_?many|samples|iterations"
    r"|steps|trials|times|draws|loops|reps|rounds|rolls|throws|flips|tosses|repeats|repetitions"
    r"|num\w*|n_\w+|n(?:um)?(?:samples|draws|values)|\w+_(?:count|size)"
)
SEED_NAME = re.compile(r"(?i)\w*seed\w*|[xzs]_?0|state|start")
_WRAP = (
    "wrap it in a function that keeps the state, with a loop such as "
    "'while True: x = a*x % m; yield x / m'"
)
_WIDEST_ROW, _SAME_BY_DESIGN = 16, 40
_DRAW_SIZES = range(5, 100)  # fewer numbers are often in order by chance
_STUCK_SECONDS = 3  # a clock that reseeds it would have moved on by then


def rows_of(
    defined: Mapping[str, Any], links: list[Link], seed: int | None, path: str
) -> Iterator[Row]:
    *owners, last = links
    target: Any = None
    for place, link in enumerate(links):
        target = _member(defined if place == 0 else target, link.name, top=place == 0)
        if link.called and place < len(owners):
            target = target(*link.arguments, **link.keywords)
    name = ".".join(link.name for link in links)
    if not callable(target):
        return _rows(target)  # a list or a generator that the file has made
    if inspect.isclass(target) and not hasattr(target, "__iter__"):
        raise InputError(
            f"{name} is a class; name its method too, as in {Path(path).name}:{name}().next"
        )
    function, count = _bound(target, last, seed, f"{Path(path).name}:{name}")
    if count is None:
        given = last.arguments or last.keywords or seed is not None
        return _again_and_again(function, name, given=bool(given))
    keyword = count.kind is not count.POSITIONAL_ONLY
    usual = count.default if isinstance(count.default, int) else 6
    return _by_count(lambda n: function(**{count.name: n}) if keyword else function(n), name, usual)


def _member(owner: Any, name: str, *, top: bool) -> Any:
    if top and name not in owner:
        known = [key for key, value in owner.items() if callable(value)]
        raise unknown_name("function", name, known or ["(none is defined)"])
    if not top and not hasattr(owner, name):
        raise unknown_name("method", name, [n for n in dir(owner) if n[0] != "_"] or ["(none)"])
    return owner[name] if top else getattr(owner, name)


def _bound(
    function: Any, link: Link, seed: int | None, name: str
) -> tuple[Callable[..., Any], inspect.Parameter | None]:
    """The function with every argument but its count filled in, and the count's parameter."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # some built-in functions have none
        if seed is not None:
            raise InputError(f"{link.name} takes no seed") from None
        return partial(function, *link.arguments, **link.keywords), None
    try:
        given = signature.bind_partial(*link.arguments, **link.keywords).arguments
    except TypeError as error:
        raise InputError(f"{link.name}{signature} cannot be called so: {error}") from None
    plain = [
        p for p in signature.parameters.values() if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]
    free, keywords = [p for p in plain if p.name not in given], dict(link.keywords)
    # Of several that could be it, one without a default is the count.
    counts = sorted(
        (p for p in free if COUNT_NAME.fullmatch(p.name)), key=lambda p: p.default is not p.empty
    )
    count = counts[0] if counts else None
    if seed is not None:
        required = [p for p in free if p.default is p.empty and p is not count]
        seeds = [p for p in free if SEED_NAME.fullmatch(p.name)] or (
            required if len(required) == 1 else []
        )
        if not seeds:
            raise InputError(f"{link.name}{signature} has no argument for the seed")
        keywords[seeds[0].name] = seed
    missing = [
        p.name for p in free if p.default is p.empty and p is not count and p.name not in keywords
    ]
    if missing:
        values = [*map(repr, link.arguments), *(f"{k}={v!r}" for k, v in keywords.items())]
        one_step = count is None and not inspect.isgeneratorfunction(function)
        raise _needs(name, values, missing, one_step=one_step)
    return partial(function, *link.arguments, **keywords), count


def _needs(name: str, values: list[str], missing: list[str], *, one_step: bool) -> InputError:
    wanted = (f"{p}={1 if SEED_NAME.fullmatch(p) else '…'}" for p in missing)
    advice = f'type "{name}({", ".join([*values, *wanted])})"'
    if len(missing) == 1 and SEED_NAME.fullmatch(missing[0]):
        advice += " or give --seed 1"
    if one_step:
        advice += f". If a call makes just one step, {_WRAP}"
    return InputError(f"it needs {', '.join(missing)}: {advice}")


def _stuck(name: str) -> InputError:
    return InputError(f"{name} gives the same value at every call, so {_WRAP}")


def _again_and_again(function: Callable[[], Any], name: str, *, given: bool) -> Iterator[Row]:
    """A function that starts afresh at every call has only its first result to give."""
    result = function()
    if isinstance(result, Iterator):
        yield from _rows(result)
        return
    first = list(_rows(result))
    seen = [first]
    while len(seen) * len(first) < _SAME_BY_DESIGN or len(seen) < 2:
        seen.append(list(_rows(function())))
        if seen[-1] != first:
            break
    else:
        if len(first) > 1:
            yield from first
            return
        if given:
            raise _stuck(name)
    if all(_is_a_sorted_draw(rows, len(first)) for rows in seen):
        calls = itertools.chain(seen, (list(_rows(function())) for _ in itertools.count()))
        yield from (tuple(itertools.chain.from_iterable(rows)) for rows in calls)
    yield from itertools.chain.from_iterable(seen)
    rows, spent = seen[-1], 0.0
    while rows == first:  # to be stuck is a flaw that can be diagnosed, unless it takes too long
        began = time.monotonic()
        rows = list(_rows(function()))
        if (spent := spent + time.monotonic() - began) > _STUCK_SECONDS and rows == first:
            raise _stuck(name)
        yield from rows
    while True:
        result = function()
        if type(result) in (float, int):
            yield (result,)
        else:
            yield from _rows(result)


def _is_a_sorted_draw(rows: list[Row], size: int) -> bool:
    """Such a list is kept together as one row, so that it can be unsorted."""
    return (
        len(rows) == size
        and size in _DRAW_SIZES
        and len(rows[0]) == 1
        and rows == sorted(set(rows))
    )


def _by_count(function: Callable[[int], Any], name: str, usual: object) -> Iterator[Row]:
    """Some go on where they left off. Others start afresh, and are asked for ever more."""
    opening, made = [], 0
    for row in _rows(function(BATCH)):
        if (made := made + 1) <= BATCH:
            opening.append(row)
        if made == 2:
            yield opening[0]
        if made >= 2:
            yield row
    if made < 2:
        raise InputError(
            f"{name}({BATCH}) gave one value, so its argument is no count: type the call with "
            f"the value that it should have, as in {name}({usual})"
        )
    following = list(_rows(function(BATCH)))
    if following[:BATCH] != opening:
        yield from following
        while True:
            yield from _rows(function(BATCH))
    count = BATCH
    while True:
        count, before = 4 * count, made
        for row in itertools.islice(_rows(function(count)), before, None):
            made += 1
            yield row
        if made == before:
            return


def _rows(result: Any) -> Iterator[Row]:
    """A short tuple is one row; a list or an array holds many."""
    if isinstance(result, Iterator):
        for item in result:
            if type(item) in (float, int):
                yield (item,)
            else:
                yield from _rows(item)
        return
    if isinstance(result, tuple) and 1 < len(result) <= _WIDEST_ROW and np.isscalar(result[0]):
        yield tuple(map(_number, result))
        return
    if isinstance(result, tuple) and _are_columns(result):
        for row in zip(*result, strict=True):
            yield tuple(map(_number, row))
        return
    items = result.tolist() if hasattr(result, "tolist") else result
    if not isinstance(items, list | tuple | bytes | bytearray | range):
        yield (_number(items),)
        return
    if not len(items) or (
        isinstance(items, tuple) and np.isscalar(items[0]) != np.isscalar(items[-1])
    ):
        raise _no_number(result)
    for item in items:
        if type(item) in (float, int):
            yield (item,)
        elif isinstance(item, list) and 1 < len(item) <= _WIDEST_ROW:
            yield from _rows(tuple(item))
        else:
            yield from _rows(item)


def _are_columns(parts: tuple[Any, ...]) -> bool:
    """Whether the parts are columns, as in `return states, us`."""
    lists = all(isinstance(part, list | np.ndarray) and np.ndim(part) == 1 for part in parts)
    return (
        lists
        and 1 < len(parts) <= _WIDEST_ROW
        and len(set(map(len, parts))) == 1
        and len(parts[0]) > 0
    )


def _number(value: Any) -> int | float:
    if isinstance(value, int | np.integer | np.bool_):
        return int(value)
    try:
        if not isinstance(value, str | complex):
            return float(value)
    except (TypeError, ValueError):
        pass
    raise _no_number(value)


def _no_number(value: Any) -> InputError:
    return InputError(f"it gave {repr(value)[:40]} where numbers were expected")
