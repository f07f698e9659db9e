"""Variable elimination: exact, and quick while every table is small."""

import heapq
import math

import numpy as np

from geometry.fields import Floats, Ints
from solvers.adversary.tangle import Tangle

# What handling one table costs, in table cells.
_OVERHEAD = 2_000


def eliminate(tangle: Tangle, cell_limit: int) -> Ints | None:
    """The worst choice, or None if its tables would hold more than `cell_limit` cells in all."""
    order = _order(tangle, cell_limit)
    if order is None:
        return None
    rank = np.argsort(order).tolist()
    sizes = tangle.sizes.tolist()
    # A table waits at the first of its sites to go, and its axes are in the order of their going.
    waiting: list[list[tuple[list[int], Floats]]] = [[([i], tangle.gain[i, : sizes[i]])] for i in range(tangle.count)]
    for i, j in tangle.edges.tolist():
        i, j = (i, j) if rank[i] < rank[j] else (j, i)
        block = tangle.positions.distance(tangle.spots[i, : sizes[i], None], tangle.spots[j, None, : sizes[j]])
        waiting[i].append(([i, j], block))
    for site in order:
        scope = sorted({other for sites, _ in waiting[site] for other in sites}, key=rank.__getitem__)
        if len(scope) > 1:
            tables = (table.reshape([sizes[i] if i in sites else 1 for i in scope]) for sites, table in waiting[site])
            waiting[scope[1]].append((scope[1:], sum(tables, np.zeros(1)).max(axis=0)))
    choice = np.zeros(tangle.count, dtype=np.int64)
    for site in reversed(order):
        choice[site] = np.argmax(sum(table[:, *choice[sites[1:]]] for sites, table in waiting[site]))
    return choice


def _order(tangle: Tangle, cell_limit: int) -> list[int] | None:
    """Smallest table first."""
    logs = np.log(tangle.sizes)
    logs = logs + np.bincount(tangle.edges.ravel(), logs[tangle.edges[:, ::-1]].ravel(), tangle.count)
    if len(tangle.edges) * _OVERHEAD > cell_limit or logs.min() > math.log(cell_limit):
        return None
    sizes = tangle.sizes.tolist()
    neighbours = {site: set(others.tolist()) for site, others in enumerate(tangle.neighbours[: tangle.count])}

    def cells(site: int) -> int:
        return sizes[site] * math.prod(sizes[other] for other in neighbours[site])

    heap = sorted((cells(site), site) for site in neighbours)
    order = []
    while heap:
        size, site = heapq.heappop(heap)
        if site not in neighbours or size != cells(site):
            continue
        if (cell_limit := cell_limit - size) < 0:
            return None
        order.append(site)
        others = neighbours.pop(site)
        for other in others:
            neighbours[other] = (neighbours[other] | others) - {site, other}
            heapq.heappush(heap, (cells(other), other))
    return order
