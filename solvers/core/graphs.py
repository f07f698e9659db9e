"""Small facts about sets of edges, each an (m, 2) array of site numbers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from geometry.fields import Floats, Ints
from geometry.instance import Instance

Mask = NDArray[np.bool_]
NO_PAIRS: Ints = np.empty((0, 2), dtype=np.int64)
# Below this many edges a loop is faster than a call to SciPy, and saves importing it.
FEW_EDGES = 400


def keys(pairs: Ints, n: int) -> Ints:
    """One number an edge, whichever way round it is written; tidy pairs have rising keys."""
    return np.minimum(pairs[:, 0], pairs[:, 1]) * n + np.maximum(pairs[:, 0], pairs[:, 1])


def among(pairs: Ints, tidy_pairs: Ints, n: int) -> Mask:
    if not len(tidy_pairs):
        return np.zeros(len(pairs), dtype=bool)
    known, sought = keys(tidy_pairs, n), keys(pairs, n)
    return known[np.searchsorted(known, sought).clip(max=len(known) - 1)] == sought


def rows_of(pairs: Ints, tidy_pairs: Ints, n: int) -> Ints:
    """Where each of `pairs` stands in `tidy_pairs`, which holds them all."""
    return np.searchsorted(keys(tidy_pairs, n), keys(pairs, n))


def allowed(instance: Instance, pairs: Ints) -> Mask:
    return np.ones(len(pairs), dtype=bool) if instance.complete else among(pairs, instance.pairs, instance.n)


def pair_count(instance: Instance) -> int:
    return instance.n * (instance.n - 1) // 2 if instance.complete else len(instance.pairs)


def both_ways(pairs: Ints) -> Ints:
    return np.concatenate([pairs, pairs[:, ::-1]])


def degrees(pairs: Ints, n: int) -> Ints:
    return np.bincount(pairs.ravel(), minlength=n)


def allowed_degrees(instance: Instance) -> Ints:
    return np.full(instance.n, instance.n - 1) if instance.complete else degrees(instance.pairs, instance.n)


def sparse(pairs: Ints, values: Floats, n: int) -> Any:
    """A SciPy graph. Its explicit zeros are edges to Dijkstra, unlike the zeros of a dense matrix."""
    from scipy.sparse import csr_array

    return csr_array((values, (pairs[:, 0].astype(np.int32), pairs[:, 1].astype(np.int32))), shape=(n, n))


class Pieces:
    """Union-find."""

    def __init__(self, n: int) -> None:
        self._parent = list(range(n))

    def find(self, site: int) -> int:
        parent = self._parent
        while parent[site] != site:
            parent[site] = parent[parent[site]]
            site = parent[site]
        return site

    def join(self, i: int, j: int) -> bool:
        """Whether the two were apart."""
        i, j = self.find(i), self.find(j)
        self._parent[max(i, j)] = min(i, j)
        return i != j


def components(pairs: Ints, n: int) -> Ints:
    """Each site's component, numbered from 0 in the order of their first sites."""
    if len(pairs) > 10 * FEW_EDGES:
        from scipy.sparse.csgraph import connected_components

        return connected_components(sparse(pairs, np.ones(len(pairs)), n), directed=False)[1].astype(np.int64)
    pieces = Pieces(n)
    for i, j in pairs.tolist():
        pieces.join(i, j)
    return np.unique([pieces.find(site) for site in range(n)], return_inverse=True)[1]


def has_cycle(pairs: Ints, n: int) -> bool:
    return len(pairs) > 0 and len(pairs) > n - 1 - int(components(pairs, n).max())


def clique_pairs(sites: Ints) -> Ints:
    first, second = np.triu_indices(len(sites), 1)
    return np.column_stack([sites[first], sites[second]])


def partition_pairs(groups: Ints) -> Ints:
    """The edges that make a clique of each group."""
    order = np.argsort(groups, kind="stable")
    later = np.searchsorted(groups[order], groups[order], side="right") - np.arange(1, len(order) + 1)
    first = np.repeat(np.arange(len(order)), later)
    second = first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(later) - later, later)
    return np.column_stack([order[first], order[second]])


def without_spare_leaves(pairs: Ints, needed: Ints, n: int) -> Ints:
    """A forest cut back until every leaf is among `needed`."""
    while True:
        spare = degrees(pairs, n) == 1
        spare[needed] = False
        if not spare.any():
            return pairs
        pairs = pairs[~spare[pairs].any(axis=1)]
