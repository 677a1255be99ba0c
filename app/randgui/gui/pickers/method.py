"""Chooses a method of making a distribution, with its options."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import Any, cast

from randgui.engine.variates.catalogue import METHODS, build_method, parse_method
from randgui.engine.variates.method import Method, option_text
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.fields import Choice, TextField
from randgui.gui.widgets.slider import SliderField


class MethodPicker(Section):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.accept: Callable[[Any], object] = lambda value: None
        self.slide: Callable[[Any, bool], object] = lambda value, starting: None
        self._kind, self._typed = METHODS[0], cast(Method | None, None)
        titles = {kind: kind.title for kind in METHODS}
        self.choice = self.add(Choice("", "How uniform numbers are reshaped.", titles, name))
        self.choice.explain({kind: kind.description for kind in METHODS})
        self.choice.accept = self._choose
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
        self._offer(kind())

    def _offer(self, method: Method) -> None:
        self.accept(str(method))
        self.show_value(str(method))

    def _edit(self, _text: str) -> None:
        self._typed = None  # in case it is refused
        self._typed = self._read()
        self._offer(self._typed)

    def _slide(self, _text: str, starting: bool) -> None:
        self.slide(str(self._read()), starting)
