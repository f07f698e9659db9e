"""The checker must reject each kind of wrong result."""

from dataclasses import replace

import pytest

import solvers
from geometry.instance import Instance
from solvers.problems import PROBLEMS
from tests.solvers.scenes import posed_scene


@pytest.fixture(scope="module")
def solved():
    scene = posed_scene("tree", 7, edges="delaunay", disc_points=4)
    return scene, solvers.solve(scene, "dmax")


@pytest.mark.parametrize("kind", PROBLEMS)
def test_an_edge_too_few_or_too_many_is_rejected(kind):
    scene = posed_scene(kind, 8, disc_points=4)
    result, instance = solvers.solve(scene, "dmax"), Instance(scene)
    solvers.check(scene, result)
    touched = {name for edge in result.edges for name in edge}
    spare = [edge for edge in instance.named(instance.pairs) if edge not in result.edges]
    extra = max(spare, key=lambda edge: len(touched & set(edge)))
    for edges in (result.edges[1:], (*result.edges, extra)):
        with pytest.raises(solvers.CheckError, match="not feasible"):
            solvers.check(scene, replace(result, edges=edges))


def test_wrong_figures_are_rejected(solved):
    scene, result = solved
    for changes, words in [
        ({"cost": result.cost * 0.99}, "the edges measure"),
        ({"dmax_cost": result.dmax_cost * 1.01}, "dmax_cost"),
        ({"lower_bound": result.cost * 1.01}, "bounds cross"),
        ({"status": "optimal", "gap": 0.0}, "has a gap"),
        ({"worst_case": result.worst_case | {"A": [0.0, 0.0]}}, "“A” at one of its positions"),
    ]:
        with pytest.raises(solvers.CheckError, match=words):
            solvers.check(scene, replace(result, **changes))


def test_positions_that_are_not_the_worst_are_rejected(solved):
    scene, result = solved
    instance = Instance(scene)
    locations = instance.locations[instance.offsets[:-1]]
    cost = float(instance.lengths(instance.numbered(result.edges), locations).sum())
    mild = replace(result, worst_case=dict(zip(instance.ids, locations.tolist(), strict=True)), cost=cost)
    solvers.check(scene, mild)
    for upper in (cost, result.cost * 0.999):
        with pytest.raises(solvers.CheckError, match="cost_upper"):
            solvers.check(scene, replace(mild, cost_upper=upper))


def test_the_scenes_own_edge_rules_are_enforced(solved):
    scene, result = solved
    unused = next(edge for edge in Instance(scene).named(Instance(scene).pairs) if edge not in result.edges)
    with pytest.raises(solvers.CheckError, match="not allowed"):
        solvers.check(scene.replace(forbidden=[result.edges[0]]), result)
    with pytest.raises(solvers.CheckError, match="forced edge is missing"):
        solvers.check(scene.replace(forced=[unused]), result)
