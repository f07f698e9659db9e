"""Every method against enumeration: no bound above the optimum, no false "optimal", no broken guarantee."""

import math
from itertools import combinations

import numpy as np
import pytest

import solvers
from geometry.instance import Instance
from solvers.methods import METHODS, exact, search
from solvers.preview import first_answer
from solvers.problems import PROBLEMS, tour
from tests.solvers import brute_force
from tests.solvers.scenes import awkward_scene, curved_scene, mixed_magnitude_scene

SLACK = 1 + 1e-7


def assert_true_to(optimum, scene, result):
    solvers.check(scene, result)
    assert (result.status == "infeasible") == (optimum == math.inf)
    if result.status == "infeasible":
        assert result.notes[0].endswith(".")
        return
    instance = Instance(scene)
    subgraph = brute_force.edges(instance.numbered(result.edges).tolist())
    assert (
        result.cost
        == result.cost_upper
        == pytest.approx(brute_force.worst_case_cost(instance, subgraph), rel=1e-6, abs=0)
    )
    assert result.lower_bound <= optimum * SLACK
    assert optimum <= result.cost * SLACK
    if result.status == "optimal":
        assert result.cost == pytest.approx(optimum, rel=1e-6, abs=0)
    # The guarantee of `discs` is about the true discs, which enumeration does not reach.
    if result.guarantee is not None and result.method != "discs":
        assert result.cost <= result.guarantee * optimum * SLACK


def hold_every_method(scene):
    listed = Instance(scene)
    optimum = brute_force.optimum(listed)
    results = {}
    for name, method in METHODS.items():
        if method.refusal(scene) is None:
            results[name] = solvers.solve(scene, name, 60)
            assert_true_to(optimum, scene, results[name])
            if (first := first_answer(Instance(scene), name)).result is not None:
                assert_true_to(optimum, scene, first.result)
                assert not first.final or first.result.cost == pytest.approx(results[name].cost)
    if optimum < math.inf:
        assert results["exact"].status == results["auto"].status == "optimal"
        assert results["search"].cost <= min(results[name].cost for name in ("dmax", "center", "mean")) * SLACK
        if "solved exactly" in results["dmax"].guarantee_reason:
            least = brute_force.optimum(listed, brute_force.dmax_cost)
            assert results["dmax"].dmax_cost == pytest.approx(least)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", PROBLEMS)
def test_every_method_is_true_to_the_optimum(kind, seed):
    hold_every_method(awkward_scene(kind, seed))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", PROBLEMS)
def test_every_method_is_true_to_the_optimum_when_lengths_span_many_magnitudes(kind, seed):
    hold_every_method(mixed_magnitude_scene(kind, seed))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", PROBLEMS)
def test_every_method_is_true_to_the_optimum_with_ellipses_and_on_the_globe(kind, seed):
    hold_every_method(curved_scene(kind, seed))


@pytest.mark.parametrize("seed", [*range(12, 42), 207, 314])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_proof_finds_the_optimum_by_itself_after_dropping_edges(kind, seed, monkeypatch):
    """Tiny scenes usually skip the bound that drops edges, and search usually leaves the proof nothing to find."""
    monkeypatch.setattr(search, "TINY", 0)
    monkeypatch.setattr(exact, "FEW_PAIRS", 0)
    monkeypatch.setattr(tour, "DUAL_FROM_SITES", 0)
    monkeypatch.setattr(search, "improve", lambda run, budget: None)
    scene = awkward_scene(kind, seed)
    result = solvers.solve(scene, "exact", 60)
    assert result.status in ("optimal", "infeasible")
    assert_true_to(brute_force.optimum(Instance(scene)), scene, result)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", PROBLEMS)
def test_a_violation_is_named_exactly_when_a_subgraph_is_infeasible(kind, seed):
    instance = Instance(awkward_scene(kind, seed))
    feasible = set(brute_force.feasible_subgraphs(instance))
    pairs, random = list(combinations(range(instance.n), 2)), np.random.default_rng(seed)
    near = [subgraph ^ {pairs[random.integers(len(pairs))]} for subgraph in sorted(feasible, key=sorted)[:30]]
    anywhere = [frozenset(pair for pair in pairs if random.random() < 0.3) for _ in range(40)]
    for subgraph in [*list(feasible)[:30], *near, *anywhere, frozenset()]:
        violation = PROBLEMS[kind].violation(instance, np.array(sorted(subgraph), dtype=np.int64).reshape(-1, 2))
        assert (violation is None) == (subgraph in feasible), violation
