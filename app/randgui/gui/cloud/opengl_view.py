"""Draws a scene with pyqtgraph.opengl."""

import functools
from typing import Any

import numpy as np
from pyqtgraph.opengl import GLScatterPlotItem, GLViewWidget
from PySide6.QtCore import Qt
from PySide6.QtGui import QMatrix4x4
from PySide6.QtWidgets import QWidget

from randgui.gui import theme
from randgui.gui.cloud.look import REACH
from randgui.gui.cloud.scene import Scene
from randgui.gui.cloud.shader import point_program

_CHUNK = 65_536  # an item uploads all of its points on any change, so each holds only so many


class _Chunk(GLScatterPlotItem):  # type: ignore[misc]
    def getShaderProgram(self) -> Any:
        return self.view().program(theme.colour("surface").name())


class OpenGLView(GLViewWidget):  # type: ignore[misc]
    busy = False

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scene = Scene()
        self._chunks: dict[tuple[int, int], _Chunk] = {}
        # Each view has its own. With one shared program, Mesa ignores a camera that the other
        # view has just set, and the second view freezes.
        self.program = functools.cache(point_program)

    def show_scene(self, scene: Scene) -> None:
        self._scene = scene
        self.setBackgroundColor(theme.colour("surface"))
        for number, layer in enumerate(scene.layers):
            size = scene.diameter * layer.size * self.devicePixelRatioF()
            for start in range(0, len(layer.points), _CHUNK):
                if (chunk := self._chunks.get((number, start))) is None:
                    chunk = self._chunks[number, start] = _Chunk(glOptions="opaque")
                    self.addItem(chunk)
                points = layer.points[start : start + _CHUNK]
                if chunk.pos is None or len(chunk.pos) != len(points):
                    chunk.setData(pos=points)
                chunk.setData(color=theme.colour(layer.role), size=size)
                chunk.setVisible(layer.visible)
        self.update()

    def clear(self) -> None:
        # The chunks are kept, so that their buffers are used again instead of leaking.
        for chunk in self._chunks.values():
            chunk.pos = None
        self.update()

    def viewMatrix(self) -> QMatrix4x4:
        rotation = np.identity(4)
        rotation[:3, :3] = self._scene.camera.axes()
        return QMatrix4x4(rotation.ravel().tolist())

    def projectionMatrix(self, region: Any, viewport: Any) -> QMatrix4x4:
        across, up = (side / (2 * self._scene.pixels_per_unit) for side in viewport[2:])
        projection = QMatrix4x4()
        projection.ortho(-across, across, -up, up, -REACH, REACH)
        return projection
