"""Many small smooth discs at once. QPainter takes ten times as long over them."""

import math

import numpy as np
from PySide6.QtGui import QColor, QImage

from randgui.engine.support.arrays import Floats, Words32


def stamp_discs(pixels: Words32, x: Floats, y: Floats, diameter: float, colour: QColor) -> None:
    """`pixels` are premultiplied ARGB, and hold only this colour."""
    (height, width), edge = pixels.shape, (diameter + 1) / 2
    near = (x > -edge) & (x < width + edge) & (y > -edge) & (y < height + edge)
    offsets = np.arange(math.ceil(2 * edge), dtype=np.float32)
    across, down = ((place[near, None] - 0.5).astype(np.float32) for place in (x, y))
    columns, rows = (np.ceil(place - edge) + offsets for place in (across, down))
    # What lies outside the image is put infinitely far from its disc.
    dx2 = np.where((columns >= 0) & (columns < width), (columns - across) ** 2, np.inf)
    dy2 = np.where((rows >= 0) & (rows < height), (rows - down) ** 2, np.inf)
    cover = ((edge - np.sqrt(dy2[:, :, None] + dx2[:, None, :])).clip(0, 1) * 255).astype(np.uint8)
    places = (rows.astype(np.int32) * width)[:, :, None] + columns.astype(np.int32)[:, None, :]
    channels = np.arange(256)[:, None] * [255, colour.red(), colour.green(), colour.blue()] // 255
    shades = (channels << [24, 16, 8, 0]).sum(axis=1).astype(np.uint32)
    touched = cover > 0
    np.maximum.at(pixels.reshape(-1), places[touched], shades[cover[touched]])


def as_image(pixels: Words32) -> QImage:
    height, width = pixels.shape
    kind = QImage.Format.Format_ARGB32_Premultiplied
    return QImage(pixels.data, width, height, kind) if pixels.size else QImage()
