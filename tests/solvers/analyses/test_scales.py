import math

import pytest

import solvers
from geometry import SceneError, random_scene
from solvers.problems import PROBLEMS
from tests.solvers.analyses.truth import at_scale, fork, optimum, worst_case
from tests.solvers.scenes import awkward_scene

SCALES = [0, 0.5, 1, 2.5]


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 6, 7])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_an_exact_sweep_agrees_with_brute_force(kind, seed):
    scene = awkward_scene(kind, seed)
    for step in solvers.sweep_against_centres(scene, SCALES, "exact", 60):
        variant = at_scale(scene, step.scale)
        if (best := optimum(variant)) == math.inf:
            assert (step.robust.status, step.centre) == ("infeasible", None)
            continue
        assert step.robust.status == "optimal"
        assert step.robust.cost == pytest.approx(best, rel=2e-6, abs=1e-9)
        assert worst_case(variant, step.robust.edges) == pytest.approx(step.robust.cost, abs=1e-9)
        assert worst_case(variant, step.centre.edges) == pytest.approx(step.centre.cost, abs=1e-9)
        if step.scale == 0:
            assert step.centre.cost == pytest.approx(best, rel=2e-6, abs=1e-9)


@pytest.mark.parametrize("method", ["search", "dmax", "center"])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_bounds_of_other_methods_hold_the_optimum(kind, method):
    scene = awkward_scene(kind, 12)
    for scale, result in solvers.sweep(scene, SCALES, method):
        best = optimum(at_scale(scene, scale))
        if result.cost is None:
            assert best == math.inf
        else:
            assert result.lower_bound - 1e-9 <= best <= result.cost_upper + 1e-9


def test_the_change_is_marked_at_the_first_scale_past_the_break_even_point():
    # The way through M is as long as the detour at radius 2.5, which is scale 1.25.
    steps = solvers.sweep_against_centres(fork(), [2, 0, 1.2, 1.3, 1])
    assert [(step.scale, step.changed) for step in steps] == [
        (0, False),
        (1, False),
        (1.2, False),
        (1.3, True),
        (2, False),
    ]
    assert [step.robust.cost for step in steps[-2:]] == pytest.approx([13, 13])
    assert steps[-1].centre.cost == pytest.approx(2 * math.hypot(6, 4))


def test_a_tie_is_not_a_change():
    for scales in ([1.25, 2, 3], [0, 1, 1.25]):
        assert not any(step.changed for step in solvers.sweep_against_centres(fork(), scales))


def test_results_come_in_the_order_asked_for():
    assert [scale for scale, _ in solvers.sweep(fork(), [2, 0, 2, 1])] == [2, 0, 2, 1]
    assert solvers.sweep(fork(), []) == []


def test_a_classical_method_keeps_its_own_answer_at_each_scale():
    results = dict(solvers.sweep(fork(), [1, 3], "center"))
    assert results[3].edges == results[1].edges
    assert results[3].cost == pytest.approx(2 * math.hypot(6, 6))


def test_a_searched_curve_never_falls():
    results = [result for _, result in solvers.sweep(random_scene(20, 3), [k / 4 for k in range(9)], "search", 0.05)]
    costs, bounds = [result.cost for result in results], [result.lower_bound for result in results]
    assert costs == sorted(costs)
    assert bounds == sorted(bounds)


def test_a_stop_keeps_the_finished_scales():
    news, scales = [], [k / 100 for k in range(200)]
    steps = solvers.sweep(fork(), scales, on_progress=news.append, stop=lambda: len(news) >= 2)
    assert 3 <= len(steps) < len(scales)
    assert all(result.status == "optimal" for _, result in steps)
    assert news[0].total == len(scales)


@pytest.mark.parametrize(
    ("scene", "scales", "method", "message"),
    [
        (awkward_scene("tree", 4), [1], "auto", "Scaling does not apply in a network"),
        (awkward_scene("tree", 5), [1], "auto", "Scaling does not apply in a matrix"),
        (fork(), [1, -1], "auto", "not -1"),
        (fork(), [math.nan], "auto", "not nan"),
        (fork(), [1e300], "auto", "from 0 to 1,000,000"),
        (fork(), [1], "fastest", "no method “fastest”"),
        (fork(forced=[["S", "D"]]), [1], "dp", "cannot keep forced edges"),
    ],
)
def test_bad_input_gets_a_sentence(scene, scales, method, message):
    for analysis in (solvers.sweep, solvers.sweep_against_centres):
        with pytest.raises(SceneError, match=message):
            analysis(scene, scales, method)
