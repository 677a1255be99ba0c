"""Numbers to try on the Diagnosis screen. The files were simulated with NumPy's PCG64."""

from typing import NamedTuple

from randgui.engine.reading.files import FileSpec
from randgui.engine.support.folders import resource


class Example(NamedTuple):
    title: str
    tip: str
    source: str


def _file(name: str) -> str:
    return str(FileSpec(str(resource("examples", f"simulated-{name}.txt"))))


EXAMPLES = (
    Example("Loaded die", "Simulated: 120 throws of a die that favours 6.", _file("loaded-die")),
    Example("A person's coins", "Simulated: 100 tosses, as people invent them.", _file("coins")),
    Example("Modulo bug", "Simulated: 3,000 random bytes, modulo 100.", _file("modulo-bug")),
    Example("RANDU", "IBM's generator of the 1960s.", "randu"),
)
