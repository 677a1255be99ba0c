"""Rows of Python values, as JSON and spreadsheets give them."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.table.body import read_text
from randgui.engine.reading.table.decoding import Text
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.support.errors import InputError


def read_rows(rows: Iterable[Sequence[Any]], options: ReadOptions, unit: str) -> Table:
    """They are judged as a CSV file would be, so that every format has the same rules."""
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return read_text(Text.of(text.getvalue()), options, unit)


def _cell(value: Any) -> str:
    return (
        repr(value).removesuffix(".0") if isinstance(value, float) else " ".join(str(value).split())
    )


def parsed_json(content: bytes) -> Any:
    """One value, or one a line. Raises ValueError."""
    try:
        try:
            return json.loads(content)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [json.loads(line) for line in content.splitlines() if line.strip()]
    except RecursionError:
        raise ValueError("it is nested too deeply") from None


def read_json(document: Any, options: ReadOptions) -> Table:
    """Its longest list. Lists of one length, side by side, are the columns of a table."""
    try:
        lists = dict(_lists(document, ""))
    except RecursionError:
        raise InputError("its JSON is nested too deeply") from None
    sizes = {name: sum(len(row) for row in rows) for name, rows in lists.items()}

    def read(name: str) -> Table:
        unit = "row" if len(lists[name]) > 1 and len(lists[name][1]) > 1 else "item"
        return read_rows(lists[name], options, unit)

    return read_part("list", sizes, options, read)


def _lists(value: Any, path: str) -> Iterator[tuple[str, list[list[Any]]]]:
    if isinstance(value, dict):
        plain = {k: v for k, v in value.items() if isinstance(v, list) and v and _is_flat(v)}
        if len(plain) > 1 and len(set(map(len, plain.values()))) == 1:
            yield path or "(top)", [list(plain), *map(list, zip(*plain.values(), strict=True))]
            value = {key: item for key, item in value.items() if key not in plain}
        elif len(value) > 2 and all(map(str.isdigit, value)):  # as pandas writes a column
            yield from _lists(list(value.values()), path)
            return
        for key, item in value.items():
            yield from _lists(item, f"{path}.{key}" if path else key)
    elif isinstance(value, list) and value:
        if len(value) == 1 and isinstance(value[0], dict | list):
            yield from _lists(value[0], path)
        elif all(isinstance(item, dict) for item in value):
            records = [dict(_fields(item, "")) for item in value]
            names = list(dict.fromkeys(name for record in records for name in record))[:1000]
            yield path or "(top)", [names, *([r.get(name, "") for name in names] for r in records)]
        else:
            yield path or "(top)", [[cell for _, cell in _fields(item, "")] for item in value]


def _is_flat(items: list[Any]) -> bool:
    return not any(isinstance(item, dict | list) for item in items)


def _fields(value: Any, name: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _fields(item, f"{name} {key}".strip())
    else:
        yield name, "null" if value is None else value
