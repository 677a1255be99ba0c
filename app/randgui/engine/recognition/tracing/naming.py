"""Says what was found in the user's own language, and writes a program that prints the same."""

from collections.abc import Iterable, Sequence
from string import Template

from randgui.engine.recognition.calls.languages import JAVA, MATLAB, R
from randgui.engine.recognition.calls.reals import Normal
from randgui.engine.recognition.calls.table import Call, grouped
from randgui.engine.recognition.identity import Identity
from randgui.engine.recognition.seeds import ALL_SEEDS, as_a_time
from randgui.engine.recognition.tracing.faces import Faces
from randgui.engine.recognition.tracing.figures import Line
from randgui.engine.recognition.tracing.trials import Clues, Fit
from randgui.engine.recognition.writing import Writer
from randgui.engine.sources.generators.catalogue import GeneratorSpec

_WITH_THE_ENGINE = ")(g)"  # ends a call of a C++ distribution
_MOST_OTHERS = 3  # ranges that are mentioned


def identity_of(fits: Sequence[Fit], clues: Clues, written: float) -> Identity:
    """The fits come likeliest first. Each language is named once."""
    ways: dict[str, _Way] = {}
    for way in (_Way(call, fit, clues) for fit in fits for call in fit.calls):
        earlier = ways.get(name := way.call.language.name)
        if way.is_possible and (earlier is None or (way.by_default and not earlier.by_default)):
            ways[name] = way
    named = sorted(ways.values(), key=lambda way: not way.by_default)
    first = named[0]
    return Identity(
        _either(way.description for way in named) + first.symbols_in_words,
        first.source,
        {} if first.seed is None else {"seed": first.seed},
        call=_either(way.words for way in named),
        code=first.program,
        remark=" ".join(filter(None, [first.remark(written), _other_ranges(first, fits)])),
        unseeded=first.by_default,
    )


def _other_ranges(way: "_Way", fits: Sequence[Fit]) -> str:
    """A call that rejects what is too large gives the same numbers for several ranges."""
    ranges = [fit.figures for fit in fits if way.call in fit.calls and fit.seed == way.seed]
    tops = [faces.value(faces.count - 1) for faces in ranges if isinstance(faces, Faces)]
    if len(set(tops)) < 2 or len({figures.low for figures in ranges}) > 1:
        return ""
    others = " or ".join(map(str, tops[1 : 1 + _MOST_OTHERS]))
    return f"The range is a guess: the same numbers would come if it ended at {others}."


def _either(names: Iterable[str]) -> str:
    return ", or ".join(names)


def _filled(template: str, **fields: object) -> str:
    return Template(template).substitute(fields)


