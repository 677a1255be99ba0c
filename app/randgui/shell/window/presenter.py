"""Full screen for a lecture hall, and the scale of everything."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from randgui.documents.preferences import Preferences
from randgui.gui import theme
from randgui.gui.theme.style import apply_theme
from randgui.gui.widgets.labels import plain_label

SCALES = (0.7, 0.8, 0.9, 1.0, 1.1, 1.25, 1.4, 1.6, 1.8, 2.0)
# The room that is wanted at scale 1, and the least that will do, with and without the controls.
_WINDOW, _TIGHTEST_WINDOW = (1270, 680), (1020, 560)
_BARE, _TIGHTEST_BARE = (1040, 590), (820, 460)
_LARGEST_FIT = 1.25


class Presenter(QObject):
    arranged = Signal(bool)  # whether the controls are to be shown

    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._preferences = window, preferences
        self.presenting = self.hides_controls = False
        self.hint_text: Callable[[], str] = str
        self.hint = plain_label(style="notice")
        self.hint.setParent(window)
        self.hint.hide()
        self._hint_timer = QTimer(self, interval=3500, singleShot=True)
        self._hint_timer.timeout.connect(self.hint.hide)
        self._resized = QTimer(self, interval=250, singleShot=True)
        self._resized.timeout.connect(self.arrange)
        # On its way to full screen, a window passes through other states.
        self._left = QTimer(self, interval=700, singleShot=True)
        self._left.timeout.connect(self._follow_the_desktop)

    def toggle(self) -> None:
        self.presenting = self.hides_controls = not self.presenting
        window, full = self._window, Qt.WindowState.WindowFullScreen
        state = window.windowState()
        window.setWindowState(state | full if self.presenting else state & ~full)
        self.arrange()
        self.hint.setVisible(self.presenting)
        if self.presenting:
            self.hint.setText(self.hint_text())
            self.hint.adjustSize()
            self.hint.move(window.screen().size().width() - self.hint.width() - 12, 8)
            self.hint.raise_()
            self._hint_timer.start()

    def leave(self) -> None:
        if self.presenting:
            self.toggle()

    def toggle_controls(self) -> None:
        if self.presenting:
            self.hides_controls = not self.hides_controls
            self.arrange()

    def rescale(self, steps: int) -> None:
        """Make everything larger or smaller, as far as the screens fit. 0 gives the usual size."""
        preferences = self._preferences
        nearest = min(range(len(SCALES)), key=lambda k: abs(SCALES[k] - preferences.scale))
        before = preferences.scale
        preferences.scale = SCALES[min(max(nearest + steps, 0), len(SCALES) - 1)] if steps else 1.0
        if steps > 0 and self._scale() == theme.current.scale:
            preferences.scale = before
        self.arrange()

    def window_resized(self) -> None:
        self._resized.start()  # restyling is too slow to follow a drag

    def window_state_changed(self) -> None:
        """The desktop has its own way out of full screen, such as the green button on macOS."""
        self._left.start()

    def _follow_the_desktop(self) -> None:
        if not self._window.isFullScreen():
            self.leave()

    def stop(self) -> None:
        self._hint_timer.stop()
        self._resized.stop()
        self._left.stop()

    def arrange(self) -> None:
        self.arranged.emit(not self.hides_controls)
        if (scale := self._scale()) != theme.current.scale:
            apply_theme(theme.current.name, scale)

    def _scale(self) -> float:
        """The user's choice, on top of whatever suits the window's size."""
        window = self._window
        size = window.screen().size() if self.presenting else window.size()

        def room(page: tuple[int, int]) -> float:
            return min(size.width() / page[0], size.height() / page[1])

        fitting = max([SCALES[0], *(s for s in SCALES if s <= min(room(_WINDOW), _LARGEST_FIT))])
        usual = room(_BARE) if self.hides_controls else fitting
        tightest = room(_TIGHTEST_BARE if self.hides_controls else _TIGHTEST_WINDOW)
        return min(self._preferences.scale * usual, max(usual, tightest))
