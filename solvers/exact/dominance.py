"""Edges that no best subgraph holds, because an exchange would shorten it wherever the sites are."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic.matchings import lightest_at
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


def too_long_for_stars(dmax: Weights, pairs: Ints) -> graphs.Mask:
    """In a spanning forest of stars, a site can always take its lightest edge instead, if no forced edge is near.

    So a leaf's edge goes if it always costs more than that, and a lone edge if it costs more than both ends' together.
    """
    instance = dmax.instance
    free = (graphs.degrees(instance.forced, instance.n) == 0)[instance.pairs].all(axis=1)
    lightest = lightest_at(instance.pairs[free], dmax.values[free], instance.n, dmax.budget)
    rows = np.flatnonzero(dmax.of(pairs) > lightest[pairs].sum(axis=1))
    for arcs in (pairs, pairs[:, ::-1]):
        rows = rows[from_tail(instance, arcs[rows], dmax.budget).min(axis=1) > lightest[arcs[rows, 1]]]
    return np.isin(np.arange(len(pairs)), rows)
