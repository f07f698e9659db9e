"""The examples make their point, and a problem that is chosen has an answer worth looking at."""

import pytest

import solvers
from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers.analyses.centres import centre_based
from solvers.problems import PROBLEMS
from webapp import examples
from webapp.examples.posing import posed


def pose(scene, kind):
    return scene.replace(**posed(scene, kind))


@pytest.mark.parametrize("kind", PROBLEMS)
def test_each_problem_has_an_example_where_ignoring_uncertainty_costs_something(kind):
    scene = next(scene for scene in examples.catalogue().values() if scene.problem.kind == kind)
    robust, ordinary = solvers.solve(scene, time_limit=60), centre_based(Instance(scene), 60, None)
    assert ordinary.cost > (1.12 if scene == examples.opening() else 1.02) * robust.cost


@pytest.mark.parametrize("scene", [examples.opening(), *(random_scene(count, count) for count in (6, 20, 200))])
def test_a_path_gets_a_route_and_the_next_problem_all_pairs_again(scene):
    routed = pose(scene, "path")
    assert len(solvers.solve(routed, "dmax").edges) >= 2
    assert pose(routed, "tree").edges == "complete"


def test_drawn_edges_and_chosen_ends_are_left_alone():
    drawn = random_scene(4, 0, edges=[["A", "B"], ["B", "C"]])
    assert pose(drawn, "path").edges == pose(drawn, "tour").edges == drawn.edges
    problem = pose(random_scene(9, 0, problem={"kind": "tree", "source": "C", "target": "D"}), "path").problem
    assert (problem.source, problem.target) == ("C", "D")


@pytest.mark.parametrize("kind", PROBLEMS)
def test_every_problem_can_be_posed_on_every_example_and_on_next_to_nothing(kind):
    for scene in examples.catalogue().values():
        assert pose(scene, kind).problem.kind == kind
    for scene in (Scene(sites=()), random_scene(1), random_scene(2), random_scene(3)):
        assert pose(scene, kind).problem.kind == kind
