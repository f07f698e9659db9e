"""Shortest paths, and Steiner trees from the metric closure."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.deterministic.spanning import least_forest


def shortest_path(pairs: Ints, values: Floats, n: int, source: int, target: int) -> Ints:
    """Dijkstra's algorithm. The two ends must be connected."""
    from scipy.sparse.csgraph import dijkstra

    before = dijkstra(graphs.sparse(pairs, values, n), directed=False, indices=source, return_predecessors=True)[1]
    sites = [target]
    while sites[-1] != source:
        sites.append(int(before[sites[-1]]))
    return np.column_stack([sites[:-1], sites[1:]]).astype(np.int64)


def closure_tree(pairs: Ints, values: Floats, n: int, terminals: Ints) -> tuple[Ints, float]:
    """The paths along a least tree of the terminals' metric closure, by Mehlhorn's method, and that tree's weight.

    The weight is at most twice a least Steiner tree's. The terminals must be connected.
    """
    from scipy.sparse.csgraph import dijkstra

    distance, before, nearest = dijkstra(
        graphs.sparse(pairs, values, n), directed=False, indices=terminals, return_predecessors=True, min_only=True
    )
    crossing = np.flatnonzero(nearest[pairs[:, 0]] != nearest[pairs[:, 1]])
    lengths = values[crossing] + distance[pairs[crossing]].sum(axis=1)
    order = np.argsort(lengths, kind="stable")
    ends = nearest[pairs[crossing[order]]].astype(np.int64)
    shortest = np.unique(graphs.keys(ends, n), return_index=True)[1]
    chosen = order[shortest[least_forest(ends[shortest], lengths[order[shortest]], n)]]
    bridges = pairs[crossing[chosen]]
    reached, steps = set(terminals.tolist()), []
    for site in bridges.ravel().tolist():
        while site not in reached:
            reached.add(site)
            steps.append((site, site := int(before[site])))
    return np.concatenate([bridges, np.array(steps, dtype=np.int64).reshape(-1, 2)]), float(lengths[chosen].sum())
