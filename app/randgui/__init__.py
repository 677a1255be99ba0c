"""See how random number generators work, and how they fail.

The names in ``__all__`` are the public API. The only other public module is
``randgui.matlab``.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from randgui.engine.support.version import __version__

if TYPE_CHECKING:
    from randgui.engine.sources.contract import Source

__all__ = ["__version__", "diagnose", "generator", "show"]


def generator(name: str, seed: float | None = None, **parameters: int) -> Source:
    """Return a seeded generator, with ``random(n)``, ``skip(k)`` and a settable ``state``.

    ``name`` is written as on the command line: ``"randu"``, ``"lcg:a=7^5,m=2^31-1"``
    or a formula such as ``"x = 4*x*(1 - x)"``.
    Bad input raises ``ValueError``.
    """
    # Imported here so that `randgui --help` starts at once.
    from randgui.engine.sources.formula import FormulaSpec, is_formula
    from randgui.engine.sources.generators.catalogue import GeneratorSpec

    if is_formula(name) and not parameters:
        return FormulaSpec.parse(name, seed).open()
    return GeneratorSpec.parse(name, seed=seed, **parameters).open()


def diagnose(numbers_or_source: Any) -> dict[str, Any]:
    """Say what made some numbers and what is wrong with them, as ``randgui diagnose --json`` does.

    Give a list or an array, a path, a source as on the command line, or a generator.
    Bad input raises ``ValueError``.
    """
    from randgui.engine.diagnosis.given import diagnose_given

    return diagnose_given(numbers_or_source)


def show(numbers_or_source: Any) -> None:
    """Open the window on their diagnosis, in a process of its own, and return at once.

    It takes what ``diagnose`` takes, or a folder. Bad input raises ``ValueError``.
    """
    from randgui.shell.startup.detached import show_detached

    show_detached(numbers_or_source)
