"""Everything that a renderer needs for one picture."""

from dataclasses import dataclass

from randgui.engine.arrays import Points
from randgui.gui.cloud.camera import Camera


@dataclass(frozen=True, eq=False)
class Layer:
    """Points of one colour. Until the view is cleared, a layer only grows at its end."""

    points: Points
    role: str
    size: float = 1.0  # relative to the usual diameter
    visible: bool = True


@dataclass(frozen=True, eq=False)
class Scene:
    layers: tuple[Layer, ...] = ()
    camera: Camera = Camera()  # noqa: RUF009 - frozen
    pixels_per_unit: float = 1.0
    diameter: float = 1.0
