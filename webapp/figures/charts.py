"""The charts on which exported pictures draw a scene. They are the canvas's (webapp/canvas/js/projections.js)."""

import math
from dataclasses import dataclass

import numpy as np

from geometry import Scene
from geometry.fields import Floats
from geometry.surfaces import GLOBES, wrapped
from webapp.figures import clipping

# Beyond this latitude Mercator's stretch is held fixed, so that the poles are on the map.
_BEND = 75
_POLAR_LATITUDE = 70
_FAR_LATITUDE = 80
_SPHERE = GLOBES["km"]


class Chart:
    """The plane as it is. The globe's charts take longitude and latitude, and their unit is about a degree."""

    def place(self, points: Floats) -> Floats:
        return points

    def lines(self, line: Floats) -> list[Floats]:
        """A line of short steps, as the pieces that are drawn: the chart's seam may cut it."""
        return [self.place(line)]

    def rings(self, ring: Floats) -> list[Floats]:
        """The same for an outline, as rings to fill even-odd."""
        return [self.place(ring)]

    def route(self, points: Floats) -> list[Floats]:
        """The shortest line through the points."""
        return [points]

    def latitude(self, point: Floats) -> float:
        """The latitude of a point of the chart."""
        return 0

    def stretch(self, latitude: float) -> float:
        """The chart's units to a degree of arc."""
        return 1

    @property
    def frame(self) -> Floats:
        """The edge of the map."""
        return np.empty((0, 2))


class _GlobeChart(Chart):
    def route(self, points: Floats) -> list[Floats]:
        return self.lines(_SPHERE.path(points))


@dataclass(frozen=True)
class Mercator(_GlobeChart):
    """Its seam is opposite the meridian `middle`."""

    middle: float

    def place(self, points: Floats) -> Floats:
        return np.stack([self.middle + wrapped(points[..., 0] - self.middle), _height(points[..., 1])], axis=-1)

    def lines(self, line: Floats) -> list[Floats]:
        return [_stretched(piece) for piece in clipping.unrolled_line(line, self.middle)]

    def rings(self, ring: Floats) -> list[Floats]:
        return [_stretched(piece) for piece in clipping.unrolled_ring(ring, self.middle)]

    def latitude(self, point: Floats) -> float:
        kept = float(np.clip(point[1], *_height(np.array([-_BEND, _BEND]))))
        return math.degrees(math.atan(math.sinh(math.radians(kept)))) + (point[1] - kept) / self.stretch(_BEND)

    def stretch(self, latitude: float) -> float:
        return 1 / math.cos(math.radians(min(abs(latitude), _BEND)))

    @property
    def frame(self) -> Floats:
        return _stretched(np.array([(-180, -90), (180, -90), (180, 90), (-180, 90)]) + np.array([self.middle, 0]))


@dataclass(frozen=True)
class Polar(_GlobeChart):
    """The stereographic chart about the north pole (1) or the south pole (-1). North is up along `meridian`."""

    pole: int
    meridian: float

    def place(self, points: Floats) -> Floats:
        arcs = np.radians(np.minimum(90 + _FAR_LATITUDE, 90 - self.pole * points[..., 1]))
        reach, turn = np.degrees(2 * np.tan(arcs / 2)), np.radians(points[..., 0] - self.meridian)
        return np.stack([reach * np.sin(turn), -self.pole * reach * np.cos(turn)], axis=-1)

    def rings(self, ring: Floats) -> list[Floats]:
        return [self.place(ring), *([self.frame] if clipping.pole_inside(ring) == -self.pole else [])]

    def latitude(self, point: Floats) -> float:
        return self.pole * (90 - 2 * math.degrees(math.atan(math.radians(math.hypot(*point)) / 2)))

    def stretch(self, latitude: float) -> float:
        return math.cos(math.radians(90 - self.pole * latitude) / 2) ** -2

    @property
    def frame(self) -> Floats:
        return self.place(np.column_stack([np.arange(0, 360, 2), np.full(180, -self.pole * _FAR_LATITUDE)]))


def chart_of(scene: Scene) -> Chart:
    """A polar chart for sites that come near a pole and keep to its hemisphere; otherwise Mercator's, with its seam
    in the widest gap between them."""
    if not scene.space.on_globe:
        return Chart()
    if not scene.sites:
        return Mercator(0)
    points = np.concatenate([region.corners for region in scene.regions])
    for pole in (1, -1):
        if (pole * points[:, 1]).max() > _POLAR_LATITUDE and (pole * points[:, 1]).min() >= 0:
            return Polar(pole, float(_SPHERE.mean(points)[0]))
    longitudes = np.sort(wrapped(points[:, 0]))
    gaps = np.diff(longitudes, append=longitudes[0] + 360)
    return Mercator(float(wrapped(longitudes[gaps.argmax()] + gaps.max() / 2 + 180)))


def _height(latitudes: Floats) -> Floats:
    kept = np.clip(latitudes, -_BEND, _BEND)
    return np.degrees(np.arcsinh(np.tan(np.radians(kept)))) + (latitudes - kept) / math.cos(math.radians(_BEND))


def _stretched(points: Floats) -> Floats:
    return np.column_stack([points[:, 0], _height(points[:, 1])])
