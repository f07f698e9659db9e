"""What `solve` promises whatever the method: messages, progress, stopping, warm starts and scale."""

import json
import math
import pickle
from itertools import combinations, count, pairwise

import pyscipopt
import pytest

import solvers
from geometry import Scene, SceneError, random_scene
from geometry.instance import Instance
from solvers import run
from solvers.deterministic.plan import Plan
from solvers.exact import scip
from solvers.methods import METHODS, search
from solvers.preview import first_answer
from solvers.problems import PROBLEMS, Problem
from tests.solvers.brute_force import worst_case_cost
from tests.solvers.scenes import posed_scene

SQUARE = Scene.from_dict(
    {"sites": [{"id": name, "point": at} for name, at in zip("ABCD", [[0, 0], [1, 0], [1, 1], [0, 1]], strict=True)]}
)


def edge_set(result):
    return set(map(frozenset, result.edges))


def test_a_result_has_the_keys_of_the_contract_and_survives_json_and_pickle():
    result = solvers.solve(random_scene(5))
    plain = result.to_dict()
    contract = (
        "status problem method seconds edges worst_case cost cost_upper lower_bound gap dmax_cost guarantee notes"
    )
    assert set(contract.split()) <= set(plain)
    assert json.loads(json.dumps(plain, allow_nan=False)) == plain
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({"sites": []}, {}, "no sites"),
        ({"problem": {"kind": "tre"}}, {}, "no problem “tre”"),
        ({"problem": {"kind": "path", "source": "A"}}, {}, "needs a target"),
        ({"problem": {"kind": "steiner"}}, {}, "needs terminals"),
        ({"problem": {"kind": "clique"}}, {}, "needs a size"),
        ({"problem": {"kind": "clusters"}}, {}, "needs a count"),
        ({"problem": {"kind": "facilities"}}, {}, "needs a count"),
        ({}, {"method": "best"}, "no method “best”"),
        ({}, {"method": "dp"}, "paths only"),
        ({}, {"method": "given"}, "has none"),
        ({"space": {"kind": "manhattan"}}, {"method": "discs"}, "Euclidean"),
        (
            {"problem": {"kind": "path", "source": "A", "target": "C"}, "forced": [["A", "B"]]},
            {"method": "dp"},
            "forced",
        ),
        ({}, {"time_limit": 0}, "time limit"),
        ({}, {"time_limit": math.nan}, "time limit"),
        ({}, {"epsilon": -1}, "ε"),
        ({}, {"known_bound": math.nan}, "known bound"),
        ({}, {"known_bound": 3.5}, "not of this scene"),
    ],
)
def test_a_scene_that_cannot_be_posed_gets_a_sentence(changes, options, words):
    with pytest.raises(SceneError, match=words):
        solvers.solve(SQUARE.replace(**changes), **options)


def test_an_answer_too_large_to_hold_is_refused_by_name():
    with pytest.raises(SceneError, match="the limit is 200,000"):
        solvers.solve(random_scene(1_000, problem={"kind": "clusters", "count": 2}))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"edges": [["A", "B"], ["C", "D"]]}, "joins “A” and “C”"),
        ({"forced": [["A", "B"], ["B", "C"], ["A", "C"]]}, "form a cycle"),
        ({"problem": {"kind": "clique", "size": 5}}, "more sites"),
        ({"problem": {"kind": "tour"}, "edges": [["A", "B"], ["B", "C"], ["A", "C"], ["C", "D"]]}, "“D”"),
        ({"problem": {"kind": "clique", "size": 3}, "forbidden": [["A", "C"], ["B", "D"]]}, "full search"),
    ],
)
@pytest.mark.parametrize("method", ["auto", "dmax"])
def test_infeasible_comes_with_its_reason(changes, words, method):
    result = solvers.solve(SQUARE.replace(**changes), method)
    assert result.status == "infeasible" and words in result.notes[0]


def test_given_scores_the_scenes_subgraph_or_says_what_is_wrong_with_it():
    star = solvers.solve(SQUARE.replace(subgraph=[["A", "B"], ["A", "C"], ["A", "D"]]), "given")
    assert star.cost == pytest.approx(2 + math.sqrt(2)) and star.status == "feasible"
    assert "not connected" in solvers.solve(SQUARE.replace(subgraph=[["A", "B"]]), "given").notes[0]


