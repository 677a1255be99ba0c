"""A cube of points that can be turned and zoomed by mouse or keyboard."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from randgui.gui import theme
from randgui.gui.cloud.frame import Frame
from randgui.gui.cloud.look import point_diameter
from randgui.gui.cloud.rig import CameraRig
from randgui.gui.cloud.shot import Layer, Outline, Shot
from randgui.gui.cloud.surface import SURFACES
from randgui.gui.cloud.thinning import Thinning
from randgui.gui.display import Drawing
from randgui.gui.widgets.describe import describe

_DEGREES_A_PIXEL = 0.4
_STILL_MILLISECONDS = 150
_TURNS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (1, 0),
    Qt.Key.Key_Right: (-1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
KEYS = ("Arrows, + and −", "With a cube in focus: turn it (Shift: finely), and zoom")
_ZOOMS: dict[int, float] = {Qt.Key.Key_Plus: 1.2, Qt.Key.Key_Equal: 1.2, Qt.Key.Key_Minus: 1 / 1.2}


class CloudView(QWidget):
    rescaled = Signal()

    def __init__(self, rig: CameraRig, drawing: Drawing) -> None:
        super().__init__()
        self._rig, self._still = rig, drawing is Drawing.STILL
        self._layers: tuple[Layer, ...] = ()
        self._outline = Outline()
        self._dragged_from = QPointF()
        self.shot = Shot()
        self.renderer = SURFACES[drawing](self)
        self.thinning = Thinning()
        self.renderer.drawn.connect(self._learn)
        self._frame = Frame(self)
        for child in (self.renderer, self._frame):
            child.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setMinimumSize(120, 120)
        tip = "Drag or use the arrow keys to turn (Shift: finely). Scroll, + or − to zoom."
        describe(self, "Cube of points", tip)
        self._moving = QTimer(self, interval=_STILL_MILLISECONDS, singleShot=True)
        self._moving.timeout.connect(self._redraw)
        rig.moved.connect(self._follow_camera)
        theme.current.changed.connect(self._redraw)

    def show_layers(self, layers: Sequence[Layer]) -> None:
        before, self._layers = self._layers, tuple(layers)
        # Counting goes on long after the picture is full; that must not cost a redraw.
        if list(map(_summary, before)) != list(map(_summary, layers)):
            self._redraw()

    def show_outline(self, outline: Outline) -> None:
        if outline != self._outline:
            self._outline = outline
            self._redraw()

    def clear(self) -> None:
        self._layers = ()
        self.renderer.clear()

    @property
    def finest_spacing(self) -> float:
        """The closest planes that would show as separate lines, as a share of the cube's side."""
        return max(4.0, 1.5 * self.shot.diameter) / (2 * self.shot.pixels_per_unit)

    def _learn(self, points: int, seconds: float) -> None:
        shown = sum(view.isVisible() for view in self.window().findChildren(CloudView))
        self.thinning.learn(points, seconds * (shown if self.renderer.takes_turns else 1))

    def _follow_camera(self) -> None:
        if not self._still:
            self._moving.start()
        self._redraw()

    def _redraw(self) -> None:
        if self.isVisible() or self._still:
            self._show_shot()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_shot()

    def _show_shot(self) -> None:
        camera = self._rig.camera
        scale = camera.pixels_per_unit(
            self.width() - theme.px(50, self), self.height() + 24 - theme.px(20, self)
        )
        layers, points = self._layers, sum(len(layer.points) for layer in self._layers)
        if self._moving.isActive() and points > self.thinning.most:
            share = self.thinning.most / points  # the points keep their size, so that nothing jumps
            layers = tuple(
                replace(a, points=a.points[: int(share * len(a.points))]) for a in layers
            )
        rescaled = scale != self.shot.pixels_per_unit
        diameter = point_diameter(points, scale, camera.zoom) * theme.current.scale**0.5
        self.shot = Shot(layers, camera, scale, diameter, self._outline)
        self.renderer.show_shot(self.shot)
        self._frame.show_shot(self.shot)
        if rescaled:
            self.rescaled.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.renderer.resize(self.size())
        self._frame.resize(self.size())
        self._redraw()

    def focusInEvent(self, event: QFocusEvent) -> None:
        keyboard = (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self._frame.focus_ring = event.reason() in keyboard
        self.update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._frame.focus_ring = False
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._dragged_from = event.position()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        event.ignore()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drag = (event.position() - self._dragged_from) * _DEGREES_A_PIXEL
        self._dragged_from = event.position()
        self._turn(-drag.x(), drag.y())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._rig.jump(self._rig.camera.zoomed(1.15 ** (event.angleDelta().y() / 120)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if turn := _TURNS.get(event.key()):
            degrees = 0.5 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 3.0
            self._turn(degrees * turn[0], degrees * turn[1])
        elif factor := _ZOOMS.get(event.key()):
            self._rig.jump(self._rig.camera.zoomed(factor))
        else:
            event.ignore()

    def _turn(self, sideways: float, upwards: float) -> None:
        fineness = max(1.0, self._rig.camera.zoom)
        self._rig.jump(self._rig.camera.turned(sideways / fineness, upwards / fineness))


def _summary(layer: Layer) -> tuple[int, bool]:
    return len(layer.points), layer.visible
