"""The world as it lies in the plane of a scene that has a `projection`."""

import contextlib
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely
from numpy.polynomial import chebyshev
from pyproj import Transformer
from pyproj.exceptions import ProjError

from geometry import Scene, SceneError
from geometry.fields import Floats
from geometry.formats.projection import LONLAT, crs_named, metres_a_unit, transform
from geometry.surfaces import GLOBES, wrapped
from webapp.figures import clipping
from webapp.figures.natural_earth import Level, world

_SAMPLED_SITES = 40
# Half the side of the square that is mapped, in metres: at least a large country, and at most the world.
_LEAST_REACH, _MOST_REACH = 2**20, 2.1e7
_TERMS = 20
_TOLERATED_METRES = 5
# An azimuthal projection smears its antipode round the whole rim.
_CLEAR_OF_SEAM = 0.5


@dataclass(frozen=True)
class PlaneMap:
    """The square of the projection's plane that lies within `reach` of `middle`."""

    projection: str
    middle: tuple[float, float]
    reach: float

    @property
    def box(self) -> list[float]:
        return [value + sign * self.reach for sign in (-1, 1) for value in self.middle]

    @property
    def metres(self) -> float:
        """The metres in a unit of the plane."""
        return metres_a_unit(self.projection)

    def level(self, fine: bool) -> Level:
        return _level(self, fine)

    @cached_property
    def frame(self) -> Floats:
        """The edge of the map."""
        corners = shapely.get_coordinates(shapely.box(*self.window))[:-1]
        return next(
            iter(clipping.rings_in(self.box, self.projected([clipping.closed(corners)], 0.02))), np.empty((0, 2))
        )

    @cached_property
    def meridian(self) -> float:
        """The projection's central meridian. Its seam, if it has one, lies opposite."""
        operation = crs_named(self.projection).coordinate_operation
        for parameter in operation.params if operation else ():
            if parameter.name.lower().startswith("longitude"):
                return math.degrees(float(parameter.value) * parameter.unit_conversion_factor)
        return float(self._places(np.zeros(1))[0, 0])

    @cached_property
    def window(self) -> list[float]:
        """The box of longitudes and latitudes that covers the square."""
        places = self._places(np.linspace(-1, 1, 41))
        places = places[np.isfinite(places).all(axis=1)]
        turns, most = wrapped(places[:, 0] - self.meridian), 180 - _CLEAR_OF_SEAM
        west, east = self.meridian + np.clip([turns.min() - 5, turns.max() + 5], -most, most)
        return [west, max(places[:, 1].min() - 5, -89.99), east, min(places[:, 1].max() + 5, 89.99)]

    def projected(self, lines: list[Floats], step: float = 0.25) -> list[Floats]:
        """Lines of longitude and latitude in the plane, without those that it cannot hold."""
        if not lines:
            return []
        dense = [shapely.get_coordinates(shapely.segmentize(shapely.linestrings(line), step)) for line in lines]
        points = transform(np.concatenate(dense), LONLAT, self.projection)
        pieces = np.split(points, np.cumsum([len(line) for line in dense])[:-1])
        return clipping.simplified((piece for piece in pieces if np.isfinite(piece).all()), self.reach / 10_000)

    def inverse(self) -> dict[str, Any] | None:
        """Chebyshev series that take a point of the square to its direction from the Earth's centre.

        They let the browser find latitudes and longitudes with no projection library. None if they would be wrong.
        """
        nodes, between = chebyshev.chebpts1(_TERMS), np.linspace(-0.9, 0.9, 7)
        fitted, checked = self._places(nodes), self._places(between)
        if not (np.isfinite(fitted).all() and np.isfinite(checked).all()):
            return None
        globe, solver = GLOBES["m"], np.linalg.inv(chebyshev.chebvander(nodes, _TERMS - 1))
        terms = solver @ (globe.embedded(fitted).T.reshape(3, _TERMS, _TERMS)) @ solver.T
        found = np.array([chebyshev.chebgrid2d(between, between, axis).ravel() for axis in terms]).T
        if np.abs(found - globe.embedded(checked)).max() > _TOLERATED_METRES:
            return None
        return {"box": self.box, "terms": terms.round(3).tolist()}

    def _places(self, shares: Floats) -> Floats:
        """Longitudes and latitudes on a grid over the square, whose sides are at the shares -1 and 1."""
        grid = np.stack(np.meshgrid(shares, shares, indexing="ij"), axis=-1).reshape(-1, 2)
        transformer = Transformer.from_crs(crs_named(self.projection), LONLAT, always_xy=True)
        # PROJ changes the datum shift from place to place. Keeping the middle's makes the function smooth.
        with contextlib.suppress(ProjError):
            transformer.transform(*self.middle)
            transformer = transformer.get_last_used_operation()
        return np.column_stack(transformer.transform(*(self.middle + self.reach * grid).T.tolist()))


def plane_map(scene: Scene) -> PlaneMap | None:
    """The map around the sites. Its square moves in coarse steps, so that an edit seldom changes it."""
    if scene.projection is None or not scene.geographic:
        return None
    try:
        if not crs_named(scene.projection).is_projected:
            return None
    except SceneError:
        return None
    metres = metres_a_unit(scene.projection)
    if scene.space.on_nodes:
        points = scene.space.layout
    else:
        sample = scene.sites[:: 1 + len(scene.sites) // _SAMPLED_SITES]
        points = np.array([site.region.centre for site in sample]).reshape(-1, 2)
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else (np.zeros(2), np.zeros(2))
    reach = min(_MOST_REACH, 2 ** math.ceil(math.log2(max(_LEAST_REACH, 1.5 * metres * (high - low).max())))) / metres
    x, y = (np.round((low + high) / 2 / (reach / 4)) * reach / 4).tolist()
    return _usable(PlaneMap(scene.projection, (x, y), reach))


@lru_cache(maxsize=16)
def _usable(plane: PlaneMap) -> PlaneMap | None:
    """The first of equal maps, which has its work done; None if the square is off the Earth."""
    try:
        on_earth = np.isfinite(transform(np.array([plane.middle]), plane.projection, LONLAT)).all()
        return plane if on_earth and len(plane.frame) else None
    except (SceneError, ProjError):
        return None


@lru_cache(maxsize=8)
def _level(plane: PlaneMap, fine: bool) -> Level:
    def areas(rings: list[Floats]) -> list[Floats]:
        unrolled = (piece for ring in rings for piece in clipping.unrolled_ring(ring, plane.meridian))
        near = clipping.rings_in(plane.window, unrolled)
        return clipping.rings_in(plane.box, plane.projected([clipping.closed(ring) for ring in near]))

    source = world(fine)
    borders = (piece for line in source.borders for piece in clipping.unrolled_line(line, plane.meridian))
    lines = clipping.lines_in(plane.box, plane.projected(clipping.lines_in(plane.window, borders)))
    return Level(areas(source.land), areas(source.lakes), lines)
