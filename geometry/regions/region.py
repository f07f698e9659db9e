"""What every shape can do. Nothing outside this package needs to know which shape a region has."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.random import Generator

from geometry.fields import Floats
from geometry.surfaces import PLANE, Surface

# Gives so many random positions.
Draw = Callable[[Generator, int], Floats]
Move = Callable[[Floats], Floats]
CURVE_STEPS = 96


class Axes(NamedTuple):
    """The first radius lies along `angle`, in degrees anticlockwise from the x axis or from east."""

    first: float
    second: float
    angle: float


class Region(ABC):
    """An immutable shape on a surface. `value` is what a site holds under `key`, and `kind` is the user's word."""

    key: ClassVar[str]
    kind: ClassVar[str]
    # Whether it is a list of points, and not a continuum.
    finite: ClassVar[bool] = False
    # Only a disc has a radius. A disc and an ellipse have axes.
    radius: float | None = None
    axes: Axes | None = None

    def __init__(self, value: Any, surface: Surface = PLANE) -> None:
        self.value, self.surface = value, surface

    @classmethod
    @abstractmethod
    def resembling(cls, other: "Region") -> "Region":
        """A region of this kind with about the other's place and size."""

    @property
    @abstractmethod
    def centre(self) -> Floats:
        """A curve's centre, an area's centroid or a point set's mean."""

    @property
    @abstractmethod
    def corners(self) -> Floats:
        """The points that define the region, one a row. For a curve that is its centre."""

    @abstractmethod
    def positions(self, disc_points: int, convex: bool = True) -> Floats:
        """What the adversary chooses from. While distance is `convex`, extreme points suffice (Remark 1)."""

    @abstractmethod
    def covers(self, points: Floats) -> np.ndarray:
        """Which points lie in the region or on its outline."""

    @abstractmethod
    def mapped(self, move: Move, stretch: float = 1, surface: Surface | None = None) -> "Region":
        """The region with its corners moved and its radii stretched, perhaps onto another surface."""

    @abstractmethod
    def sampler(self) -> Draw:
        """Draws uniformly from the whole region."""

    @property
    def curved(self) -> bool:
        """Whether its positions only sample a curve."""
        return False

    @property
    def centre_in_hull(self) -> bool:
        """Whether the positions' convex hull holds the centre."""
        return True

    @cached_property
    def reach(self) -> float:
        """The distance from the centre to the farthest point, along straight lines or great circles."""
        return float(self.surface.distance(self.centre, self.corners).max())

    @property
    def dots(self) -> Floats:
        """The points to draw as dots."""
        return self.corners if self.finite else self.corners[:0]

    def parts(self, curve_steps: int = CURVE_STEPS) -> list[list[Floats]]:
        """Each part's outline, then its holes. Rings are not closed, and can be drawn in straight steps."""
        return []

    def rings(self, curve_steps: int = CURVE_STEPS) -> list[Floats]:
        return [ring for part in self.parts(curve_steps) for ring in part]

    def members(self, disc_points: int) -> Floats:
        """The finite position set before the hull reduction, which could drop its medoid."""
        return self.positions(disc_points)

    def enclosing(self, disc_points: int, convex: bool = True) -> Floats:
        """As many points as `positions`, whose convex hull holds the whole region."""
        return self.positions(disc_points, convex)

    def scaled(self, scale: float) -> "Region":
        """Grown or shrunk about its centre."""
        surface, centre = self.surface, self.centre
        return self.mapped(lambda points: surface.reached(centre, scale * surface.offset(centre, points)), scale)

    def moved(self, centre: Floats) -> "Region":
        """The same shape about another centre."""
        surface = self.surface
        return self.mapped(lambda points: surface.reached(centre, surface.offset(self.centre, points)))

    @property
    def measures(self) -> dict[str, float]:
        """The numbers that, with the centre, state the region in a table or an export. Empty if corners do."""
        return {}

    def with_measures(self, measures: dict[str, float]) -> "Region":
        """The region with some of its `measures` changed."""
        return self

    @property
    def listed(self) -> Floats | None:
        """The corners that state the region in one cell of a table, or None if one list cannot."""
        return self.corners

    def exported(self) -> tuple[Floats, list[list[Floats]]]:
        """The region as a map file holds it: either points, or polygons as in `parts`."""
        return self.dots, self.parts()

    @classmethod
    def positions_of(cls, regions: Sequence[Self], disc_points: int, convex: bool) -> list[Floats]:
        """`positions` of many regions of this shape, which may have a faster way."""
        return [region.positions(disc_points, convex) for region in regions]

    @classmethod
    def sampler_of(cls, regions: Sequence[Self]) -> Draw:
        """Entry (i, k) of a draw is the kth position of region i."""
        draws = [region.sampler() for region in regions]
        return lambda generator, count: np.stack([draw(generator, count) for draw in draws])


def by_shape(regions: Sequence[Region], numbers: Iterable[int]) -> dict[type[Region], list[int]]:
    """These numbers of regions, grouped by the class that can work on each group at once."""
    groups = defaultdict(list)
    for number in numbers:
        groups[type(regions[number])].append(number)
    return groups


def as_tuples(points: Floats) -> tuple[tuple[float, ...], ...]:
    return tuple(map(tuple, points.tolist()))
