import networkx as nx
import numpy as np
import pytest

from geometry import Scene, SceneError, random_scene
from geometry.instance import Instance
from solvers import trace
from solvers.adversary import worst_case
from solvers.core.budget import Budget
from solvers.profiles import best_first, guided, recursion, rounds
from solvers.profiles.outcome import simple_path
from tests.cases import load_cases
from tests.solvers.instances import as_set, enumerated_cost, random_pairs, small_instance


@pytest.fixture(autouse=True)
def always_compiled(monkeypatch):
    monkeypatch.setattr(guided, "_FEW_EDGES", 0)
    monkeypatch.setattr(guided, "_CELLS_A_SLICE", 50)


def path_scenes():
    """Sparse instances with the worst case of every simple path from site 0 to site 7."""
    for seed in range(80):
        pairs = [pair for pair in random_pairs(seed, 8, 0.4).tolist() if pair != [0, 7]]
        instance = small_instance(seed, 8, edges=[[str(i), str(j)] for i, j in pairs])
        graph = nx.Graph(pairs)
        graph.add_nodes_from([0, 7])
        paths = [frozenset(as_set(edges)) for edges in nx.all_simple_edge_paths(graph, 0, 7)]
        yield instance, {edges: enumerated_cost(instance, sorted(edges)) for edges in paths}


@pytest.mark.parametrize("method", [recursion, best_first])
def test_the_exact_methods_equal_enumeration(method):
    for instance, costs in path_scenes():
        outcome = method(instance, 0, 7, Budget())
        assert outcome.finished
        assert outcome.lower_bound == pytest.approx(min(costs.values(), default=np.inf))
        assert (
            costs[frozenset(as_set(outcome.pairs))] == pytest.approx(outcome.lower_bound)
            if costs
            else outcome.pairs is None
        )


@pytest.mark.parametrize("epsilon", [1e-300, 0.05, 0.5, 4])
def test_the_fptas_is_within_its_factor(epsilon):
    for instance, costs in path_scenes():
        if costs:
            outcome, optimum = recursion(instance, 0, 7, Budget(), epsilon), min(costs.values())
            assert outcome.lower_bound - 1e-9 <= optimum
            assert costs[frozenset(as_set(outcome.pairs))] <= (1 + epsilon) * optimum + 1e-9


@pytest.mark.parametrize("method", [recursion, best_first])
def test_an_early_stop_gives_a_path_and_a_true_bound(method):
    for number, (instance, costs) in enumerate(path_scenes()):
        polls = iter(range(number % 16))
        outcome = method(instance, 0, 7, Budget(stop=lambda polls=polls: next(polls, None) is None))
        assert outcome.lower_bound <= min(costs.values(), default=np.inf) + 1e-9
        assert not costs or frozenset(as_set(outcome.pairs)) in costs


def test_a_known_upper_bound_is_confirmed_or_beaten():
    for instance, costs in path_scenes():
        for factor in (1, 1.2) if costs else ():
            outcome = best_first(instance, 0, 7, Budget(), upper=factor * min(costs.values()))
            assert outcome.finished and outcome.lower_bound == pytest.approx(min(costs.values()))


def test_coincident_points_cost_nothing_even_when_rounded():
    sites = [{"id": name, "point": [1, 1]} for name in "ABC"]
    instance = Instance(Scene.from_dict({"sites": sites, "edges": [["A", "B"], ["B", "C"]]}))
    for outcome in (recursion(instance, 0, 2, Budget(), 0.1), best_first(instance, 0, 2, Budget())):
        assert (outcome.pairs.tolist(), outcome.lower_bound) == ([[0, 1], [1, 2]], 0)


def test_a_thousand_sites():
    case = next(case for case in load_cases("medium") if case["name"] == "path-1000")
    instance = Instance(Scene.from_dict(case["scene"]))
    ends = instance.index[instance.scene.problem.source], instance.index[instance.scene.problem.target]
    for method in (recursion, best_first):
        assert worst_case(instance, method(instance, *ends, Budget()).pairs).cost == pytest.approx(case["optimum"])


def test_too_many_profiles_are_refused_or_end_the_search(monkeypatch):
    instance = Instance(random_scene(60, spread=2, edges="delaunay"))
    monkeypatch.setattr(rounds, "PROFILE_CELLS", 100)
    monkeypatch.setattr(guided, "PROFILE_CELLS", 100)
    with pytest.raises(SceneError, match="more than 100 numbers"):
        recursion(instance, 0, 1, Budget())
    assert not best_first(instance, 0, 1, Budget()).finished


def test_loops_are_cut_out_of_a_walk():
    assert simple_path(5, [0, 1, 2, 1, 3, 0, 4]).tolist() == [[0, 4]]


def test_a_recording_accounts_for_every_profile_kept():
    instance = Instance(random_scene(9, seed=2, spread=1.5, edges="delaunay", disc_points=4))
    with trace.recording() as steps:
        outcome = recursion(instance, 0, 5, Budget())
    kept = [step.data for step in steps if step.data["fate"] == "kept"]
    assert len(kept) - sum(len(data["displaces"]) for data in kept) == outcome.kept
    assert outcome.kept == recursion(instance, 0, 5, Budget()).kept
    for data in (step.data for step in steps[1:]):
        pairs = np.column_stack([data["path"][:-1], data["path"][1:]])
        assert max(data["profile"]) == pytest.approx(worst_case(instance, pairs).cost)
