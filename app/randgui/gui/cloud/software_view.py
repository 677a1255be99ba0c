"""Draws a scene without OpenGL."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from randgui.engine.arrays import Words32
from randgui.gui import theme
from randgui.gui.background import Background
from randgui.gui.cloud.raster import rasterise
from randgui.gui.cloud.scene import Scene
from randgui.gui.widgets.canvas import pixel_scale


class SoftwareView(QWidget):
    """A live view rasterises on a worker; a still one does so as it is painted, at any scale."""

    def __init__(self, parent: QWidget, *, still: bool) -> None:
        super().__init__(parent)
        self._still = still
        self._scene = Scene()
        self._pixels: Words32 | None = None
        self._worker = Background(self)
        self._worker.finished.connect(self._show_pixels)

    @property
    def busy(self) -> bool:
        return self._worker.busy

    def show_scene(self, scene: Scene) -> None:
        self._scene = scene
        if self._still:
            self.update()
        else:
            self._worker.request(self._job(self.devicePixelRatioF()))

    def clear(self) -> None:
        self._worker.discard()
        self._scene = Scene()
        self._show_pixels(None)

    def _job(self, ratio: float) -> Callable[[], Words32]:
        roles = {"surface", *(layer.role for layer in self._scene.layers)}
        colours = {role: ((c := theme.colour(role)).red(), c.green(), c.blue()) for role in roles}
        width, height = round(self.width() * ratio), round(self.height() * ratio)
        return partial(rasterise, self._scene, width, height, ratio, colours)

    def _show_pixels(self, pixels: Words32 | None) -> None:
        self._pixels = pixels
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            pixels = self._job(pixel_scale(painter))() if self._still else self._pixels
            if pixels is not None:
                height, width = pixels.shape
                image = QImage(pixels.data, width, height, QImage.Format.Format_RGB32)
                painter.drawImage(QRectF(self.rect()), image)
