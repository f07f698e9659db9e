import subprocess
import sys

import numpy as np
import pytest

from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers.adversary import bounds, cycles, tangles, worst_case
from solvers.adversary.tangle import Tangle
from solvers.budget import Budget
from tests.solvers.kernels.scenes import clique, enumerated_cost, random_pairs, small_instance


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
    monkeypatch.setattr(tangles, "eliminate", lambda *_: None)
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
