"""An area of one or more parts, each an outline followed by its holes. On the globe its sides are great circles."""

from functools import cached_property
from typing import Any

import numpy as np

from geometry.fields import Floats
from geometry.regions.areas import Area
from geometry.regions.hulls import distinct, hull_corners, in_hull, in_simplices
from geometry.regions.point import PointRegion
from geometry.regions.point_set import corners_like
from geometry.regions.region import CURVE_STEPS, Draw, Move, Region, as_tuples
from geometry.surfaces import Surface

Parts = list[list[Floats]]


class MultiPolygonRegion(Region):
    key, kind = "multipolygon", "polygon"

    @classmethod
    def resembling(cls, other: Region) -> Region:
        return cls(cls._value_of([[corners_like(other)]]), other.surface)

    @staticmethod
    def _value_of(parts: Parts) -> Any:
        return tuple(tuple(as_tuples(ring) for ring in part) for part in parts)

    @cached_property
    def _given(self) -> Parts:
        return [[np.array(ring, dtype=float) for ring in part] for part in self.value]

    @cached_property
    def corners(self) -> Floats:
        return np.concatenate([ring for part in self._given for ring in part])

    @cached_property
    def _outer(self) -> Floats:
        return distinct(np.concatenate([part[0] for part in self._given]))

    @cached_property
    def _hull(self) -> Floats:
        return hull_corners(self._outer, self.surface)

    @cached_property
    def _middle(self) -> Floats:
        return self.surface.middle(self._outer)

    def _charted(self, points: Floats) -> Floats:
        return self.surface.to_chart(self._middle, points)

    def _area_of(self, parts: Parts) -> Area:
        return Area([[self._charted(ring) for ring in part] for part in parts])

    @cached_property
    def area(self) -> Area:
        """What the region covers in the plane, or on the globe in an equal-area chart."""
        return self._area_of(self.parts())

    @cached_property
    def centre(self) -> Floats:
        """The centroid of what the parts cover, or with no area the mean of the hull's corners.

        On the globe it is taken on the equal-area chart, with the corners joined by straight lines.
        """
        if len(self._outer) == 1:
            return self._outer[0]
        centroid = self._area_of(self._given).centroid
        flat = self._charted(self._hull).mean(axis=0) if centroid is None else centroid
        return self.surface.from_chart(self._middle, flat)

    @property
    def centre_in_hull(self) -> bool:
        """On the globe the centroid of a long sliver can lie just beside it."""
        corners = hull_corners(distinct(np.vstack([self._hull, self.centre])), self.surface)
        return set(as_tuples(corners)) <= set(as_tuples(self._hull))

    def parts(self, curve_steps: int = CURVE_STEPS) -> Parts:
        return [[self.surface.path(_closed(ring))[:-1] for ring in part] for part in self._given]

    def positions(self, disc_points: int, convex: bool = True) -> Floats:
        if convex or len(self._hull) == 1:
            return self._hull
        return distinct(np.concatenate([self._hull, self._along_outlines(disc_points)]))

    def _along_outlines(self, count: int) -> Floats:
        """Points at equal steps along the outlines, from the first corner on."""
        outlines = [_closed(part[0]) for part in self._given]
        starts = np.concatenate([outline[:-1] for outline in outlines])
        ways = self.surface.offset(starts, np.concatenate([outline[1:] for outline in outlines]))
        walked = np.concatenate([[0], np.cumsum(np.linalg.norm(ways, axis=1))])
        steps = np.interp(np.arange(count) * walked[-1] / count, walked, np.arange(len(walked)))
        sides = np.minimum(steps.astype(np.int64), len(starts) - 1)
        return self.surface.reached(starts[sides], ways[sides] * (steps - sides)[:, None])

    def covers(self, points: Floats) -> np.ndarray:
        return self.area.covers(self._charted(points))

    def mapped(self, move: Move, stretch: float = 1, surface: Surface | None = None) -> Region:
        parts = [[move(ring) for ring in part] for part in self._given]
        return type(self)(self._value_of(parts), surface or self.surface)

    def scaled(self, scale: float) -> Region:
        return super().scaled(scale) if scale else PointRegion.resembling(self)

    def sampler(self) -> Draw:
        if self._area_of(self._given).centroid is None or self.area.centroid is None:
            draw = in_hull(self._charted(self._outer))
        else:
            draw = in_simplices(*self.area.triangles)
        return lambda generator, count: self.surface.from_chart(self._middle, draw(generator, count))

    @property
    def listed(self) -> Floats | None:
        return None


def _closed(ring: Floats) -> Floats:
    return np.concatenate([ring, ring[:1]])
