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
        titles = {kind: kind.title for kind in METHODS}
        self.choice = self.add(Choice("", "How uniform numbers are reshaped.", titles, name))
        self.choice.explain({kind: kind.description for kind in METHODS})
        self.choice.accept = lambda kind: self._offer(kind())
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
        for (kind, key), field in self.options.items():
            field.setVisible(kind is type(method))
            if kind is type(method):
                field.show_value(getattr(method, key))

    def _offer(self, method: Method) -> None:
        self.accept(str(method))
        self.show_value(str(method))

    def _edit(self, edited: type[Method], _text: str) -> None:
        texts = {key: field.read() for (kind, key), field in self.options.items() if kind is edited}
        self._offer(build_method(edited, texts))
