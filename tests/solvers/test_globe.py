"""Ellipses and the globe: the shortcuts of the plane must either hold there or not be taken."""

from itertools import combinations

import numpy as np
import pytest
from pyproj import Geod
from scipy.sparse.csgraph import minimum_spanning_tree

import solvers
from geometry import Scene, SceneError, random_scene
from geometry.instance import Instance
from solvers.adversary import bounds, worst_case
from solvers.adversary.tangle import Tangle
from solvers.core import neighbours
from solvers.core.budget import Budget
from solvers.deterministic import spanning, weights
from solvers.methods import exact, search
from solvers.preview import first_answer
from solvers.problems import PROBLEMS
from solvers.profiles import best_first, guided
from solvers.theory.true_discs import disc_interval
from tests.solvers import brute_force
from tests.solvers.scenes import PLACES, curved_scene, placed, posed_scene

SPHERE = Geod(a=6_371.0088, f=0)
everywhere = pytest.mark.parametrize("place", PLACES, ids=["world", "antimeridian", "pole", "street"])


def globe_scene(kind, count, place, seed=0, disc_points=4):
    return placed(posed_scene(kind, count, disc_points=disc_points), place, np.random.default_rng(seed))


@pytest.mark.parametrize("place", PLACES[:2], ids=["world", "antimeridian"])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_search_and_bound_are_true_and_lengths_are_great_circles(kind, place, monkeypatch):
    monkeypatch.setattr(search, "TINY", 0)
    monkeypatch.setattr(exact, "FEW_PAIRS", 0)
    scene = globe_scene(kind, 6, place, disc_points=3)
    optimum = brute_force.optimum(Instance(scene))
    result = solvers.solve(scene, "auto", 120)
    solvers.check(scene, result)
    assert result.status == "optimal" and result.cost == pytest.approx(optimum, rel=1e-6)
    at = result.worst_case
    assert result.cost == pytest.approx(sum(SPHERE.inv(*at[a], *at[b])[2] for a, b in result.edges))


@everywhere
def test_compiled_distances_are_great_circles(place, monkeypatch):
    monkeypatch.setattr(guided, "_FEW_EDGES", 0)
    instance = Instance(globe_scene("path", 20, place))
    for target in range(1, instance.n):
        found = best_first(instance, 0, target, Budget())
        assert found.lower_bound == pytest.approx(worst_case(instance, found.pairs).cost, rel=1e-7)


@pytest.mark.parametrize(("kind", "factor"), [("tree", 6), ("stars", 3), ("tour", 3)])
def test_the_guarantee_is_that_for_any_metric(kind, factor):
    assert solvers.solve(globe_scene(kind, 9, PLACES[3]), "dmax").guarantee == factor


def test_the_method_for_true_discs_refuses_the_globe_and_ellipses():
    with pytest.raises(SceneError, match="on the globe"):
        solvers.solve(curved_scene("tree", 0), "discs")
    with pytest.raises(SceneError, match="all discs or points"):
        solvers.solve(curved_scene("tree", 5), "discs")


def test_the_distance_between_centres_is_no_bound_on_the_globe():
    sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [180, 0], "radius": 1_000}}]
    scene = Scene.from_dict({"space": {"kind": "globe"}, "unit": "km", "sites": sites})
    result = solvers.solve(scene, "center")
    assert result.cost == pytest.approx(np.pi * SPHERE.a - 1_000)
    assert result.lower_bound == 0 and any("sampled" in note for note in result.notes)


@everywhere
@pytest.mark.parametrize("weigh", [weights.maximum, weights.mean])
def test_a_tree_that_skips_pairs_is_the_least(place, weigh):
    given = weigh(Instance(globe_scene("tree", 70, place)))
    assert spanning.filters_pairs(given)
    tree = spanning.least_tree(given, given.instance.forced)
    assert given.total(tree) == pytest.approx(minimum_spanning_tree(given.matrix).sum(), rel=1e-9)


@everywhere
def test_shortlists_find_the_nearest_points(place, monkeypatch):
    scene = globe_scene("tree", 200, place)
    points = [{"id": str(name), "point": at} for name, at in enumerate(Instance(scene).centres.tolist())]
    instance, sites = Instance(scene.replace(sites=points)), np.arange(200)
    compared = neighbours.closest(instance, sites, 5)
    monkeypatch.setattr(neighbours, "_MOST_SITES_COMPARED", 0)
    assert sorted(neighbours.closest(instance, sites, 5).tolist()) == sorted(compared.tolist())


@everywhere
@pytest.mark.parametrize("seed", range(5))
def test_the_concave_bound_on_a_clique_holds(place, seed):
    instance = Instance(globe_scene("tree", 6, place, seed))
    pairs = np.array(list(combinations(range(6), 2)))
    tangle = Tangle.of(instance, np.arange(6), pairs, np.zeros(len(instance.locations)))
    assert bounds.has_concave_bound(tangle)
    bound = bounds.concave_scores(tangle, np.zeros(6, dtype=np.int64), 30).max(axis=1).sum()
    assert bound >= brute_force.worst_case_cost(instance, pairs.tolist()) * (1 - 1e-9)


@pytest.mark.parametrize("seed", range(36))
def test_the_interval_holds_the_whole_of_each_ellipse(seed):
    """Against sets of points that fill the regions: on the globe the worst position may be inside one."""
    scene = curved_scene("tree", seed).replace(edges="complete", forced=[], forbidden=[])
    pairs = np.array([[0, 1], [1, 2], [1, 3], [3, 4]])
    filled = Instance(scene.replace(disc_points=96))
    shrunk = [[region.scaled(scale).positions(96) for scale in (1, 0.8, 0.6, 0.3)] for region in scene.regions]
    sets = [
        np.concatenate(rings) if region.curved else region.corners
        for region, rings in zip(scene.regions, shrunk, strict=True)
    ]
    filled.locations, filled.sizes = np.concatenate(sets), np.array(list(map(len, sets)))
    filled.offsets = np.append(0, filled.sizes.cumsum())
    truth = worst_case(filled, pairs).cost
    coarse, fine = (disc_interval(Instance(scene.replace(disc_points=count)), pairs) for count in (3, 48))
    for interval in (coarse, fine):
        assert interval.low * (1 - 1e-9) <= truth <= interval.high * (1 + 1e-9)
    assert fine.high - fine.low < coarse.high - coarse.low


@pytest.mark.parametrize("kind", PROBLEMS)
def test_seventy_five_sites_have_a_first_answer(kind):
    scene = globe_scene(kind, 75, (*PLACES[0][:2], 20), disc_points=random_scene(1).disc_points)
    solvers.check(scene, first_answer(Instance(scene), "auto").result)
