import itertools
import subprocess
import sys

import numpy as np
import pytest

from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers import compiled, trace
from solvers.adversary import bounds, branching, cycles, hard_graphs, worst_case
from solvers.adversary.tangle import Tangle
from solvers.core.budget import Budget
from tests.solvers.instances import clique, enumerated_cost, random_pairs, small_instance


def ring(count):
    return np.column_stack([np.arange(count), np.roll(np.arange(count), -1)])


def whole_tangle(instance, pairs):
    return Tangle.of(instance, np.arange(instance.n), pairs, np.zeros(len(instance.locations)))


@pytest.mark.parametrize("density", [0.15, 0.3, 0.6, 1])
def test_any_small_graph_equals_enumeration(density):
    for seed in range(60):
        instance, pairs = small_instance(seed, 8), random_pairs(seed, 8, density)
        found = worst_case(instance, pairs)
        assert found.exact
        assert found.cost == pytest.approx(enumerated_cost(instance, pairs))
        assert found.cost == pytest.approx(instance.lengths(pairs, instance.at(found.choice)).sum())


@pytest.mark.parametrize("cells_kept", [0, 10**6])
def test_cycles_equal_enumeration(monkeypatch, cells_kept):
    monkeypatch.setattr(cycles, "_CELLS_KEPT", cells_kept)
    for seed in range(80):
        instance = small_instance(seed, 3 + seed % 4, most=6)
        pairs = ring(instance.n)
        assert worst_case(instance, pairs).cost == pytest.approx(enumerated_cost(instance, pairs))


@pytest.mark.parametrize("density", [0.6, 1])
def test_without_elimination_the_truth_lies_between_cost_and_upper(monkeypatch, density):
    monkeypatch.setattr(hard_graphs, "eliminate", lambda *_: None)
    for seed in range(80):
        instance, pairs = small_instance(seed, 7, most=5), random_pairs(seed, 7, density)
        found = worst_case(instance, pairs)
        assert found.cost - 1e-9 <= enumerated_cost(instance, pairs) <= found.upper + 1e-9
        assert found.upper <= instance.dmax(pairs).sum() + 1e-9


def test_every_table_of_scores_bounds_every_choice():
    random = np.random.default_rng(0)
    for seed in range(40):
        tangle = whole_tangle(small_instance(seed, 6, most=4), clique(range(6)))
        tables = [bounds.halved_scores(tangle), bounds.pass_messages(tangle, 7)[0]]
        if bounds.has_concave_bound(tangle):
            tables += [bounds.concave_scores(tangle, np.zeros(6, dtype=int), rounds) for rounds in (0, 9)]
        for choice in random.integers(0, tangle.sizes, (30, 6)):
            assert all(tangle.value(choice) <= scores[np.arange(6), choice].sum() + 1e-9 for scores in tables)


def test_a_large_clique_gets_a_close_bound_without_a_budget():
    found = worst_case(Instance(random_scene(80, spread=3)), clique(range(80)))
    assert found.cost <= found.upper <= 1.01 * found.cost


def test_no_edges_cost_nothing():
    found = worst_case(Instance(Scene.from_dict({"sites": []})), np.empty((0, 2), dtype=int), Budget(1))
    assert (found.cost, found.upper) == (0, 0)


def test_the_quick_effort_loads_nothing_heavy():
    script = (
        "import sys, geometry; from geometry.instance import Instance; from solvers.adversary import worst_case;"
        "instance = Instance(geometry.random_scene(12, spread=9)); worst_case(instance, instance.pairs);"
        "print(sorted({'numba', 'scipy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


@pytest.mark.parametrize("density", [0.6, 1])
def test_branch_and_bound_alone_equals_enumeration(monkeypatch, density):
    monkeypatch.setattr(branching, "_CELLS_A_SLICE", 20)
    monkeypatch.setattr(branching, "_ROUNDS", 1)
    for seed in range(60):
        instance, pairs = small_instance(seed, 7, most=6), random_pairs(seed, 7, density)
        tangle = whole_tangle(instance, pairs)
        choice, doubt = branching.branch_and_bound(tangle, np.zeros(7, dtype=np.int64), Budget())
        assert (tangle.value(choice), doubt) == (pytest.approx(enumerated_cost(instance, pairs)), 0)


def test_branch_and_bound_stopped_at_any_point_gives_a_true_bound(monkeypatch):
    monkeypatch.setattr(branching, "_CELLS_A_SLICE", 30)
    monkeypatch.setattr(branching, "_ROUNDS", 0)
    compiled.load("adversary")
    for seed in range(40):
        instance, pairs = small_instance(seed, 7, most=6), clique(range(7))
        tangle, polls = whole_tangle(instance, pairs), itertools.count()
        budget = Budget(stop=lambda polls=polls, seed=seed: next(polls) > 2 + seed % 10)
        choice, doubt = branching.branch_and_bound(tangle, np.zeros(7, dtype=np.int64), budget)
        assert tangle.value(choice) + doubt >= enumerated_cost(instance, pairs) - 1e-9


def test_eight_coincident_discs_are_worst_as_a_regular_octagon():
    sites = [{"id": str(number), "disc": {"center": [0, 0], "radius": 1}} for number in range(8)]
    found = worst_case(Instance(Scene.from_dict({"sites": sites, "disc_points": 8})), clique(range(8)), Budget())
    assert found.exact
    assert found.cost == pytest.approx(8 / np.tan(np.pi / 16))


def test_a_recording_shows_each_edge_folded_and_each_site_placed():
    instance, pairs = small_instance(0, 5), np.array([[0, 1], [1, 2], [1, 3], [3, 4]])
    with trace.recording() as steps:
        found = worst_case(instance, pairs)
    assert [step.kind for step in steps] == ["adversary.fold"] * 4 + ["adversary.root"] + ["adversary.place"] * 4
    assert max(steps[4].data["gains"]) == pytest.approx(found.cost) == worst_case(instance, pairs).cost
    assert {step.data["site"]: step.data["position"] for step in steps[4:]} == dict(enumerate(found.choice))
    assert not trace.active()
