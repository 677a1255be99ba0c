"""Everything that a renderer needs for one picture."""

from dataclasses import dataclass, field

from randgui.engine.analysis.box import Box
from randgui.engine.analysis.camera import Camera
from randgui.engine.support.arrays import Points


@dataclass(frozen=True, eq=False)
class Layer:
    """Points of one colour. Until the view is cleared, a layer changes only in its length."""

    points: Points
    role: str
    size: float = 1.0  # relative to the usual diameter
    visible: bool = True


@dataclass(frozen=True)
class Outline:
    """What is drawn over the points."""

    names: tuple[str, ...] = ("xₖ", "xₖ₊₁", "xₖ₊₂")
    ends: tuple[tuple[str, str], ...] = (("−1", "1"),) * 3
    sphere: bool = True
    marked: tuple[Box, ...] = ()  # in the view's own unit cube


@dataclass(frozen=True, eq=False)
class Shot:
    layers: tuple[Layer, ...] = ()
    camera: Camera = field(default_factory=Camera)
    pixels_per_unit: float = 1.0
    diameter: float = 1.0
    outline: Outline = field(default_factory=Outline)

    @property
    def count(self) -> int:
        return sum(len(layer.points) for layer in self.layers)