@pytest.mark.parametrize("kind", PROBLEMS)
def test_one_site_and_coincident_sites_get_an_answer_or_a_reason(kind):
    for sites in (1, 4):
        scene = Scene.from_dict({"sites": [{"id": str(i), "point": [2, 2]} for i in range(sites)]})
        keys = {"source": "0", "target": str(sites - 1), "terminals": ["0"], "size": sites, "count": 1}
        result = solvers.solve(scene := scene.replace(problem={"kind": kind, **keys}))
        solvers.check(scene, result)
        if sites == 1 and kind in ("tour", "stars"):
            assert result.status == "infeasible"
        else:
            assert (result.status, result.cost, result.gap) == ("optimal", 0, 0)


@pytest.mark.parametrize("kind", PROBLEMS)
def test_progress_never_gets_worse_and_each_step_holds_up(kind):
    scene, heard = posed_scene(kind, 11, disc_points=6), []
    result = solvers.solve(scene, "auto", 120, on_progress=heard.append)
    assert heard and result.status == "optimal"
    for earlier, later in pairwise([*heard, result]):
        solvers.check(scene, earlier)
        assert later.cost_upper <= earlier.cost_upper and later.lower_bound >= earlier.lower_bound
    assert result.history[-1][1:] == (result.cost_upper, result.lower_bound)


@pytest.mark.parametrize("kind", ["tree", "tour", "steiner", "clusters"])
def test_a_stop_ends_a_solve_that_has_no_time_limit_and_keeps_its_answer(kind):
    scene, heard = posed_scene(kind, 90), []
    result = solvers.solve(scene, "auto", math.inf, on_progress=heard.append, stop=lambda: bool(heard))
    solvers.check(scene, result)
    assert result.status == "feasible" and result.cost_upper <= heard[0].cost_upper


@pytest.mark.parametrize("kind", PROBLEMS)
def test_a_stop_at_any_moment_claims_nothing_false(kind):
    scene = posed_scene(kind, 8, spread=1, disc_points=6)
    optimum = solvers.solve(scene, "exact", 120).cost
    for patience in (0, 2, 5, 9, 14, 20, 28, 40, 60, 90, 150):
        asked = count()
        result = solvers.solve(scene, "exact", math.inf, stop=lambda: next(asked) >= patience)  # noqa: B023
        solvers.check(scene, result)
        assert result.status != "infeasible" and result.lower_bound <= optimum * (1 + 1e-9)


