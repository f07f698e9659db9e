import math
from itertools import combinations

import pytest

import solvers
from geometry import Scene, SceneError
from geometry.instance import Instance
from solvers.methods import METHODS
from solvers.problems import PROBLEMS
from tests.solvers import brute_force
from tests.solvers.analyses.truth import fork, optimum, worst_case
from tests.solvers.scenes import awkward_scene, posed_scene


def length_at_centres(instance, subgraph):
    return sum(float(instance.distance(instance.centres[i], instance.centres[j])) for i, j in subgraph)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", PROBLEMS)
def test_every_method_is_run_or_explained_and_its_figures_are_right(kind, seed):
    scene = awkward_scene(kind, seed)
    instance, best = Instance(scene), optimum(scene)
    found = solvers.compare(scene, time_limit=60)
    assert (found.answers.keys() | found.left_out.keys()) - {"center+"} == METHODS.keys()
    if best == math.inf:
        assert (found.answers, found.price) == ({}, None)
        return
    for answer in found.answers.values():
        pairs = instance.numbered(answer.result.edges).tolist()
        assert answer.result.cost == pytest.approx(worst_case(scene, answer.result.edges))
        assert answer.result.lower_bound == pytest.approx(best, rel=2e-6, abs=1e-9)
        assert answer.at_centres == pytest.approx(length_at_centres(instance, pairs))
        assert answer.mean == pytest.approx(sum(instance.block(i, j).mean() for i, j in pairs))
    naive = found.answers[found.price.naive]
    assert naive.at_centres == pytest.approx(brute_force.optimum(instance, length_at_centres), rel=2e-6, abs=1e-9)
    assert found.price.saved_low == pytest.approx(naive.result.cost - best, abs=3e-6 * best + 1e-9)
    assert found.price.paid >= -1e-6 * naive.at_centres


def test_the_price_of_robustness():
    price = solvers.compare(fork(radius=8)).price
    assert (price.paid, price.saved_low, price.saved_high) == pytest.approx((13 - 12, 20 - 13, 20 - 13))


def test_an_approximations_shortfall_is_not_blamed_on_uncertainty():
    corners = {"A": [0, 0], "B": [2, 0], "C": [1, 3**0.5], "J": [1, 3**-0.5]}
    sites = [{"id": name, "point": point} for name, point in corners.items()]
    found = solvers.compare(Scene.from_dict({"sites": sites, "problem": {"kind": "steiner", "terminals": list("ABC")}}))
    assert found.answers[found.price.naive].at_centres == pytest.approx(2 * 3**0.5)
    assert (found.price.paid, found.price.saved_high) == (0, 0)


@pytest.mark.parametrize("key", ["forced", "forbidden"])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_forcing_any_edge_in_or_out_agrees_with_brute_force(kind, key):
    free = posed_scene(kind, 5, seed=1, disc_points=3, spread=1)
    before = solvers.solve(free, "exact", 60)
    for pair in list(combinations("ABCDE", 2))[::2]:
        scene = free.replace(**{key: [pair]})
        found, best = solvers.compare(scene, time_limit=60), optimum(scene)
        assert bool(found.answers) == (best < math.inf)
        assert all((pair in answer.result.edges) == (key == "forced") for answer in found.answers.values())
        assert all(found.left_out.values())
        if found.answers:
            change = solvers.difference(before, found.answers["exact"].result)
            assert (change.low, change.high) == pytest.approx([best - optimum(free)] * 2, abs=3e-6 * best)


def test_a_difference_matches_edges_whichever_way_they_are_written():
    scene = fork()
    before, after = solvers.solve(scene), solvers.solve(scene.replace(sites=scene.sites[::-1], forced=[["S", "D"]]))
    change = solvers.difference(before, after)
    assert (change.kept, len(change.added), change.dropped) == ((), 2, before.edges)
    assert len(solvers.difference(before, solvers.solve(scene.replace(sites=scene.sites[::-1]))).kept) == 2


def test_a_stop_keeps_the_methods_that_finished():
    news = []
    found = solvers.compare(fork(), ["auto", "dmax", "center"], on_progress=news.append, stop=lambda: len(news) > 2)
    assert list(found.answers) == ["dmax", "center"]
    assert "stopped" in found.left_out["auto"]


def test_an_unknown_method_is_named():
    with pytest.raises(SceneError, match="no method “fastest”"):
        solvers.compare(fork(), ["dmax", "fastest"])
