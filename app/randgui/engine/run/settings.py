"""What the settings of every screen have in common."""

import contextlib
import dataclasses
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self, TypeVar

from randgui.engine.reading.naming import parse_source
from randgui.engine.run.experiment import BackgroundTask
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, quoted, unknown_name, whole
from randgui.engine.support.parsing import parse_decimal, parse_integer

T = TypeVar("T")
MOST_SAMPLES = 10**15  # counts up to here are exact as floats
ENDLESS = "endless"
NUMBERS = "numbers"


def view_field(default: T) -> T:
    """A setting that changes the picture but not the run: `==` ignores it."""
    return dataclasses.field(default=default, compare=False)


@dataclass(frozen=True)
class Settings:
    """Plain values that fully describe a screen. Subclasses check them in `__post_init__`."""

    source_fields: ClassVar[tuple[str, ...]] = ("source",)
    total_field: ClassVar[str] = ""
    takes_own_numbers: ClassVar[bool] = True
    is_followed: ClassVar[bool] = True  # by a user's numbers, from the screen that they left
    source_is_optional: ClassVar[bool] = False  # then an empty text means that there is none
    panels: ClassVar[tuple[str, ...]] = ()  # the screen's own; every screen also has NUMBERS

    # One panel to show alone, or two with a comma between.
    focus: str = dataclasses.field(default="", compare=False, kw_only=True)
    listing: bool = dataclasses.field(default=False, compare=False, kw_only=True)

    def __post_init__(self) -> None:
        if self.total_field and (total := getattr(self, self.total_field)) is not None:
            whole(self.total_field, total, 1, MOST_SAMPLES)
        object.__setattr__(self, "focus", ",".join(self.focused))
        for panel in set(self.focused) - set(self.panel_names):
            raise InputError(str(unknown_name("panel", panel, self.panel_names)), "focus")
        if len(self.focused) > 2:
            raise InputError("focus names one panel, or two", "focus")
        for name in self.source_fields:
            # One spelling for each source, so that equal runs have equal settings.
            if (text := getattr(self, name)) or not self.source_is_optional:
                object.__setattr__(self, name, str(parse_source(text)))

    @property
    def total(self) -> int | None:
        """How many items a run has; None if it has no end."""
        total: int | None = getattr(self, self.total_field)
        return total

    @property
    def paced(self) -> bool:
        """Whether a run is spread over a few seconds, to be watched."""
        return True

    @property
    def kept_while_hidden(self) -> bool:
        """Whether to keep an unfinished run: not if it is large, and soon made again."""
        return True

    @property
    def unit(self) -> str:
        """What one step of a run draws."""
        return self.total_field.removesuffix("s")

    @property
    def panel_names(self) -> tuple[str, ...]:
        return *self.panels, NUMBERS

    @property
    def focused(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.focus.lower().replace(",", " ").split()))

    @property
    def parameters(self) -> list[str]:
        """The settings besides the sources that a viewer needs, in a few words each."""
        return []

    @property
    def description(self) -> str:
        """What stands in for the controls while they are hidden."""
        sources = [spec.described(fully=len(self.specs) == 1) for spec in self.specs.values()]
        return "  ·  ".join([*sources, *self.parameters])

    def shortened(self, most: int) -> Self:
        """These settings with a run of at most so many items, if its length is a setting."""
        name = self.total_field
        return self.changed(**{name: min(getattr(self, name) or most, most)}) if name else self

    def extended(self) -> Self | None:
        """A run that is one item longer, if Step is to go on past the end."""
        return None

    @property
    def task(self) -> BackgroundTask | None:
        """Any work that these settings call for beside the run."""
        return None

    def with_sources(self, sources: Sequence[str]) -> Self:
        if len(sources) > len(self.source_fields):
            most = len(self.source_fields)
            raise InputError(f"{len(sources)} sources were named, but this screen takes {most}")
        return self.changed(**dict(zip(self.source_fields, sources, strict=False)))

    @property
    def shown_sources(self) -> int:
        return len(self.source_fields)

    @property
    def dimensions(self) -> int:
        """How many numbers at a time make a point or a sample."""
        return 1

    @property
    def specs(self) -> dict[str, Spec]:
        """The sources on show, by the names of their settings."""
        names = self.source_fields[: self.shown_sources]
        return {n: parse_source(getattr(self, n)).in_dimensions(self.dimensions) for n in names}

    @property
    def own_sources(self) -> list[str]:
        """The sources on show that are a user's numbers."""
        return [str(spec) for spec in self.specs.values() if not spec.seeded]

    def with_own_numbers(self, source: str) -> Self:
        """Put a user's numbers in the place that suits this screen."""
        return self.changed(source=source)

    def with_fresh_secret(self) -> Self:
        """These settings with any secret drawn at random, as when a person comes to play."""
        return self

    def with_play_of(self, earlier: Self) -> Self:
        """These settings of a lesson's step, with what the class has already played there."""
        return self

    def with_seed(self, seed: float) -> Self:
        """The same seed for each source on show that has one."""
        names = [name for name, spec in self.specs.items() if spec.seeded] or self.specs
        return self.changed(**{n: str(parse_source(getattr(self, n), seed=seed)) for n in names})

    def reseeded(self) -> Self:
        return self.changed(
            **{n: str(parse_source(getattr(self, n)).reseeded()) for n in self.specs}
        )

    def with_texts(self, texts: Mapping[str, str]) -> Self:
        """Change settings that are given as text, as on the command line."""
        types = {field.name: field.type for field in dataclasses.fields(self)}
        for name in texts.keys() - types.keys():
            raise unknown_name("setting", name, types)
        return self.changed(**{name: parse_as(types[name], text) for name, text in texts.items()})

    def edited(self, **changes: Any) -> Self:
        """Make a user's changes, along with any that should follow from them."""
        return self.changed(**changes)

    def edited_with(self, edit: Mapping[str, Any], refused: Mapping[str, Any]) -> Self:
        """Make an edit, along with as many as possible of those that were refused before it.

        Settings that depend on each other can then be typed in any order.
        """
        for count in range(len(refused), 0, -1):
            for others in itertools.combinations(refused.items(), count):
                with contextlib.suppress(InputError):
                    return self.edited(**{**dict(others), **edit})
        return self.edited(**edit)

    def changed(self, **changes: Any) -> Self:
        return replace(self, **changes)


