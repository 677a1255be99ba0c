"""Chooses a source: a generator with its options, a user's numbers, or any source typed out."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from randgui.engine.reading.naming import named_by_user, parse_source
from randgui.engine.sources.contract import Generator
from randgui.engine.sources.formula import EXAMPLES, FormulaSpec
from randgui.engine.sources.generators.catalogue import GENERATORS, GeneratorSpec
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import compact, fixed
from randgui.gui.pickers.formula import TYPE_A_FORMULA, FormulaPicker, Purpose
from randgui.gui.pickers.preview import preview_numbers
from randgui.gui.widgets.dialogs import ask_for_file
from randgui.gui.widgets.fields import Choice, TextField, button
from randgui.gui.widgets.slider import SliderField

_NONE, _OWN, _OPEN, _TYPED = "", "own", "open", "typed"
_TRIED, _SHOWN = 1000, 7  # of a formula's first numbers
_LARGEST_DRAGGED = 1024  # past this m, a lattice is too dense to follow as it changes
_ONE_A_PIXEL = 128  # up to this m, the mouse can reach every value
_NOTES = {
    _NONE: "No generator: you choose each result yourself.",
    _OWN: "Your own numbers.",
    _OPEN: "Text, a spreadsheet, a NumPy or binary file, or a Python function.",
    TYPE_A_FORMULA: "Invent a generator, such as u = frac(k*phi) or x = 4*x*(1 - x).",
    _TYPED: "As on the command line: randu:seed=1, lcg:a=7^5,m=2^31-1 or mine.py:draw.",
}
_OPTIONS = {
    "a": ("a", "The multiplier. Forms such as 7^5 and 0x41C64E6D work."),
    "c": ("c", "The increment."),
    "m": ("m", "The modulus, from 2 to 2^64."),
    "dim": ("Dim", "How many numbers make a point. With 0, as many as this screen uses."),
    "seed": ("Seed", "Where the stream starts. The same seed gives the same numbers."),
}


def _stops_of(constant: str, m: int) -> range:
    """Where the slider of a, c or m can rest. A large m has no sliders."""
    if m > _LARGEST_DRAGGED or constant not in ("a", "c", "m"):
        return range(0)
    if constant == "m":
        return range(2, (_ONE_A_PIXEL if m < _ONE_A_PIXEL else _LARGEST_DRAGGED) + 1)
    return range(m)


def _first_numbers(text: str) -> str:
    spec = FormulaSpec.parse(text)
    numbers = spec.open().verbatim(_TRIED)
    shown = ",  ".join(fixed(u, 4) for u in numbers[:_SHOWN])
    with contextlib.suppress(InputError):
        return f"{shown}, …\nThis is a congruential generator, {spec.core()[0]}."
    return f"{shown}, …"


_FORMULA = Purpose(
    "Type a formula",
    "Set u to a number from 0 to 1, or write x = (…) mod m. k counts from 1, and any other "
    "variable starts at the seed.",
    EXAMPLES,
    lambda text: str(FormulaSpec.parse(text)),
    _first_numbers,
    "Seed",
    ":seed=",
    "optional: 1 with mod or xor, and otherwise 0.3",
)


class SourcePicker(FormulaPicker):
    def __init__(
        self,
        name: str,
        *,
        constants: bool = False,
        family: type[Generator] = Generator,
        without: str = "",
    ) -> None:
        """With `constants`, it offers only congruential generators and always shows a, c and m.

        `without` is the title of a choice that stands for no source at all.
        """
        entries = [entry for entry in GENERATORS if not constants or entry.family.congruential]
        entries = [entry for entry in entries if issubclass(entry.family, family)]
        titles = {_NONE: without} if without else {}
        titles |= {_OWN: "", **{entry.name: entry.title for entry in entries}}
        titles |= {_OPEN: "Open a file…", _TYPED: "Type a source…"}
        super().__init__(_FORMULA, Choice("", "Where the numbers come from.", titles, name))
        self.takes_all_series = False  # of a table, so that the user need not choose one
        self._constants, self._spec = constants, parse_source(GENERATORS[0].name)
        self._shown: Mapping[str, int] = {}
        self._notes = {entry.name: entry.description for entry in entries} | _NOTES
        self._own: dict[str, Spec] = {}
        self.choice.explain(self._notes)
        self.choice.retitle(_OPEN, titles[_OPEN], listed=len(entries) == len(GENERATORS))
        self.choice.retitle(TYPE_A_FORMULA, "Type a formula…", listed=family is Generator)
        self.choice.accept = self.choosing(self._choose)
        self.typed = self.add(TextField("", _NOTES[_TYPED], named_by_user, str, f"{name}, typed"))
        self.typed.accept = self.offer
        tip = "See the preview again, and change its guesses."
        self.reread = self.add(button("How it is read…", tip, lambda: self._preview(self._spec)))
        write = partial(compact, separators=False)
        self.options = {
            key: self.add(SliderField(label, tip, (), write=write, name=f"{name}: {label}"))
            for key, (label, tip) in _OPTIONS.items()
        }
        for key, field in self.options.items():
            field.accept, field.slide = partial(self._edit, key), partial(self._drag, key)
        # Called as `accept` is, and told whether this begins a drag.
        self.slide: Callable[[Any, bool], object] = lambda value, starting: None
        self._before_the_drag: Mapping[str, int] = {}

    def list_own(self, sources: Sequence[str]) -> None:
        """Offer these numbers of the user's too, above the generators."""
        for gone in self._own.keys() - sources:
            self.choice.retitle(gone, "", listed=False)
        self._own = {source: parse_source(source) for source in sources}
        self._notes.update(dict.fromkeys(sources, _NOTES[_OWN]))
        self.choice.offer(dict.fromkeys(sources, ""), first=True)
        self._list_the_others()

    def _list_the_others(self) -> None:
        for source, own in self._own.items():
            self.choice.retitle(source, own.title, listed=source != str(self._spec))

    def show_value(self, text: str) -> None:
        self._spec = spec = parse_source(text or GENERATORS[0].name)
        self._list_the_others()
        self.choice.retitle(_OWN, "" if spec.seeded else spec.title, listed=not spec.seeded)
        generator = spec if text and isinstance(spec, GeneratorSpec) else None
        self.choice.show_value(generator.entry.name if generator else _OWN if text else _NONE)
        self.show_formula(text, spec.title if isinstance(spec, FormulaSpec) else "")
        self.typed.hide()
        self.reread.setVisible(not spec.seeded)
        options = generator.options if generator else {}
        self._shown = spec.as_lcg() if self._constants else options
        for key, field in self.options.items():
            field.setVisible(key in self._shown)
            if self._constants and not field.slider.isSliderDown():
                field.set_stops(_stops_of(key, self._shown["m"]))
            field.show_value(self._shown.get(key, 0))

    def first_formula(self) -> str:
        if self._constants:
            return "x = ({a}*x + {c}) mod {m}:seed={seed}".format(**self._spec.as_lcg())
        return super().first_formula()

    def _preview(self, what: Any) -> None:
        preview_numbers(self, what, self.offer, all_series=self.takes_all_series)

    def _choose(self, name: str) -> None:
        spec = self._spec
        current = spec.entry if isinstance(spec, GeneratorSpec) else None
        if name == _NONE:
            self.offer(_NONE)
        elif name == _TYPED:
            self.typed.show_value(spec)
            self.typed.show()
            self.typed.entry.selectAll()
            self.typed.entry.setFocus()
        elif name == _OPEN:
            self.show_value(self._value)
            ask_for_file(self, self._preview)
        elif name in self._own:
            self.offer(self._own[name])
        elif name == _OWN or (current and name == current.name):
            self.offer(spec)
        elif name == "lcg" and isinstance(spec, GeneratorSpec) and spec.entry.family.congruential:
            self.offer(GeneratorSpec.parse(name, **spec.as_lcg()))
        elif name == "lcg":
            self.offer(GeneratorSpec.parse(name, a=7**5, m=2**31 - 1))
        else:
            self.offer(GeneratorSpec.parse(name))

    def _edit(self, edited: str, _value: int) -> None:
        # Read every field, since a small m only becomes valid together with a smaller seed.
        for key, field in self.options.items():
            if key != edited:
                field.mark()
        self.offer(self._with_values({key: self.options[key].read() for key in self._shown}))

    def _drag(self, dragged: str, value: int, starting: bool) -> None:
        """A smaller m holds the others below it, and they return as it grows again."""
        if starting:
            self._before_the_drag = self._shown
        wanted = {**self._before_the_drag, dragged: value}
        values = {key: min(number, wanted["m"] - 1) for key, number in wanted.items()}
        text = str(self._with_values(values | {"m": wanted["m"]}))
        self.slide(text, starting)
        self.show_value(text)

    def _with_values(self, values: dict[str, int]) -> GeneratorSpec:
        name = self._spec.entry.name if isinstance(self._spec, GeneratorSpec) else "lcg"
        if not self._constants:
            return GeneratorSpec.parse(name, **values)
        with contextlib.suppress(InputError):
            preset = GeneratorSpec.parse(name, seed=values["seed"])
            if preset.as_lcg() == values:
                return preset
        return GeneratorSpec.parse("lcg", **values)
