"""The camera that linked views share, with its glide and spin."""

import time

from PySide6.QtCore import QEasingCurve, QObject, QTimer, Signal

from randgui.engine.analysis.camera import Camera

_GLIDE_SECONDS = 1.4
_SPIN_DEGREES_A_SECOND = 14.0
_EASING = QEasingCurve(QEasingCurve.Type.InOutCubic)


class CameraRig(QObject):
    moved = Signal()

    def __init__(self, parent: QObject, *, animated: bool) -> None:
        super().__init__(parent)
        self.camera = self.target = self._origin = Camera()
        self._animated, self._spinning = animated, False
        self._since = 0.0
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._tick)

    def jump(self, camera: Camera) -> None:
        self.camera = self.target = camera
        self._schedule()
        self.moved.emit()

    def glide(self, target: Camera) -> None:
        if not self._animated:
            self.jump(target)
        elif target != self.target:
            self._origin, self.target = self.camera, target
            self._schedule()

    def set_spinning(self, spinning: bool) -> None:
        if spinning != self._spinning:
            self._spinning, self._origin = spinning, self.camera
            self._schedule()

    def _schedule(self) -> None:
        self._since = time.perf_counter()
        if self._animated and (self._spinning or self.camera != self.target):
            self._timer.start()
        else:
            self._timer.stop()

    def _tick(self) -> None:
        elapsed = time.perf_counter() - self._since
        if self.camera == self.target:
            self.jump(self.camera.turned(elapsed * _SPIN_DEGREES_A_SECOND, 0))
        elif elapsed >= _GLIDE_SECONDS:
            self.jump(self.target)
        else:
            eased = _EASING.valueForProgress(elapsed / _GLIDE_SECONDS)
            self.camera = self._origin.towards(self.target, eased)
            self.moved.emit()
