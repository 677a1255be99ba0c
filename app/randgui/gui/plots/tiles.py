"""A plot of coloured tiles, each with its own text."""

import math
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QTransform

from randgui.engine.analysis.tiles import Tiles
from randgui.gui import theme
from randgui.gui.plots.items import FillsTheView
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.legend import Key

_ROLES = "outside", "inside"  # blue and vermilion
_SMALLEST_TEXT, _LARGEST_TEXT = 9, 26  # pixels
_LEAST_WITH_GAPS = 6  # pixels to a tile
_DARK = 0.7  # of the full shade; above it, dark text would be hard to read


def keys_for(tiles: Tiles) -> list[Key]:
    pairs = zip(tiles.meanings, _ROLES, strict=True)
    return [Key(text, role, "dot" if tiles.round else "area") for text, role in pairs]


class TilesPlot(Plot):
    def __init__(self) -> None:
        super().__init__("x", "y")
        self.item = _TilesItem()
        self.plotItem.vb.addItem(self.item, ignoreBounds=True)
        self.invertY(True)
        self.explain = self._read

    def draw(self, tiles: Tiles) -> None:
        self.name_axes(tiles.x_label, tiles.y_label)
        for axis, names in ((self.x_axis, tiles.x_names), (self.y_axis, tiles.y_names)):
            axis.mark({place + 0.5: name for place, name in enumerate(names)})
        self.show_range((0, len(tiles.x_names)), (0, len(tiles.y_names)))
        self.item.tiles = tiles
        self.item.update()

    def _read(self, x: float, y: float) -> str:
        tiles, row, column = self.item.tiles, math.floor(y), math.floor(x)
        if tiles is None or not (
            0 <= row < len(tiles.y_names) and 0 <= column < len(tiles.x_names)
        ):
            return ""
        return "" if math.isnan(tiles.shades[row, column]) else tiles.reading(row, column)


class _TilesItem(FillsTheView):
    tiles: Tiles | None = None

    def paint(self, painter: QPainter, *_: Any) -> None:
        if (tiles := self.tiles) is None:
            return
        to_page = painter.transform()
        painter.setTransform(QTransform())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        width, height = to_page.mapRect(QRectF(0, 0, 1, 1)).size().toTuple()
        side = min(width, height)
        gap = min(2.0, side / 12) if side >= _LEAST_WITH_GAPS else 0.0
        places = np.argwhere(~np.isnan(tiles.shades)).tolist()
        size = min(int(0.62 * side), _LARGEST_TEXT)
        texts = [tiles.text(*place) for place in places] if size >= _SMALLEST_TEXT else []
        if tiles.round:
            texts = [text[:1] for text in texts]
        if texts:
            metrics = QFontMetrics(theme.font(size, scaled=False))
            widest = metrics.horizontalAdvance(max(texts, key=len))
            size = min(size, int(size * 0.85 * width / max(widest, 1)))
            painter.setFont(theme.font(max(size, 1), scaled=False))
        for k, (row, column) in enumerate(places):
            shade, box = (
                float(tiles.shades[row, column]),
                to_page.mapRect(QRectF(column, row, 1, 1)),
            )
            box.adjust(gap / 2, gap / 2, -gap / 2, -gap / 2)
            painter.setPen(Qt.PenStyle.NoPen)
            for colour in (theme.colour("hover"), theme.colour(_ROLES[shade > 0], abs(shade))):
                painter.setBrush(colour)
                if tiles.round and gap:
                    painter.drawEllipse(box.center(), (side - gap) / 2, (side - gap) / 2)
                else:
                    painter.drawRect(box)
            if texts and size >= _SMALLEST_TEXT:
                painter.setPen(theme.colour("surface" if abs(shade) > _DARK else "text"))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, texts[k])
