"""A site as the scene file gives it: an id and one region."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import Field, with_config

from geometry.fields import (
    NO_UNKNOWN_KEYS,
    CoordinateList,
    Coordinates,
    Length,
    Node,
    PlanePoint,
    Ring,
    SiteId,
)
from geometry.regions import DiscRegion, PointSetRegion, PolygonRegion, Region

SHAPES = ("point", "disc", "polygon", "multipolygon", "points", "positions")
Rings = Annotated[tuple[Ring, ...], Field(min_length=1)]


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Disc:
    center: PlanePoint
    radius: Length


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Site:
    """Exactly one field besides `id` is set. `multipolygon` lists parts, each an outline then its holes."""

    id: SiteId
    point: Coordinates | None = None
    disc: Disc | None = None
    polygon: CoordinateList | None = None
    multipolygon: Annotated[tuple[Rings, ...], Field(min_length=1)] | None = None
    points: CoordinateList | None = None
    positions: Annotated[tuple[Node, ...], Field(min_length=1)] | None = None

    def __post_init__(self) -> None:
        given = [shape for shape in SHAPES if getattr(self, shape) is not None]
        if len(given) != 1:
            raise ValueError(f"needs exactly one of {', '.join(SHAPES)}; it has {' and '.join(given) or 'none'}")
        if len({len(corner) for corner in self.polygon or self.points or ()}) > 1:
            raise ValueError(f"the entries of its {given[0]} do not all have the same number of coordinates")

    @property
    def shape(self) -> str:
        """The name of the field that is set."""
        return next(shape for shape in SHAPES if getattr(self, shape) is not None)

    @property
    def dimension(self) -> int:
        if self.point is not None:
            return len(self.point)
        corners = self.polygon or self.points
        return len(corners[0]) if corners else 2

    @cached_property
    def region(self) -> Region:
        """The site's geometry under a norm. It is kept, so an edit recomputes only the sites it changed."""
        if self.disc is not None:
            return DiscRegion(self.disc.center, self.disc.radius)
        if self.polygon is not None:
            return PolygonRegion(((self.polygon,),))
        if self.multipolygon is not None:
            return PolygonRegion(self.multipolygon)
        if self.point is not None:
            return PointSetRegion((self.point,))
        if self.points is not None:
            return PointSetRegion(self.points)
        raise TypeError("A site in a matrix or network space has positions, not a region.")
