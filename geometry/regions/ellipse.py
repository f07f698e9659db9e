"""An ellipse. On the globe each of its points ends a great-circle arc out of the centre."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Self

import numpy as np
from numpy.random import Generator
from pydantic import with_config

from geometry.errors import SceneError
from geometry.fields import NO_UNKNOWN_KEYS, Floats, Length, Number, PlanePoint
from geometry.regions.region import CURVE_STEPS, Axes, Draw, Move, Region
from geometry.surfaces import Surface

_ON_THE_CURVE = 1e-9
# Few enough to stay in the processor's cache.
_POINTS_AT_ONCE = 8_192


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Ellipse:
    center: PlanePoint
    radii: tuple[Length, Length]
    angle: Number = 0.0


class EllipseRegion(Region):
    key = kind = "ellipse"

    @classmethod
    def resembling(cls, other: Region) -> Region:
        """A region with no axes gives a circle through its farthest point."""
        if len(other.centre) != 2:
            raise SceneError(f"only a site with 2 coordinates can be this kind, and it has {len(other.centre)}")
        reach = float(f"{other.reach:.6g}")
        return cls.about(other.centre, other.axes or Axes(reach, reach, 0.0), other.surface)

    @classmethod
    def about(cls, centre: Floats, axes: Axes, surface: Surface) -> Region:
        x, y = centre.tolist()
        return cls(Ellipse((x, y), (axes.first, axes.second), axes.angle), surface)

    @cached_property
    def axes(self) -> Axes:  # type: ignore[override]
        return Axes(self.value.radii[0], self.value.radii[1], self.value.angle)

    @cached_property
    def centre(self) -> Floats:
        return np.array(self.value.center, dtype=float)

    @property
    def corners(self) -> Floats:
        return self.centre[None]

    @cached_property
    def reach(self) -> float:
        return min(max(self.axes[:2]), math.pi * self.surface.radius)

    @property
    def curved(self) -> bool:
        return self.reach > 0

    def positions(self, disc_points: int, convex: bool = True) -> Floats:
        return self.positions_of([self], disc_points, convex)[0]

    def enclosing(self, disc_points: int, convex: bool = True) -> Floats:
        """The circumscribed polygon. On the globe its sides bow outwards, so it still encloses."""
        return self.scaled(1 / math.cos(math.pi / disc_points)).positions(disc_points)

    def parts(self, curve_steps: int = CURVE_STEPS) -> list[list[Floats]]:
        return [[self.positions(curve_steps)]]

    def covers(self, points: Floats) -> np.ndarray:
        along = _turned(self.surface.offset(self.centre, points), np.array(-self.axes.angle))
        radii = np.maximum(np.array(self.axes[:2]) + _ON_THE_CURVE * self.reach, 1e-100)
        return ((along / radii) ** 2).sum(axis=-1) <= 1

    def mapped(self, move: Move, stretch: float = 1, surface: Surface | None = None) -> Region:
        first, second, angle = self.axes
        return self.about(
            move(self.corners)[0], Axes(first * stretch, second * stretch, angle), surface or self.surface
        )

    def scaled(self, scale: float) -> Region:
        return self.mapped(lambda centre: centre, scale)

    def moved(self, centre: Floats) -> Region:
        return self.mapped(lambda _: centre[None])

    def sampler(self) -> Draw:
        draw = self.sampler_of([self])
        return lambda generator, count: draw(generator, count)[0]

    @property
    def measures(self) -> dict[str, float]:
        return dict(zip(("semi_major", "semi_minor", "angle"), self.axes, strict=True))

    def with_measures(self, measures: dict[str, float]) -> Region:
        axes = Axes(*(measures.get(name, old) for name, old in self.measures.items()))
        return self.about(self.centre, axes, self.surface)

    @property
    def listed(self) -> Floats:
        return self.corners[:0]

    def exported(self) -> tuple[Floats, list[list[Floats]]]:
        return super().exported() if self.curved else (self.corners, [])

    @classmethod
    def positions_of(cls, regions: Sequence[Self], disc_points: int, convex: bool) -> list[Floats]:
        centres, radii, angles = _stacked(regions)
        surface, circle, step = regions[0].surface, _unit_circle(disc_points), 1 + _POINTS_AT_ONCE // disc_points
        curves = [
            curve
            for rows in (slice(start, start + step) for start in range(0, len(regions), step))
            for curve in surface.reached(centres[rows], _turned(radii[rows] * circle, angles[rows]))
        ]
        return [curve if region.curved else region.corners for curve, region in zip(curves, regions, strict=True)]

    @classmethod
    def sampler_of(cls, regions: Sequence[Self]) -> Draw:
        centres, radii, angles = _stacked(regions)
        surface = regions[0].surface

        def offsets(generator: Generator, radii: Floats) -> Floats:
            share, turn = np.sqrt(generator.random(radii.shape[:-1])), generator.uniform(0, 2 * np.pi, radii.shape[:-1])
            drawn = radii * np.stack([share * np.cos(turn), share * np.sin(turn)], axis=-1)
            if surface.radius < math.inf:
                # At an arc r from the centre a sphere has sin(r) / r times the area of the plane.
                again = generator.random(share.shape) > np.sinc(np.linalg.norm(drawn, axis=-1) / surface.radius / np.pi)
                if again.any():
                    drawn[again] = offsets(generator, radii[again])
            return drawn

        def draw(generator: Generator, count: int) -> Floats:
            drawn = offsets(generator, np.broadcast_to(radii, (len(radii), count, 2)))
            return surface.reached(centres, _turned(drawn, angles))

        return draw


def _stacked(regions: Sequence[EllipseRegion]) -> tuple[Floats, Floats, Floats]:
    """Centres, radii and angles, each with an axis to broadcast along. No radius passes the antipode."""
    table = np.array([(*region.value.center, *region.axes) for region in regions], dtype=float)[:, None]
    return table[..., :2], np.minimum(table[..., 2:4], math.pi * regions[0].surface.radius), table[..., 4]


def _turned(offsets: Floats, degrees: Floats) -> Floats:
    if not degrees.any():
        return offsets
    cosine, sine = _cosine_and_sine(np.radians(degrees % 360))
    x, y = offsets[..., 0], offsets[..., 1]
    return np.stack([x * cosine - y * sine, x * sine + y * cosine], axis=-1)


@cache
def _unit_circle(count: int) -> Floats:
    return np.column_stack(_cosine_and_sine(2 * np.pi * np.arange(count) / count))


def _cosine_and_sine(angles: Floats) -> tuple[Floats, Floats]:
    # Rounding makes the quarter turns exact, so that they print as 0 and not as 6e-17.
    return np.cos(angles).round(15), np.sin(angles).round(15)
