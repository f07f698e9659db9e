"""Both games, played through their controls and scored against enumeration."""

import json
import math
import zlib
from pathlib import Path
from urllib.parse import parse_qsl

import pytest
import shapely

import solvers
from geometry import Scene, SceneError, random_scene
from geometry.instance import Instance
from solvers.adversary import worst_case
from solvers.problems import PROBLEMS
from tests.solvers import brute_force
from tests.webapp.teaching.desk import Desk
from webapp.figures.sentences import number
from webapp.teaching import sketch
from webapp.teaching.classroom.room import Classroom
from webapp.teaching.games.puzzles import Puzzle
from webapp.teaching.lessons import shelf

CHECKSUMS = {
    "tree": 4033800614,
    "path": 1389027997,
    "tour": 2083235025,
    "steiner": 2568704923,
    "matching": 1087983305,
    "stars": 1087983305,
    "clique": 2219048585,
    "facilities": 3685115068,
    "clusters": 4269698236,
}


def playing(role, kind="tree", seed=1):
    desk = Desk()
    desk.room.play(role, Puzzle(kind, seed))
    return desk


def enumerated(desk):
    instance = desk.page.instance
    return brute_force.worst_case_cost(instance, instance.numbered(desk.page.scene.subgraph).tolist())


def drag_to_worst(desk):
    handles, instance = desk.overlay.handles, desk.page.instance
    worst = worst_case(instance, instance.numbered(desk.page.scene.subgraph))
    for handle in handles:
        handle.on_move(sketch.points(instance, instance.at(worst.choice))[instance.index[handle.site]].tolist())


def hand_in(desk, edges):
    for a, b in edges:
        desk.overlay.on_pair(a, b)
    desk.press("Let the adversary answer")
    while tick := desk.overlay.on_tick:
        assert desk.caption.startswith("The adversary is moving")
        tick()


def test_a_seed_gives_everyone_the_same_puzzle():
    other = Desk()
    other.room.follow_link(playing("adversary", "tour", 7).room.activity.link)
    assert other.page.scene == playing("adversary", "tour", 7).page.scene != playing("adversary", "tour", 8).page.scene


@pytest.mark.parametrize("kind", PROBLEMS)
def test_in_a_generated_puzzle_the_optimum_is_proved_and_the_ordinary_answer_loses(kind):
    for seed in (1, 2, 3, 7):
        scene = Puzzle(kind, seed).scene()
        best, ordinary = solvers.solve(scene, time_limit=60), solvers.solve(scene, "center", 60)
        instance = Instance(scene)
        costs = [brute_force.worst_case_cost(instance, instance.numbered(r.edges).tolist()) for r in (best, ordinary)]
        assert (best.status, best.cost) == ("optimal", pytest.approx(costs[0]))
        assert costs[1] >= 1.05 * costs[0]


def test_a_seed_keeps_its_puzzle_from_release_to_release():
    """A class may be halfway through one. A change to an ordinary heuristic can steer the generator elsewhere."""

    def checksum(kind):
        regions = [[site.polygon for site in Puzzle(kind, seed).scene().sites] for seed in (1, 2, 3, 7)]
        return zlib.crc32(json.dumps(regions).encode())

    assert {kind: checksum(kind) for kind in CHECKSUMS} == CHECKSUMS


def test_maximum_distances_solve_the_first_homework_and_miss_the_second():
    first, second = (Puzzle("tree", seed).scene() for seed in (4, 2))
    assert solvers.solve(first, "dmax").cost == pytest.approx(solvers.solve(first).cost)
    assert solvers.solve(second, "dmax").cost > 1.04 * solvers.solve(second).cost


def test_released_links_keep_their_puzzles():
    for line in Path(__file__).with_name("released_puzzles.jsonl").read_text(encoding="utf-8").splitlines():
        released, desk = json.loads(line), Desk()
        desk.room.follow_link({"play": "adversary", "problem": released["problem"], "seed": str(released["seed"])})
        assert desk.page.scene.replace(subgraph=None) == Scene.from_dict(released["scene"])
        assert sorted("".join(sorted(edge)) for edge in desk.page.scene.subgraph) == sorted(released["stretched"])
        assert desk.page.guest == f"play:adversary:{released['problem']}:{released['seed']}"
        assert Classroom(desk.page).activity.puzzle == desk.room.activity.puzzle


def test_share_gives_the_puzzle_without_the_players_edges():
    desk, other = playing("planner", "tour", 7), Desk()
    desk.overlay.on_pair("A", "B")
    assert (desk.overlay.share_query, desk.overlay.share_scene) == ("play=planner&problem=tour&puzzle=7", None)
    other.room.follow_link(dict(parse_qsl(desk.overlay.share_query)))
    assert other.page.scene == desk.page.scene.replace(subgraph=())


