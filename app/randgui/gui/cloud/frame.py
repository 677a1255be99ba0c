"""The cube's edges, its labelled axes and the sphere's outline, laid over either renderer."""

import itertools
import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from randgui.engine.support.arrays import Floats
from randgui.gui import theme
from randgui.gui.cloud.shot import Shot

# For each axis, its four edges as pairs of corners.
_EDGES = np.array(
    [
        [
            [np.insert(others, axis, end) for end in (-1.0, 1.0)]
            for others in itertools.product((-1.0, 1.0), repeat=2)
        ]
        for axis in range(3)
    ]
)


class Frame(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._shot = Shot()
        self.focus_ring = False

    def show_shot(self, shot: Shot) -> None:
        self._shot = shot
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        axes, scale = self._shot.camera.axes(), self._shot.pixels_per_unit
        projected = _EDGES @ axes[:2].T * [scale, -scale]
        # An edge is hidden when both of its faces look away from the viewer.
        hidden = (_EDGES.mean(axis=2) * axes[2] <= 0).all(axis=2)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.focus_ring:
                painter.setPen(QPen(theme.colour("accent"), 1.5))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 5, 5)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.setPen(QPen(theme.colour("theory", 0.4), 1.2 * theme.current.scale))
            if self._shot.outline.sphere:
                painter.drawEllipse(QPointF(), scale, scale)
            painter.setPen(QPen(theme.colour("theory"), 2.5))
            for box in self._shot.outline.marked:
                corners = np.where(_EDGES > 0, box.high, box.low) * 2 - 1
                for start, end in (corners @ axes[:2].T * [scale, -scale]).reshape(-1, 2, 2):
                    painter.drawLine(QPointF(*start), QPointF(*end))
            front = QPen(theme.colour("theory", 0.7), 1.2 * theme.current.scale)
            back = QPen(theme.colour("theory", 0.28), theme.current.scale, Qt.PenStyle.DashLine)
            for (start, end), behind in zip(projected.reshape(-1, 2, 2), hidden.flat, strict=True):
                painter.setPen(back if behind else front)
                painter.drawLine(QPointF(*start), QPointF(*end))
            self._label_axes(painter, projected)

    def _label_axes(self, painter: QPainter, projected: Floats) -> None:
        view = QRectF(self.rect()).translated(-self.width() / 2, -self.height() / 2)
        taken: list[QRectF] = []
        outline = self._shot.outline
        for name, (low, high), edges in zip(outline.names, outline.ends, projected, strict=True):
            along = edges[0, 1] - edges[0, 0]
            if (length := math.hypot(*along)) < 40:
                continue
            # Label the edge on the cube's outline: below it, or to its left if the axis is upright.
            outward = np.array([-along[1], along[0]]) / length
            outward *= 1 if outward[1] - 0.01 * outward[0] > 0 else -1
            start = edges[np.argmax(edges[:, 0] @ outward), 0]
            for text, share in ((name, 0.5), (low, 0.06), (high, 0.94)):
                painter.setFont(theme.font(theme.HEADING if text == name else theme.SMALL, on=self))
                painter.setPen(theme.colour("text" if text == name else "muted"))
                box = QRectF(painter.fontMetrics().tightBoundingRect(text)).adjusted(-1, -1, 1, 1)
                origin = box.center()
                clearance = 4 + np.abs(outward) @ [box.width() / 2, box.height() / 2]
                box.moveCenter(QPointF(*(start + share * along + clearance * outward)))
                if view.contains(box) and not any(map(box.intersects, taken)):
                    painter.drawText(box.center() - origin, text)
                    taken.append(box.adjusted(-3, -1, 3, 1))
