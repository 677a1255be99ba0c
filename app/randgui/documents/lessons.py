"""Lessons: steps of a few sentences, each with the settings of a screen, as TOML."""

import itertools
import tomllib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from randgui.documents.scenes import stored_settings
from randgui.documents.stored import (
    MOST_BYTES,
    field,
    pace_from,
    pause_from,
    read_document,
    scene_from,
    stored_timing,
)
from randgui.engine.support.errors import InputError, quoted, unknown_name
from randgui.engine.support.files import whole_file
from randgui.engine.support.folders import resource
from randgui.screens.common.scene import Scene

VERSION = 2
_STEP_KEYS = ("text", "screen", "settings", "predict", "caption", "pause_after", "pace")
_TOO_FEW_TO_TELL = 20  # draws; more than these begin to show the shape that is being asked about


@dataclass(frozen=True)
class Step:
    text: str
    scene: Scene
    predict: bool  # it asks the room a question, and keeps the answer back
    pause_after: int | None  # draw just so many, one at a time, and wait
    pace: float | None
    caption: bool = True  # whether the screen's own is shown as well

    @property
    def question_pause(self) -> int:
        """Where its run must wait if it is to ask a question: at the start, or after a few."""
        pause = self.pause_after or 0
        return pause if pause <= _TOO_FEW_TO_TELL else 0

    def shows_picture_of(self, other: "Step") -> bool:
        """Whether both steps show the same run in the same view, with a panel in common."""
        mine, theirs = self.scene.settings, other.scene.settings
        # `==` compares only the runs, and would miss a change of view.
        same_view = asdict(mine) | {"focus": ""} == asdict(theirs) | {"focus": ""}
        panels = set(mine.focused or mine.panel_names) & set(theirs.focused or theirs.panel_names)
        return mine == theirs and same_view and bool(panels)

    def as_answer(self) -> "Step":
        """This step with nothing kept back, and its run going on to the end."""
        return replace(self, predict=False, pause_after=None, pace=None)


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]
    path: Path | None = None

    def answers_itself(self, index: int) -> bool:
        """Whether this step asks a question that it must answer too, before the next step."""
        step = self.steps[index]
        if not step.predict or index + 1 == len(self.steps):
            return step.predict
        after = self.steps[index + 1]
        next_shows_the_rest = after.shows_picture_of(step) and not after.predict
        return step.pause_after is not None and not next_shows_the_rest


def built_in() -> dict[str, Path]:
    """The built-in lessons by name, in teaching order. Their files are named `01-name.toml`."""
    return {path.stem[3:]: path for path in sorted(resource("lessons").glob("*.toml"))}


class Cover(NamedTuple):
    """What the chooser says of a built-in lesson."""

    title: str
    summary: str
    group: str
    minutes: int  # with a class, and with time to answer its questions


def cover_of(path: Path) -> Cover:
    """Read what the chooser shows of a lesson, without loading any screen."""
    document = tomllib.loads(path.read_text(encoding="utf-8"))
    return Cover(*(document[key] for key in Cover._fields))


def grouped() -> dict[str, list[Path]]:
    """The built-in lessons, under their headings."""
    groups = itertools.groupby(built_in().values(), lambda path: cover_of(path).group)
    return {heading: list(paths) for heading, paths in groups}


def following(lesson: Lesson) -> Path | None:
    """The built-in lesson after this one, if it is built in and not the last."""
    return next((b for a, b in itertools.pairwise(built_in().values()) if a == lesson.path), None)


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
        if not tables:
            raise InputError("it has no steps")
        for number, table in enumerate(tables, 1):
            where = f"{quoted(path.name)}, step {number}"
            steps.append(_step(field({"step": table}, "step", dict), path.absolute().parent))
    except InputError as error:
        raise InputError(f"{where}: {error}") from error
    return Lesson(title, tuple(steps), path)


def _step(table: Mapping[str, Any], folder: Path) -> Step:
    for key in table.keys() - set(_STEP_KEYS):
        raise unknown_name("key", key, _STEP_KEYS)
    text = " ".join(field(table, "text", str).split())
    scene, predict = scene_from(table, folder), field(table, "predict", bool, False)
    caption = field(table, "caption", bool, not scene.settings.focus)
    return Step(text, scene, predict, pause_from(table, "pause_after"), pace_from(table), caption)


def save_lesson(lesson: Lesson, path: Path, *, as_draft: bool = False) -> None:
    """Write the lesson, unless `load_lesson` would refuse it."""
    import tomli_w

    steps = [
        {
            "text": step.text,
            "predict": step.predict,
            "caption": step.caption,
            **stored_timing("pause_after", step.pause_after, step.pace),
            "screen": step.scene.entry.name,
            "settings": stored_settings(step.scene.settings, path, as_draft=as_draft),
        }
        for step in lesson.steps
    ]
    for table in steps:
        _step(table, path.absolute().parent)
    document = {
        "format": "randgui-lesson",
        "version": VERSION,
        "title": lesson.title,
        "steps": steps,
    }
    content = tomli_w.dumps(document).encode(errors="replace")  # TOML holds only valid Unicode
    if len(content) > MOST_BYTES["lesson"]:
        raise InputError(f"a lesson can hold at most {MOST_BYTES['lesson'] // 10**6} MB of text")
    with whole_file(path) as stream:
        stream.write(content)
