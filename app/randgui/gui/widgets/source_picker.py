"""Chooses a source: a generator from the list with its options, or any source typed out."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QVBoxLayout, QWidget

from randgui.engine.errors import InputError
from randgui.engine.generators.catalogue import GENERATORS, SourceSpec
from randgui.engine.generators.lcg import Lcg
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
    def __init__(self, name: str) -> None:
        super().__init__()
        self.accept: Callable[[Any], object] = lambda value: None
        self._spec = SourceSpec.parse(GENERATORS[0].name)
        titles = {entry.name: entry.title for entry in GENERATORS} | {_TYPED: "Type a source…"}
        self.choice = Choice("", "Where the numbers come from.", titles, name)
        self.choice.explain({entry.name: entry.description for entry in GENERATORS})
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
        for key, field in self.options.items():
            field.setVisible(key in self._spec.options)
            field.show_value(self._spec.options.get(key, 0))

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
        elif name == "lcg":  # start from the constants on show
            source = self._spec.open()
            if isinstance(source, Lcg):
                self._offer(SourceSpec.parse(name, **vars(source.step), seed=source.x))
            else:
                self._offer(SourceSpec.parse(name, a=7**5, m=2**31 - 1))
        else:
            self._offer(SourceSpec.parse(name))

    def _edit(self, key: str, value: int) -> None:
        # Read every field, since a small m only becomes valid together with a smaller seed.
        values = {}
        try:
            for other in self._spec.options:
                values[other] = self.options[other].read()
            self._offer(SourceSpec.parse(self._spec.entry.name, **values))
        except InputError:
            for other in values.keys() - {key}:
                self.options[other].mark()
            raise
