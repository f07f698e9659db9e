"""What each lesson states, against the solvers, enumeration and the paper's formulas."""

import math
import re
import subprocess
import sys

import pytest

from geometry import Scene
from geometry.instance import Instance
from solvers.theory.metric_tests import metric_facts
from tests.solvers import brute_force
from tests.webapp.teaching.desk import PARTS, Desk
from webapp import examples
from webapp.teaching.lessons.families import FAMILIES, ratios
from webapp.teaching.lessons.marks import MARKS
from webapp.teaching.lessons.text import Filler
from webapp.teaching.lessons.values import VALUES


def shown(value):
    """Lessons show four significant digits."""
    return pytest.approx(value, rel=6e-4)


def enumerated(desk, edges=None):
    instance = Instance(desk.page.scene)
    return brute_force.worst_case_cost(instance, instance.numbered(edges or desk.page.result.edges).tolist())


def words(desk):
    part = desk.room.activity.part
    return [part.text, part.task, part.caption, part.question.reveal, part.question.caption or part.caption]


def test_there_are_eleven_lessons_and_listing_them_loads_no_solver():
    code = (
        "import sys, webapp.teaching.lessons as l; print(len(l.catalogue()), {'numpy', 'streamlit'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "11 set()\n"


@pytest.mark.parametrize(("name", "part"), PARTS)
def test_a_lesson_is_complete_and_its_worst_case_is_the_enumerated_one(name, part):
    desk = Desk.at(name, part)
    assert desk.caption
    fill = Filler(desk.room.activity.live_scene())
    assert all(text and not re.search(r"[{}]", fill(text)) for text in words(desk))
    assert fill.faults == []
    assert desk.room.activity.part.question.answer
    assert desk.value("c") == shown(desk.solved(desk.page.settings.method).cost)
    if desk.page.instance.sizes.prod(dtype=float) <= 2e7:
        assert desk.value("c") == shown(enumerated(desk))
    pairs = desk.page.instance.numbered(desk.page.result.edges).tolist()
    assert desk.value("c_max") == shown(brute_force.dmax_cost(desk.page.instance, pairs))


def test_the_adversary_cannot_serve_both_edges_until_they_pull_the_same_way():
    desk = Desk.at("adversary")
    assert desk.value("overestimate") == shown(desk.solved("dmax").dmax_cost - enumerated(desk))
    assert desk.value("ratio") > 1.3
    desk.change("C", disc={"center": [-20, 10], "radius": 6})
    assert desk.value("overestimate") == 0


def test_the_largest_total_is_at_a_corner_and_a_dent_is_no_position():
    desk = Desk.at("corners")
    totals = [float(dot.label) for dot in desk.overlay.dots if dot.label]
    assert len(totals) == 7
    assert max(totals) == desk.value("c")
    assert desk.value("positions:B") == 5
    desk.change("B", disc={"center": [60, 20], "radius": 9})
    desk.page.edit(disc_points=101)
    assert max(float(dot.label) for dot in desk.overlay.dots if dot.label) == desk.value("c")


def test_doubling_a_discs_points_leaves_about_a_quarter_of_the_doubt():
    desk = Desk.at("corners", 2)
    gaps = []
    for count in (8, 16, 32):
        desk.slide("Points a disc", count)
        gaps.append(desk.value("disc_gap"))
        low, high = desk.value("disc_low"), desk.value("disc_high")
        desk.page.edit(disc_points=256)
        assert low <= desk.solved("dmax").cost <= high
    assert [gaps[1] / gaps[0], gaps[2] / gaps[1]] == pytest.approx([0.25, 0.25], abs=0.03)


def test_a_stray_position_does_not_turn_the_medoids_route():
    desk = Desk.at("medoid-trap")
    near = [list(point) for point in desk.page.scene.sites[2].points[:4]]
    assert desk.fill("{edges}; {edges:exact}") == "S–B, B–T; S–A, A–T"
    assert desk.value("against:exact") == shown(enumerated(desk) / brute_force.optimum(desk.page.instance))
    assert desk.value("against:exact") > 1.2
    desk.change("B", points=[*near, [44, 88]])
    assert desk.fill("{edges}") == "S–B, B–T"
    desk.change("A", point=[40, 17])
    assert desk.fill("{edges}") == "S–A, A–T"


@pytest.mark.parametrize("epsilon", [0.01, 0.2, 0.99])
def test_medoids_lose_a_factor_of_one_over_epsilon(epsilon):
    desk = Desk.at("medoid-trap", 2)
    desk.slide("ε", epsilon)
    assert desk.fill("{edges} {at_medoids} {c} {edges:exact}") == "B–C 0 1 A–B"
    assert desk.value("c:exact") == shown(brute_force.optimum(desk.page.instance)) == epsilon
    assert desk.value("against:exact") == shown(1 / epsilon)
    assert desk.control("ε").value == epsilon


def test_maximum_distances_miss_the_best_tree_but_keep_their_guarantee():
    desk = Desk.at("max-distances")
    best = desk.solved("exact")
    assert desk.fill("{quality:exact} {guarantee}") == "optimal 4"
    assert desk.value("c:exact") == shown(best.cost)
    assert 1.1 < desk.value("against:exact") == shown(desk.solved("dmax").cost / best.cost)
    assert desk.fill("{edges}").count("C") == 2
    desk.change("C", disc={"center": desk.page.scene.sites[2].disc.center, "radius": 14})
    assert desk.fill("{edges}").count("C") == 1


def test_maximum_distances_are_exact_for_matchings():
    desk = Desk.at("max-distances", 2)
    desk.change("B", disc={"center": [4, 34], "radius": 9})
    assert desk.value("ratio") == 1
    assert desk.value("c") == shown(brute_force.optimum(desk.page.instance, brute_force.dmax_cost))


def test_in_the_plane_the_ratio_peaks_with_the_tips_on_the_neighbours():
    desk, found = Desk.at("tight-bounds"), []
    for reach in (30, 50, 150, 1000):
        desk.change("B", polygon=[[50 - reach, 0], [50, -9], [50 + reach, 0], [50, 9]])
        found.append(desk.value("ratio"))
    assert found == pytest.approx([1.57, 1.97, 1.33, 1.05], abs=0.01)


@pytest.mark.parametrize(("part", "expected"), [(2, "1 2 2 2"), (3, "2 4 2 2"), (4, "2 3 1.5 1.5")])
def test_path_cycle_and_triangle_reach_their_bounds(part, expected):
    assert Desk.at("tight-bounds", part).fill("{c} {c_max} {ratio} {bound}") == expected


def test_without_the_triangle_inequality_a_triangle_reaches_three():
    desk = Desk.at("tight-bounds", 4)
    distances = [[int({a, b} in ({1, 2}, {3, 4}, {5, 0})) for a in range(6)] for b in range(6)]
    sites = [{"id": str(site), "positions": [2 * site, 2 * site + 1]} for site in range(3)]
    desk.page.edit(space={"kind": "matrix", "distances": distances}, sites=sites)
    assert desk.fill("{c} {c_max}") == "1 3"


@pytest.mark.parametrize("k", FAMILIES["clique"].sizes)
def test_a_clique_is_a_max_cut(k):
    desk = Desk.at("cliques")
    desk.slide("k", k)
    desk.room.activity.reveal()
    ratio = 2 * k / (k + 1) if k % 2 else 2 * (k - 1) / k
    assert (desk.value("sites"), desk.value("c")) == (k, k * k // 4)
    assert desk.value("ratio") == shown(ratio)
    assert ratios("clique")[k] == pytest.approx(ratio)
    assert float(desk.overlay.dots[-1].label) == shown(ratio)


@pytest.mark.parametrize("n", [3, 5, 6, 10, 16])
def test_the_star_tends_to_three_in_a_metric(n):
    desk = Desk.at("stars")
    desk.slide("n", n)
    assert desk.value("ratio") == shown(3 * (n - 1) / (n + 1))
    assert ratios("star")[n] == pytest.approx(3 * (n - 1) / (n + 1))
    assert metric_facts(desk.page.instance).metric


def test_a_star_in_the_plane_stays_below_two():
    desk = Desk.at("stars", 2)
    assert 1.3 < desk.value("ratio") < desk.value("bound") == 2


def test_ptolemy_is_tight_on_the_circle():
    desk = Desk.at("ptolemy")
    assert desk.value("diagonals:A,B,C,D") == shown(10 * math.hypot(18, 1))
    assert desk.value("sides:A,B,C,D") == shown(math.sqrt(50) * (math.hypot(13, 6) + math.hypot(13, 4)))
    assert desk.fill("{ptolemy:A,B,C,D}") == "holds"
    desk.change("D", point=[4, 3])
    assert desk.fill("{ptolemy:A,B,C,D}") == "is tight"


def test_lemma_one_follows_the_longest_side():
    desk = Desk.at("ptolemy", 2)
    desk.change("A", point=[-5, 24])
    desk.change("O", point=[0, 0])
    assert desk.caption == "No side is longer than AC. OB is 5, and OA + OC is 29.52. Their ratio is 0.1694."


def test_example_one_is_a_metric_that_breaks_ptolemy():
    desk = Desk.at("ptolemy", 3)
    assert desk.caption == "No side is longer than BC. OA is 1.5, and OB + OC is 1. Their ratio is 1.5."
    assert desk.fill("{ptolemy:A,B,O,C} {diagonals:A,B,O,C} {sides:A,B,O,C} {distance:A,O}") == "fails 1.5 1 1.5"
    facts = metric_facts(desk.page.instance)
    assert (facts.metric, facts.ptolemaic) == (True, False)


def test_a_tree_splits_into_two_star_forests():
    desk = Desk.at("trees")
    forests = [desk.value("forest:1"), desk.value("forest:2")]
    assert forests[0] == shown(enumerated(desk, ["AB"]) + enumerated(desk, ["EF", "EG"]))
    assert forests[1] == shown(enumerated(desk, ["BC", "BD", "BE"]) + enumerated(desk, ["GH", "GI"]))
    assert max(forests) < desk.value("c") < sum(forests)


def test_a_tree_of_discs_keeps_below_two_root_two():
    desk = Desk.at("trees", 2)
    discs = {site.id: site.disc for site in desk.page.scene.sites}
    ends = [(discs[a], discs[b]) for a, b in desk.page.scene.edges]
    c_max = sum(math.dist(a.center, b.center) + a.radius + b.radius for a, b in ends)
    assert desk.value("disc_c_max") == shown(c_max)
    assert c_max / desk.solved("dmax").cost <= desk.value("disc_ratio") < 2 * math.sqrt(2)


def test_the_best_way_on_from_a_site_is_not_part_of_the_best_path():
    desk = Desk.at("shortest-paths")
    by_a = [math.dist(m, (75, 42)) + math.dist((75, 42), (110, 25)) for m in ((40, 45), (40, 5))]
    assert desk.fill("{profile:M,A,T}") == f"({by_a[0]:.4g}, {by_a[1]:.4g})"
    assert desk.value("route:M,A,T") < desk.value("route:M,B,T")
    assert desk.value("route:S,M,A,T") > desk.value("route:S,M,B,T") == shown(brute_force.optimum(desk.page.instance))
    desk.change("S", point=[0, 0])
    assert desk.value("route:S,M,A,T") == desk.value("c") < desk.value("route:S,M,B,T")


def test_rounding_keeps_fewer_profiles_and_its_promise():
    desk, seen = Desk.at("shortest-paths", 2), {}
    for epsilon in (0.05, 1, 3):
        desk.slide("ε", epsilon)
        seen[epsilon] = desk.value("profiles"), desk.value("against:dp")
        assert seen[epsilon][0] == desk.solved("fptas").details["profiles_kept"]
        assert seen[epsilon][1] <= desk.value("guarantee") == 1 + epsilon
    assert desk.value("c:dp") == shown(desk.solved("exact").cost)
    assert seen[3][0] < desk.value("profiles:dp")
    assert seen[1][1] < 1.02 < seen[3][1]


@pytest.mark.parametrize("part", [1, 2, 3])
def test_in_each_application_planning_on_centres_costs_more(part):
    desk = Desk.at("applications", part)
    assert desk.fill("{quality}") == "optimal"
    assert desk.value("c:center") == shown(desk.solved("center").cost)
    assert desk.value("c:center") > 1.05 * desk.value("c")
    assert desk.value("at_centres:center") < desk.value("at_centres")


def test_the_wide_box_moves_to_a_smaller_group():
    desk = Desk.at("applications", 3)
    assert desk.fill("{edges}").count("D") < sum("D" in edge for edge in desk.solved("center").edges)


@pytest.mark.parametrize(
    ("name", "part", "giveaway"),
    [
        ("medoid-trap", 1, "best"),
        ("medoid-trap", 2, "Ratio"),
        ("max-distances", 1, "within|factor|above optimal"),
        ("max-distances", 2, "equal|ratio|c is|optimal"),
        ("cliques", 1, "ratio"),
        ("stars", 1, "ratio|3c"),
        ("trees", 1, "whole tree"),
        ("shortest-paths", 2, "worst case"),
        ("applications", 1, "Planning on centres"),
        ("applications", 3, "Planning for"),
    ],
)
def test_what_answers_a_question_waits_for_reveal(name, part, giveaway):
    desk = Desk.at(name, part)
    view, before = desk.room.activity, desk.sent()
    assert not re.search(giveaway, " ".join([before["caption"], desk.fill(view.part.text), desk.fill(view.part.task)]))
    assert not [dot for dot in before["dots"] if "against" in dot["label"]]
    assert not [entry for entry in before["legend"] if "instead" in entry["label"]]
    assert before["hideOrdinary"]
    assert before["hideAnswer"] or (name, part) == ("applications", 1)
    view.reveal()
    assert desk.sent() != before


def test_surveying_the_large_junction_brings_the_metro_through_it():
    desk = Desk.at("applications")
    assert "J1" not in desk.fill("{edges}")
    desk.change("J1", disc={"center": [26, 43], "radius": 1})
    assert "J1" in desk.fill("{edges}")


def without(scene, names):
    """The scene as the canvas leaves it when these sites are deleted."""
    content = scene.to_dict()
    content["sites"] = [site for site in content["sites"] if site["id"] not in names]
    if isinstance(content["edges"], list):
        content["edges"] = [edge for edge in content["edges"] if not names & set(edge)]
    problem = {key: value for key, value in content["problem"].items() if str(value) not in names or key == "size"}
    if "terminals" in problem:
        problem["terminals"] = [name for name in problem["terminals"] if name not in names]
    return Scene.from_dict(content | {"problem": problem})


def edits_of(scene):
    names = [site.id for site in scene.sites]
    yield from (without(scene, {name}) for name in names)
    yield from (without(scene, set(names[count:])) for count in (0, 1, 2))
    yield scene.replace(space={"kind": "euclidean"}, sites=[{"id": name, "point": [1, 1]} for name in names])
    yield scene.replace(space={"kind": "manhattan"}, sites=[{"id": name, "point": [1, 1, 2]} for name in names])
    apart = {"kind": "network", "links": [[node, node, 1] for node in range(len(names))]}
    yield scene.replace(space=apart, sites=[{"id": name, "positions": [node]} for node, name in enumerate(names)])
    yield from (scene.replace(edges="complete", problem={"kind": kind}) for kind in ("tour", "path", "unheard of"))
    oval = {"ellipse": {"center": [4, 5], "radii": [3, 1], "angle": 20}}
    for space in ("euclidean", "globe"):
        yield scene.replace(space={"kind": space}, unit=None, sites=[{"id": name, **oval} for name in names])
    yield examples.opening()


@pytest.mark.parametrize(("name", "part"), PARTS)
def test_a_lesson_survives_any_edit_and_reset_brings_it_back(name, part):
    desk = Desk.at(name, part)
    desk.room.activity.reveal()
    original, caption = desk.page.scene, desk.caption
    # In a drag the answers are the quick ones.
    desk.page.dragging = True
    for scene in edits_of(original):
        desk.page.open(scene, in_place=True)
        assert "Reset" in [control["label"] for control in desk.sent()["controls"]]
        assert not re.search(r"[{}]|\bnan\b|\binf\b", " ".join(map(desk.fill, words(desk))))
    desk.page.dragging = False
    desk.press("Reset")
    assert (desk.page.scene, desk.caption) == (original, caption)


def test_a_number_that_has_lost_its_site_says_so():
    desk = Desk.at("ptolemy")
    desk.page.open(without(desk.page.scene, {"D"}), in_place=True)
    assert desk.caption == "There is no site “D” any more. Reset brings the lesson’s scene back."
    assert desk.fill("{distance:A,C} and {distance:A,D}") == "10 and ?"


def test_the_format_page_lists_every_value_and_mark(pytestconfig):
    page = (pytestconfig.rootpath / "docs" / "lesson-file.md").read_text(encoding="utf-8")
    assert [name for name in [*VALUES, *MARKS] if not re.search(rf"`{name}[`:]", page)] == []
