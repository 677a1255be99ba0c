"""Reads any SOURCE: a generator, a file, standard input or a Python function."""

import os
import re
from dataclasses import replace
from pathlib import Path

from randgui.engine.sources.generators.catalogue import GeneratorSpec, is_generator
from randgui.engine.sources.readers.files import PASTED, STANDARD_INPUT, FileSpec
from randgui.engine.sources.readers.options import OPTION_NAMES, ReadOptions
from randgui.engine.sources.readers.python.functions import FunctionSpec
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.parsing import split_options

_OPTIONS = re.compile(rf":(?=(?:{'|'.join(OPTION_NAMES)})=)")
_FUNCTION = re.compile(r"(.*?\.py):([^\\/].*)")


def parse_source(text: str, *, seed: int | None = None, base: Path | None = None) -> Spec:
    """A path is made absolute, from `base` or the current folder. Nothing is read yet."""
    name, written = [*_OPTIONS.split(text, 1), ""][:2]
    # os.path, since Path.exists raises on a name that is too long.
    a_path = re.search(r"[./\\]", name.partition("=")[0]) or os.path.isfile(name)  # noqa: PTH113
    held = name == STANDARD_INPUT or name.startswith(PASTED)
    if is_generator(text) or not (a_path or held):
        return GeneratorSpec.parse(text, seed=seed)
    if "\0" in name:
        raise InputError("a file's name cannot hold a null character")
    options = ReadOptions(**split_options(written, "file", OPTION_NAMES))
    function = None if held else _FUNCTION.fullmatch(name)
    if (seed is not None or options.seed) and not function:
        raise InputError(f"{quoted(text)} is not a generator, so it has no seed")
    if held:
        return FileSpec(name, options)
    file = os.path.expanduser(function[1] if function else name)  # noqa: PTH111
    path = os.path.normpath(Path(base or Path.cwd(), file))
    if function:
        seeded = options if seed is None else replace(options, seed=str(seed))
        return FunctionSpec(path, function[2].strip(), seeded)
    if path.endswith(".py"):
        raise InputError(f"name the function too, as in {Path(path).name}:draw")
    return FileSpec(path, options)


def named_by_user(text: str, *, seed: int | None = None, **options: str) -> Spec:
    """A source that the user has just typed, which alone permits a Python function to run."""
    spec = parse_source(text, seed=seed)
    if isinstance(spec, FileSpec | FunctionSpec):
        spec = replace(spec, options=replace(spec.options, **options))
        on_disk = not isinstance(spec, FileSpec) or spec.on_disk
        if on_disk and not os.access(spec.path, os.F_OK):
            raise InputError(f"there is no file {quoted(spec.path[-60:])}")
        if isinstance(spec, FunctionSpec):
            spec.approve()
    return spec
