"""How a point looks. The OpenGL shader and the software rasteriser both follow these figures."""

REACH = 1.75  # a little more than the distance from the cube's centre to a corner
FADE = 0.55  # how far the most distant point is faded into the backdrop
LEAST_COVER = 0.4  # pixels that a disc covers less than this are left alone


def point_diameter(points: int, pixels_per_unit: float, zoom: float) -> float:
    """A point's size in logical pixels: smaller as points crowd, and larger in a larger view."""
    crowding = (10_000 / max(points, 500)) ** 0.27
    return float(max(1.6, 0.031 * pixels_per_unit / zoom**0.8 * crowding))
