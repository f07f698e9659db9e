"""The fast paths of the classical algorithms, which tiny scenes never reach, against plain versions."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import solvers
from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers.core.budget import Budget
from solvers.deterministic import blossom, groups, spanning, weights
from solvers.problems import PROBLEMS
from tests.solvers.scenes import posed_scene

WEIGHTS = [weights.maximum, weights.mean, weights.at_centres, weights.at_medoids, weights.between_balls]


def mixed_scene(seed, space="euclidean", disc_points=8):
    """Discs, points and polygons on a coarse grid, so that there are twins and ties."""
    random, sites = np.random.default_rng(seed), []
    for number, centre in enumerate(random.integers(0, 14, (150, 2)).tolist()):
        regions = [
            {"disc": {"center": centre, "radius": int(random.integers(0, 3))}},
            {"point": centre},
            {"polygon": (centre + random.normal(0, 1, (4, 2))).tolist()},
        ]
        sites.append({"id": str(number), **regions[number % 3]})
    return Scene.from_dict({"space": {"kind": space}, "disc_points": disc_points, "sites": sites})


def weighted_graph(instance, values):
    graph = nx.Graph()
    graph.add_weighted_edges_from((i, j, value) for (i, j), value in zip(instance.pairs.tolist(), values, strict=True))
    return graph


@pytest.mark.parametrize("disc_points", [3, 4, 6, 7, 16])
def test_the_closed_form_of_dmax_equals_the_greatest_distance(disc_points):
    instance = Instance(mixed_scene(0, disc_points=disc_points))
    np.testing.assert_allclose(weights.maximum(instance).values, instance.dmax(instance.pairs), rtol=1e-12, atol=1e-12)


@pytest.mark.parametrize("space", ["euclidean", "manhattan", "chebyshev"])
@pytest.mark.parametrize("weigh", WEIGHTS)
def test_the_filtered_tree_is_a_least_one(weigh, space):
    instance = Instance(mixed_scene(1, space, disc_points=5))
    given = weigh(instance)
    graph = weighted_graph(instance, given.values)
    np.testing.assert_allclose(given.matrix, nx.to_numpy_array(graph, range(instance.n)))
    for forced in (instance.pairs[:0], np.array([[0, 70], [3, 149], [70, 90]])):
        tree = spanning.least_tree(weigh(instance), forced)
        graph.add_edges_from(forced.tolist(), weight=0)
        assert nx.is_tree(nx.Graph(tree.tolist())) and len(tree) == instance.n - 1
        assert given.total(tree) - given.total(forced) == pytest.approx(nx.minimum_spanning_tree(graph).size("weight"))


def test_a_matching_is_the_same_in_a_child_process_and_ends_with_its_budget(monkeypatch):
    instance = Instance(random_scene(40))
    gains = weights.at_centres(instance).values
    here = blossom.heaviest_matching(instance.pairs, gains, True, Budget())
    assert len(here) == len(nx.max_weight_matching(weighted_graph(instance, gains), True)) == 20
    monkeypatch.setattr(blossom, "_SECONDS_IN_PROCESS", 0)
    np.testing.assert_array_equal(blossom.heaviest_matching(instance.pairs, gains, True, Budget()), here)
    answers = iter([False, False])
    assert blossom.heaviest_matching(instance.pairs, gains, True, Budget(stop=lambda: next(answers, True))) is None


@pytest.mark.parametrize("sites", [41, 60])
@pytest.mark.parametrize("kind", ["matching", "stars", "tour"])
def test_without_time_for_the_blossom_algorithm_a_plan_is_feasible_and_claims_less(kind, sites, monkeypatch):
    instance, problem = Instance(posed_scene(kind, sites)), PROBLEMS[kind]
    given = weights.maximum(instance)
    full = problem.plan(given, Budget())
    monkeypatch.setattr(blossom, "_SECONDS_IN_PROCESS", 0)
    hurried = problem.plan(given, Budget(0))
    assert problem.violation(instance, hurried.pairs) is None
    assert hurried.ratio != full.ratio and 0 < hurried.lower <= given.total(full.pairs)


@pytest.mark.parametrize("seed", range(4))
def test_a_tour_along_delaunay_edges_is_found_without_scip(seed):
    instance = Instance(posed_scene("tour", 100, seed, edges="delaunay"))
    assert (
        PROBLEMS["tour"].violation(instance, PROBLEMS["tour"].plan(weights.maximum(instance), Budget()).pairs) is None
    )


def test_the_partition_bound_holds_when_it_skips_sizes(monkeypatch):
    scene = random_scene(14, problem={"kind": "clusters", "count": 2})
    least, matrix = solvers.solve(scene, "dmax", 60).dmax_cost, weights.maximum(Instance(scene)).matrix
    every_size = groups.partition_bound(matrix, 2)
    monkeypatch.setattr(groups, "_SIZES_LISTED", 6)
    assert 0 < groups.partition_bound(matrix, 2) < every_size <= least
    halves = (side for size in range(1, 8) for side in combinations(range(14), size))
    sides = [np.isin(np.arange(14), side) for side in halves]
    assert least == pytest.approx(min(matrix[side[:, None] == side].sum() / 2 for side in sides))
