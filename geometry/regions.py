"""Regions under a norm, and their reduction to finitely many positions.

A norm is convex, so the adversary loses nothing by keeping to extreme points (Remark 1 of the paper).
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np
import shapely

from geometry.fields import Floats

Corners = Sequence[Sequence[float]]


class Region(ABC):
    @property
    @abstractmethod
    def centre(self) -> Floats:
        """A disc's centre, a polygon's centroid or a point set's mean."""

    @abstractmethod
    def extreme_points(self, disc_points: int) -> Floats:
        """The positions that the adversary chooses from, one a row."""

    def members(self, disc_points: int) -> Floats:
        """The finite position set before the hull reduction, which could drop its medoid."""
        return self.extreme_points(disc_points)


class DiscRegion(Region):
    def __init__(self, centre: Sequence[float], radius: float) -> None:
        self._centre = np.array(centre, dtype=float)
        self.radius = radius

    @property
    def centre(self) -> Floats:
        return self._centre

    def extreme_points(self, disc_points: int) -> Floats:
        if self.radius == 0:
            return self._centre[None]
        return self._centre + self.radius * _unit_circle(disc_points)


class _HullRegion(Region):
    """A region that is given by finitely many corners."""

    def __init__(self, corners: Corners) -> None:
        self.corners = np.array(list(dict.fromkeys(map(tuple, corners))), dtype=float)

    @cached_property
    def _hull(self) -> Floats:
        return hull_corners(self.corners)

    def extreme_points(self, disc_points: int) -> Floats:
        return self._hull


class PointSetRegion(_HullRegion):
    def __init__(self, points: Corners) -> None:
        super().__init__(points)
        self.points = np.array(points, dtype=float)

    @cached_property
    def centre(self) -> Floats:
        return self.points[0] if len(self.points) == 1 else self.points.mean(axis=0)

    def members(self, disc_points: int) -> Floats:
        return self.points


class PolygonRegion(_HullRegion):
    """One or more parts, each an outline followed by its holes."""

    def __init__(self, parts: Sequence[Sequence[Corners]]) -> None:
        super().__init__([corner for part in parts for corner in part[0]])
        self.parts = parts

    @cached_property
    def area(self) -> shapely.Geometry | None:
        """The valid plane shape (a bow-tie keeps both halves), or None if it has no area in the plane."""
        if self.corners.shape[1] != 2:
            return None
        pieces = [
            shapely.make_valid(shapely.Polygon(outline, [hole for hole in holes if len(hole) >= 3]))
            for outline, *holes in self.parts
            if len(outline) >= 3
        ]
        # Repair can give a collection of multipolygons and stray lines, hence two levels of parts.
        faces = [face for face in shapely.get_parts(shapely.get_parts(pieces)) if face.area > 0]
        return shapely.union_all(faces) if faces else None

    @cached_property
    def centre(self) -> Floats:
        if self.area is None:
            return self._hull.mean(axis=0)
        return shapely.get_coordinates(self.area.centroid)[0]


def hull_corners(points: Floats) -> Floats:
    """The corners of the convex hull of distinct points.

    Beyond the plane every point is kept: that is always safe, and hulls grow costly with the dimension.
    """
    if len(points) <= 2 or points.shape[1] > 2:
        return points
    if points.shape[1] == 1:
        return points[[points.argmin(), points.argmax()]]
    corners = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(points)))
    return corners[:-1] if len(corners) > 2 else corners


@cache
def _unit_circle(count: int) -> Floats:
    angles = 2 * np.pi * np.arange(count) / count
    # Rounding makes the quarter turns exact, so that they print as 0 and not as 6e-17.
    return np.round(np.column_stack([np.cos(angles), np.sin(angles)]), 15)
