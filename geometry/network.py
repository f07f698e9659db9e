"""Shortest routes on a road network."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csgraph, csr_array

from geometry.fields import Floats, Ints

_CELLS_AT_ONCE = 4_000_000


class Network:
    def __init__(self, node_count: int, links: Sequence[tuple[int, int, float]]) -> None:
        shortest: dict[tuple[int, int], float] = {}
        for a, b, length in links:
            for ends in ((a, b), (b, a)):
                shortest[ends] = min(length, shortest.get(ends, np.inf))
        tails, heads = np.array(list(shortest), dtype=np.int32).reshape(-1, 2).T
        # In sparse form a stored 0 is a link of no length, not a missing link.
        lengths = np.array(list(shortest.values()), dtype=float)
        self.graph = csr_array((lengths, (tails, heads)), shape=(node_count, node_count))
        self.component: Ints = csgraph.connected_components(self.graph, directed=False)[1]

    def distances(self, rows: Ints, columns: Ints) -> Floats:
        table = np.empty((len(rows), len(columns)))
        step = max(1, _CELLS_AT_ONCE // max(1, self.graph.shape[0]))
        for start in range(0, len(rows), step):
            sources = rows[start : start + step]
            table[start : start + step] = csgraph.dijkstra(self.graph, indices=sources)[:, columns]
        return table

    def within(self, node: int, distance: float) -> Ints:
        """The nodes that can be reached from `node` within `distance`, itself included."""
        return np.flatnonzero(np.isfinite(csgraph.dijkstra(self.graph, indices=node, limit=distance)))

    def route(self, start: int, end: int, length: float = np.inf) -> list[int]:
        """The nodes along a shortest route, or [] if there is none. A known `length` shortens the search."""
        _, towards_end = csgraph.dijkstra(self.graph, indices=end, limit=length * (1 + 1e-9), return_predecessors=True)
        nodes = [start]
        while nodes[-1] != end:
            if towards_end[nodes[-1]] < 0:
                return []
            nodes.append(int(towards_end[nodes[-1]]))
        return nodes
