"""Reads any SOURCE: a generator, a formula, a file, standard input or a Python function."""

import os
import re
from dataclasses import replace
from pathlib import Path

from randgui.engine.reading.files import PASTED, STANDARD_INPUT, FileSpec
from randgui.engine.reading.options import OPTION_NAMES, ReadOptions
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.reading.python.listing import list_functions
from randgui.engine.sources.formula import FormulaSpec, is_formula
from randgui.engine.sources.generators.catalogue import GeneratorSpec, is_generator
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.parsing import split_options
from randgui.engine.support.spelling import QUOTED, in_quotes, without_quotes

_MOST_LISTED = 6  # functions; the likeliest come first
_OPTIONS = re.compile(rf":(?=(?:{'|'.join(OPTION_NAMES)})=)")
_FUNCTION = re.compile(r"(.*?\.py):([^\\/].*)", re.DOTALL)
_QUOTED_PATH = re.compile(rf"({QUOTED})(:.*)?", re.DOTALL)


class _NoFunctionNamed(InputError):
    def __init__(self, path: str) -> None:
        super().__init__(f"name the function too, as in {Path(path).name}:draw")
        self.path = path


def parse_source(text: str, *, seed: float | None = None, base: Path | None = None) -> Spec:
    """A path is made absolute, from `base` or the current folder. Nothing is read yet."""
    if names_a_formula(text):
        return FormulaSpec.parse(text, seed)
    if _names_a_generator(text):
        return GeneratorSpec.parse(text, seed=seed)
    file, function, written = _split(text)
    if "\0" in file:
        raise InputError("a file's name cannot hold a null character")
    options = ReadOptions(**split_options(written, "file", OPTION_NAMES))
    held = _is_held(text)
    if (seed is not None or options.seed) and (held or not function):
        raise InputError(f"{quoted(text)} is not a generator, so it has no seed")
    if held:
        return FileSpec(file, options)
    path = os.path.normpath(Path(base or Path.cwd(), file))
    if function:
        seeded = options if seed is None else replace(options, seed=str(seed))
        return FunctionSpec(path, function.strip(), seeded)
    if path.endswith(".py"):
        raise _NoFunctionNamed(path)
    return FileSpec(path, options)


def _examples(path: str) -> str:
    """The file's own functions, as they would be typed. The file is parsed, and never run."""
    name = Path(path).name
    try:
        calls = list_functions(path)
    except InputError as error:
        return f", as in {name}:draw; its functions cannot be listed, because {error}"
    if not calls:
        return f"; {name} defines none, so put its work in a function that returns a number"
    first, *others = calls[:_MOST_LISTED]
    typed = f'"{name}:{first}"' if "(" in first else f"{name}:{first}"
    return f", as in {typed}" + (f"; it also has {', '.join(others)}" if others else "")


def names_a_formula(text: str) -> bool:
    return is_formula(text) and not os.path.isfile(_OPTIONS.split(text, 1)[0])  # noqa: PTH113


def _is_held(text: str) -> bool:
    return _OPTIONS.split(text, 1)[0] == STANDARD_INPUT or text.startswith(PASTED)


def _names_a_generator(text: str) -> bool:
    """Whatever is not plainly a file does, so that a misspelt name gets a suggestion."""
    if _QUOTED_PATH.fullmatch(text) or _is_held(text):
        return False
    name = _OPTIONS.split(text, 1)[0]
    # os.path, since Path.exists raises on a name that is too long.
    a_path = re.search(r"[./\\]", name.partition("=")[0]) or os.path.isfile(name)  # noqa: PTH113
    return is_generator(text) or not a_path


def _split(text: str) -> tuple[str, str, str]:
    """Its file, the function if it names one, and the text of its options."""
    if literal := _QUOTED_PATH.fullmatch(text):
        call, options = [*_OPTIONS.split(literal[2] or "", 1), ""][:2]
        file = without_quotes(literal[1])
        if call and not file.endswith(".py"):
            raise InputError(
                f"{quoted(call[1:])} is not an option for a file; options look like column=2"
            )
        return file, call[1:], options
    name, options = [*_OPTIONS.split(text, 1), ""][:2]
    function = _FUNCTION.fullmatch(name)
    file, call = function.groups() if function else (name, "")
    return os.path.expanduser(file), call, options  # noqa: PTH111


def named_by_user(text: str, *, seed: float | None = None, **options: str) -> Spec:
    """A source that the user has just typed, which alone permits a Python function to run.

    A file with just that name is only a file, since a shell's * may have typed it.
    """
    is_a_file = os.path.lexists(text) and not (is_generator(text) or _is_held(text))
    try:
        spec = parse_source(in_quotes(text) if is_a_file else text, seed=seed)
    except _NoFunctionNamed as error:  # only here, since a scene must not get any file opened
        raise InputError(f"name the function too{_examples(error.path)}") from None
    if isinstance(spec, FileSpec | FunctionSpec):
        spec = spec.with_options(**options)
        on_disk = not isinstance(spec, FileSpec) or spec.on_disk
        if on_disk and not os.access(spec.path, os.F_OK):
            raise InputError(f"there is no file {quoted(spec.path[-60:])}")
        if isinstance(spec, FunctionSpec):
            spec.approve()
    return spec
