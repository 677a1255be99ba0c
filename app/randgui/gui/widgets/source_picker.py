"""Chooses a source: a generator from the list with its options, or any source typed out."""

import contextlib
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QVBoxLayout, QWidget

from randgui.engine.errors import InputError
from randgui.engine.generators.catalogue import GENERATORS, SourceSpec
from randgui.engine.notation import compact
from randgui.gui.widgets.fields import Choice, TextField

_TYPED = "typed"
_OPTIONS = {
    "a": ("a", "The multiplier. Forms such as 7^5 and 0x41C64E6D work."),
    "c": ("c", "The increment."),
    "m": ("m", "The modulus, from 2 to 2^64."),
    "seed": ("Seed", "Where the stream starts. The same seed gives the same numbers."),
}


class SourcePicker(QWidget):
    def __init__(self, name: str, *, constants: bool = False) -> None:
        """With `constants`, it offers only congruential generators and always shows a, c and m."""
        super().__init__()
        self._constants = constants
        self._shown: Mapping[str, int] = {}
        self.accept: Callable[[Any], object] = lambda value: None
        self._spec = SourceSpec.parse(GENERATORS[0].name)
        entries = [entry for entry in GENERATORS if not constants or entry.congruential]
        titles = {entry.name: entry.title for entry in entries} | {_TYPED: "Type a source…"}
        self.choice = Choice("", "Where the numbers come from.", titles, name)
        self.choice.explain({entry.name: entry.description for entry in entries})
        self.choice.accept = self._choose
        tip = "As on the command line, such as randu:seed=1 or lcg:a=7^5,m=2^31-1."
        self.typed = TextField("", tip, SourceSpec.parse, str, f"{name}, typed")
        self.typed.accept = self._offer
        write = partial(compact, separators=False)
        self.options = {
            key: TextField(label, tip, write=write, name=f"{name}: {label}")
            for key, (label, tip) in _OPTIONS.items()
        }
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(6)
        for field in (self.choice, self.typed, *self.options.values()):
            column.addWidget(field)
        for key, field in self.options.items():
            field.accept = partial(self._edit, key)

    def show_value(self, text: str) -> None:
        self._spec = SourceSpec.parse(text)
        self.choice.show_value(self._spec.entry.name)
        self.typed.hide()
        self.choice.box.setToolTip(f"<p>{self._spec.entry.description}</p>")
        self._shown = self._spec.constants() if self._constants else self._spec.options
        for key, field in self.options.items():
            field.setVisible(key in self._shown)
            field.show_value(self._shown.get(key, 0))

    def _offer(self, spec: SourceSpec) -> None:
        self.accept(str(spec))
        self.show_value(str(spec))

    def _choose(self, name: str) -> None:
        if name == _TYPED:
            self.typed.show_value(self._spec)
            self.typed.show()
            self.typed.entry.selectAll()
            self.typed.entry.setFocus()
        elif name == self._spec.entry.name:
            self._offer(self._spec)
        elif name == "lcg" and self._spec.entry.congruential:
            self._offer(SourceSpec.parse(name, **self._spec.constants()))
        elif name == "lcg":
            self._offer(SourceSpec.parse(name, a=7**5, m=2**31 - 1))
        else:
            self._offer(SourceSpec.parse(name))

    def _edit(self, edited: str, _value: int) -> None:
        # Read every field, since a small m only becomes valid together with a smaller seed.
        for key, field in self.options.items():
            if key != edited:
                field.mark()
        values = {key: self.options[key].read() for key in self._shown}
        self._offer(self._with_values(values))

    def _with_values(self, values: dict[str, int]) -> SourceSpec:
        name = self._spec.entry.name
        if not self._constants:
            return SourceSpec.parse(name, **values)
        with contextlib.suppress(InputError):
            preset = SourceSpec.parse(name, seed=values["seed"])
            if preset.constants() == values:
                return preset
        return SourceSpec.parse("lcg", **values)
