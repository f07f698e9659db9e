"""Which sites are near each other. Search moves and the mixture bound's rounds keep to those edges."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from geometry.positions import Locations
from solvers.core import graphs

_CELLS_AT_ONCE = 262_144
_MOST_SITES_COMPARED = 1_000
_SHORTLISTED_A_NEIGHBOUR = 6


def closest(instance: Instance, sites: Ints, count: int) -> Ints:
    """Allowed arcs from each of `sites` to about `count` of the others; a small region counts as closer."""
    extra = reaches(instance) / 2
    if instance.scene.edges != "complete":
        arcs = graphs.both_ways(instance.pairs[np.isin(instance.pairs, sites).all(axis=1)])
        arcs = arcs[np.lexsort((instance.lengths(arcs, instance.centres) + extra[arcs[:, 1]], arcs[:, 0]))]
        return arcs[np.arange(len(arcs)) - np.searchsorted(arcs[:, 0], arcs[:, 0]) < count]
    count = min(count + 1, len(sites))
    pick = _from_shortlists if not instance.on_nodes and len(sites) > _MOST_SITES_COMPARED else _from_all
    arcs = np.column_stack([np.repeat(sites, count), sites[pick(instance, sites, extra[sites], count).ravel()]])
    return arcs[graphs.allowed(instance, arcs)]


def _from_all(instance: Instance, sites: Ints, extra: Floats, count: int) -> Ints:
    centres = instance.centres
    heads = [
        np.argpartition(instance.distance(centres[rows, None], centres[sites]) + extra, count - 1)[:, :count]
        for rows in np.array_split(sites, 1 + len(sites) ** 2 // _CELLS_AT_ONCE)
    ]
    return np.concatenate(heads)


def _from_shortlists(instance: Instance, sites: Ints, extra: Floats, count: int) -> Ints:
    """Only the nearest centres compete: comparing all pairs of 5,000 sites would overrun a time limit."""
    from scipy.spatial import KDTree

    centres, listed = instance.centres[sites], min(_SHORTLISTED_A_NEIGHBOUR * count, count + 64, len(sites))
    points = instance.scene.surface.embedded(centres)
    apart, found = KDTree(points).query(points, k=listed, p=instance.norm or 2)
    if instance.scene.space.on_globe:
        apart = instance.distance(centres[:, None], centres[found])
    return np.take_along_axis(found, np.argpartition(apart + extra[found], count - 1)[:, :count], axis=1)


def reaches(instance: Instance) -> Floats:
    """How far each site can be from its centre; 0 for one that lies astride pieces of a road network."""
    return np.nan_to_num(reach_from(instance, instance.centres), posinf=0)


def reach_from(instance: Instance, anchors: Locations) -> Floats:
    """How far each site's positions lie from its anchor, at most."""
    if instance.n and not instance.on_nodes and np.ptp(instance.sizes) == 0:
        # On the globe, repeating the anchors would double the trigonometry.
        positions = instance.locations.reshape(instance.n, -1, anchors.shape[1])
        return instance.distance(positions, anchors[:, None]).max(axis=1)
    spans = instance.distance(instance.locations, np.repeat(anchors, instance.sizes, axis=0))
    return np.maximum.reduceat(spans, instance.offsets[:-1])
