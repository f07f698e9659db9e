"""One class a shape. To add one: a file here, its line in `SHAPES`, and its field in `geometry.sites.Site`."""

from geometry.regions.disc import DiscRegion
from geometry.regions.ellipse import EllipseRegion
from geometry.regions.hulls import hull_corners
from geometry.regions.multipolygon import MultiPolygonRegion
from geometry.regions.point import PointRegion
from geometry.regions.point_set import PointSetRegion
from geometry.regions.polygon import PolygonRegion
from geometry.regions.region import Region, by_shape

# By their keys in a scene file.
SHAPES: dict[str, type[Region]] = {
    shape.key: shape
    for shape in (PointRegion, DiscRegion, EllipseRegion, PolygonRegion, MultiPolygonRegion, PointSetRegion)
}

__all__ = [
    "SHAPES",
    "DiscRegion",
    "EllipseRegion",
    "MultiPolygonRegion",
    "PointRegion",
    "PointSetRegion",
    "PolygonRegion",
    "Region",
    "by_shape",
    "hull_corners",
]
