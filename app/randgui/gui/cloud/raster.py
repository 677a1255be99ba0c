"""A depth-buffered point rasteriser that draws what the OpenGL shader draws."""

import functools
import math
from collections.abc import Mapping

import numpy as np

from randgui.engine.support.arrays import Floats, Points, Words32
from randgui.engine.support.bitwise import U64
from randgui.engine.support.kernels import kernel
from randgui.gui.cloud.look import FADE, LEAST_COVER, REACH
from randgui.gui.cloud.shot import Layer, Shot

Colour = tuple[int, int, int]


_EMPTY = 0xFFFFFFFF


def rasterise(
    shot: Shot, width: int, height: int, ratio: float, colours: Mapping[str, Colour]
) -> Words32:
    """Pixels as 0xFFRRGGBB. `ratio` is device pixels to a logical one.

    Each pixel first keeps the least of its keys: 16 bits of depth, 8 of layer and 8 of cover.
    """
    layers = [layer for layer in shot.layers if layer.visible and len(layer.points)]
    discs = [_discs(shot.diameter * layer.size * ratio) for layer in layers]
    margin = max((disc.shape[-1] for disc in discs), default=0)
    keys = np.full((height + 2 * margin, width + 2 * margin), _EMPTY, dtype=np.uint32)
    scale = shot.pixels_per_unit * ratio
    projection = shot.camera.axes() * [[scale], [-scale], [-0.5 / REACH]]
    for number, (layer, disc) in enumerate(zip(layers, discs, strict=True)):
        _stamp(layer.points, projection, disc | np.uint32(number << 8), keys)
    backdrop = np.array(colours["surface"])
    inks = np.array([colours[layer.role] for layer in layers] or [colours["surface"]])
    mixed = np.rint(backdrop + np.linspace(0, 1, 256)[:, None] * (inks[:, None] - backdrop))
    shades = (0xFF000000 + mixed @ [1 << 16, 1 << 8, 1]).astype(np.uint32)
    pixels = np.empty((height, width), dtype=np.uint32)
    _shade(keys, margin, shades, pixels)
    return pixels


@functools.lru_cache(maxsize=8)
def _discs(diameter: float) -> Words32:
    """How much a disc covers of each pixel round it, for each place within a pixel."""
    edge = 0.5 * (diameter + 1)
    places = 32 if diameter < 6 else 16 if diameter < 24 else 2  # across a pixel, and down it
    side = max(1, math.ceil(2 * (edge - LEAST_COVER) - 1 / places))
    offsets = np.arange(side) - (side - 2) / 2 - (np.arange(places)[:, None] + 0.5) / places
    away = np.hypot(offsets[:, None, :, None], offsets[None, :, None, :])
    cover = np.minimum(1, edge - away)
    return np.where(cover >= LEAST_COVER, 255 * cover, _EMPTY).astype(np.uint32)


def warm_up() -> None:
    layer = Layer(np.zeros((1, 3), dtype=np.float32), "surface")
    rasterise(Shot((layer,)), 1, 1, 1.0, {"surface": (0, 0, 0)})


@kernel
def _stamp(points: Points, projection: Floats, discs: Words32, keys: Words32) -> None:
    (height, width), side = keys.shape, U64(discs.shape[-1])
    places, last = U64(len(discs)), U64(len(discs) - 1)  # a power of two, and its mask
    pixels, covers = keys.ravel(), discs.ravel()
    left, top = (width - side + 1) / 2, (height - side + 1) / 2
    (ax, ay, _), (bx, by, bz), (cx, cy, cz) = projection
    for i in range(len(points)):
        x, y, z = points[i, 0], points[i, 1], points[i, 2]
        column, row = ax * x + ay * y + left, bx * x + by * y + bz * z + top
        if 0 <= column < width - side and 0 <= row < height - side:
            across, down = U64(np.int64(column * places)), U64(np.int64(row * places))
            depth = np.uint32(np.int64((cx * x + cy * y + cz * z + 0.5) * 65535) << 16)
            at = U64(np.int64(row) * width + np.int64(column))
            disc = ((down & last) * places + (across & last)) * side * side
            for _ in range(side):
                for k in range(side):
                    pixels[at + k] = min(pixels[at + k], np.uint32(depth | covers[disc + k]))
                at, disc = at + U64(width), disc + side


@kernel
def _shade(keys: Words32, margin: int, shades: Words32, pixels: Words32) -> None:
    fade, table = U64(FADE * 65536), shades.ravel()
    for r in range(len(pixels)):
        source, target = keys[r + margin, margin:], pixels[r]
        for c in range(len(target)):
            key = U64(0) if source[c] == _EMPTY else U64(source[c])
            strength = (key & U64(255)) * (U64(2**32) - fade * (key >> U64(16))) >> U64(32)
            target[c] = table[(key & U64(0xFF00)) + strength]
