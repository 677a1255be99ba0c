"""What the user sees when something unexpected goes wrong."""

from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget

from randgui.engine.support import log
from randgui.gui.widgets.dialogs import Dialog, reading_pane
from randgui.gui.widgets.fields import button


class FailureReporter:
    """Serves as `sys.excepthook`. An error that repeats with every frame is reported once."""

    def __init__(self, window: QWidget) -> None:
        self._window = window
        self._seen: set[str] = set()
        self._showing = False

    def __call__(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if (details := log.details(error)) in self._seen:
            return
        self._seen.add(details)
        path = log.record(error)
        if not self._showing:
            self._showing = True
            where = f"They are also in {path}." if path else "There was nowhere to keep a log."
            # Later, since the error may have come from the middle of painting.
            QTimer.singleShot(0, self._window, lambda: self._show(details, where))

    def _show(self, details: str, where: str) -> None:
        dialog = Dialog(self._window, "Something went wrong")
        dialog.say(
            "randgui met an error that it did not expect. You can carry on: "
            "restart this screen, or choose another."
        )
        dialog.say(f"The details below will help whoever mends it. {where}", "muted")
        dialog.body.addWidget(reading_pane("Details", details), 1)
        copy = QApplication.clipboard().setText
        dialog.buttons.addWidget(button("Copy details", "Copy them all.", lambda: copy(details)))
        dialog.finished.connect(lambda: setattr(self, "_showing", False))
        dialog.resize(680, 400)
        dialog.open()
