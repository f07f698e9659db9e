"""Least spanning trees. Among many sites, only the weights that could matter are computed."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic.weights import Bracket, Weights

_FEWEST_SITES_TO_FILTER = 60
_ROWS_AT_ONCE = 64
_MOST_SITES_TABULATED = 1_100


def least_forest(pairs: Ints, values: Floats, n: int) -> Ints:
    """The rows of `pairs` in a least spanning forest. Ties go to the earlier row."""
    order = np.argsort(values, kind="stable")
    if len(pairs) <= 10 * graphs.FEW_EDGES:
        pieces, kept = graphs.Pieces(n), []
        for row, (i, j) in zip(order.tolist(), pairs[order].tolist(), strict=True):
            if pieces.join(i, j):
                kept.append(row)
                if len(kept) == n - 1:
                    break
        return np.array(kept, dtype=np.int64)
    from scipy.sparse.csgraph import minimum_spanning_tree

    # SciPy reads a weight of 0 as no edge, so it is given ranks.
    ranks = minimum_spanning_tree(graphs.sparse(pairs[order], np.arange(1.0, len(pairs) + 1), n)).data
    return order[ranks.astype(np.int64) - 1]


def filters_pairs(weights: Weights) -> bool:
    instance = weights.instance
    return weights.bracket is not None and instance.n >= _FEWEST_SITES_TO_FILTER and instance.complete


def least_tree(weights: Weights, forced: Ints) -> Ints:
    """A least spanning tree among those that hold `forced`, which has no cycle."""
    instance = weights.instance
    if weights.bracket is not None and filters_pairs(weights):
        pairs = _contenders(instance, weights.bracket, weights.budget)
        values = weights.of(pairs)
    else:
        pairs, values = instance.pairs, weights.values
    if len(forced):
        free = ~graphs.among(pairs, forced, instance.n)
        pairs, values = np.concatenate([forced, pairs[free]]), np.append(np.full(len(forced), -1.0), values[free])
    return pairs[least_forest(pairs, values, instance.n)]


def least_trees_through(pairs: Ints, values: Floats, n: int) -> Floats:
    """For each edge of a connected graph, a bound on the spanning trees that hold it; exact on a small graph."""
    tree = least_forest(pairs, values, n)
    if n > _MOST_SITES_TABULATED:
        return values[tree].sum() + np.maximum(values - values[tree].max(), 0)
    heaviest, piece = np.zeros((n, n)), np.arange(n)
    for row in tree[np.argsort(values[tree], kind="stable")]:
        one, other = (np.flatnonzero(piece == piece[end]) for end in pairs[row])
        heaviest[np.ix_(one, other)] = heaviest[np.ix_(other, one)] = values[row]
        piece[other] = piece[one[0]]
    return values[tree].sum() + values - heaviest[pairs[:, 0], pairs[:, 1]]


def _contenders(instance: Instance, bracket: Bracket, budget: Budget) -> Ints:
    """The pairs that may be in a least tree: no path between their ends is surely lighter at every step.

    In Prim's order, the least possible heaviest step between two sites is the heaviest of those taken between them.
    """
    order, tree, steps = _prim(instance, bracket, budget)
    if np.array_equal(bracket.inner, bracket.outer):
        return tree
    anchors, inner, n = np.asfortranarray(bracket.anchors[order]), bracket.inner[order], instance.n
    found = [tree]
    for start in range(0, n - 1, _ROWS_AT_ONCE):
        budget.check()
        rows, later = slice(start, min(start + _ROWS_AT_ONCE, n - 1)), slice(start + 1, n)
        low = instance.distance(anchors[rows, None], anchors[None, later]) + inner[later]
        heaviest = np.maximum.accumulate(np.triu(np.broadcast_to(steps[later], low.shape)), axis=1)
        first, second = np.nonzero(low < heaviest - inner[rows, None])
        found.append(np.column_stack([order[start + first], order[start + 1 + second]]))
    return np.column_stack(np.divmod(np.unique(graphs.keys(np.concatenate(found), n)), n))


def _prim(instance: Instance, bracket: Bracket, budget: Budget) -> tuple[Ints, Ints, Floats]:
    """Prim's algorithm on the upper weights: the order of the sites, the tree, and the weight that attached each."""
    n, outer = instance.n, bracket.outer
    anchors = np.asfortranarray(bracket.anchors)
    upper = np.empty((n, n))
    for start in range(0, n, _ROWS_AT_ONCE):
        budget.check()
        rows, later = slice(start, start + _ROWS_AT_ONCE), slice(start, n)
        block = instance.distance(anchors[rows, None], anchors[None, later]) + (outer[rows, None] + outer[later])
        upper[rows, later], upper[later, rows] = block, block.T
    order, steps = np.zeros(n, dtype=np.int64), np.zeros(n)
    nearest, joined, site = np.full(n, np.inf), np.zeros(n), 0
    for place in range(1, n):
        joined[site] = np.inf
        np.minimum(nearest, upper[site], out=nearest)
        nearest += joined
        order[place] = site = int(nearest.argmin())
        steps[place] = nearest[site]
    # Each site hangs from the earliest one at its attaching weight; an earlier site than itself is among those.
    parents = np.empty(n, dtype=np.int64)
    for start in range(0, n, _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        parents[rows] = (upper[order[rows]] == steps[rows, None])[:, order[: rows.stop]].argmax(axis=1)
    return order, np.column_stack([order[parents[1:]], order[1:]]), steps
