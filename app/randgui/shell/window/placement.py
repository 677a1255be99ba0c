"""Keeps the window, with its title bar, on whichever screen it finds itself."""

from PySide6.QtCore import QByteArray, QEvent, QObject, QRect, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QScreen
from PySide6.QtWidgets import QWidget

_ROOMY = 1600  # on a narrower screen, the first window is maximised
_SETTLING_MILLISECONDS = 120  # the window manager reports its frame a little after showing it


def fitted(frame: QRect, room: QRect) -> QRect:
    """Shrunk and moved, no more than it must be."""
    size = frame.size().boundedTo(room.size())
    x = min(max(frame.x(), room.x()), room.x() + room.width() - size.width())
    y = min(max(frame.y(), room.y()), room.y() + room.height() - size.height())
    return QRect(x, y, size.width(), size.height())


class Placement(QObject):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window, self._has_been_active = window, False
        self._soon = QTimer(self, interval=_SETTLING_MILLISECONDS, singleShot=True)
        self._soon.timeout.connect(self._fit)
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        for screen in application.screens():
            self._watch(screen)
        application.screenAdded.connect(self._watch)
        application.screenRemoved.connect(self._look_again)
        window.installEventFilter(self)

    def show(self, saved: str) -> None:
        """`saved` is what `saveGeometry` gave, in base 64, or anything else."""
        window = self._window
        if not window.restoreGeometry(QByteArray.fromBase64(saved.encode(errors="ignore"))):
            room = window.screen().availableSize()
            window.resize(room * 0.85 if room.width() > _ROOMY else room)
            if room.width() <= _ROOMY:
                window.setWindowState(Qt.WindowState.WindowMaximized)
        window.show()
        window.windowHandle().screenChanged.connect(self._shrink_only)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kinds = QEvent.Type
        first_frame = event.type() == kinds.WindowActivate and not self._has_been_active
        self._has_been_active |= first_frame
        if first_frame or event.type() in (kinds.Show, kinds.WindowStateChange):
            self._look_again()
        return False

    def _watch(self, screen: QScreen) -> None:
        screen.availableGeometryChanged.connect(self._look_again)
        self._look_again()

    def _look_again(self) -> None:
        self._soon.start()

    def _shrink_only(self) -> None:
        """It is being dragged to another screen, and must not be pulled from the hand."""
        if self._window.frameSize().boundedTo(self._room.size()) != self._window.frameSize():
            self._look_again()

    @property
    def _room(self) -> QRect:
        return self._window.screen().availableGeometry()

    def _fit(self) -> None:
        window, frame = self._window, self._window.frameGeometry()
        managed = window.isMaximized() or window.isFullScreen() or window.isMinimized()
        if not managed and (wanted := fitted(frame, self._room)) != frame:
            window.resize(wanted.size() - (frame.size() - window.size()))
            window.move(wanted.topLeft())
