"""Draws a shot with pyqtgraph.opengl."""

import functools
from typing import Any

import numpy as np
from pyqtgraph.opengl import GLScatterPlotItem, GLViewWidget
from PySide6.QtCore import QCoreApplication, QSize
from PySide6.QtGui import QImage, QMatrix4x4, QResizeEvent

from randgui.engine.support.arrays import Points
from randgui.gui import theme
from randgui.gui.cloud.look import REACH
from randgui.gui.cloud.shader import point_program
from randgui.gui.cloud.shot import Shot

_CHUNK = 65_536  # an item uploads all of its points on any change, so each holds only so many
_CELLS = 32  # along each side; their cube fits the 16 bits that NumPy sorts in linear time


def _neighbours_together(points: Points) -> Points:
    """The same picture, in half the time: a driver's caches then hold what it needs next."""
    x, y, z = ((points + 1) * (_CELLS / 2)).clip(0, _CELLS - 1).astype(np.uint16).T
    return points.take(np.argsort((z * _CELLS + y) * _CELLS + x, kind="stable"), axis=0)


class _Chunk(GLScatterPlotItem):  # type: ignore[misc]
    def getShaderProgram(self) -> Any:
        return self.view().program(theme.colour("surface").name())


class OpenGLView(GLViewWidget):  # type: ignore[misc]
    """An OpenGL widget that is never shown, and whose picture is read back.

    One OpenGL widget in a window makes Qt compose the whole window through OpenGL. Without a
    graphics card that costs every screen tens of milliseconds a frame, and the window blinks when
    the first is added. Reading the picture back costs far less.
    """

    def __init__(self) -> None:
        super().__init__()
        self._shot, self._scale = Shot(), 1.0
        self._chunks: dict[tuple[int, int], _Chunk] = {}
        # Each view has its own. With one shared program, Mesa ignores a camera that the other
        # view has just set, and the second view freezes.
        self.program = functools.cache(point_program)

    def picture(self, shot: Shot, size: QSize, ratio: float) -> QImage:
        self._shot, self._scale = shot, ratio / self.devicePixelRatioF()
        if (before := self.size()) != size * self._scale:
            self.resize(size * self._scale)
            QCoreApplication.sendEvent(self, QResizeEvent(self.size(), before))  # as it is hidden
        self.setBackgroundColor(theme.colour("surface"))
        for unused in self._chunks.values():
            unused.hide()
        for number, layer in enumerate(shot.layers):
            for start in range(0, len(layer.points), _CHUNK):
                if (chunk := self._chunks.get((number, start))) is None:
                    chunk = self._chunks[number, start] = _Chunk(glOptions="opaque")
                    self.addItem(chunk)
                points = layer.points[start : start + _CHUNK]
                if chunk.pos is None or len(chunk.pos) != len(points):
                    chunk.setData(pos=_neighbours_together(points))
                diameter = shot.diameter * layer.size * ratio
                chunk.setData(color=theme.colour(layer.role), size=diameter)
                chunk.setVisible(layer.visible)
        return self.grabFramebuffer()

    def clear(self) -> None:
        # The chunks are kept, so that their buffers are used again instead of leaking.
        for chunk in self._chunks.values():
            chunk.pos = None

    def viewMatrix(self) -> QMatrix4x4:
        rotation = np.identity(4)
        rotation[:3, :3] = self._shot.camera.axes()
        return QMatrix4x4(rotation.ravel().tolist())

    def projectionMatrix(self, region: Any, viewport: Any) -> QMatrix4x4:
        across, up = (
            side / (2 * self._shot.pixels_per_unit * self._scale) for side in viewport[2:]
        )
        projection = QMatrix4x4()
        projection.ortho(-across, across, -up, up, -REACH, REACH)
        return projection
