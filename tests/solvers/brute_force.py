"""The truth on tiny scenes, by listing every feasible subgraph and every choice of positions.

A subgraph is a frozenset of (i, j) with i < j. Nothing here comes from `solvers`.
"""

import math
from functools import lru_cache
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import numpy as np


def edges(pairs):
    return frozenset((min(i, j), max(i, j)) for i, j in pairs)


@lru_cache(maxsize=256)
def _block(instance, i, j):
    return instance.block(i, j)


def worst_case_cost(instance, subgraph):
    sites = sorted({site for edge in subgraph for site in edge})
    total = np.zeros([instance.sizes[site] for site in sites])
    for i, j in subgraph:
        total += _block(instance, i, j).reshape([instance.sizes[site] if site in (i, j) else 1 for site in sites])
    return float(total.max())


def dmax_cost(instance, subgraph):
    return float(sum(_block(instance, i, j).max() for i, j in subgraph))


@lru_cache(maxsize=2)
def feasible_subgraphs(instance):
    """Every member of the scene's family that keeps to the allowed edges and holds the forced ones."""
    allowed, forced = edges(instance.pairs.tolist()), edges(instance.forced.tolist())
    family = _FAMILIES[instance.scene.problem.kind](instance, instance.scene.problem, allowed)
    return [subgraph for subgraph in set(map(edges, family)) if forced <= subgraph <= allowed]


def optimum(instance, cost=worst_case_cost):
    """The least cost of a feasible subgraph; infinite if there is none."""
    return min((cost(instance, subgraph) for subgraph in feasible_subgraphs(instance)), default=math.inf)


def _paths(instance, spec, allowed):
    source, target = instance.index[spec.source], instance.index[spec.target]
    others = set(range(instance.n)) - {source, target}
    if source == target:
        return [()]
    return [pairwise((source, *way, target)) for size in range(len(others) + 1) for way in permutations(others, size)]


def _trees_holding(sites, n, allowed):
    for size in range(len(sites) - 1, n):
        for subgraph in combinations(allowed, size):
            touched = sites.union(*subgraph)
            if len(touched) == size + 1 and (not size or _connects(subgraph, touched)):
                yield subgraph


def _connects(subgraph, sites):
    graph = nx.Graph(subgraph)
    return len(graph) == len(sites) and nx.is_connected(graph)


def _tours(instance, spec, allowed):
    return [pairwise((0, *order, 0)) for order in permutations(range(1, instance.n))] if instance.n > 2 else []


def _matchings(instance, spec, allowed):
    for size in range(instance.n // 2, -1, -1):
        if found := [pairs for pairs in combinations(allowed, size) if len(set().union(*pairs)) == 2 * size]:
            return found


def _assignments(hubs, clients):
    return [list(zip(chosen, clients, strict=True)) for chosen in product(hubs, repeat=len(clients))]


def _stars(instance, spec, allowed):
    sites = set(range(instance.n))
    for size in range(1, instance.n // 2 + 1):
        for hubs in combinations(sites, size):
            yield from (pairs for pairs in _assignments(hubs, sites - set(hubs)) if set().union(*pairs) == sites)


def _facilities(instance, spec, allowed):
    sites, candidates = set(range(instance.n)), {instance.index[name] for name in spec.candidates or ()}
    for size in range(1, spec.count + 1):
        for hubs in combinations(candidates or sites, size):
            yield from _assignments(hubs, sites - (candidates or set(hubs)))


def _clusters(instance, spec, allowed):
    for groups in product(range(min(spec.count, instance.n)), repeat=instance.n - 1):
        yield [(i, j) for (i, one), (j, other) in combinations(enumerate((0, *groups)), 2) if one == other]


_FAMILIES = {
    "path": _paths,
    "tree": lambda instance, spec, allowed: _trees_holding(set(range(instance.n)), instance.n, allowed),
    "steiner": lambda instance, spec, allowed: _trees_holding(
        {instance.index[name] for name in spec.terminals}, instance.n, allowed
    ),
    "tour": _tours,
    "matching": _matchings,
    "stars": _stars,
    "clique": lambda instance, spec, allowed: [
        combinations(sites, 2) for sites in combinations(range(instance.n), spec.size)
    ],
    "facilities": _facilities,
    "clusters": _clusters,
}
