"""ρ₁ρ₂ as the paper's table gives it, over the whole feasible family."""

import math

import pytest

import solvers
from geometry import Scene, random_scene
from tests.solvers.scenes import posed_scene

TABLE = {
    "path": (2, 2),
    "tree": (4, 6),
    "steiner": (8, 12),
    "tour": (3, 3),
    "matching": (1, 1),
    "stars": (2, 3),
    "clique": (4, 4),
    "facilities": (2, 3),
    "clusters": (2, 2),
}


@pytest.mark.parametrize("kind", TABLE)
def test_dmax_promises_the_tables_factor(kind):
    for space, factor in zip(("euclidean", "manhattan"), TABLE[kind], strict=True):
        assert (
            solvers.solve(posed_scene(kind, 12, disc_points=4, space={"kind": space}), "dmax", 60).guarantee == factor
        )


def test_the_degree_of_the_allowed_graph_lowers_it_but_that_of_the_answer_does_not():
    ids = "ABCDEFG"
    line = Scene.from_dict(
        {"sites": [{"id": s, "disc": {"center": [9 * x, 0], "radius": 1}} for x, s in enumerate(ids)]}
    )
    everywhere = solvers.solve(line, "dmax")
    assert everywhere.guarantee == 4
    assert solvers.solve(line.replace(edges=everywhere.edges), "dmax").guarantee == 2


def test_discs_promises_proposition_10_and_says_that_it_is_about_true_discs():
    result = solvers.solve(random_scene(10), "discs")
    assert result.guarantee == pytest.approx(2 * math.sqrt(2)) and "true discs" in result.guarantee_reason


def test_a_matrix_that_is_no_metric_is_solved_with_a_note_and_without_the_guarantee():
    distances = [[0, 1, 9, 2], [1, 0, 1, 2], [9, 1, 0, 2], [2, 2, 2, 0]]
    sites = [{"id": name, "positions": at} for name, at in zip("ABC", ([0, 3], [1], [2]), strict=True)]
    result = solvers.solve(
        Scene.from_dict({"space": {"kind": "matrix", "distances": distances}, "sites": sites}), "dmax"
    )
    assert result.cost == 3 and result.guarantee is None and "triangle inequality" in result.notes[0]


def test_a_heuristic_promises_nothing():
    result = solvers.solve(random_scene(90, disc_points=4, problem={"kind": "clusters", "count": 5}), "dmax", 1)
    assert result.guarantee is None and "heuristic" in result.guarantee_reason