@pytest.mark.parametrize("role", ["adversary", "planner"])
def test_a_game_on_my_own_scene_is_shared_as_it_began(role):
    desk, other = Desk(random_scene(6), "dmax"), Desk(random_scene(5), "dmax")
    desk.room.play(role, None)
    began = desk.page.scene
    if role == "planner":
        desk.overlay.on_pair("A", "B")
    link = dict(parse_qsl(desk.overlay.share_query))
    other.room.follow_link(link)
    assert other.room.activity is None  # The address was cut off before its scene.
    other.page.visit("link", "Shared scene", desk.overlay.share_scene)
    other.room.follow_link(link)
    assert (other.room.activity.role, other.page.scene) == (role, began)


def test_a_puzzles_regions_are_convex_and_apart():
    for seed in range(12):
        shapes = [shapely.Polygon(site.polygon) for site in Puzzle("tree", seed).scene().sites]
        assert shapely.union_all(shapes).area == pytest.approx(sum(shape.convex_hull.area for shape in shapes))


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_adversarys_score_runs_up_to_the_true_worst_case(kind):
    desk = playing("adversary", kind)
    at = {handle.site: handle.at for handle in desk.overlay.handles}
    length, worst = sum(math.dist(at[a], at[b]) for a, b in desk.page.scene.subgraph), enumerated(desk)
    share = math.floor(1000 * length / worst) / 10
    assert desk.caption == f"Your length is {number(length)}: {share:g}% of the worst case, {number(worst)}."
    drag_to_worst(desk)
    assert desk.caption == f"Your length is {number(worst)}. That is the worst case: nobody can do more."
    desk.press("Start again")
    assert desk.caption.startswith(f"Your length is {number(length)}:")


@pytest.mark.parametrize(("name", "part"), [("tight-bounds", 2), ("stars", 1), ("applications", 2)])
def test_the_adversary_can_win_on_a_line_a_matrix_and_roads(name, part):
    desk = Desk(shelf.find(name).parts[part - 1].scene, "dmax")
    desk.room.play("adversary", None)
    drag_to_worst(desk)
    assert "nobody can do more" in desk.caption


def test_a_sampled_disc_is_not_called_the_worst_case():
    sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [3, 4], "radius": 5}}]
    desk = Desk(Scene.from_dict({"sites": sites, "disc_points": 4}), "dmax")
    desk.room.play("adversary", None)
    desk.overlay.handles[0].on_move([6, 8])
    assert desk.caption.startswith("Your length is 10: at least")
    assert "which is between 10 and " in desk.caption


@pytest.mark.parametrize(
    ("kind", "words"),
    [("clique", "Choose 4 sites"), ("facilities", "at most 2 hubs"), ("clusters", "3 groups"), ("path", "target is H")],
)
def test_the_planner_is_told_the_problems_numbers(kind, words):
    assert words in playing("planner", kind).caption


def test_the_planner_is_told_what_is_infeasible():
    desk = playing("planner")
    for a, b in ("AB", "BC", "CD", "DE", "EF", "FG"):
        desk.overlay.on_pair(a, b)
    assert desk.caption == "Not a feasible tree yet. “A” and “H” are not connected."
    assert desk.control("Let the adversary answer").disabled
    for a, b in ("GH", "HA"):
        desk.overlay.on_pair(a, b)
    assert "cycle" in desk.caption
    desk.overlay.on_pair("A", "H")
    assert desk.caption.startswith("A feasible tree of 7 edges")


def test_a_poor_plan_is_compared_with_the_best():
    desk = playing("planner", "matching")
    hand_in(desk, ["AH", "BG", "CF", "DE"])
    yours, best = enumerated(desk), brute_force.optimum(desk.page.instance)
    assert desk.caption.startswith(f"Your worst case is {number(yours)}. The solver’s is {number(best)} (optimal)")
    assert f"{100 * (yours / best - 1):,.1f}% longer" in desk.caption
    desk.press("Change my edges")
    assert desk.caption.startswith("A feasible matching")


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_best_plan_wins(kind):
    desk = playing("planner", kind, seed=2)
    hand_in(desk, desk.solved("auto").edges)
    assert desk.caption == f"Your worst case is {number(enumerated(desk))}. That is optimal: nobody can do better."


def test_a_game_comes_back_after_a_reload_with_its_edges():
    desk = playing("planner", seed=5)
    desk.overlay.on_pair("A", "B")
    desk.room = Classroom(desk.page)
    desk.room.follow_link({"play": "planner", "puzzle": "5"})
    assert len(desk.overlay.lines) == 1
    desk.press("Next puzzle")
    assert (desk.page.guest, desk.page.scene.subgraph) == ("play:planner:tree:6:generated", ())


@pytest.mark.parametrize("role", ["adversary", "planner"])
def test_a_game_survives_losing_its_scene(role):
    desk = playing(role)
    desk.page.open(Scene(sites=()), in_place=True)
    assert desk.caption == "A game needs 2 to 60 sites, and this scene has 0."
    with pytest.raises(SceneError, match="2 to 60 sites"):
        Desk(random_scene(61), "dmax").room.play(role, None)
