"""Positions drawn uniformly from the true regions: the whole of a disc or polygon, not just its extreme points."""

from collections.abc import Callable
from functools import partial

import numpy as np
import shapely
from numpy.random import Generator

from geometry.errors import SceneError
from geometry.fields import Floats
from geometry.positions import Locations, Positions
from geometry.regions import PointSetRegion, PolygonRegion

Draw = Callable[[Generator, int], Locations]

# The number of simplices that fill a hull grows exponentially with its dimension.
_HULL_DIMENSIONS = 6
_FLAT = 1e-9


class Sampler:
    def __init__(self, positions: Positions) -> None:
        sites, uncertain = positions.scene.sites, np.flatnonzero(positions.sizes > 1).tolist()
        self._fixed = positions.locations[positions.offsets[:-1]]
        # Large scenes are mostly discs, so those are drawn all at once.
        discs = {i: disc for i in uncertain if (disc := sites[i].disc) is not None}
        self._discs = list(discs)
        self._centres = np.array([disc.center for disc in discs.values()]).reshape(-1, 1, 2)
        self._radii = np.array([disc.radius for disc in discs.values()]).reshape(-1, 1)
        self._others = {i: _draw_for(positions, i) for i in uncertain if i not in discs}

    def draw(self, generator: Generator, count: int) -> Locations:
        """Entry (i, k) is site i's location in draw k. Sites are drawn independently."""
        locations = np.repeat(self._fixed[:, None], count, axis=1)
        if self._discs:
            shape = (len(self._discs), count)
            distance, angle = self._radii * np.sqrt(generator.random(shape)), generator.uniform(0, 2 * np.pi, shape)
            locations[self._discs] = self._centres + np.stack([distance * np.cos(angle), distance * np.sin(angle)], -1)
        for site, draw in self._others.items():
            locations[site] = draw(generator, count)
        return locations


def _draw_for(positions: Positions, number: int) -> Draw:
    site = positions.scene.sites[number]
    if positions.norm is None:
        return partial(_among, positions.of(number))
    region = site.region
    if isinstance(region, PointSetRegion):
        return partial(_among, region.points)
    assert isinstance(region, PolygonRegion)
    if region.area is not None:
        triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(region.area))
        return _in_simplices(shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3], shapely.area(triangles))
    return _in_hull(region.corners, site.id)


def _among(members: Locations, generator: Generator, count: int) -> Locations:
    return members[generator.integers(len(members), size=count)]


def _in_hull(corners: Floats, name: str) -> Draw:
    """For a polygon with no area in the plane: a segment, a box, or a hull in more dimensions."""
    low, high = corners.min(axis=0), corners.max(axis=0)
    if len(corners) == 2 ** int((low < high).sum()) and ((corners == low) | (corners == high)).all():
        return lambda generator, count: generator.uniform(low, high, (count, len(low)))
    centred = corners - corners.mean(axis=0)
    _, extents, axes = np.linalg.svd(centred, full_matrices=False)
    flat = centred @ axes[extents > _FLAT * extents[0]].T
    if flat.shape[1] == 1:
        return _in_simplices(corners[None, [flat.argmin(), flat.argmax()]], np.ones(1))
    if flat.shape[1] > _HULL_DIMENSIONS:
        raise SceneError(
            f"Site “{name}” spans {flat.shape[1]} dimensions; beyond {_HULL_DIMENSIONS}, only boxes can be sampled."
        )
    from scipy.spatial import Delaunay

    # Stretching an axis keeps volumes in proportion, and spares Qhull a thin hull.
    flat /= np.abs(flat).max(axis=0)
    cells = (
        Delaunay(flat, qhull_options="QJ").simplices if len(flat) > flat.shape[1] + 1 else np.arange(len(flat))[None]
    )
    return _in_simplices(corners[cells], np.abs(np.linalg.det(flat[cells[:, 1:]] - flat[cells[:, :1]])))


def _in_simplices(simplices: Floats, volumes: Floats) -> Draw:
    def draw(generator: Generator, count: int) -> Floats:
        chosen = simplices[generator.choice(len(simplices), count, p=volumes / volumes.sum())]
        weights = generator.dirichlet(np.ones(simplices.shape[1]), count)
        return np.einsum("kc,kcd->kd", weights, chosen)

    return draw
