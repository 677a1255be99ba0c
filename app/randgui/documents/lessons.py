"""Lessons: steps of a few sentences, each with the settings of a screen, as TOML."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from randgui.documents.stored import field, read_document, scene_from
from randgui.engine.support.errors import InputError, quoted, unknown_name, whole, within
from randgui.engine.support.folders import resource
from randgui.screens.common.scene import Scene

VERSION = 1
_STEP_KEYS = ("text", "screen", "settings", "predict", "pause_after", "pace")
_LONGEST_TEXT, _MOST_STEPS = 500, 200


@dataclass(frozen=True)
class Step:
    text: str
    scene: Scene
    predict: bool  # it asks the room a question, which the next step answers
    pause_after: int | None  # draw just so many, one at a time, and wait
    pace: float | None


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]


def built_in() -> dict[str, Path]:
    """By name, in teaching order. Their files are named `01-name.toml`."""
    return {path.stem[3:]: path for path in sorted(resource("lessons").glob("*.toml"))}


def title_of(path: Path) -> str:
    """Quick, since it loads no screen."""
    return str(tomllib.loads(path.read_text(encoding="utf-8"))["title"])


def is_lesson(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def find_lesson(name: str) -> Lesson:
    if is_lesson(Path(name)):
        return load_lesson(Path(name))
    if name.lower() not in built_in():
        raise unknown_name("lesson", name, built_in())
    return load_lesson(built_in()[name.lower()])


def load_lesson(path: Path) -> Lesson:
    where, steps = quoted(path.name), list[Step]()
    try:
        document = read_document(path, "lesson", VERSION, tomllib.loads)
        title, tables = field(document, "title", str), field(document, "steps", list)
        whole("the number of steps", len(tables), 1, _MOST_STEPS)
        for number, table in enumerate(tables, 1):
            where = f"{quoted(path.name)}, step {number}"
            steps.append(_step(field({"step": table}, "step", dict), path.absolute().parent))
    except InputError as error:
        raise InputError(f"{where}: {error}") from error
    return Lesson(title, tuple(steps))


def _step(table: Mapping[str, Any], folder: Path) -> Step:
    for key in table.keys() - set(_STEP_KEYS):
        raise unknown_name("key", key, _STEP_KEYS)
    text = " ".join(field(table, "text", str).split())
    whole("the length of the text", len(text), 1, _LONGEST_TEXT)
    pause_after = pace = None
    if "pause_after" in table:
        pause_after = whole("pause_after", field(table, "pause_after", int), 0, 1000)
    if "pace" in table:
        pace = within("pace", field(table, "pace", float), 0.5, 1e9)
    predict = field(table, "predict", bool, False)
    return Step(text, scene_from(table, folder), predict, pause_after, pace)
