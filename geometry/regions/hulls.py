"""Convex hulls: their corners, and uniform draws from them."""

import numpy as np
import shapely
from numpy.random import Generator

from geometry.errors import SceneError
from geometry.fields import Floats
from geometry.regions.region import Draw
from geometry.surfaces import PLANE, Surface

# The number of simplices that fill a hull grows exponentially with its dimension.
_HULL_DIMENSIONS = 6
_FLAT = 1e-9


def distinct(points: Floats) -> Floats:
    """The points without repeats, in their order."""
    if len(points) < 200:
        return np.array(list(dict.fromkeys(map(tuple, points.tolist()))), dtype=float)
    order = np.lexsort(points.T)
    return points[np.sort(order[np.append(True, np.diff(points[order], axis=0).any(axis=1))])]


def hull_corners(points: Floats, surface: Surface = PLANE) -> Floats:
    """The corners of the convex hull of distinct points.

    Beyond the plane, or over more than a hemisphere, every point is kept. That is always safe.
    """
    if len(points) <= 2 or points.shape[1] > 2 or (flat := surface.straightened(points)) is None:
        return points
    if points.shape[1] == 1:
        return points[[points.argmin(), points.argmax()]]
    corners = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(flat)))
    corners = corners[:-1] if len(corners) > 2 else corners
    if flat is points:
        return corners
    number = {point: row for row, point in enumerate(map(tuple, flat.tolist()))}
    return points[[number[x, y] for x, y in corners.tolist()]]


def in_hull(corners: Floats) -> Draw:
    """For a polygon with no area in the plane: a segment, a box, or a hull in more dimensions."""
    low, high = corners.min(axis=0), corners.max(axis=0)
    if len(corners) == 2 ** int((low < high).sum()) and ((corners == low) | (corners == high)).all():
        return lambda generator, count: generator.uniform(low, high, (count, len(low)))
    centred = corners - corners.mean(axis=0)
    _, extents, axes = np.linalg.svd(centred, full_matrices=False)
    flat = centred @ axes[extents > _FLAT * extents[0]].T
    if flat.shape[1] == 1:
        return in_simplices(corners[None, [flat.argmin(), flat.argmax()]], np.ones(1))
    if flat.shape[1] > _HULL_DIMENSIONS:
        raise SceneError(f"spans {flat.shape[1]} dimensions; beyond {_HULL_DIMENSIONS}, only boxes can be sampled")
    from scipy.spatial import Delaunay

    # Stretching an axis keeps volumes in proportion, and spares Qhull a thin hull.
    flat /= np.abs(flat).max(axis=0)
    cells = (
        Delaunay(flat, qhull_options="QJ").simplices if len(flat) > flat.shape[1] + 1 else np.arange(len(flat))[None]
    )
    return in_simplices(corners[cells], np.abs(np.linalg.det(flat[cells[:, 1:]] - flat[cells[:, :1]])))


def in_simplices(simplices: Floats, volumes: Floats) -> Draw:
    def draw(generator: Generator, count: int) -> Floats:
        chosen = simplices[generator.choice(len(simplices), count, p=volumes / volumes.sum())]
        weights = generator.dirichlet(np.ones(simplices.shape[1]), count)
        return np.einsum("kc,kcd->kd", weights, chosen)

    return draw
