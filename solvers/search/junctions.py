"""Steiner trees with one more site as a junction. Local moves seldom find one that lies far from the tree's sites."""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.adversary.forests import peel
from solvers.core import graphs
from solvers.deterministic.spanning import least_forest
from solvers.deterministic.weights import Weights

_TRIED = 8


def with_a_junction(weights: Weights, tree: Ints, needed: Ints) -> Iterator[Ints]:
    """The least trees on the sites of `tree` and one other, for the most promising others. All pairs are allowed."""
    n, forced, inside = weights.instance.n, weights.instance.forced, np.unique(tree)
    if not len(tree) or not len(outside := np.setdiff1d(np.arange(n), inside)):
        return
    links = np.stack(np.broadcast_arrays(inside[:, None], outside), axis=-1)
    costs = weights.of(links.reshape(-1, 2)).reshape(links.shape[:2])
    peeled = peel(n, tree)[0]
    own = np.where(graphs.among(peeled, forced, n), -1.0, weights.of(peeled))
    totals, degrees = _joined(np.searchsorted(inside, peeled), own, costs)
    # A site with two edges only lengthens the edge that it replaces.
    junctions = np.flatnonzero(degrees > 2)
    for column in junctions[np.argsort(totals[junctions], kind="stable")[:_TRIED]]:
        pairs = np.concatenate([peeled, links[:, column]])
        kept = least_forest(pairs, np.concatenate([own, costs[:, column]]), n)
        yield graphs.without_spare_leaves(pairs[kept], needed, n)


def _joined(peeled: Ints, own: Floats, costs: Floats) -> tuple[Floats, Ints]:
    """For each column of `costs`, the weight of the least tree once that site is added, and its degree there.

    A leaf keeps the lighter of its two ways out. The heavier becomes one more way from its parent to the new site.
    """
    ways, is_link = costs.copy(), np.ones(costs.shape, dtype=bool)
    totals, degrees = np.zeros(costs.shape[1]), np.zeros(costs.shape[1], dtype=np.int64)
    for (leaf, parent), weight in zip(peeled.tolist(), own.tolist(), strict=True):
        lighter = ways[leaf] < weight
        totals += np.minimum(ways[leaf], weight)
        degrees += lighter & is_link[leaf]
        better = (heavier := np.maximum(ways[leaf], weight)) < ways[parent]
        ways[parent, better], is_link[parent, better] = heavier[better], (is_link[leaf] & ~lighter)[better]
    root = peeled[-1, 1]
    return totals + ways[root], degrees + is_link[root]
