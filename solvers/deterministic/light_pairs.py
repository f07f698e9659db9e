"""The few allowed pairs that are light enough to matter. Among many sites, the others are never weighed."""

import numpy as np

from geometry.edge_rules import tidy
from geometry.fields import Floats, Ints
from solvers.core.budget import Budget
from solvers.core.neighbours import closest
from solvers.deterministic.spanning import filters_pairs
from solvers.deterministic.weights import Weights

_CELLS_AT_ONCE = 200_000
_ROUNDING = 1e-12


def near_pairs(weights: Weights, count: int) -> tuple[Ints, Floats]:
    """Allowed edges from each site to about `count` near ones, and their weights."""
    instance = weights.instance
    arcs = closest(instance, np.arange(instance.n), count)
    pairs = tidy(arcs[arcs[:, 0] != arcs[:, 1]], instance.n)
    return pairs, weights.of(pairs)


def light_pairs(weights: Weights, limits: Floats, budget: Budget) -> tuple[Ints, Floats]:
    """Sorted allowed pairs and their weights. Every pair left out weighs more than its two ends' limits together."""
    instance, bracket, n = weights.instance, weights.bracket, weights.instance.n
    limits = limits + _ROUNDING * np.abs(limits)
    if bracket is None or not filters_pairs(weights):
        pairs, values = instance.pairs, weights.values
    else:
        anchors, room = np.asfortranarray(bracket.anchors), limits - bracket.inner + _ROUNDING * np.abs(bracket.inner)
        found, step = [], 1 + _CELLS_AT_ONCE // n
        for start in range(0, n, step):
            if start:
                budget.check()
            rows, later = slice(start, start + step), slice(start, n)
            close = instance.distance(anchors[rows, None], anchors[None, later]) <= room[rows, None] + room[later]
            found.append(start + np.argwhere(np.triu(close, 1)))
        pairs = np.concatenate(found)
        values = weights.of(pairs, budget)
    light = np.concatenate([values[rows] <= limits[pairs[rows]].sum(axis=1) for rows in budget.slices(len(pairs))])
    return pairs[light], values[light]
