"""Which sites are near each other. Search moves and the mixture bound's rounds keep to those edges."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers import graphs
from solvers.arrays import both_ways

_CELLS_AT_ONCE = 262_144


def closest(instance: Instance, sites: Ints, count: int) -> Ints:
    """Allowed arcs from each of `sites` to about `count` of the others; a small region counts as closer."""
    extra = reaches(instance) / 2
    if instance.scene.edges != "complete":
        arcs = both_ways(instance.pairs[np.isin(instance.pairs, sites).all(axis=1)])
        arcs = arcs[np.lexsort((instance.lengths(arcs, instance.centres) + extra[arcs[:, 1]], arcs[:, 0]))]
        return arcs[np.arange(len(arcs)) - np.searchsorted(arcs[:, 0], arcs[:, 0]) < count]
    centres, count = instance.centres, min(count + 1, len(sites))
    heads = [
        np.argpartition(instance.distance(centres[rows, None], centres[sites]) + extra[sites], count - 1)[:, :count]
        for rows in np.array_split(sites, 1 + len(sites) ** 2 // _CELLS_AT_ONCE)
    ]
    arcs = np.column_stack([np.repeat(sites, count), sites[np.concatenate(heads).ravel()]])
    return arcs[graphs.allowed(instance, arcs)]


def reaches(instance: Instance) -> Floats:
    """How far each site can be from its centre; 0 for one that lies astride pieces of a road network."""
    spans = instance.distance(instance.locations, np.repeat(instance.centres, instance.sizes, axis=0))
    return np.nan_to_num(np.maximum.reduceat(spans, instance.offsets[:-1]), posinf=0)