def test_an_error_inside_a_callback_is_not_swallowed_by_scip(monkeypatch):
    monkeypatch.setattr(scip._Solve, "broken", lambda *arguments: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        solvers.solve(random_scene(6), "exact")


@pytest.mark.parametrize("error", [Exception("SCIP: error in LP solver!"), MemoryError()])
@pytest.mark.parametrize("step", ["__init__", "addVar", "optimizeNogil"])
@pytest.mark.parametrize("kind", ["tree", "tour", "facilities", "clusters"])
def test_a_failure_inside_scip_keeps_the_answer_and_the_bound(kind, step, error, monkeypatch):
    scene = posed_scene(kind, 7, seed=1, spread=2, disc_points=4)
    optimum = solvers.solve(scene, "exact", 120).cost

    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr(pyscipopt, "Model", type("Failing", (pyscipopt.Model,), {step: fail}))
    monkeypatch.setattr(search, "improve", lambda run, budget: None)
    for method in ("exact", "auto", "dmax"):
        result = solvers.solve(scene, method, 120)
        solvers.check(scene, result)
        assert 0 < result.lower_bound <= optimum * (1 + 1e-9) <= result.cost * (1 + 2e-9)
        if method != "dmax":
            assert result.status == "feasible" and any("integer solver failed" in note for note in result.notes)


def test_a_known_bound_holds_under_every_method():
    scene = random_scene(7, spread=1, disc_points=4)
    best = solvers.solve(scene, "exact", 120)
    assert solvers.solve(scene, "dmax").lower_bound < best.lower_bound / 2
    for method in ("dmax", "center", "medoid", "search"):
        heard = []
        result = solvers.solve(scene, method, known_bound=best.lower_bound, on_progress=heard.append)
        first = first_answer(Instance(scene), method, known_bound=best.lower_bound).result
        assert all(each.lower_bound >= best.lower_bound for each in (first, *heard, result))
        assert result.gap == pytest.approx(result.cost / best.cost - 1, abs=1e-6)
    again = first_answer(Instance(scene), "auto", start=best.edges, known_bound=best.lower_bound)
    assert again.final and again.result.status == "optimal"


def test_keywords_override_the_scene_and_the_result_knows_the_new_one():
    flags = {"problem": "path", "source": "A", "target": "C", "edges": "within:1.1", "radius": 0.0}
    result = solvers.solve(SQUARE, **flags)
    assert (result.problem, result.cost) == ("path", 2)
    assert result.to_frame()["from"][0] == "A" and result.to_frame()["length"].tolist() == [1, 1]
    solvers.check(SQUARE, result, **flags)
    with pytest.raises(solvers.CheckError, match="no “source”"):
        solvers.check(SQUARE, result)
    with pytest.raises(TypeError, match="“problm”"):
        solvers.solve(SQUARE, problm="tour")
    assert len(first_answer(Instance(SQUARE), "auto").result.to_frame()) == 3


def test_an_answer_that_cannot_be_scored_in_time_is_given_up_with_the_reason(monkeypatch):
    monkeypatch.setattr(run, "_DISTANCES_A_SECOND", 1)
    scene = random_scene(6, disc_points=16)
    result = solvers.solve(scene, "auto", 60)
    assert result.status == "unknown" and "about 1,280 s" in result.notes[0] and "disc_points" in result.notes[0]
    assert "the medoids would take about 1,536 s" in solvers.solve(scene, "medoid", 60).notes[0]
    assert solvers.solve(scene, "dmax", 10_000).status == "feasible"


@pytest.mark.parametrize("method", ["auto", "search", "exact"])
def test_a_start_is_kept_on_a_tie_and_ignored_when_stale(method):
    for start in ([("A", "B"), ("B", "C"), ("C", "D")], [("A", "D"), ("B", "C"), ("C", "D")]):
        assert edge_set(solvers.solve(SQUARE, method, start=start)) == set(map(frozenset, start))
    assert solvers.solve(SQUARE, method, start=[("A", "gone"), ("A", "C")]).cost == 3


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_scale_and_the_origin_do_not_change_the_best_subgraph(kind):
    scene = posed_scene(kind, 8, seed=3, spread=1, disc_points=6)
    expected = solvers.solve(scene, "exact", 120)
    for scale, shift in ((1e-8, 0), (1e7, 0), (1, 1e7)):
        discs = [([scale * x + shift for x in site.disc.center], scale * site.disc.radius) for site in scene.sites]
        sites = [{"id": s.id, "disc": {"center": c, "radius": r}} for s, (c, r) in zip(scene.sites, discs, strict=True)]
        result = solvers.solve(scene.replace(sites=sites), "exact", 120)
        assert result.status == "optimal" and edge_set(result) == edge_set(expected)
        assert result.cost == pytest.approx(scale * expected.cost, rel=1e-7)


def test_a_tenth_problem_needs_only_three_methods(monkeypatch):
    class ThreeEdges(Problem):
        kind, title, description, noun = "three", "Three edges", "Choose any three edges.", "trio"

        def fault(self, instance, pairs):
            return None if len(pairs) == 3 else "There must be three edges."

        def plan(self, weights, budget):
            pairs = weights.instance.pairs[weights.values.argsort()[:3]]
            return Plan(pairs, 1, weights.total(pairs))

        def formulate(self, program):
            program.row(program.x, 1, 3, 3)

    monkeypatch.setitem(PROBLEMS, "three", ThreeEdges())
    scene = random_scene(6, spread=1.5, disc_points=4, problem={"kind": "three"})
    instance = Instance(scene)
    optimum = min(worst_case_cost(instance, trio) for trio in combinations(instance.pairs.tolist(), 3))
    results = {name: solvers.solve(scene, name) for name, method in METHODS.items() if not method.refusal(scene)}
    assert all(result.lower_bound <= optimum * (1 + 1e-9) <= result.cost * (1 + 2e-9) for result in results.values())
    assert results["exact"].status == "optimal" and results["dmax"].guarantee == 4
