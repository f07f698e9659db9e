"""Edges that no best subgraph holds, because an exchange would shorten it wherever the sites are."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.neighbours import reaches
from solvers.deterministic.light_pairs import light_pairs
from solvers.deterministic.matchings import covering_pairs, lightest_at
from solvers.deterministic.spanning import filters_pairs
from solvers.deterministic.weights import Weights

_DISTANCES_AT_ONCE = 1_000_000
_DETOURS_TRIED = 4
_MOST_SITES = 2_000


def from_tail(instance: Instance, arcs: Ints, budget: Budget, farthest: bool = True) -> Floats:
    """Entry (a, k): the greatest or least length of arc a with its tail at position k. Short rows repeat their end."""
    width = int(instance.sizes.max())
    lengths, step = np.empty((len(arcs), width)), max(1, _DISTANCES_AT_ONCE // width**2)
    for start in range(0, len(arcs), step):
        budget.check()
        # With the head's positions on the middle axis, the reduction runs over whole rows, which is much faster.
        blocks = instance.blocks(arcs[start : start + step, ::-1])
        part = blocks.max(axis=1) if farthest else blocks.min(axis=1)
        lengths[start : start + step] = np.pad(part, ((0, 0), (0, width - part.shape[1])), mode="edge")
    return lengths


def detoured(dmax: Weights, pairs: Ints, needed: Ints) -> graphs.Mask:
    """In a tree: some needed site is always nearer to both ends than they are to each other.

    Without the edge, that site is on one side, and joining it to the other end mends the tree for less.
    """
    instance, budget = dmax.instance, dmax.budget
    dropped = np.zeros(len(pairs), dtype=bool)
    if instance.n > _MOST_SITES:
        return dropped
    step = max(1, _DISTANCES_AT_ONCE // max(len(needed), int(instance.sizes.max())))
    to_needed = (dmax.matrix + np.diag(np.full(instance.n, np.inf)))[:, needed]
    for start in range(0, len(pairs), step):
        part, done = pairs[start : start + step], dropped[start : start + step]
        shortest = [from_tail(instance, arcs, budget, farthest=False) for arcs in (part, part[:, ::-1])]
        longer = np.maximum(to_needed[part[:, 0]], to_needed[part[:, 1]])
        for _ in range(_DETOURS_TRIED):
            via = longer.argmin(axis=1)
            rows = np.flatnonzero(~done & np.isfinite(longer[np.arange(len(part)), via]))
            longer[np.arange(len(part)), via] = np.inf
            for side in (0, 1):
                around = from_tail(instance, np.column_stack([part[rows, side], needed[via[rows]]]), budget)
                rows = rows[(around < shortest[side][rows]).all(axis=1)]
            done[rows] = True
    return dropped


def useful_to_stars(dmax: Weights, budget: Budget) -> Ints:
    """The edges that a best spanning forest of stars may hold, sorted.

    A site can always take its lightest edge instead, if no forced edge is near. So a leaf's edge goes if it always
    costs more than that, and a lone edge if it costs more than both ends' together.
    """
    instance, n = dmax.instance, dmax.instance.n
    if filters_pairs(dmax) and not len(instance.forced):
        lightest = lightest_at(*covering_pairs(dmax), n, budget)
        # Moving a hub changes an edge by no more than the hub's width.
        pairs, values = light_pairs(dmax, np.maximum(lightest, 2 * reaches(instance)), budget)
    else:
        pairs, values = instance.pairs, dmax.values
        free = (graphs.degrees(instance.forced, n) == 0)[pairs].all(axis=1)
        lightest = lightest_at(pairs[free], values[free], n, budget)
    long = np.flatnonzero(values > lightest[pairs].sum(axis=1))
    for arcs in (pairs, pairs[:, ::-1]):
        long = long[from_tail(instance, arcs[long], budget).min(axis=1) > lightest[arcs[long, 1]]]
    return np.delete(pairs, long, axis=0)
