"""Every feasible subgraph of each problem on six sites, by enumeration."""

import itertools
from functools import cache

import networkx as nx
import numpy as np

from tests.solvers.instances import as_set, clique, enumerated_cost

SITES = 6
RULES = [{}, {"forbidden": [["0", "3"], ["2", "5"]]}, {"forced": [["0", "1"]], "forbidden": [["3", "4"]]}]
EVERY_PAIR = list(itertools.combinations(range(SITES), 2))


def star_forests(hub_sets, clients_of):
    for opened in hub_sets:
        clients = clients_of(opened)
        for homes in itertools.product(opened, repeat=len(clients)):
            yield list(zip(clients, homes, strict=True))


def others(opened):
    return [site for site in range(SITES) if site not in opened]


def subsets(sites, sizes):
    return [subset for size in sizes for subset in itertools.combinations(sites, size)]


def steiner_trees(terminals):
    for edges in subsets(EVERY_PAIR, range(len(terminals) - 1, SITES)):
        graph = nx.Graph(edges)
        leaves = {site for site, degree in graph.degree if degree == 1}
        if leaves <= set(terminals) <= set(graph) and nx.is_tree(graph):
            yield edges


_FAMILIES = {
    "tree": lambda: steiner_trees(range(SITES)),
    "steiner": lambda: steiner_trees([0, 1, 5]),
    "tour": lambda: (itertools.pairwise((0, *rest, 0)) for rest in itertools.permutations(range(1, SITES))),
    "stars": lambda: (e for e in star_forests(subsets(range(SITES), [1, 2, 3]), others) if len(np.unique(e)) == SITES),
    "facilities": lambda: star_forests(subsets(range(SITES), [1, 2]), others),
    "candidates": lambda: star_forests(subsets([0, 2, 4], [1, 2]), lambda _: [1, 3, 5]),
    "clique": lambda: map(clique, subsets(range(SITES), [4])),
    "clusters": lambda: (
        [(i, j) for i, j in EVERY_PAIR if labels[i] == labels[j]]
        for labels in itertools.product(range(3), repeat=SITES)
    ),
}


@cache
def _family(name):
    return sorted({tuple(sorted(as_set(list(edges)))) for edges in _FAMILIES[name]()})


def costs_of(name, instance):
    """The worst case of each subgraph that obeys the instance's rules, by its sorted tuple of edges."""
    forced, allowed = as_set(instance.forced), as_set(instance.pairs)
    return {edges: enumerated_cost(instance, edges) for edges in _family(name) if forced <= set(edges) <= allowed}
