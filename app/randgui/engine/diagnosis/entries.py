"""What to examine of a source: as much as can be read, with an entry for each of its series."""

from dataclasses import dataclass

from randgui.engine.battery import MOST_NUMBERS
from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.problems import TooLarge
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.sources.spec import Spec


@dataclass(frozen=True)
class Entry:
    source: str  # as another command would take it
    spec: Spec  # the same, limited to what is examined
    name: str = ""  # its columns, if the table has several series
    left_out: tuple[str, ...] = ()  # the table's other columns, each with its reason

    @property
    def written(self) -> float | None:
        """The Unix time at which its file was saved."""
        version = self.spec.version() if isinstance(self.spec, FileSpec) else None
        return version[1] / 10**9 if version else None


def within_reach(spec: Spec, if_endless: int, most: int | None = None) -> Spec:
    """A function has no end, and a pipe may have none. A file is read whole if it can be.

    `most` is the user's own limit. It reads a file, so it is slow.
    """
    if most or isinstance(spec, FunctionSpec):
        return spec.limited(most or if_endless)
    if isinstance(spec, FileSpec) and spec.version():
        return spec.limited(MOST_NUMBERS) if isinstance(spec.read().problem, TooLarge) else spec
    return spec.limited(MOST_NUMBERS)


def entries_of(spec: Spec, if_endless: int, most: int | None = None) -> list[Entry]:
    """The likeliest series first."""
    limited = within_reach(spec, if_endless, most)
    if not isinstance(limited, FileSpec | FunctionSpec):
        return [Entry(str(spec), limited)]
    reading = limited.read()
    if isinstance(limited, FunctionSpec) and reading.problem and reading.table is None:
        raise reading.problem  # opening it would run the function a second time
    left_out = tuple(reading.left_out)
    assert isinstance(spec, FileSpec | FunctionSpec)
    return [
        Entry(str(spec.with_options(**options)), limited.with_options(**options), name, left_out)
        for name, options in reading.choices
    ]
