"""Scenes: one screen with all of its settings, as JSON."""

import contextlib
import dataclasses
import hashlib
import json
import os
import re
import shutil
from dataclasses import replace
from pathlib import Path
from typing import Any

from randgui.documents.stored import (
    is_remote,
    pace_from,
    pause_from,
    read_document,
    scene_from,
    stored_timing,
)
from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.naming import parse_source
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.run.settings import ENDLESS, Settings
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.files import whole_file
from randgui.screens.common.scene import Scene, is_missing

VERSION = 2


def is_scene(path: Path) -> bool:
    """Any other JSON is a file of numbers. One that cannot be read is taken for a scene."""
    if path.suffix.lower() != ".json":
        return False
    with contextlib.suppress(OSError), path.open("rb") as stream:
        content = stream.read(10**6).replace(b"\0", b"")
        return bool(re.search(rb'"randgui-|"screen"\s*:', content))
    return True


def load_scene(path: Path) -> Scene:
    try:
        document = read_document(path, "scene", VERSION, json.loads)
        scene = scene_from(document, path.absolute().parent)
        return replace(scene, paused_at=pause_from(document, "paused_at"), pace=pace_from(document))
    except InputError as error:
        raise InputError(f"{quoted(path.name)}: {error}") from error


def stored_settings(settings: Settings, path: Path, *, as_draft: bool = False) -> dict[str, Any]:
    """The settings as the file at `path` is to hold them. Data that must lie beside it is written.

    Data that cannot be kept is an error, but a draft names it as a missing file, to be located.
    """
    return {
        name: _source(value, path, as_draft) if name in _named(settings) else _plain(value)
        for name, value in dataclasses.asdict(settings).items()
    }


def save_scene(scene: Scene, path: Path) -> None:
    document = {
        "format": "randgui-scene",
        "version": VERSION,
        "screen": scene.entry.name,
        "settings": stored_settings(scene.settings, path),
        **stored_timing("paused_at", scene.paused_at, scene.pace),
    }
    with whole_file(path) as stream:
        text = json.dumps(document, indent=2, ensure_ascii=False)
        stream.write(f"{text}\n".encode(errors="backslashreplace"))


def _named(settings: Settings) -> list[str]:
    """The settings that name a source."""
    return [name for name in settings.source_fields if getattr(settings, name)]


def _plain(value: Any) -> Any:
    if type(value) is int and abs(value) > 2**53:  # many JSON tools would round it
        return str(value)
    return ENDLESS if value is None else value


def _source(text: str, scene_path: Path, as_draft: bool) -> str:
    spec, folder = parse_source(text), scene_path.absolute().parent
    if not isinstance(spec, FileSpec | FunctionSpec):
        return text
    try:
        path = _data_file(spec, folder)
    except InputError:
        if not as_draft:
            raise
        path = folder / Path(spec.path).name
    with contextlib.suppress(ValueError):  # on another drive there is no relative path
        path = Path(os.path.relpath(path, folder))
    # With ./ in front, a file can never be taken for a generator of the same name.
    written = (
        path.as_posix() if path.is_absolute() or ".." in path.parts else f"./{path.as_posix()}"
    )
    return str(replace(spec, path=written))


def _data_file(spec: FileSpec | FunctionSpec, folder: Path) -> Path:
    """The file that a document in this folder is to name."""
    path = Path(spec.path)
    if isinstance(spec, FileSpec) and not spec.on_disk:  # pasted numbers get a file of their own
        content = spec.held_content()
        path = folder / f"numbers-{hashlib.sha256(content).hexdigest()[:8]}.txt"
        with whole_file(path) as stream:
            stream.write(content)
    elif _out_of_reach(spec, folder):
        path = _copied(path, folder)
    elif not (is_missing(spec) or spec.version()):  # the document would not open again
        raise InputError(f"{quoted(spec.title)} is not an ordinary file")
    return path


def copies_data(scene: Scene, path: Path) -> bool:
    """Whether saving it there means copying a file, which may be slow."""
    specs = (parse_source(getattr(scene.settings, name)) for name in _named(scene.settings))
    return any(_out_of_reach(spec, path.absolute().parent) for spec in specs)


def _out_of_reach(spec: Spec, folder: Path) -> bool:
    """A scene never names another computer, since opening it would sign the reader in there."""
    if not isinstance(spec, FileSpec | FunctionSpec):
        return False
    return is_remote(spec.path) and Path(spec.path).anchor.lower() != folder.anchor.lower()


def _copied(path: Path, folder: Path) -> Path:
    """Named by its content, so that it takes no other file's place."""
    try:
        with path.open("rb") as original:
            mark = hashlib.file_digest(original, "sha256").hexdigest()[:8]
            stem, dot, endings = path.name.partition(".")
            original.seek(0)
            with whole_file(copy := folder / f"{stem}-{mark}{dot}{endings}") as stream:
                shutil.copyfileobj(original, stream)
    except OSError as error:
        raise InputError(f"cannot copy {quoted(path.name)}: {error.strerror}") from error
    return copy
