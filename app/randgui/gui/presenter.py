"""Full screen for a lecture hall, and the scale of everything."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer

from randgui.gui import theme
from randgui.gui.style import apply_theme
from randgui.gui.widgets.labels import plain_label

if TYPE_CHECKING:
    from randgui.gui.window import MainWindow

SCALES = (0.7, 0.8, 0.9, 1.0, 1.1, 1.25, 1.4, 1.6, 1.8, 2.0)
_PAGE = (1040, 590)  # full screen is scaled as if it had only so many pixels
_SMALLEST_WINDOW = (900, 480)


class Presenter(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self.presenting = self.tucked = False
        self._hint = plain_label(
            "C shows the controls  ·  P does the main thing  ·  Esc leaves", "notice"
        )
        self._hint.setParent(window)
        self._hint.hide()
        self._hint_timer = QTimer(self, interval=3500, singleShot=True)
        self._hint_timer.timeout.connect(self._hint.hide)

    def toggle(self) -> None:
        self.presenting = self.tucked = not self.presenting
        window, full = self._window, Qt.WindowState.WindowFullScreen
        state = window.windowState()
        window.setWindowState(state | full if self.presenting else state & ~full)
        self._arrange()
        self._hint.setVisible(self.presenting)
        if self.presenting:
            self._hint.adjustSize()
            self._hint.move(window.screen().size().width() - self._hint.width() - 12, 8)
            self._hint.raise_()
            self._hint_timer.start()

    def toggle_controls(self) -> None:
        if self.presenting:
            self.tucked = not self.tucked
            self._arrange()

    def rescale(self, steps: int) -> None:
        """0 returns to the usual size. It stops growing where the window would not fit."""
        preferences = self._window.preferences
        nearest = min(range(len(SCALES)), key=lambda k: abs(SCALES[k] - preferences.scale))
        wanted = SCALES[min(max(nearest + steps, 0), len(SCALES) - 1)] if steps else 1.0
        if steps <= 0 or wanted <= self._room(_SMALLEST_WINDOW):
            preferences.scale = wanted
            self._arrange()

    def stop(self) -> None:
        self._hint_timer.stop()

    def _room(self, page: tuple[int, int]) -> float:
        size = self._window.screen().size()
        return min(size.width() / page[0], size.height() / page[1])

    def _arrange(self) -> None:
        scale = self._window.preferences.scale
        if self.presenting:
            # With the controls out, there is room only for the usual proportions.
            page = _PAGE if self.tucked else (1366, 768)
            scale = min(scale * max(1.0, self._room(page)), max(1.0, self._room(_SMALLEST_WINDOW)))
        self._window.show_controls(not self.tucked)
        if scale != theme.current.scale:
            apply_theme(theme.current.name, scale)
