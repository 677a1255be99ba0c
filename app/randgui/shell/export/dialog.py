"""Exports the screen as it stands, to a file or the clipboard."""

import contextlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QApplication, QProgressBar, QWidget

from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import with_full_stop
from randgui.engine.support.parsing import parse_size
from randgui.gui.background import Background, attempt
from randgui.gui.cloud.raster import warm_up
from randgui.gui.widgets.dialogs import Dialog, ask_where_to_save
from randgui.gui.widgets.fields import Choice, TextField, button
from randgui.gui.widgets.labels import plain_label
from randgui.screens.common.view.screen import ScreenView
from randgui.shell.export.formats import FORMATS, Task, format_of, write_page
from randgui.shell.export.picture import Page

_SIZES = {"png": (1920, 1080), "gif": (960, 540)}


class ExportDialog(Dialog):
    def __init__(self, parent: QWidget, screen: ScreenView[Any, Any]) -> None:
        super().__init__(parent, f"Export the {screen.entry.title} screen")
        self._screen, self._then_close = screen, False
        self._task: Task | None = None
        titles = {
            form: text
            for form, text in FORMATS.items()
            if form != "gif" or screen.entry.turning_panel
        }
        self._format = Choice("Format", "What kind of file to write.", titles)
        self._format.accept = self._choose
        settings = screen.player.settings
        parts = {
            "": "The whole screen",
            **{name: name.capitalize() for name in settings.panel_names},
        }
        parts.setdefault(settings.focus, "The two in focus")
        self._focus, self._part = settings.focus, Choice("Panel", "What to export.", parts)
        self._part.show_value(settings.focus)
        self._part.accept = partial(setattr, self, "_focus")
        tip = "Width and height in pixels, each from 100 to 8,192."
        self._size = TextField("Size", tip, parse_size, lambda size: "{}x{}".format(*size))
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Export progress")
        self.outcome = plain_label(wrap=True)
        for part in (self._format, self._part, self._size, self.progress, self.outcome):
            self.body.addWidget(part)
        self._actions = (
            button("Copy picture", "Put the picture on the clipboard.", self.copy),
            button("Save…", "Choose where to write the file.", self._ask, "primary"),
        )
        for action in self._actions:
            self.buttons.addWidget(action)
        self._actions[1].setDefault(True)
        self._worker = Background(self)
        self._worker.finished.connect(self._resume)
        self.finished.connect(lambda: self._end(""))
        self._choose("png")
        self._end("")

    def save(self, path: Path) -> None:
        def write(page: Page) -> Task:
            return write_page(page, path, self._form)

        self._begin(write, f"Saved {path}.", path)

    def copy(self, *, then_close: bool = False) -> None:
        self._then_close = then_close

        def put(page: Page) -> Task:
            QApplication.clipboard().setImage(page.image())
            yield from ()

        self._begin(put, "The picture is on the clipboard.")

    def _choose(self, form: str) -> None:
        self._form = form
        self._size.show_value(_SIZES.get(form, (1366, 768)))
        self._size.setEnabled(form not in ("csv", "samples"))
        self._part.setEnabled(form != "gif")

    def _ask(self) -> None:
        suffix = "csv" if self._form == "samples" else self._form
        ask_where_to_save(self, f"{self._screen.entry.name}.{suffix}", self.save)

    def _begin(self, use: Callable[[Page], Task], success: str, path: Path | None = None) -> None:
        def task() -> Task:
            screen, size = self._screen, self._size.read()
            if path:
                self._form = format_of(path, screen.entry, size, samples=self._form == "samples")
            # Before the run can move on.
            still = screen.player.frozen(screen.settings.changed(focus=self._focus))
            if still.moment is None or screen.player.waiting:
                raise InputError("there is nothing on the screen yet")
            if screen.entry.turning_panel:
                yield 0.05, warm_up  # it may have to be compiled
            with contextlib.closing(Page.showing(still, size)) as page:
                page.screen.zoom_like(screen)
                page.settle()
                yield from use(page)

        self._task, self._success = task(), success
        self.outcome.clear()
        self.progress.show()
        for action in self._actions:
            action.setEnabled(False)
        self._resume((None, None))

    def _resume(self, outcome: tuple[Any, InputError | None]) -> None:
        assert self._task is not None
        result, problem = outcome
        try:
            share, work = self._task.throw(problem) if problem else self._task.send(result)
        except StopIteration:
            self._end(self._success)
            if self._then_close:
                self.accept()
        except InputError as error:
            self._end(f"Nothing was exported: {with_full_stop(error)}", "problem")
        else:
            self.progress.setValue(round(100 * share))
            self._worker.request(lambda: attempt(work))

    def _end(self, words: str, style: str = "") -> None:
        self._worker.discard()
        if self._task:
            self._task.close()
        self._task = None
        self.progress.hide()
        self.outcome.setObjectName(style)
        self.outcome.style().polish(self.outcome)
        self.outcome.setText(words)
        for action in self._actions:
            action.setEnabled(True)
