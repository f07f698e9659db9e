"""A site as the scene file gives it: an id and one region."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import with_config

from geometry import regions
from geometry.fields import FILLED, NO_UNKNOWN_KEYS, CoordinateList, Coordinates, Node, Ring, SiteId
from geometry.regions.disc import Disc
from geometry.regions.ellipse import Ellipse
from geometry.surfaces import PLANE, Surface

SHAPES = (*regions.SHAPES, "positions")
Rings = Annotated[tuple[Ring, ...], FILLED]


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Site:
    """Exactly one field besides `id` is set. `multipolygon` lists parts, each an outline then its holes."""

    id: SiteId
    point: Coordinates | None = None
    disc: Disc | None = None
    polygon: CoordinateList | None = None
    multipolygon: Annotated[tuple[Rings, ...], FILLED] | None = None
    points: CoordinateList | None = None
    positions: Annotated[tuple[Node, ...], FILLED] | None = None
    ellipse: Ellipse | None = None

    def __post_init__(self) -> None:
        given = [shape for shape in SHAPES if getattr(self, shape) is not None]
        if len(given) != 1:
            raise ValueError(f"needs exactly one of {', '.join(SHAPES)}; it has {' and '.join(given) or 'none'}")
        if len(set(map(len, self.polygon or self.points or ()))) > 1:
            raise ValueError(f"the entries of its {given[0]} do not all have the same number of coordinates")

    @classmethod
    def of(cls, name: str, region: regions.Region) -> "Site":
        return cls(name, **{region.key: region.value})

    @cached_property
    def shape(self) -> str:
        """The name of the field that is set."""
        return next(shape for shape in SHAPES if getattr(self, shape) is not None)

    @property
    def dimension(self) -> int:
        if self.point is not None:
            return len(self.point)
        corners = self.polygon or self.points
        return len(corners[0]) if corners else 2

    @property
    def region(self) -> regions.Region:
        """The site's geometry in the plane. `scene.regions` is right on the globe too."""
        return self.region_on(PLANE)

    def region_on(self, surface: Surface) -> regions.Region:
        """The region is kept, so an edit recomputes only the sites that it changed."""
        kept = vars(self).get("_region")
        if kept is None or kept.surface != surface:
            if self.positions is not None:
                raise TypeError("A site in a matrix or network space has positions, not a region.")
            kept = vars(self)["_region"] = regions.SHAPES[self.shape](getattr(self, self.shape), surface)
        return kept
