"""A disc: an ellipse with one radius."""

from dataclasses import dataclass
from functools import cached_property

from pydantic import with_config

from geometry.fields import NO_UNKNOWN_KEYS, Floats, Length, PlanePoint
from geometry.regions.ellipse import EllipseRegion
from geometry.regions.region import Axes, Region
from geometry.surfaces import Surface


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Disc:
    center: PlanePoint
    radius: Length


class DiscRegion(EllipseRegion):
    key = kind = "disc"

    @classmethod
    def about(cls, centre: Floats, axes: Axes, surface: Surface) -> Region:
        x, y = centre.tolist()
        return cls(Disc((x, y), max(axes.first, axes.second)), surface)

    @property
    def radius(self) -> float:  # type: ignore[override]
        return self.value.radius

    @cached_property
    def axes(self) -> Axes:  # type: ignore[override]
        return Axes(self.radius, self.radius, 0.0)

    @property
    def measures(self) -> dict[str, float]:
        return {"radius": self.radius}

    def with_measures(self, measures: dict[str, float]) -> Region:
        return DiscRegion(Disc(self.value.center, measures.get("radius", self.radius)), self.surface)

    def exported(self) -> tuple[Floats, list[list[Floats]]]:
        """A point with a radius beside it, which is how map programs keep a circle."""
        return self.corners, []
