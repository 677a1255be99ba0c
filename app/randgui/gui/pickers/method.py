"""Chooses a method of making a distribution, with its options."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import Any, cast

from randgui.engine.sources.generators.twister import Twister
from randgui.engine.support.notation import fixed, significant
from randgui.engine.variates.catalogue import METHODS, build_method, parse_method
from randgui.engine.variates.formula import DENSITY, EXAMPLES, FormulaMethod
from randgui.engine.variates.method import Method, option_text
from randgui.engine.variates.sampler import Sampler
from randgui.gui.pickers.formula import TYPE_A_FORMULA, FormulaPicker, Purpose
from randgui.gui.widgets.fields import Choice, TextField
from randgui.gui.widgets.slider import SliderField

_SHOWN = 7  # of a formula's first samples


def _first_samples(text: str) -> str:
    method = FormulaMethod.parse(text)
    notice, samples = method.law.notice, Sampler(method, Twister(5489)).draw(_SHOWN)
    shown = ",  ".join(fixed(x) if method.law.discrete else significant(x, 4) for x in samples)
    return f"{shown}, …\n{notice}".rstrip()


_FORMULA = Purpose(
    "Type a method",
    "Make x from the next uniform numbers u1, u2, …",
    EXAMPLES,
    lambda text: str(FormulaMethod.parse(text)),
    _first_samples,
    "Expected density",
    f"; {DENSITY} = ",
    "optional, in x; for whole results, the chance of x",
)


class MethodPicker(FormulaPicker):
    def __init__(self, name: str) -> None:
        titles = {kind: kind.title for kind in METHODS}
        super().__init__(_FORMULA, Choice("", "How uniform numbers are reshaped.", titles, name))
        self.slide: Callable[[Any, bool], object] = lambda value, starting: None
        self._kind, self._typed = METHODS[0], cast(Method | None, None)
        notes: dict[object, str] = {kind: kind.description for kind in METHODS}
        self.choice.explain(notes | {TYPE_A_FORMULA: "Invent a method, such as x = max(u1, u2)."})
        self.choice.accept = self.choosing(self._choose)
        self.options: dict[tuple[type[Method], str], TextField] = {}
        made: dict[dataclasses.Field[Any], TextField] = {}
        for kind in METHODS:
            for option in dataclasses.fields(kind):
                # Methods that inherit an option share its field.
                if option not in made:
                    made[option] = self._field_for(name, **option.metadata)
                self.options[kind, option.name] = made[option]
        for option in sorted(made, key=lambda option: option.kw_only is True):
            self.add(made[option])

    def _field_for(self, name: str, label: str, tip: str, stops: Sequence[float]) -> TextField:
        field = TextField(label, tip, str, option_text, f"{name}: {label}")
        if stops:
            field = SliderField(label, tip, stops, str, option_text, f"{name}: {label}")
            field.slide = self._slide
        field.accept = self._edit
        return field

    def show_value(self, text: str) -> None:
        method = parse_method(text)
        self.show_formula(text, method.label if isinstance(method, FormulaMethod) else "")
        if type(method) in METHODS:
            self.choice.show_value(type(method))
        as_typed = method == self._typed  # then 1/2, 1/4, 1/4 is not rewritten
        self._typed = method if as_typed else None
        self._kind = type(method)
        wanted = self._fields()
        for field in self.options.values():
            field.setVisible(field in wanted.values())
        for key, field in wanted.items():
            if as_typed and not isinstance(field, SliderField):
                field.mark()
            else:
                field.show_value(getattr(method, key))

    def _fields(self) -> dict[str, TextField]:
        return {key: field for (kind, key), field in self.options.items() if kind is self._kind}

    def _read(self) -> Method:
        return build_method(self._kind, {key: f.read() for key, f in self._fields().items()})

    def _choose(self, kind: type[Method]) -> None:
        self._typed = None
        self.offer(kind())

    def _edit(self, _text: str) -> None:
        self._typed = None  # in case it is refused
        self._typed = self._read()
        self.offer(self._typed)

    def _slide(self, _text: str, starting: bool) -> None:
        self.slide(str(self._read()), starting)
