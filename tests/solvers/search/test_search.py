"""Each search against enumeration of every feasible subgraph, and its running score against the true adversary."""

import itertools

import networkx as nx
import numpy as np
import pytest

from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers import compiled
from solvers.adversary import worst_case
from solvers.core.budget import Budget
from solvers.mixture.planners import least_of_many
from solvers.search import cliques, hubs, partitions, stars, tours, trees
from solvers.search.annealing import Best
from tests.cases import load_cases
from tests.solvers.families import RULES, SITES, costs_of
from tests.solvers.instances import as_set, clique, small_instance

SEARCHES = {
    "tree": (trees, {}),
    "steiner": (trees, {"terminals": [0, 1, 5]}),
    "tour": (tours, {}),
    "stars": (stars, {}),
    "facilities": (hubs, {"count": 2}),
    "candidates": (hubs, {"count": 2, "candidates": [0, 2, 4]}),
    "clique": (cliques, {"size": 4}),
    "clusters": (partitions, {"count": 3}),
}


@pytest.mark.parametrize("name", SEARCHES)
def test_search_climbs_from_the_worst_subgraph_to_the_optimum(name):
    module, keys = SEARCHES[name]
    for seed in range(9):
        instance = small_instance(seed, SITES, **RULES[seed % 3])
        costs, seen = costs_of(name, instance), []
        start = max(costs, key=costs.get)
        found = module.improve(instance, np.array(start), Budget(), seed, seen.append, **keys)
        assert costs[tuple(map(tuple, found))] == pytest.approx(min(costs.values())), seed
        reported = [costs[tuple(map(tuple, pairs))] for pairs in (start, *seen)]
        assert all(after < before for before, after in itertools.pairwise(reported))


def path(count):
    return np.column_stack([np.arange(count - 1), np.arange(1, count)])


def cycle(count):
    return np.vstack([path(count), [0, count - 1]])


WALKS = {
    "tree": ("forest", trees.walk_of, path(40), [None]),
    "steiner": ("forest", trees.walk_of, path(40), [[0, 7, 15, 22, 39]]),
    "tour": ("tour", tours.walk_of, cycle(14), []),
    "stars": ("stars", stars.walk_of, path(40)[::2], []),
    "facilities": ("hubs", hubs.walk_of, clique(range(40))[:39], [5, None, None]),
}


@pytest.mark.parametrize("name", WALKS)
def test_the_running_score_is_the_true_worst_case(name):
    kernel, walk_of, start, keys = WALKS[name]
    for seed in range(10):
        instance = small_instance(seed, start.max() + 1, most=6)
        best = Best(instance, start, Budget(), None)
        walk, score = walk_of(compiled.load(kernel), instance, best, seed, *keys), best.cost
        for heat in (best.mean_edge, 0.1 * best.mean_edge, 0):
            score += walk.advance(2_000, heat)
            assert score == pytest.approx(worst_case(instance, walk.pairs()).cost)
        assert score < best.cost


@pytest.mark.parametrize("rules", [{}, {"forced": [["A", "B"], ["B", "C"]], "forbidden": [["A", "D"], ["E", "K"]]}])
def test_long_tours_stay_feasible_and_lin_kernighan_keeps_count(rules):
    instance = Instance(random_scene(70, spread=0.8, disc_points=5, **rules))
    best = Best(instance, cycle(70), Budget(), None)
    chains, annealing = (
        walk_of(compiled.load(kernel), instance, best, 0)
        for kernel, walk_of in (("chains", tours.chain_walk), ("tour", tours.walk_of))
    )
    length = instance.lengths(best.pairs, instance.centres).sum() + chains.advance(1_500, 1.0)
    assert length == pytest.approx(instance.lengths(chains.pairs(), instance.centres).sum())
    score = best.cost + annealing.advance(100_000, 1.0)
    assert 0.995 <= score / worst_case(instance, annealing.pairs()).cost <= 1 + 1e-9
    for pairs in (chains.pairs(), annealing.pairs()):
        assert nx.is_isomorphic(nx.Graph(pairs.tolist()), nx.cycle_graph(70))
        assert as_set(instance.forced) <= as_set(pairs) <= as_set(instance.pairs)


def test_a_seed_fixes_the_answer():
    instance = Instance(random_scene(14, spread=1.5, disc_points=4))
    first, second = (trees.improve(instance, path(14), Budget(), 3) for _ in range(2))
    assert first.tolist() == second.tolist()


def test_sites_with_many_positions_are_searched_on_a_sample_and_judged_on_all():
    instance = Instance(random_scene(6, disc_points=200))
    found = trees.improve(instance, path(6), Budget())
    assert worst_case(instance, found).cost < worst_case(instance, path(6)).cost


def test_a_spent_budget_returns_the_start():
    assert trees.improve(Instance(random_scene(9)), path(9), Budget(0)).tolist() == path(9).tolist()


@pytest.mark.parametrize("name", ["tree", "steiner", "stars", "facilities"])
def test_patches_keep_their_gains_and_undo_their_losses(name):
    kernel, walk_of, start, keys = WALKS[name]
    instance = small_instance(0, 40, most=5)
    best = Best(instance, start, Budget(), None)
    walk, score = walk_of(compiled.load(kernel), instance, best, 0, *keys), best.cost
    for calls in (20, 75, 10**6):
        polls = iter(range(calls))
        change = walk.patches.sweep(walk.advance, 9.0, 3.0, lambda polls=polls: next(polls, None) is None)
        score += change
        assert change <= 0 and score == pytest.approx(worst_case(instance, walk.pairs()).cost)
    assert score < best.cost


@pytest.mark.parametrize("case", load_cases("large")[:3], ids=lambda case: case["name"])
def test_left_to_end_by_itself_the_search_reaches_the_best_known_tree(case):
    instance = Instance(Scene.from_dict(case["scene"]))
    start = instance.pairs[least_of_many(instance.n, instance.pairs, instance.dmax(instance.pairs))]
    assert worst_case(instance, trees.improve(instance, start, Budget())).cost <= case["best_known"] + 1e-9
