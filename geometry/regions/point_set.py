"""A site at one of several points."""

from functools import cached_property

import numpy as np

from geometry.fields import Floats
from geometry.regions.hulls import distinct, hull_corners
from geometry.regions.point import PointRegion
from geometry.regions.region import Draw, Move, Region, as_tuples
from geometry.surfaces import Surface

_POINTS_FOR_A_CURVE = 6


class PointSetRegion(Region):
    key, kind = "points", "point set"
    finite = True

    @classmethod
    def resembling(cls, other: Region) -> Region:
        return cls(as_tuples(corners_like(other)), other.surface)

    @cached_property
    def corners(self) -> Floats:
        return np.array(self.value, dtype=float)

    @cached_property
    def centre(self) -> Floats:
        return self.corners[0] if len(self.corners) == 1 else self.surface.mean(self.corners)

    @cached_property
    def _hull(self) -> Floats:
        return hull_corners(distinct(self.corners), self.surface)

    def positions(self, disc_points: int, convex: bool = True) -> Floats:
        return self._hull if convex else distinct(self.corners)

    def members(self, disc_points: int) -> Floats:
        return self.corners

    def covers(self, points: Floats) -> np.ndarray:
        members = set(as_tuples(self.corners))
        return np.array([point in members for point in as_tuples(points)], dtype=bool)

    def mapped(self, move: Move, stretch: float = 1, surface: Surface | None = None) -> Region:
        return PointSetRegion(as_tuples(move(self.corners)), surface or self.surface)

    def scaled(self, scale: float) -> Region:
        return super().scaled(scale) if scale else PointRegion.resembling(self)

    def sampler(self) -> Draw:
        return lambda generator, count: self.corners[generator.integers(len(self.corners), size=count)]


def corners_like(region: Region) -> Floats:
    """One list of corners that stands for any region."""
    listed = region.listed
    return listed if listed is not None and len(listed) else region.members(_POINTS_FOR_A_CURVE)
