"""Rows of Python values, as JSON and spreadsheets give them."""

import csv
import functools
import io
import itertools
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.limits import JSON_VALUES
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.table.decoding import Text
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.table.text import read_text
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.support.errors import InputError


def read_rows(rows: Iterable[Sequence[Any]], options: ReadOptions, unit: str) -> Table:
    """They are judged as a CSV file would be, so that every format has the same rules."""
    text = io.TextIOWrapper(content := io.BytesIO(), "utf-8", "replace", newline="")
    writer = csv.writer(text, "excel-tab", lineterminator="\n")
    for row in rows:
        writer.writerow(map(_cell, row))
    size = text.detach().tell()
    content.seek(0)
    return read_text(Text(Inflow(content, size), "utf-8"), options, unit)


def _cell(value: Any) -> str:
    return (
        repr(value).removesuffix(".0") if isinstance(value, float) else " ".join(str(value).split())
    )


def parsed_json(content: bytes) -> Any:
    """One value, or one a line. Raises ValueError."""
    JSON_VALUES.check(sum(map(content.count, (b",", b"[", b"{"))))
    try:
        try:
            return json.loads(content)
        except json.JSONDecodeError as error:
            if not _is_json(error.doc[: error.pos]):  # so the first value itself is damaged
                raise
            return [json.loads(line) for line in content.splitlines() if line.strip()]
    except RecursionError:
        raise ValueError("it is nested too deeply") from None


def _is_json(text: str) -> bool:
    try:
        json.loads(text)
    except json.JSONDecodeError:
        return False
    return True


def read_json(document: Any, options: ReadOptions) -> Table:
    """Its longest list. Lists of one length, side by side, are the columns of a table."""
    try:
        lists = dict(_lists(document, ""))
        sizes = {name: sum(map(len, rows())) for name, rows in lists.items()}
    except RecursionError:
        raise InputError("its JSON is nested too deeply") from None

    def read(name: str) -> Table:
        wide = any(len(row) > 1 for row in itertools.islice(lists[name](), 1, 2))
        return read_rows(lists[name](), options, "row" if wide else "item")

    return read_part("list", sizes, options, read)


def _lists(value: Any, path: str) -> Iterator[tuple[str, Callable[[], Iterable[Sequence[Any]]]]]:
    """The name of each, and what makes its rows. Rows that were kept would take too much memory."""
    if isinstance(value, dict):
        plain = {k: v for k, v in value.items() if isinstance(v, list) and v and _is_flat(v)}
        if len(plain) > 1 and len(set(map(len, plain.values()))) == 1:
            rows = functools.partial(zip, *plain.values(), strict=True)
            yield path or "(top)", lambda: itertools.chain([list(plain)], rows())
            value = {key: item for key, item in value.items() if key not in plain}
        elif len(value) > 2 and all(map(str.isdigit, value)):  # as pandas writes a column
            yield from _lists(list(value.values()), path)
            return
        for key, item in value.items():
            yield from _lists(item, f"{path}.{key}" if path else key)
    elif isinstance(value, list) and len(value) == 1 and isinstance(value[0], dict | list):
        yield from _lists(value[0], path)
    elif isinstance(value, list) and value:
        yield path or "(top)", functools.partial(_rows, value)


def _rows(items: list[Any]) -> Iterator[Sequence[Any]]:
    if not all(isinstance(item, dict) for item in items):
        yield from ([cell for _, cell in _fields(item, "")] for item in items)
        return
    names = list(dict.fromkeys(name for item in items for name, _ in _fields(item, "")))
    JSON_VALUES.check(len(names) * len(items))
    yield names
    for record in (dict(_fields(item, "")) for item in items):
        yield [record.get(name, "") for name in names]


def _is_flat(items: list[Any]) -> bool:
    return not any(isinstance(item, dict | list) for item in items)


def _fields(value: Any, name: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _fields(item, f"{name} {key}".strip())
    else:
        yield name, "null" if value is None else value
