"""The scenes with known answers."""

import pytest

import solvers
from geometry import Scene
from solvers.methods import METHODS
from tests.cases import load_cases

CASES = {case["name"]: case for case in load_cases("paper") + load_cases("small")}
HUGE = {case["name"]: case for case in load_cases("huge-entries")}
MEDIUM = {"medium-" + case["name"]: case for case in load_cases("medium")}
QUICK = [f"medium-{name}" for name in ("tree-10", "tree-15", "steiner-p619", "tour-12", "path-1000")]
PATHS = [name for name, case in CASES.items() if case["scene"]["problem"]["kind"] == "path"]
SLACK = 1 + 1e-9


def solved(case, method, **options):
    scene = Scene.from_dict(case["scene"])
    result = solvers.solve(scene, method, 120, **options)
    solvers.check(scene, result)
    assert result.lower_bound <= case["optimum"] * (1 + 1e-8) and case["optimum"] <= result.cost * (1 + 1e-8)
    return result


@pytest.mark.parametrize("name", CASES)
def test_dmax_keeps_its_guarantee_and_is_exact_on_maximum_distances_where_it_says_so(name):
    case = CASES[name]
    result, kind = solved(case, "dmax"), case["scene"]["problem"]["kind"]
    assert result.cost <= result.guarantee * case["optimum"] * SLACK
    approximated = {"steiner": 2, "tour": 1.5, "clique": 2}
    assert result.dmax_cost <= approximated.get(kind, 1) * case["dmax_optimum"] * SLACK
    if "ρ₁ = 1)" in result.guarantee_reason:
        assert result.dmax_cost == pytest.approx(case["dmax_optimum"])


@pytest.mark.parametrize("name", CASES)
def test_the_other_classical_methods_are_feasible_with_true_bounds(name):
    for method in ("center", "medoid", "mean", "discs"):
        if METHODS[method].refusal(Scene.from_dict(CASES[name]["scene"])) is None:
            assert solved(CASES[name], method).status in ("feasible", "optimal")


@pytest.mark.parametrize("name", [*CASES, *QUICK])
def test_exact_proves_the_optimum(name):
    case = (CASES | MEDIUM)[name]
    result = solved(case, "exact")
    assert (result.status, result.guarantee) == ("optimal", 1)
    assert result.cost == pytest.approx(case["optimum"], rel=1e-6)


@pytest.mark.parametrize("name", HUGE)
def test_a_huge_number_for_no_edge_misleads_no_method(name):
    case = HUGE[name]
    for method in METHODS:
        if METHODS[method].refusal(Scene.from_dict(case["scene"])) is None:
            result = solved(case, method)
            assert result.status == "optimal" or method not in ("auto", "exact")
            assert result.status != "optimal" or result.cost == pytest.approx(case["optimum"], rel=1e-6)


@pytest.mark.parametrize("name", PATHS)
def test_dp_is_optimal_and_fptas_is_within_epsilon(name):
    exact = solved(CASES[name], "dp")
    assert exact.status == "optimal" and exact.cost == pytest.approx(CASES[name]["optimum"])
    assert exact.details["profiles_kept"] > 0
    for epsilon in (0.01, 0.5):
        rounded = solved(CASES[name], "fptas", epsilon=epsilon)
        assert rounded.guarantee == 1 + epsilon
        assert rounded.cost <= (1 + epsilon) * CASES[name]["optimum"] * SLACK


def test_medoid_falls_into_the_trap_of_observation_1():
    case = CASES["observation-1-medoid-trap"]
    result = solved(case, "medoid")
    assert result.cost / case["optimum"] == pytest.approx(100)
    assert result.guarantee is None and result.status == "feasible"
