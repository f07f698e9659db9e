"""Wong's dual ascent: a lower bound on Steiner trees that is usually within a few percent."""

import heapq
from collections.abc import Callable

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget


def ascend(
    matrix: Floats, terminals: Ints, budget: Budget, on_cut: Callable[[graphs.Mask, float], object] | None = None
) -> tuple[float, Floats]:
    """A bound for trees directed away from the first terminal, and what is left of each weight, as [head, tail].

    Every set that holds a terminal but not the root must be entered, so its cheapest entering arc is paid for.
    """
    left, root, bound = matrix.copy(), terminals[0], 0.0
    reaching = {terminal: np.arange(len(matrix)) == terminal for terminal in terminals[1:].tolist()}
    queue = [(1, terminal) for terminal in reaching]
    while queue and not budget.spent:
        terminal = heapq.heappop(queue)[1]
        inside = reaching[terminal]
        entry = left[inside].min(axis=0)
        while (new := (entry == 0) & ~inside).any():
            inside |= new
            entry = np.minimum(entry, left[new].min(axis=0))
        if inside[root]:
            continue
        step = entry[~inside].min()
        left[inside] -= step * ~inside
        bound += float(step)
        if on_cut is not None:
            on_cut(inside, float(step))
        heapq.heappush(queue, (int(inside.sum()), terminal))
    return bound, left


def trees_through(matrix: Floats, terminals: Ints, pairs: Ints, budget: Budget) -> Floats:
    """For each edge, a bound on the trees that hold it and whose leaves are all terminals."""
    from scipy.sparse.csgraph import dijkstra

    bound, left = ascend(matrix, terminals, budget)
    arcs = np.concatenate([pairs, pairs[:, ::-1]])
    extra = left[arcs[:, 1], arcs[:, 0]]
    graph = graphs.sparse(arcs, extra, len(matrix))
    down, onward = dijkstra(graph, indices=terminals[0]), dijkstra(graph.T, indices=terminals[1:], min_only=True)
    return bound + (down[arcs[:, 0]] + extra + onward[arcs[:, 1]]).reshape(2, -1).min(axis=0)
