"""A depth-buffered point rasteriser that draws what the OpenGL shader draws."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from randgui.engine.support.arrays import Floats, Points, Words32
from randgui.engine.support.kernels import kernel
from randgui.gui.cloud.look import FADE, LEAST_COVER, REACH
from randgui.gui.cloud.shot import Layer, Shot

Colour = tuple[int, int, int]


def rasterise(
    shot: Shot, width: int, height: int, ratio: float, colours: Mapping[str, Colour]
) -> Words32:
    """Pixels as 0xFFRRGGBB. `ratio` is device pixels to a logical one."""
    red, green, blue = backdrop = colours["surface"]
    pixels = np.full((height, width), 0xFF000000 | red << 16 | green << 8 | blue, dtype=np.uint32)
    depths = np.full((height, width), np.inf, dtype=np.float32)
    scale = shot.pixels_per_unit * ratio
    projection = shot.camera.axes() * [[scale], [-scale], [-0.5 / REACH]]
    for layer in shot.layers:
        if layer.visible and len(layer.points):
            diameter = shot.diameter * layer.size * ratio
            _draw(layer.points, projection, diameter, colours[layer.role], backdrop, pixels, depths)
    return pixels


def warm_up() -> None:
    layer = Layer(np.zeros((1, 3), dtype=np.float32), "surface")
    rasterise(Shot((layer,)), 1, 1, 1.0, {"surface": (0, 0, 0)})


@kernel
def _draw(
    points: Points,
    projection: Floats,
    diameter: float,
    colour: Colour,
    backdrop: Colour,
    pixels: Words32,
    depths: NDArray[np.float32],
) -> None:
    height, width = pixels.shape
    edge = 0.5 * (diameter + 1)
    radius = edge - LEAST_COVER
    for i in range(len(points)):
        x, y, z = points[i, 0], points[i, 1], points[i, 2]
        column = projection[0, 0] * x + projection[0, 1] * y + (width - 1) / 2
        row = projection[1, 0] * x + projection[1, 1] * y + projection[1, 2] * z + (height - 1) / 2
        depth = projection[2, 0] * x + projection[2, 1] * y + projection[2, 2] * z + 0.5
        left, right = max(0, math.ceil(column - radius)), min(width - 1, int(column + radius))
        for r in range(max(0, math.ceil(row - radius)), min(height - 1, int(row + radius)) + 1):
            for c in range(left, right + 1):
                if depth >= depths[r, c]:
                    continue
                cover = min(1.0, edge - math.sqrt((c - column) ** 2 + (r - row) ** 2))
                if cover >= LEAST_COVER:
                    strength, packed = cover * (1 - FADE * depth), 0xFF
                    for channel in range(3):
                        mixed = backdrop[channel] + strength * (colour[channel] - backdrop[channel])
                        packed = packed << 8 | int(mixed + 0.5)
                    pixels[r, c], depths[r, c] = packed, depth