@dataclass(frozen=True)
class PairSettings(Settings):
    """One source, or two side by side."""

    source_fields = ("source", "second")

    source: str
    second: str
    compare: bool = True

    @property
    def shown_sources(self) -> int:
        return 1 + self.compare

    def with_sources(self, sources: Sequence[str]) -> Self:
        named = super().with_sources(sources)
        return named.changed(compare=len(sources) > 1) if sources else named


@dataclass(frozen=True)
class GroupSettings(Settings):
    """The settings of a screen with up to four sources."""

    source_fields = ("source", "second", "third", "fourth")

    source: str
    second: str
    third: str
    fourth: str
    sources: int

    def __post_init__(self) -> None:
        whole("sources", self.sources, 1, len(self.source_fields))
        super().__post_init__()

    @property
    def shown_sources(self) -> int:
        return self.sources

    def with_sources(self, sources: Sequence[str]) -> Self:
        return super().with_sources(sources).changed(sources=len(sources) or self.sources)


def parse_as(kind: object, text: str) -> Any:
    word = text.strip().lower()
    if kind is bool:
        if word not in ("true", "false"):
            raise InputError(f"{quoted(text)} is neither true nor false")
        return word == "true"
    if kind == int | None and word in (ENDLESS, "no end", "∞"):
        return None
    if kind in (int, int | None):
        return parse_integer(text)
    return parse_decimal(text) if kind is float else text
