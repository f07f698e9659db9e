"""What tables and GeoJSON have in common: named things with points, polygons or lines, and perhaps a radius."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np
import shapely

from geometry import limits
from geometry.errors import SceneError
from geometry.fields import Floats, Ints
from geometry.formats.notes import quoted

Point = Sequence[float]
Line = list[Point]
_COORDINATES = {"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}
_SPELLINGS = {kind.lower(): kind for kind in (*_COORDINATES, "GeometryCollection")}


@dataclass(slots=True)
class Feature:
    """`place` is its row or its number in the file. A polygon is an outline and then its holes.

    `ellipse` is two radii, and the first one's angle in degrees anticlockwise from east.
    """

    place: int
    name: str = ""
    points: list[Point] = field(default_factory=list)
    polygons: list[list[Line]] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    radius: float | None = None
    ellipse: tuple[float, float, float] | None = None

    @property
    def is_site(self) -> bool:
        return bool(self.points or self.polygons)

    @property
    def is_one_point(self) -> bool:
        return len(self.points) == 1 and not self.polygons

    @property
    def reach(self) -> float:
        return max(self.ellipse[:2]) if self.ellipse else self.radius or 0.0

    def corners(self) -> list[Point]:
        rings = [ring for polygon in self.polygons for ring in polygon]
        return self.points + [point for line in rings + self.lines for point in line]

    def moved(self, corners: Iterator[Point]) -> "Feature":
        """The same shapes through other points, taken in the order of `corners()`."""
        points = list(islice(corners, len(self.points)))
        polygons = [[list(islice(corners, len(ring))) for ring in polygon] for polygon in self.polygons]
        lines = [list(islice(corners, len(line))) for line in self.lines]
        return Feature(self.place, self.name, points, polygons, lines, self.radius, self.ellipse)

    def add_shape(self, shape: shapely.Geometry, where: str) -> None:
        if hasattr(shape, "geoms"):
            for part in shape.geoms:
                self.add_shape(part, where)
        elif isinstance(shape, shapely.Point):
            self.points += [_nested(point, 0, where) for point in shapely.get_coordinates(shape).tolist()]
        elif not shape.is_empty:
            self.add_geometry(shapely.force_2d(shape).__geo_interface__, where)

    def add_geometry(self, geometry: Any, where: str) -> None:
        """Take in a GeoJSON geometry. Heights are left out."""
        kind = _SPELLINGS.get(str(geometry.get("type")).lower()) if isinstance(geometry, dict) else None
        if kind is None and isinstance(geometry, dict) and geometry.get("type") == "Circle" and "radius" in geometry:
            kind = "Point"
        if kind is None:
            found = geometry.get("type") if isinstance(geometry, dict) else geometry
            raise SceneError(f"{where}: {quoted(found)} is not a kind of GeoJSON geometry.")
        if kind == "GeometryCollection":
            for member in _list(geometry.get("geometries"), where):
                self.add_geometry(member, where)
            return
        if not _list(geometry.get("coordinates"), where):
            return
        parts = _nested(geometry["coordinates"], _COORDINATES[kind], where)
        parts = parts if kind.startswith("Multi") else [parts]
        if kind.endswith("Point"):
            self.points += parts
        elif kind.endswith("LineString"):
            self.lines += [line for line in parts if line]
        else:
            self.polygons += [[_open(ring) for ring in polygon if ring] for polygon in parts if polygon and polygon[0]]


def all_corners(features: list[Feature]) -> tuple[Floats, Ints]:
    """Every point of the features, and the place of the feature that each belongs to."""
    corners = [feature.corners() for feature in features]
    places = np.repeat([feature.place for feature in features], [len(points) for points in corners])
    return np.array([point for points in corners for point in points], dtype=float), places


def _list(value: Any, where: str) -> Sequence[Any]:
    if not isinstance(value, list | tuple):
        raise SceneError(f"{where}: the geometry should have a list where it has {quoted(value)}.")
    return value


def _nested(value: Any, depth: int, where: str) -> Any:
    if depth:
        return [_nested(part, depth - 1, where) for part in _list(value, where)]
    try:
        x, y, *_ = _list(value, where)
        point = (float(x), float(y))
    except (TypeError, ValueError, OverflowError):
        raise SceneError(f"{where}: a position should be a list of two numbers, not {quoted(value)}.") from None
    if isinstance(x, bool) or isinstance(y, bool) or not (abs(point[0]) <= limits.MAGNITUDE >= abs(point[1])):
        raise SceneError(
            f"{where}: {quoted(value)} should be finite numbers, within the limit of {limits.MAGNITUDE:g}."
        )
    return point


def _open(ring: Line) -> Line:
    return ring[:-1] if len(ring) > 1 and ring[0] == ring[-1] else ring
