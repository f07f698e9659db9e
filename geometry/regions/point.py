"""A site whose position is known."""

from functools import cached_property

import numpy as np

from geometry.fields import Floats
from geometry.regions.region import Draw, Move, Region, as_tuples
from geometry.surfaces import Surface


class PointRegion(Region):
    key = kind = "point"
    finite = True
    reach = 0.0

    @classmethod
    def resembling(cls, other: Region) -> Region:
        return cls(tuple(other.centre.tolist()), other.surface)

    @cached_property
    def centre(self) -> Floats:
        return np.array(self.value, dtype=float)

    @property
    def corners(self) -> Floats:
        return self.centre[None]

    def positions(self, disc_points: int, convex: bool = True) -> Floats:
        return self.corners

    def covers(self, points: Floats) -> np.ndarray:
        return (points == self.centre).all(axis=-1)

    def mapped(self, move: Move, stretch: float = 1, surface: Surface | None = None) -> Region:
        return PointRegion(as_tuples(move(self.corners))[0], surface or self.surface)

    def scaled(self, scale: float) -> Region:
        return self

    def moved(self, centre: Floats) -> Region:
        return self.mapped(lambda _: centre[None])

    def sampler(self) -> Draw:
        return lambda generator, count: np.repeat(self.corners, count, axis=0)

    @property
    def listed(self) -> Floats:
        """In the plane the centre's two cells say it all."""
        return self.corners[:0] if len(self.value) == 2 else self.corners
