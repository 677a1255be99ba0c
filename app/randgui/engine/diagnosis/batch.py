"""The files of a class: which to diagnose, which to pass over, and which hold the same numbers."""

import hashlib
import os
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.table.table import BLOCK
from randgui.engine.reading.unpack.foreign import foreign_kind
from randgui.engine.sources.contract import Source
from randgui.engine.sources.spec import Spec
from randgui.engine.support.cancel import check_cancelled
from randgui.engine.support.errors import InputError
from randgui.engine.support.log import record

_HEAD = 4096  # bytes, by which a kind of file is told
_NOT_NUMBERS = {  # by name, since their text could be taken for a list
    "a lock file": r"~\$.*|\.~lock\..*|.*\.lock",
    "a hidden file": r"\..*|thumbs\.db|desktop\.ini",
    "source code": (
        r".*\.(py[cw]?|ipynb|m|mlx|r|rmd|c|h|cc|cpp|hpp|cs|java|class|js|ts|go|rs|rb|jl|f9?0?|ino"
        r"|sh|bat|ps1|php|pl|swift|kt|scala|lua|sql|sb3)|makefile"
    ),
    "a document": (
        r".*\.(md|rst|tex|docx?|odt|rtf|pdf|html?|pptx?|odp|pages)|(read.?me|licen[cs]e)\b.*"
    ),
}
_TOOLS_FOLDERS = re.compile(r"\..*|__MACOSX|__pycache__|node_modules")


@dataclass(frozen=True)
class Item:
    """A file to diagnose, or else the reason for passing it over."""

    name: str
    spec: Spec
    passed_over: str = ""


def is_a_batch(path: Path) -> bool:
    """Whether it is a folder, or a zip with several files that could hold numbers."""
    return os.path.isdir(path) or bool(_members(path, ""))  # noqa: PTH112  Path raises on a long name


def items_in(path: Path, name: str) -> Iterator[Item]:
    """A name found here is only ever a file's name, so nothing in a folder can be run."""
    check_cancelled()
    spec = FileSpec(str(path.absolute()))
    try:
        if not path.is_dir():
            yield from _members(path, name) or [Item(name, spec, _reason_for_file(path))]
            return
        children = sorted(path.iterdir(), key=lambda child: natural_order(child.name))
    except OSError as error:
        yield Item(name, spec, f"it cannot be opened: {error.strerror}")
        return
    for child in children:
        inner = os.path.join(name, child.name)  # noqa: PTH118  Path would drop a leading ./
        if os.path.isdir(child) and (child.is_symlink() or _TOOLS_FOLDERS.fullmatch(child.name)):  # noqa: PTH112
            what = "a link to a folder" if child.is_symlink() else "a tool's own folder"
            yield Item(inner, FileSpec(str(child.absolute())), f"it is {what}")
        else:
            yield from items_in(child, inner)


def natural_order(name: str) -> str:
    """A key by which 2.txt comes before 10.txt."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold())


def _reason_by_name(name: str) -> str:
    kinds = (kind for kind, form in _NOT_NUMBERS.items() if re.fullmatch(f"(?is){form}", name))
    return next((f"it is {kind}" for kind in kinds), "")


def _reason_by_content(head: bytes) -> str:
    return f"it is {kind}" if (kind := foreign_kind(head)) else ""


def _reason_for_file(path: Path) -> str:
    if not path.is_file():  # reading a pipe or a device might never end
        return "it is not an ordinary file"
    with path.open("rb") as stream:
        return _reason_by_content(stream.read(_HEAD)) or _reason_by_name(path.name)


def _members(path: Path, name: str) -> list[Item]:
    """The files to diagnose in a zip that has more than one. Any other file gives none."""
    if path.suffix.lower() != ".zip" or not os.path.isfile(path):  # noqa: PTH113
        return []
    items = []
    try:
        with zipfile.ZipFile(path) as archive:
            files = (member for member in archive.infolist() if not member.is_dir())
            for member in sorted(files, key=lambda member: natural_order(member.filename)):
                part = ReadOptions(sheet=member.filename.removesuffix(".npy"))
                spec = FileSpec(str(path.absolute()), part)
                items.append(Item(f"{name}/{member.filename}", spec, _reason_in(archive, member)))
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return []  # reading it as one file will say what is wrong
    return items if sum(not item.passed_over for item in items) > 1 else []


def _reason_in(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> str:
    *folders, name = PurePosixPath(member.filename).parts
    if any(map(_TOOLS_FOLDERS.fullmatch, folders)):
        return "it is in a tool's own folder"
    if not member.file_size:
        return "it is empty"
    try:
        with archive.open(member) as stream:
            return _reason_by_content(stream.read(_HEAD)) or _reason_by_name(name)
    except Exception:  # locked or damaged, as reading it will say
        return _reason_by_name(name)


def why_unreadable(error: Exception) -> InputError:
    """Even a fault of this program's must not stop the other files."""
    if isinstance(error, InputError):
        return error
    record(error)
    return InputError(f"an unexpected error stopped its diagnosis: {error!r}")


class SameNumbers:
    """Remembers a digest of each list, however it was written."""

    def __init__(self) -> None:
        self._first: dict[bytes, str] = {}

    def first_with(self, name: str, source: Source) -> str | None:
        """The name of an earlier list with just these numbers, if there was one."""
        if (values := source.peek_unscaled(source.remaining or 0)) is None or not len(values):
            return None
        running = hashlib.blake2b()
        for start in range(0, len(values), BLOCK):
            running.update(values[start : start + BLOCK].astype(float).tobytes())
        digest = running.digest()
        earlier = self._first.get(digest)
        self._first.setdefault(digest, name)
        return earlier
