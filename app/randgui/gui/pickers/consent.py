"""Asks before any of a user's Python code is run, and which function of it to call."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QListWidget, QWidget

from randgui.engine.reading.python.functions import FunctionSpec
from randgui.engine.reading.python.listing import BLANK, list_functions
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError
from randgui.engine.support.file_version import file_version
from randgui.gui import theme
from randgui.gui.background import attempt
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.fields import TextField, button
from randgui.gui.widgets.labels import plain_label

_NO_FUNCTION = (
    "No function was found in this file. Add one that returns a number, such as "
    "“def draw(): return …”, and open the file again. If the file makes a list of numbers, "
    "type the list's name."
)
_CHANGED = (
    "The file has changed since this window opened. Press Run it again if you still trust it."
)


def confirm_function(
    parent: QWidget, what: FunctionSpec | str, use: Callable[[Spec], object]
) -> None:
    """Ask before running a Python file. Given only a path, suggest the likeliest function."""
    _Consent(parent, what, use).open()


class _Consent(Dialog):
    def __init__(
        self, parent: QWidget, what: FunctionSpec | str, use: Callable[[Spec], object]
    ) -> None:
        super().__init__(parent, "Run this Python file?", "Cancel")
        self._named, self._use = None if isinstance(what, str) else what, use
        self._path = what if isinstance(what, str) else what.path
        self.say(self._path)
        self.say(
            "It can do anything that you can do on this computer. Run it only if you trust it."
        )
        self._list = describe(QListWidget(), "Functions", "Choose the one that gives the numbers.")
        self._list.setMaximumHeight(theme.px(130))
        self._problem = plain_label(style="problem", wrap=True)
        tip = "A name or a call: draw, rng.next or lcg(1, m=2**31-1)."
        self._call = TextField("Function", tip, str.strip, str)
        self._run_button = button("Run it", "Use this function as a source.", self._run, "primary")
        for part in (self._problem, self._list, self._call):
            self.body.addWidget(part)
        self.buttons.addWidget(self._run_button)
        self._list.currentTextChanged.connect(self._call.show_value)
        self._call.entry.textChanged.connect(lambda text: self._run_button.setEnabled(bool(text)))
        self._show_file(self._named.function if self._named else "")

    def _show_file(self, call: str) -> None:
        self._version = file_version(self._path)
        calls, problem = attempt(lambda: list_functions(self._path))
        self._list.clear()
        self._list.addItems(calls := calls or [])
        self._list.setVisible(bool(calls))
        call = call or next(iter(calls), "")
        self._list.setCurrentRow(calls.index(call) if call in calls else -1)
        self._call.show_value(call)
        self._run_button.setEnabled(bool(call))
        words = f"Its functions cannot be listed, because {problem}." if problem else _NO_FUNCTION
        self._problem.setText(words)
        self._problem.setHidden(bool(calls))
        self._call.entry.setFocus()  # from the list, Enter would press a button

    def _run(self) -> None:
        call = self._call.read()
        if file_version(self._path) != self._version:
            self._show_file(call)
            self._call.mark(_CHANGED)
            return
        if BLANK in call:
            self._call.mark(f"Type a value in place of each {BLANK}")
            return
        try:
            named = self._named
            chosen = replace(named, function=call) if named else FunctionSpec(self._path, call)
        except InputError as error:
            self._call.mark(str(error))
            return
        chosen.approve()
        self.accept()
        self._use(chosen)
