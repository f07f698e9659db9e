import networkx as nx
import numpy as np
import pytest

from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers import mixture, trace
from solvers.core import sample
from solvers.core.budget import Budget
from solvers.mixture import game
from solvers.mixture.planners import least_of_many
from tests.cases import load_cases
from tests.solvers.families import RULES, SITES, costs_of
from tests.solvers.instances import small_instance


def bound_of(name, instance, rows):
    def planner(weights):
        best = min(rows, key=lambda used: weights[used].sum())
        return instance.pairs[best], weights[best].sum()

    if name in ("tree", "tour"):
        return getattr(mixture, f"{name}_bound")(instance, Budget(), rounds=64)
    return mixture.lower_bound(instance, planner, Budget(), forest=name in ("steiner", "stars"), rounds=32)


@pytest.mark.parametrize("exact_cells", [0, 10**6])
@pytest.mark.parametrize("name", ["tree", "tour", "steiner", "stars", "clique", "clusters"])
def test_the_weights_never_overrate_a_feasible_subgraph(monkeypatch, name, exact_cells):
    monkeypatch.setattr(sample, "_EXACT_CELLS", exact_cells)
    monkeypatch.setattr(game, "_NEIGHBOURS", 1)
    ratios = []
    for seed in range(10):
        instance = small_instance(seed, SITES, most=4, **RULES[seed % 3])
        costs = costs_of(name, instance)
        rows = [game.allowed_rows(instance, np.array(edges)) for edges in costs]
        bound = bound_of(name, instance, rows)
        assert all(bound.weights[used].sum() <= cost + 1e-9 for used, cost in zip(rows, costs.values(), strict=True))
        assert bound.value <= min(costs.values()) + 1e-9
        ratios.append(bound.value / min(costs.values()))
    assert np.mean(ratios) > 0.8


@pytest.mark.parametrize("case", load_cases("large"), ids=lambda case: case["name"])
def test_the_tree_bound_beats_the_best_known_bound(case):
    seen = []
    bound = mixture.tree_bound(Instance(Scene.from_dict(case["scene"])), Budget(), on_bound=seen.append, rounds=256)
    assert case["best_bound"] < bound.value < case["best_known"]
    assert seen == sorted(seen) and seen[-1] == bound.value


def test_the_tour_bound_is_the_least_one_tree_under_its_own_penalties():
    instance = Instance(random_scene(12, disc_points=5))
    bound, graph = mixture.tour_bound(instance, Budget(), rounds=64), nx.Graph()
    penalised = bound.weights + bound.penalties[instance.pairs].sum(axis=1)
    graph.add_weighted_edges_from(zip(*instance.pairs[11:].T, penalised[11:], strict=True))
    one_tree = nx.minimum_spanning_tree(graph).size("weight") + np.sort(penalised[:11])[:2].sum()
    assert bound.value == pytest.approx(one_tree - 2 * bound.penalties.sum())


@pytest.mark.parametrize("seed", range(4))
def test_a_dense_least_tree_matches_networkx_with_zeros_ties_and_far_clusters(seed):
    random, pairs = np.random.default_rng(seed), np.column_stack(np.triu_indices(120, 1))
    weights = random.integers(0, 10**seed + 1, len(pairs)) + 5_000.0 * (np.diff(pairs // 40).ravel() > 0)
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(*pairs.T, weights, strict=True))
    rows = least_of_many(120, pairs, weights)
    assert (len(rows), weights[rows].sum()) == (119, nx.minimum_spanning_tree(graph).size("weight"))


@pytest.mark.parametrize("scale", [1e-9, 1e9])
def test_the_bound_scales_with_the_scene(scale):
    def bound(factor):
        points = np.random.default_rng(0).random((9, 3, 2)) * factor
        sites = [{"id": str(number), "points": region.tolist()} for number, region in enumerate(points)]
        return mixture.tree_bound(Instance(Scene.from_dict({"sites": sites})), Budget(), rounds=32).value

    assert bound(scale) / scale == pytest.approx(bound(1.0), rel=1e-3)


def test_a_spent_budget_proves_nothing():
    assert mixture.tree_bound(Instance(random_scene(9)), Budget(0)) == mixture.MixtureBound(0.0, None)


def test_a_recording_has_every_round():
    with trace.recording() as steps:
        bound = mixture.tree_bound(Instance(random_scene(5, spread=2, disc_points=4)), Budget(), rounds=6)
    assert [step.data["round"] for step in steps] == list(range(7))
    assert steps[-1].data["best"] == bound.value == max(step.data["bound"] for step in steps)
    assert np.sum(steps[-1].data["shares"], axis=1) == pytest.approx(1)


def test_a_slow_first_call_of_the_planner_does_not_end_the_game(monkeypatch):
    instance, clock, calls = Instance(random_scene(6, spread=2)), [0.0], []
    monkeypatch.setattr("time.perf_counter", lambda: clock[0])

    def planner(weights):
        clock[0] += 0.001 if calls else 0.6
        calls.append(least_of_many(6, instance.pairs, weights))
        return instance.pairs[calls[-1]], weights[calls[-1]].sum()

    mixture.lower_bound(instance, planner, Budget(1), forest=True)
    assert len(calls) > 100 and clock[0] <= 1
