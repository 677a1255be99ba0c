"""An orthographic camera: in perspective, only one of a family of planes could be edge-on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from randgui.engine.support.arrays import Floats

ZOOM_LIMITS = (0.5, 40.0)
# Not Moler's (−37.5°, 30°): that is within a degree of edge-on, and gives RANDU away at once.
OPENING_AZIMUTH, OPENING_ELEVATION = 28.0, 22.0
_HALF_VIEW = 1.72  # in cube coordinates, at zoom 1
_EDGE_ON_ELEVATION = 18.0  # enough that the cube still looks solid


@dataclass(frozen=True)
class Camera:
    """Angles are in degrees, in MATLAB's convention."""

    azimuth: float = OPENING_AZIMUTH
    elevation: float = OPENING_ELEVATION
    zoom: float = 1.0

    def axes(self) -> Floats:
        """Rows: the directions right, up and towards the viewer."""
        azimuth, elevation = math.radians(self.azimuth), math.radians(self.elevation)
        sin_a, cos_a = math.sin(azimuth), math.cos(azimuth)
        sin_e, cos_e = math.sin(elevation), math.cos(elevation)
        return np.array(
            [
                [cos_a, sin_a, 0.0],
                [-sin_a * sin_e, cos_a * sin_e, cos_e],
                [sin_a * cos_e, -cos_a * cos_e, sin_e],
            ]
        )

    def pixels_per_unit(self, width: float, height: float) -> float:
        return self.zoom * max(1.0, min(width, height)) / (2 * _HALF_VIEW)

    def turned(self, sideways: float, upwards: float) -> "Camera":
        elevation = min(90.0, max(-90.0, self.elevation + upwards))
        return replace(self, azimuth=_shortest(self.azimuth + sideways), elevation=elevation)

    def zoomed(self, factor: float) -> "Camera":
        return replace(self, zoom=min(max(self.zoom * factor, ZOOM_LIMITS[0]), ZOOM_LIMITS[1]))

    def towards(self, target: "Camera", fraction: float) -> "Camera":
        if fraction >= 1:
            return target
        return Camera(
            self.azimuth + fraction * _shortest(target.azimuth - self.azimuth),
            self.elevation + fraction * (target.elevation - self.elevation),
            self.zoom * (target.zoom / self.zoom) ** fraction,
        )

    def is_edge_on(self, normal: Sequence[int]) -> bool:
        return bool(abs(self.axes()[2] @ normal) <= 1e-6)

    def edge_on(self, normal: Sequence[int]) -> "Camera":
        """The nearest view whose line of sight lies in the planes with this normal."""
        x, y, z = normal
        level = math.hypot(x, y)
        if level == 0:
            return replace(self, elevation=0.0)
        elevation = min(_EDGE_ON_ELEVATION, math.degrees(math.atan2(level, abs(z))) / 2)
        heading = math.degrees(math.atan2(y, x))
        offset = math.degrees(math.asin(-z * math.tan(math.radians(elevation)) / level))
        azimuth = min(
            (heading + offset, heading + 180 - offset),
            key=lambda candidate: abs(_shortest(candidate - self.azimuth)),
        )
        return replace(self, azimuth=_shortest(azimuth), elevation=elevation)


def _shortest(degrees: float) -> float:
    return (degrees + 180) % 360 - 180