def _figure(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _added(value: float) -> str:
    return f" {'-' if value < 0 else '+'} {_figure(abs(value))}" if value else ""


def _stretched(expression: str, factor: float, addend: float) -> str:
    scaled = expression if factor == 1 else f"{_figure(factor)} * {grouped(expression)}"
    return scaled + _added(addend)


class _Way:
    """One call, with the seed and the figures that fit."""

    def __init__(self, call: Call, fit: Fit, clues: Clues) -> None:
        self.call, self._language, self._fit, self._clues = call, call.language, fit, clues
        self.seed = fit.seed
        if self.seed is not None and self._language is R:  # its seeds are signed
            self.seed -= self.seed >> 31 << 32
        self.by_default = self.seed is not None and self.seed == self._language.default_seed

    @property
    def is_possible(self) -> bool:
        """MATLAB takes the seed 0 to mean 5489."""
        return not (self._language is MATLAB and self.seed == 0)

    @property
    def words(self) -> str:
        return f"{self._language.name}'s {self._expression} {self._language.where}".rstrip()

    @property
    def description(self) -> str:
        if self.by_default:
            unseeded = self._language.unseeded and f" after {self._language.unseeded}"
            return f"{self.words}{unseeded}, with the default seed"
        if self.seed is None or (self.seed not in ALL_SEEDS and self._language is JAVA):
            return self.words
        return f"{self.words}{',' * bool(self._language.where)} after {self._seeding}"

    @property
    def source(self) -> str | None:
        engine = self._language.engine
        if not (engine and self.call.own):
            return None
        return str(GeneratorSpec.parse(engine.name, seed=self.seed))

    @property
    def symbols_in_words(self) -> str:
        if not self._items or self.call.listed:
            return ""
        return ", with " + " and ".join(f"{k} for {item}" for k, item in enumerate(self._items))

    def remark(self, written: float) -> str:
        if self.by_default:
            return (
                "With the default seed, the program prints the same numbers on every run. For "
                f"other numbers, seed it once at its start, as with {self._language.remedy}."
            )
        if self.seed is not None and (when := as_a_time(self.seed, written)):
            return f"The seed is the clock's reading on {when}, so anyone could guess it."
        return ""

    @property
    def program(self) -> str | None:
        if self.seed is None:
            return None
        call, maker = self._expression, ""
        if call.endswith(_WITH_THE_ENGINE):  # a distribution remembers its spare normal number
            call, maker = "draw(g)", call.removesuffix("(g)")
        call, form = self._printed(call)
        seeding = self._language.unseeded if self.by_default else self._seeding
        count = len(self._clues.values)
        printed = call if form in ("%s", "%d") else f'f"{{{call}:{form[1:]}}}"'  # in Python
        fields = {"seeding": seeding, "form": form, "call": call, "maker": maker}
        fields["type"] = "long long" if isinstance(self._fit.figures, Faces) else "double"
        text = _filled(self._language.program, count=count, printed=printed, **fields)
        blank = (";", "auto draw = ;")
        return "".join(line for line in text.splitlines(True) if line.strip() not in blank)

    @property
    def _seeding(self) -> str:
        too_long = self._language is JAVA and abs(self.seed or 0) >= 2**31
        return _filled(self._language.seeding, seed=f"{self.seed}{'L' * too_long}")

    @property
    def _items(self) -> list[str]:
        """The user's symbols, in the order of the call's own numbers."""
        faces, symbols = self._fit.figures, self._clues.symbols
        if not (isinstance(faces, Faces) and len(symbols) == faces.count):
            return []
        return [symbols[faces.value(place)] for place in range(faces.count)]

    @property
    def _expression(self) -> str:
        figures = self._fit.figures
        return self._of_faces(figures) if isinstance(figures, Faces) else self._of_a_line(figures)

    def _of_faces(self, faces: Faces) -> str:
        if self.call.listed and (self._items or (faces.count == 2 and faces.step != 1)):
            return _filled(self.call.listed, items=self._items or [*map(faces.value, (0, 1))])
        low = faces.low if faces.step == 1 and not self._items else 0
        ends = {"low": low, "high": low + faces.count - 1, "past": low + faces.count}
        text = _filled(self.call.text, n=faces.count, plus=_added(low), **ends)
        return text if faces.step == 1 or self._items else _stretched(text, faces.step, faces.low)

    def _of_a_line(self, line: Line) -> str:
        if not self.call.scaled or (line.low, line.span) == (0, 1):
            return _stretched(self.call.text, line.span, line.low)
        names = ("mean", "sd") if isinstance(self.call.method, Normal) else ("low", "high")
        figures = line.low, line.span if names[0] == "mean" else line.high
        return _filled(self.call.scaled, **dict(zip(names, map(_figure, figures), strict=True)))

    def _printed(self, call: str) -> tuple[str, str]:
        """What to print, and in which form, to give the file's very digits."""
        language = self._language
        if isinstance(self._fit.figures, Faces):
            if self._items and self.call.listed:
                return call, "%s"
            return call, language.of_wholes
        writer = self._fit.forecast.writer or Writer()
        if writer.single:
            call = _filled(language.single, x=call)
        if writer.cut:
            scale = 10**writer.digits
            call = f"{_filled(language.cut, x=_stretched(call, scale, 0))} / {scale}.0"
        return call, writer.form or language.in_full
