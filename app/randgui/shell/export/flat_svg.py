"""SVG with every shape already in page coordinates.

Painted directly, QSvgGenerator misplaces clips under a transform, and leaves line widths to
`vector-effect`, which slide programs ignore. This device does the transforming first.
"""

import math
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QImage,
    QPaintDevice,
    QPaintEngine,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTextItem,
    QTransform,
)


class _Flattener(QPaintEngine):
    def __init__(self, target: QPainter) -> None:
        super().__init__(QPaintEngine.PaintEngineFeature.AllFeatures)
        self._target = target
        self._pen, self._brush, self._transform = QPen(), QBrush(), QTransform()

    def begin(self, device: QPaintDevice) -> bool:
        return True

    def end(self) -> bool:
        return True

    def type(self) -> QPaintEngine.Type:
        return QPaintEngine.Type.SVG

    def updateState(self, state: Any) -> None:
        self._pen, self._brush, self._transform = state.pen(), state.brush(), state.transform()

    def drawPath(self, path: QPainterPath) -> None:
        self._shape(path, self._brush)

    def drawPolygon(self, points: Sequence[Any], mode: Any) -> None:  # type: ignore[override]
        path, closed = QPainterPath(), mode != QPaintEngine.PolygonDrawMode.PolylineMode
        path.addPolygon(QPolygonF([QPointF(point) for point in points]))
        if closed:
            path.closeSubpath()
        self._shape(path, self._brush if closed else QBrush())

    def drawPixmap(self, box: Any, pixmap: Any, part: Any) -> None:
        self.drawImage(box, pixmap.toImage(), part)

    def drawImage(self, box: Any, image: QImage, part: Any, *flags: Any) -> None:
        place = self._transform.mapRect(QRectF(box))
        self._clip(place)
        self._target.drawImage(place, image.copy(QRectF(part).toRect()))

    def drawTextItem(self, at: Any, item: QTextItem) -> None:
        self._target.setClipping(False)
        self._target.save()
        self._target.setTransform(self._transform)
        self._target.setPen(self._pen.color())
        self._target.setFont(item.font())
        self._target.drawText(at, item.text())
        self._target.restore()

    def _shape(self, path: QPainterPath, brush: QBrush) -> None:
        pen, flat = QPen(self._pen), self._transform.map(path)
        scale = 1.0 if pen.isCosmetic() else math.sqrt(abs(self._transform.determinant()))
        pen.setCosmetic(False)
        pen.setWidthF(scale * pen.widthF() or 1.0)
        self._clip(flat.boundingRect())
        self._target.setPen(pen if self._pen.style() != Qt.PenStyle.NoPen else Qt.PenStyle.NoPen)
        self._target.setBrush(brush)
        self._target.drawPath(flat)

    def _clip(self, extent: QRectF) -> None:
        painter = self.painter()
        limit = (
            self._transform.mapRect(painter.clipBoundingRect()) if painter.hasClipping() else None
        )
        if limit is None or limit.contains(extent.adjusted(0, 0, 0.01, 0.01)):
            self._target.setClipping(False)
        else:
            self._target.setClipRect(limit)


class FlatDevice(QPaintDevice):
    def __init__(self, target: QPainter, like: QPaintDevice) -> None:
        super().__init__()
        self._engine, self._like = _Flattener(target), like

    def paintEngine(self) -> QPaintEngine:
        return self._engine

    def metric(self, metric: QPaintDevice.PaintDeviceMetric) -> int:
        return self._like.metric(metric)
