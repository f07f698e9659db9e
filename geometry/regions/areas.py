"""What a polygon's parts cover in the plane. Each part is filled even-odd, and overlapping parts count once.

Repairing an outline that crosses itself takes minutes at a thousand corners. So such an area is cut into level
strips, and each strip into trapezoids.
"""

from functools import cached_property

import numpy as np
import shapely

from geometry.fields import Floats, Ints

# Up to this many sides every crossing is found, and the trapezoids are exact.
_EXACT_SIDES = 40
# Beyond that the strips end at corners, and are merged until a side meets about this many of them.
_STRIPS_A_SIDE = 24
_MOST_CUTS = 1_000_000
# Sides that cross their box this often, both ways, are a scribble. Even checking one for crossings takes too long.
_SCRIBBLE = 1_000


class Area:
    def __init__(self, parts: list[list[Floats]]) -> None:
        self._parts = [
            [ring for ring in part if len(ring) >= 3] for part in parts if len(part[0]) >= 3 and part[0].shape[1] == 2
        ]
        self._polygons = [shapely.polygons(outline, _rings(holes)) for outline, *holes in self._parts]

    @cached_property
    def _valid(self) -> shapely.Geometry | None:
        rings = [ring for part in self._parts for ring in part]
        if sum(map(len, rings)) > _SCRIBBLE:
            travel = sum(np.abs(np.diff(ring, axis=0)).sum(axis=0) for ring in rings)
            if (travel > _SCRIBBLE * np.ptp(np.concatenate(rings), axis=0)).all():
                return None
        whole = self._polygons[0] if len(self._polygons) == 1 else shapely.multipolygons(self._polygons)
        return whole if shapely.is_valid(whole) else None

    @cached_property
    def triangles(self) -> tuple[Floats, Floats]:
        """Triangles that fill the area, and their areas."""
        if self._valid is not None:
            pieces = shapely.constrained_delaunay_triangles(self._valid)
            corners = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
        else:
            corners = _trapezoids(self._parts)[:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 2)
        return corners, np.abs(_cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])) / 2

    @cached_property
    def size(self) -> float:
        if not self._parts:
            return 0.0
        return float(self.triangles[1].sum() if self._valid is None else self._valid.area)

    @cached_property
    def centroid(self) -> Floats | None:
        """None if there is no area, beyond what rounding makes."""
        if not self.size or self.size <= 1e-13 * max(np.ptp(part[0], axis=0).max() for part in self._parts) ** 2:
            return None
        if self._valid is not None:
            return shapely.get_coordinates(self._valid.centroid)[0]
        (corners, areas), origin = self.triangles, self._parts[0][0][0]
        return origin + areas @ (corners - origin).sum(axis=1) / (3 * self.size)

    def covers(self, points: Floats) -> np.ndarray:
        inside = np.zeros(len(points), dtype=bool)
        for part in self._parts:
            rings = [shapely.polygons(ring) for ring in part]
            shapely.prepare(rings)
            inside |= np.logical_xor.reduce(
                [shapely.intersects_xy(rings[0], points), *(shapely.contains_xy(hole, points) for hole in rings[1:])]
            )
        return inside


def _rings(holes: list[Floats]) -> list[shapely.Geometry] | None:
    return [shapely.linearrings(hole) for hole in holes] or None


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _trapezoids(parts: list[list[Floats]]) -> Floats:
    """An (m, 4, 2) array. Every corner lies on a side, so no trapezoid leaves the hull."""
    rings = [ring for part in parts for ring in part]
    starts, ends = np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
    owners = np.repeat(np.arange(len(parts)), [sum(map(len, part)) for part in parts])
    ways = ends - starts
    low, high = np.minimum(starts[:, 1], ends[:, 1]), np.maximum(starts[:, 1], ends[:, 1])
    levels = _levels(starts, ways, low, high)
    middles = (levels[:-1] + levels[1:]) / 2

    def at(sides: Ints, heights: Floats) -> Floats:
        shares = np.clip((heights - starts[sides, 1]) / ways[sides, 1], 0, 1)
        return starts[sides] + shares[:, None] * ways[sides]

    first = np.searchsorted(middles, low)
    counts = np.searchsorted(middles, high) - first
    sides = np.repeat(np.arange(len(starts)), counts)
    strips = np.arange(len(sides)) - (np.cumsum(counts) - counts - first)[sides]
    order = np.lexsort((at(sides, middles[strips])[:, 0], strips))
    sides, strips = sides[order], strips[order]
    # From left to right a part's sides lead in and out by turns. A trapezoid spans a stretch that is in any part.
    inwards = np.empty(len(sides), dtype=np.int64)
    inwards[np.argsort(owners[sides], kind="stable")] = 1 - 2 * (np.arange(len(sides)) % 2)
    depth = np.cumsum(inwards)
    left, right, strips = sides[(depth == 1) & (inwards == 1)], sides[depth == 0], strips[depth == 0]
    bottom, top = levels[strips], levels[strips + 1]
    return np.stack([at(left, bottom), at(right, bottom), at(right, top), at(left, top)], axis=1)


def _levels(starts: Floats, ways: Floats, low: Floats, high: Floats) -> Floats:
    """The heights between strips."""
    levels = np.unique(starts[:, 1])
    if len(starts) <= _EXACT_SIDES:
        gaps, turns = starts[None] - starts[:, None], _cross(ways[:, None], ways[None])
        with np.errstate(divide="ignore", invalid="ignore"):
            along = np.triu(_cross(gaps, ways[None]) / turns)
            across = _cross(gaps, ways[:, None]) / turns
        side, other = np.nonzero((along > 0) & (along < 1) & (across > 0) & (across < 1))
        return np.union1d(levels, starts[side, 1] + along[side, other] * ways[side, 1])
    cuts = int((np.searchsorted(levels, high) - np.searchsorted(levels, low)).sum())
    step = 1 + cuts // min(_STRIPS_A_SIDE * len(starts), _MOST_CUTS)
    return np.union1d(levels[::step], levels[-1:])
