import math

import pytest

from geometry import random_scene
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.mixture import semidefinite
from tests.solvers import brute_force
from tests.solvers.scenes import awkward_scene, mixed_magnitude_scene


def bound_and_optimum(scene, rounds):
    """The bound starts from the worst partition, so that its cost cannot hide a bound that is too high."""
    instance = Instance(scene)
    costs = {edges: brute_force.worst_case_cost(instance, edges) for edges in brute_force.feasible_subgraphs(instance)}
    if not costs or not len(instance.pairs):
        return 0.0, math.inf
    worst = max(costs, key=costs.get)
    start = graphs.components(instance.numbered((instance.ids[i], instance.ids[j]) for i, j in worst), instance.n)
    count, seen = min(scene.problem.count, instance.n), []
    bound = semidefinite.partition_bound(instance, count, start, costs[worst], Budget(), seen.append, rounds)
    assert seen == sorted(seen) and seen[-1] == bound
    return bound, min(costs.values())


@pytest.mark.parametrize("make", [awkward_scene, mixed_magnitude_scene])
def test_the_bound_never_exceeds_the_optimum(make):
    for seed in range(36):
        scene = make("clusters", seed).replace(problem={"kind": "clusters", "count": 2 + seed % 2})
        bound, optimum = bound_and_optimum(scene, rounds=(3, 50)[seed % 5 > 0])
        assert 0 <= bound <= optimum, seed


def test_the_bound_is_close_to_the_optimum():
    scene = random_scene(8, disc_points=3, problem={"kind": "clusters", "count": 2})
    bound, optimum = bound_and_optimum(scene, rounds=200)
    assert 0.9 * optimum < bound <= optimum
