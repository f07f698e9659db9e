"""Delaunay neighbours, in the plane, in space and on the globe."""

import math

import numpy as np

from geometry.edge_rules import all_pairs, check_size, tidy
from geometry.errors import SceneError
from geometry.fields import Floats, Ints
from geometry.regions import hull_corners
from geometry.surfaces import PLANE, Surface

_DIMENSIONS = 3
# Qhull takes quadratic time over points that share a circle or a side of the hull. A trial on a sample finds them.
_TRIAL_POINTS = 500
_MOST_TIED = 1_500
_CELLS_A_POINT = 30
_NUDGE = 1e-9


def delaunay(centres: Floats, surface: Surface = PLANE) -> Ints:
    """Collinear centres form a chain. A repeated centre shares its twin's neighbours."""
    flat = surface == PLANE
    # Every longitude at a pole is one place, and so are 180° east and west.
    places = centres if flat else np.round(surface.embedded(centres) / surface.radius, 14) + 0.0
    _, first, group = np.unique(places, axis=0, return_index=True, return_inverse=True)
    between = tidy(_triangulate(centres[first]) if flat else _on_globe(centres[first], surface), len(first))
    return first[between] if len(first) == len(centres) else _with_twins(between, first, group)


def _with_twins(between: Ints, first: Ints, group: Ints) -> Ints:
    """The sites of a group form a chain, and each is joined to the first site of every neighbouring group."""
    sizes, members = np.bincount(group), np.argsort(group, kind="stable")
    chains = np.column_stack([members[:-1], members[1:]])[np.diff(group[members]) == 0]
    own, other = np.concatenate([between, between[:, ::-1]]).T
    counts = sizes[own]
    check_size(int(counts.sum()) - len(between))
    rows = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - np.cumsum(sizes)[own], counts)
    return np.concatenate([chains, np.column_stack([members[rows], np.repeat(first[other], counts)])])


def _on_globe(points: Floats, globe: Surface) -> Ints:
    """A stereographic projection keeps circles, so it keeps the triangulation too."""
    from scipy.spatial import KDTree

    if len(points) < 3:
        return all_pairs(len(points))
    middle = globe.middle(points)
    if globe.distance(middle, points).max() < math.pi / 2 * globe.radius:
        return _triangulate(_stereographic(points, middle, globe))
    # The sites go round the globe. The loneliest is sent to infinity, where it neighbours the hull of the others.
    vectors = globe.embedded(points)
    pole = int(KDTree(vectors).query(vectors, k=[2])[0].argmax())
    others = np.delete(np.arange(len(points)), pole)
    flat = _stereographic(points[others], np.array([points[pole, 0] + 180, -points[pole, 1]]), globe)
    rim = others[KDTree(flat).query(hull_corners(flat))[1]]
    return np.concatenate([others[_triangulate(flat)], np.column_stack([rim, np.full(len(rim), pole)])])


def _stereographic(points: Floats, middle: Floats, globe: Surface) -> Floats:
    ways = globe.offset(middle, points) / globe.radius
    halves = np.linalg.norm(ways, axis=1, keepdims=True) / 2
    return ways * np.sinc(halves / np.pi) / np.cos(halves)


def _triangulate(points: Floats) -> Ints:
    from scipy.spatial import QhullError

    if len(points) < 3:
        return all_pairs(len(points))
    centred = points - points.mean(axis=0)
    _, extents, axes = np.linalg.svd(centred, full_matrices=False)
    rank = min(int((extents > 1e-9 * extents[0]).sum()), _DIMENSIONS)
    # Unrotated coordinates break the ties of a grid the same way wherever one site is dragged.
    flat = centred if rank == points.shape[1] else centred @ axes[: max(rank, 1)].T
    if rank > 1:
        try:
            return _mesh_edges(flat / np.abs(flat).max())
        except QhullError:
            pass  # Too nearly collinear to triangulate: the chain below is the answer.
    order = np.argsort(centred @ axes[0], kind="stable")
    return np.column_stack([order[:-1], order[1:]])


def _mesh_edges(points: Floats) -> Ints:
    from scipy.spatial import Delaunay

    generator = np.random.default_rng(0)
    if len(points) > _MOST_TIED and _many_tied(points, generator):
        mesh = Delaunay(points + generator.uniform(-_NUDGE, _NUDGE, points.shape))
        cells = mesh.simplices[_has_volume(points[mesh.simplices])]
        # A point whose cells are all flat keeps them, so that it stays connected.
        cells = np.concatenate([cells, mesh.simplices[~np.isin(mesh.simplices, cells).all(axis=1)]])
    else:
        cells = (mesh := Delaunay(points)).simplices
    # Qhull leaves out a point that nearly coincides with another, and names that other.
    return np.concatenate([cells[:, all_pairs(points.shape[1] + 1)].reshape(-1, 2), mesh.coplanar[:, ::2]])


def _many_tied(points: Floats, generator: np.random.Generator) -> bool:
    from scipy.spatial import Delaunay, QhullError

    try:
        trial = Delaunay(generator.choice(points, _TRIAL_POINTS, replace=False))
    except QhullError:
        return True
    if len(trial.simplices) > _CELLS_A_POINT * _TRIAL_POINTS:
        raise SceneError(
            "edges: these sites lie along curves in space, where nearly all pairs are Delaunay neighbours. "
            "Choose the nearest few."
        )
    on_one_circle = np.unique(trial.equations, axis=0, return_counts=True)[1].max()
    return max(on_one_circle, len(np.unique(trial.convex_hull))) * len(points) / _TRIAL_POINTS > _MOST_TIED


def _has_volume(cells: Floats) -> np.ndarray:
    """False for the slivers that a nudge opens between points on one line."""
    sides = cells[:, 1:] - cells[:, :1]
    return np.abs(np.linalg.det(sides)) > 1e-13 * np.abs(sides).max(axis=(1, 2)) ** (sides.shape[1] - 1)
