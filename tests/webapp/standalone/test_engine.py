"""The engine against brute force and against Python: the same optimum, and never a false bound."""

import math
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

import solvers
from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers.core.budget import Budget
from solvers.problems import PROBLEMS
from tests.cases import load_cases
from tests.solvers import brute_force
from tests.solvers.scenes import awkward_scene, curved_scene, mixed_magnitude_scene, posed_scene
from tests.webapp.standalone.node import handed
from tests.webapp.standalone.scenes import RULES, SPACES, ruled_scene
from webapp.standalone import limits, scene_data

# Long enough for any machine. A solve ends as soon as it is proved.
PATIENCE = 120
# The shared cases give their optima to nine digits.
SLACK = 1 + 1e-8


def check(scene, found, optimum):
    """What holds of any answer, proved or not."""
    instance = Instance(scene)
    pairs = instance.numbered(found["edges"])
    assert PROBLEMS[scene.problem.kind].violation(instance, pairs) is None
    assert found["lower"] <= optimum * SLACK and optimum <= found["upper"] * SLACK
    return instance, pairs


def check_proved(node, scenes, optima):
    """With the local search, and without it, so that the proof must find the optimum alone."""
    calls = [("solve", *handed(scene), PATIENCE, alone) for scene in scenes for alone in (False, True)]
    for number, found in enumerate(node(calls)):
        scene, optimum = scenes[number // 2], optima[number // 2]
        assert found["status"] == ("infeasible" if optimum == math.inf else "optimal"), scene.to_json()
        if optimum < math.inf:
            check(scene, found, optimum)
            assert found["cost"] == pytest.approx(optimum, rel=1e-6, abs=0), scene.to_json()
        elif obstacle := PROBLEMS[scene.problem.kind].obstacle(Instance(scene), Budget()):
            assert found["reason"] == obstacle or "roads" in obstacle


@pytest.mark.parametrize("name", ["paper", "small", "huge-entries"])
def test_the_shared_cases_are_proved(node, name):
    cases = load_cases(name)
    check_proved(node, [Scene.from_dict(case["scene"]) for case in cases], [case["optimum"] for case in cases])


@pytest.mark.parametrize("family", [awkward_scene, mixed_magnitude_scene, curved_scene])
def test_ties_forced_edges_and_mixed_magnitudes_agree_with_brute_force(node, family):
    scenes = [family(kind, seed) for kind in PROBLEMS for seed in range(12)]
    check_proved(node, scenes, [brute_force.optimum(Instance(scene)) for scene in scenes])


def test_every_problem_space_and_edge_rule_agrees_with_brute_force(node):
    crossed = product(enumerate(PROBLEMS), enumerate(SPACES), range(2))
    chosen = [(kind, space, RULES[(i + j + 2 * turn) % 4]) for (i, kind), (j, space), turn in crossed]
    scenes = [ruled_scene(*choice, 5) for choice in chosen if choice[1:] != ("solid", "delaunay")]
    check_proved(node, scenes, [brute_force.optimum(Instance(scene)) for scene in scenes])


def test_scenes_beyond_brute_force_agree_with_pythons_proof(node):
    scenes = [posed_scene(kind, 10, 3, disc_points=4, spread=0.8) for kind in PROBLEMS]
    scenes += [ruled_scene(kind, SPACES[number], "complete", 9) for number, kind in enumerate(PROBLEMS)]
    results = [solvers.solve(scene, "exact", PATIENCE) for scene in scenes]
    assert {result.status for result in results} <= {"optimal", "infeasible"}
    check_proved(node, scenes, [math.inf if result.cost is None else result.cost for result in results])


def test_a_search_that_is_cut_short_brackets_the_optimum(node):
    cases = [case for case in load_cases("medium") if len(case["scene"]["sites"]) <= limits.SITES]
    scenes = [Scene.from_dict(case["scene"]) for case in cases]
    calls = [("solve", *handed(scene), 0.25) for scene in scenes]
    for case, scene, found in zip(cases, scenes, node(calls), strict=True):
        check(scene, found, case["optimum"])
        given = solvers.solve(scene.replace(subgraph=found["edges"]), "given", PATIENCE)
        assert found["cost"] == pytest.approx(given.cost)


def test_bounds_past_the_reach_of_a_proof_stay_below_a_known_answer(node):
    scenes = [posed_scene(kind, 24, 1, disc_points=5) for kind in PROBLEMS]
    for scene, found in zip(scenes, node(("solve", *handed(scene), 0.2) for scene in scenes), strict=True):
        ours, quick = solvers.solve(scene.replace(subgraph=found["edges"]), "given"), solvers.solve(scene, "dmax", 1)
        assert ours.status != "infeasible" and found["cost"] <= ours.cost_upper * SLACK
        assert ours.cost <= found["upper"] * SLACK and found["lower"] <= min(ours.cost, quick.cost) * SLACK


def test_matchings_with_many_odd_cycles_agree_with_networkx(node):
    scenes, optima = [], []
    for seed in range(40):
        random, count = np.random.default_rng(seed), 14 + seed
        upper = np.triu(random.integers(0, 5 if seed % 2 else 100, (count, count)), 1)
        pairs = [pair for pair in combinations(range(count), 2) if random.random() < 3.5 / count]
        graph = nx.Graph([(i, j, {"weight": 1000 - int(upper[i, j])}) for i, j in pairs])
        optima.append(sum(int(upper[min(pair), max(pair)]) for pair in nx.max_weight_matching(graph, True)))
        space = {"kind": "matrix", "distances": (upper + upper.T).tolist(), "nodes": [[0, 0]] * count}
        sites = [{"id": str(site), "positions": [site]} for site in range(count)]
        scenes.append(
            Scene.from_dict({"space": space, "sites": sites, "edges": pairs, "problem": {"kind": "matching"}})
        )
    check_proved(node, scenes, optima)


def test_edge_rules_allow_the_same_pairs_as_in_python(node):
    chosen = [choice for choice in product(SPACES, RULES[1:], range(2)) if choice[:2] != ("solid", "delaunay")]
    scenes = [ruled_scene("tree", space, rule, 25, seed) for space, rule, seed in chosen]
    twins = [{"id": str(number), "point": at} for number, at in enumerate([[0, 0], [4, 1], [0, 0], [1, 5], [4, 1]])]
    row = [{"id": str(number), "point": [0.1 * step, 0.3 * step]} for number, step in enumerate([3, 1, 4, 0, 2])]
    scenes += [Scene.from_dict({"sites": sites, "edges": "delaunay"}) for sites in (twins, row)]
    for scene, allowed in zip(scenes, node(("allowed", *handed(scene)) for scene in scenes), strict=True):
        instance = Instance(scene)
        assert set(map(tuple, allowed)) == set(instance.named(instance.pairs)), (scene.space.kind, scene.edges)


@pytest.mark.parametrize("rule", ["delaunay", {"nearest": 3}])
def test_a_grids_ties_fall_as_in_python(node, rule):
    sites = [{"id": f"{x}{y}", "point": [x, y]} for x, y in product(range(4), repeat=2)]
    scene = Scene.from_dict({"sites": sites, "edges": rule})
    moved = scene.replace(sites=[{"id": "00", "point": [0.1, 0.1]}, *sites[1:]])
    same, after = node(("allowed", each.to_dict(), scene_data(scene)) for each in (scene, moved))
    pythons = set(Instance(scene).named(Instance(scene).pairs))
    assert set(map(tuple, same)) == pythons
    if rule == "delaunay":
        assert {pair for pair in pythons if not {"00", "01", "10"} & set(pair)} <= set(map(tuple, after))


def test_any_subgraph_gets_its_true_worst_case_and_pythons_fault(node):
    trials = []
    for number, (kind, seed) in enumerate(product(PROBLEMS, range(18))):
        scene, random = awkward_scene(kind, seed, 6), np.random.default_rng(number)
        instance, share = Instance(scene), random.choice([0.15, 0.4, 0.9])
        among = instance.pairs.tolist() if seed % 6 else list(combinations(range(6), 2))
        pairs = np.array([pair for pair in among if random.random() < share], dtype=int).reshape(-1, 2)
        trials.append((scene, instance, pairs, scene_data(scene)))
    calls = [("judge", data["scene"], data, instance.named(pairs), 10**9) for _, instance, pairs, data in trials]
    for (scene, instance, pairs, _), found in zip(trials, node(calls), strict=True):
        assert found["fault"] == PROBLEMS[scene.problem.kind].violation(instance, pairs)
        truth = brute_force.worst_case_cost(instance, pairs.tolist())
        assert found["cost"] == pytest.approx(truth) and found["upper"] == pytest.approx(truth)


def test_an_adversary_that_runs_out_of_effort_gives_a_true_range(node):
    scenes = [random_scene(8, seed, spread=3, disc_points=5) for seed in range(6)]
    edges = list(combinations("ABCDEFGH", 2))
    found = node(("judge", *handed(scene), edges, effort) for scene in scenes for effort in (1, 20_000, 10**9))
    for number, scene in enumerate(scenes):
        truth = brute_force.worst_case_cost(Instance(scene), list(combinations(range(8), 2)))
        hasty, patient, exact = found[3 * number : 3 * number + 3]
        assert all(one["cost"] <= truth * SLACK and truth <= one["upper"] * SLACK for one in (hasty, patient))
        assert hasty["upper"] > truth * 1.001 and exact["upper"] == exact["cost"] == pytest.approx(truth)


def test_both_sides_refuse_the_same_scenes_in_the_same_words(node):
    ring = [[math.cos(step / 50), math.sin(step / 50)] for step in range(300)]
    links = [[place, place + 1, 1] for place in range(30_000)]
    scenes = [
        random_scene(limits.SITES + 1),
        random_scene(limits.POSITIONS // 50 + 1, disc_points=50),
        Scene.from_dict({"sites": [{"id": "A", "polygon": ring}]}),
        Scene.from_dict(
            {
                "space": {"kind": "network", "links": links, "nodes": [[0, 0]] * 30_001},
                "sites": [{"id": "A", "positions": list(range(200))}],
            }
        ),
    ]
    assert [found["refused"] for found in node(("allowed", *handed(scene)) for scene in scenes)] == [
        limits.refusal(scene) for scene in scenes
    ]
    assert limits.refusal(random_scene(limits.SITES)) is None
