"""What a profile method returns, and the shortest paths that both methods start from."""

from dataclasses import dataclass

import numpy as np

from geometry.edge_rules import tidy
from geometry.fields import Floats, Ints
from geometry.instance import Instance


@dataclass(frozen=True)
class ProfileOutcome:
    """`pairs` is a simple path, or None if there is none. `kept` counts profiles that nothing dominated."""

    pairs: Ints | None
    lower_bound: float
    kept: int
    finished: bool


NO_PATH = ProfileOutcome(None, np.inf, 0, True)


def shortest_walks(instance: Instance, weights: Floats, source: int) -> tuple[Floats, Ints]:
    """Each site's distance from `source` under weights on the allowed edges, and the site before it."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    graph = csr_array((weights, instance.pairs.T), shape=(instance.n, instance.n))
    return dijkstra(graph, directed=False, indices=source, return_predecessors=True)


def walk_back(before: Ints | list[int], last: int) -> list[int]:
    """`last`, what came before it, and so on until a negative number."""
    walk = [last]
    while before[walk[-1]] >= 0:
        walk.append(int(before[walk[-1]]))
    return walk


def simple_path(count: int, walk: list[int]) -> Ints:
    """The edges of a walk with its loops cut out, which never raises its worst case."""
    last_visit = {site: step for step, site in enumerate(walk)}
    path = [walk[0]]
    while (step := last_visit[path[-1]] + 1) < len(walk):
        path.append(walk[step])
    return tidy(np.column_stack([path[:-1], path[1:]]), count)
