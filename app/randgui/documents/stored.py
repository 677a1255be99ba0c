"""A screen's settings as a file holds them. Scenes and lessons share this."""

import contextlib
import dataclasses
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.naming import parse_source
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.run.runner import FULL_SPEED
from randgui.engine.run.settings import MOST_SAMPLES, Settings, parse_as
from randgui.engine.support.errors import InputError, quoted, unknown_name, whole, within
from randgui.screens.catalogue import find_screen
from randgui.screens.common.scene import Scene, is_missing

# Far beyond anything that is typed. They keep a large file of numbers from being parsed.
MOST_BYTES = {"scene": 10**6, "lesson": 20 * 10**6}
_FULL = "full"


def read_document(
    path: Path, kind: str, newest: int, parse: Callable[[str], Any]
) -> Mapping[str, Any]:
    """The file's top level, once it is known to be of this kind and no newer than we are."""
    try:
        with path.open("rb") as stream:
            content = stream.read(MOST_BYTES[kind] + 1)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}") from error
    if len(content) > MOST_BYTES[kind]:
        raise InputError(f"it is too large to be a {kind}")
    try:
        wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
        document = parse(content.decode("utf-16" if wide else "utf-8-sig"))
    except UnicodeDecodeError as error:
        raise InputError("it is not UTF-8 text; save it again as UTF-8") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is damaged: {error}") from error
    if not isinstance(document, dict) or document.get("format") != f"randgui-{kind}":
        raise InputError(f"it is not a randgui {kind}: its format must be 'randgui-{kind}'")
    if (version := field(document, "version", int)) > newest:
        raise InputError(f"it is a version {version} {kind}, and needs a newer randgui")
    if version < 1:
        raise InputError("its version must be 1 or more")
    return document


def field(table: Mapping[str, Any], name: str, kind: type, default: Any = None) -> Any:
    value = table.get(name, default)
    if type(value) is not kind and not (kind is float and type(value) is int):
        words = {str: "text", int: "a whole number", float: "a number", list: "a list"}
        raise InputError(
            f"'{name}' must be {words.get(kind, 'true or false' if kind is bool else 'a table')}"
        )
    return value


def scene_from(table: Mapping[str, Any], folder: Path) -> Scene:
    """The scene that a table describes, with defaults for the rest. No source is read or run."""
    entry, given = find_screen(field(table, "screen", str)), field(table, "settings", dict, {})
    defaults = entry.default_settings()
    types = {one.name: one.type for one in dataclasses.fields(defaults)}
    values = {}
    for name in given:
        if name not in types:
            raise unknown_name("setting", name, types)
        with _blaming(name):
            source = name in defaults.source_fields and given[name] != ""
            values[name] = (
                _local_source(field(given, name, str), folder)
                if source
                else _value(given, name, types[name])
            )
    try:
        return Scene(entry, defaults.changed(**values))
    except InputError as error:
        with _blaming(_culprit(defaults, values, error)):
            raise


def _value(given: Mapping[str, Any], name: str, kind: Any) -> Any:
    if isinstance(given[name], str):  # large integers are written as text, and so is "endless"
        return parse_as(kind, given[name])
    if kind is float:
        return parse_as(float, str(given[name]))
    return field(given, name, int if kind == int | None else kind)


def _culprit(defaults: Settings, values: Mapping[str, Any], error: InputError) -> str:
    """The setting without which the error would be gone, or another."""
    for name in values:
        try:
            defaults.changed(**{other: values[other] for other in values if other != name})
        except InputError as remaining:
            if str(remaining) == str(error):
                continue
        return name
    return ", ".join(values)


@contextlib.contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"in the setting {quoted(name)}, {error}") from error


def pause_from(table: Mapping[str, Any], name: str) -> int | None:
    return whole(name, field(table, name, int), 0, MOST_SAMPLES) if name in table else None


def pace_from(table: Mapping[str, Any]) -> float | None:
    if table.get("pace") == _FULL:
        return FULL_SPEED
    return within("pace", field(table, "pace", float), 0.5, 1e9) if "pace" in table else None


def stored_timing(name: str, paused_at: int | None, pace: float | None) -> dict[str, Any]:
    timing = {name: paused_at, "pace": _FULL if pace == FULL_SPEED else pace}
    return {key: value for key, value in timing.items() if value is not None}


def is_remote(path: str) -> bool:
    return path.replace("\\", "/").startswith("//") or "://" in path


def _local_source(text: str, folder: Path) -> str:
    if is_remote(text.removeprefix('"')):
        raise InputError(f"{quoted(text)} is on another computer, and is never loaded")
    spec = parse_source(text, base=folder)
    if isinstance(spec, FileSpec | FunctionSpec):
        held = isinstance(spec, FileSpec) and not spec.on_disk
        if held or not (is_missing(spec) or Path(spec.path).is_file()):  # a device might never end
            raise InputError(f"{quoted(text)} is not an ordinary file")
    return str(spec)
