"""The lightest feasible subgraph of a puzzle for given weights, exactly and with no solver to load.

A puzzle must be the same in every release, so the search for one is steered by true optima, not by heuristics.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, pairwise, permutations, product

import numpy as np

from geometry.fields import Ints
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic.spanning import least_forest
from solvers.deterministic.weights import Weights
from solvers.problems import PROBLEMS

Edges = Iterable[tuple[int, int]]


def lightest(weights: Weights) -> Ints:
    """Where the problem's own algorithm is not exact, every contender is listed: this is for about eight sites."""
    instance, problem = weights.instance, weights.instance.scene.problem
    if problem.kind in _FAMILIES:
        family = _incidence(problem.kind, instance.n, problem.size or problem.count or 0)
        return instance.pairs[family[(family @ weights.values).argmin()]]
    if problem.kind in _CONTENDERS:
        return min(_CONTENDERS[problem.kind](weights), key=lambda pairs: weights.matrix[tuple(pairs.T)].sum())
    pairs = PROBLEMS[problem.kind].plan(weights, Budget()).pairs
    assert pairs is not None
    return pairs


@cache
def _incidence(kind: str, count: int, key: int) -> graphs.Mask:
    """A row for each feasible subgraph and a column for each pair of sites."""
    pairs = list(combinations(range(count), 2))
    subgraphs = ({(min(edge), max(edge)) for edge in edges} for edges in _FAMILIES[kind](count, key))
    return np.array([[pair in edges for pair in pairs] for edges in subgraphs])


def _tours(count: int, _: int) -> Iterator[Edges]:
    return (pairwise((0, *order, 0)) for order in permutations(range(1, count)) if order[0] < order[-1])


def _cliques(count: int, size: int) -> Iterator[Edges]:
    return (combinations(sites, 2) for sites in combinations(range(count), size))


def _clusterings(count: int, groups: int) -> Iterator[Edges]:
    for labels in product([0], *[range(groups)] * (count - 1)):
        yield [(i, j) for i, j in combinations(range(count), 2) if labels[i] == labels[j]]


def _steiner_trees(weights: Weights) -> Iterator[Ints]:
    instance = weights.instance
    terminals = instance.scene.problem.terminals or ()
    for used in product(*([True] if name in terminals else [True, False] for name in instance.ids)):
        inside = np.array(used)[instance.pairs].all(axis=1)
        tree = least_forest(instance.pairs[inside], weights.values[inside], instance.n)
        if len(tree) == sum(used) - 1:
            yield instance.pairs[inside][tree]


def _served_clients(weights: Weights) -> Iterator[Ints]:
    sites = range(weights.instance.n)
    for hubs in combinations(sites, weights.instance.scene.problem.count or 0):
        nearest = weights.matrix[:, hubs].argmin(axis=1)
        yield np.array([(site, hubs[nearest[site]]) for site in sites if site not in hubs])


_FAMILIES = {"tour": _tours, "clique": _cliques, "clusters": _clusterings}
_CONTENDERS = {"steiner": _steiner_trees, "facilities": _served_clients}
