"""Chooses a method of making a distribution, with its options."""

import dataclasses
from collections.abc import Callable
from functools import partial
from typing import Any

from randgui.engine.variates.catalogue import METHODS, build_method, parse_method
from randgui.engine.variates.method import Method, option_text
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.fields import Choice, TextField


class MethodPicker(Section):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.accept: Callable[[Any], object] = lambda value: None
        self._typed: Method | None = None
        titles = {kind: kind.title for kind in METHODS}
        self.choice = self.add(Choice("", "How uniform numbers are reshaped.", titles, name))
        self.choice.explain({kind: kind.description for kind in METHODS})
        self.choice.accept = self._choose
        self.options: dict[tuple[type[Method], str], TextField] = {}
        for kind in METHODS:
            for option in dataclasses.fields(kind):
                label, tip = option.metadata["label"], option.metadata["tip"]
                field = self.add(TextField(label, tip, str, option_text, f"{name}: {label}"))
                field.accept = partial(self._edit, kind)
                self.options[kind, option.name] = field

    def show_value(self, text: str) -> None:
        method = parse_method(text)
        self.choice.show_value(type(method))
        as_typed = method == self._typed  # then 1/2, 1/4, 1/4 is not rewritten
        self._typed = method if as_typed else None
        for (kind, key), field in self.options.items():
            field.setVisible(kind is type(method))
            if as_typed:
                field.mark()
            elif kind is type(method):
                field.show_value(getattr(method, key))

    def _choose(self, kind: type[Method]) -> None:
        self._typed = None
        self._offer(kind())

    def _offer(self, method: Method) -> None:
        self.accept(str(method))
        self.show_value(str(method))

    def _edit(self, edited: type[Method], _text: str) -> None:
        texts = {key: field.read() for (kind, key), field in self.options.items() if kind is edited}
        self._typed = None  # in case it is refused
        self._typed = build_method(edited, texts)
        self._offer(self._typed)
