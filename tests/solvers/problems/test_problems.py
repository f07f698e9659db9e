"""What the page asks of a problem: keys to start from, and how to draw an answer."""

import pytest

import solvers
from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers.problems import PROBLEMS, Look
from tests.solvers.scenes import awkward_scene

LINE = Scene.from_dict({"sites": [{"id": str(x), "point": [x, 0]} for x in (0, 1, 2, 10, 11, 30)]})


@pytest.mark.parametrize("kind", PROBLEMS)
def test_suggested_keys_pose_the_problem_and_leave_given_keys_alone(kind):
    problem = PROBLEMS[kind]
    for scene in (random_scene(2), LINE, awkward_scene("tree", 4), awkward_scene("tree", 5)):
        scene = scene.replace(problem={"kind": kind} | problem.suggested_keys(scene))
        assert problem.missing(scene) is None and problem.suggested_keys(scene) == {}
    assert set(problem.suggested_keys(Scene.from_dict({"sites": []}))) <= set(problem.keys)


def test_a_suggested_target_is_far_from_the_given_source():
    assert PROBLEMS["path"].suggested_keys(LINE.replace(problem={"kind": "path", "source": "30"})) == {"target": "0"}


@pytest.mark.parametrize(
    ("problem", "look"),
    [
        ({"kind": "tree"}, Look()),
        ({"kind": "clique", "size": 3}, Look(unused={3, 4, 5})),
        ({"kind": "steiner", "terminals": ["30"]}, Look(unused={0, 1, 2, 3, 4})),
        ({"kind": "clusters", "count": 3}, Look(groups={0: 0, 1: 0, 2: 0, 3: 1, 4: 1, 5: 2})),
        ({"kind": "facilities", "count": 3}, Look({1, 3, 5}, {0: 0, 1: 0, 2: 0, 3: 1, 4: 1, 5: 2})),
        (
            {"kind": "facilities", "count": 2, "candidates": ["1", "11", "30"]},
            Look({1, 4}, {0: 0, 1: 0, 2: 0, 3: 1, 4: 1}, {5}),
        ),
    ],
)
def test_the_look_of_an_answer(problem, look):
    instance = Instance(scene := LINE.replace(problem=problem))
    assert PROBLEMS[problem["kind"]].look(instance, instance.numbered(solvers.solve(scene).edges)) == look
