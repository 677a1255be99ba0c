"""Shows the image that a renderer makes of a shot."""

import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from randgui.engine.support.arrays import Words32
from randgui.gui import theme
from randgui.gui.background import Background
from randgui.gui.cloud.raster import rasterise
from randgui.gui.cloud.shot import Shot
from randgui.gui.display import Drawing
from randgui.gui.widgets.canvas import pixel_scale

if TYPE_CHECKING:
    from randgui.gui.cloud.opengl_view import OpenGLView


class Surface(QWidget):
    """A surface that rasterises as it is painted, at any scale, which suits pictures in files."""

    drawn = Signal(int, float)  # so many points, in so many seconds
    takes_turns = False  # with other surfaces, rather than drawing alongside them

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.shot = Shot()

    def show_shot(self, shot: Shot) -> None:
        self.shot = shot
        self.update()

    def clear(self) -> None:
        self.shot = Shot()
        self.update()

    def image(self, ratio: float) -> QImage:
        return _as_image(self._job(ratio)())

    def _job(self, ratio: float) -> Callable[[], Words32]:
        roles = {"surface", *(layer.role for layer in self.shot.layers)}
        colours = {role: ((c := theme.colour(role)).red(), c.green(), c.blue()) for role in roles}
        width, height = round(self.width() * ratio), round(self.height() * ratio)
        return partial(rasterise, self.shot, width, height, ratio, colours)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if (image := self.image(pixel_scale(painter))).isNull():
                painter.fillRect(self.rect(), theme.colour("surface"))
            else:
                painter.drawImage(QRectF(self.rect()), image)


class _LiveSurface(Surface):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._latest = QImage()

    def image(self, ratio: float) -> QImage:
        return self._latest

    def clear(self) -> None:
        self._latest = QImage()
        super().clear()

    def _show(self, image: QImage, shot: Shot, seconds: float) -> None:
        self._latest = image
        self.update()
        self.drawn.emit(shot.count, seconds)


class SoftwareSurface(_LiveSurface):
    """Rasterises on a worker."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._worker = Background(self)
        self._worker.finished.connect(lambda made: self._show(_as_image(made[0]), *made[1:]))

    def show_shot(self, shot: Shot) -> None:
        self.shot = shot
        job = self._job(self.devicePixelRatioF())

        def timed() -> tuple[Words32, Shot, float]:
            began = time.perf_counter()
            return job(), shot, time.perf_counter() - began

        self._worker.request(timed)

    def clear(self) -> None:
        self._worker.discard()
        super().clear()


class OpenGLSurface(_LiveSurface):
    """While it is hidden, it keeps only its last picture, and gives up its OpenGL context."""

    takes_turns = True

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._view: OpenGLView | None = None
        self._soon = QTimer(self, singleShot=True)  # many changes at once cost one drawing
        self._soon.timeout.connect(self._draw)

    def show_shot(self, shot: Shot) -> None:
        self.shot = shot
        if not self._soon.isActive():  # or a busy window could put the drawing off for ever
            self._soon.start()

    def clear(self) -> None:
        if self._view:
            self._view.clear()
        super().clear()

    def hideEvent(self, event: QHideEvent) -> None:
        if self._view:
            self._view.deleteLater()
            self._view = None

    def _draw(self) -> None:
        empty = not any(len(layer.points) for layer in self.shot.layers)
        ratio, began = self.devicePixelRatioF(), time.perf_counter()
        image = QImage() if empty else self._opened().picture(self.shot, self.size(), ratio)
        self._show(image, self.shot, time.perf_counter() - began)

    def _opened(self) -> "OpenGLView":
        # Importing this loads the OpenGL library, which may be what is broken.
        from randgui.gui.cloud.opengl_view import OpenGLView

        if self._view is None:
            self._view = OpenGLView()
            self.destroyed.connect(self._view.deleteLater)
        return self._view


SURFACES = {
    Drawing.OPENGL: OpenGLSurface,
    Drawing.SOFTWARE: SoftwareSurface,
    Drawing.STILL: Surface,
}


def _as_image(pixels: Words32) -> QImage:
    height, width = pixels.shape
    return QImage(pixels.data, width, height, QImage.Format.Format_RGB32).copy()
