import itertools
import math

import numpy as np
import pytest

from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers.theory.metric_tests import metric_facts
from solvers.theory.ratios import applicable_bounds
from solvers.theory.true_discs import disc_interval
from tests.solvers.instances import clique, enumerated_cost, random_pairs, small_instance

STAR, PATH = np.array([[0, 1], [0, 2], [0, 3], [0, 4], [0, 5]]), np.array([[0, 1], [1, 2], [2, 3]])


def matrix_instance(distances):
    sites = [{"id": str(row), "positions": [row]} for row in range(len(distances))]
    return Instance(Scene.from_dict({"space": {"kind": "matrix", "distances": distances}, "sites": sites}))


def test_every_bound_holds_against_enumeration():
    names = set()
    for seed in range(150):
        instance = small_instance(seed, 6, most=4)
        for pairs in (random_pairs(seed, 6, 0.15 + seed % 4 * 0.2), STAR, PATH, clique(range(3 + seed % 3))):
            cost, dmax = enumerated_cost(instance, pairs), instance.dmax(pairs).sum()
            for bound in applicable_bounds(instance, pairs):
                assert dmax <= bound.factor * cost + 1e-9, (seed, bound)
                names.add(bound.name)
    assert len(names) == 13


@pytest.mark.parametrize(
    ("pairs", "space", "tightest"),
    [
        (PATH[::2], "matrix", {"Matching", "Edge colouring", "Disjoint union"}),
        (clique(range(3)), "euclidean", {"Triangle"}),
        (clique(range(5)), "manhattan", {"Clique"}),
        (STAR, "euclidean", {"Star, Ptolemaic"}),
        (STAR, "manhattan", {"Star"}),
        (STAR, "matrix", {"Edge colouring"}),
        (np.vstack([clique(range(3)), [[3, 4]]]), "euclidean", {"Disjoint union"}),
    ],
)
def test_the_tightest_bound_is_marked(pairs, space, tightest):
    bounds = applicable_bounds(small_instance(1, 6, space=space), pairs)
    assert {bound.name for bound in bounds if bound.tightest} == tightest


def test_the_bound_for_true_discs_is_never_claimed_for_their_samples():
    tree = np.vstack([STAR, [[5, 6]]])
    bounds = applicable_bounds(Instance(random_scene(7)), tree)
    assert [(bound.factor, bound.true_discs, bound.tightest) for bound in bounds[:2]] == [
        (2 * math.sqrt(2), True, False),
        (4, False, True),
    ]


def test_metric_facts_equal_the_definitions():
    for seed in range(40):
        instance = small_instance(seed, 3, most=2)
        d, points = instance.distance(instance.locations[:, None], instance.locations[None]), len(instance.locations)
        metric = all(d[a, c] <= d[a, b] + d[b, c] + 1e-9 for a, b, c in itertools.permutations(range(points), 3))
        ptolemaic = all(
            d[a, c] * d[b, e] <= d[a, b] * d[c, e] + d[b, c] * d[a, e] + 1e-9
            for a, b, c, e in itertools.permutations(range(points), 4)
        )
        facts = metric_facts(instance)
        assert (facts.metric, facts.ptolemaic) == (metric, metric and ptolemaic)
        assert (facts.triple is None, facts.quadruple is None) == (metric, ptolemaic)


def test_the_papers_example_breaks_only_ptolemys_inequality():
    facts = metric_facts(matrix_instance([[0, 1, 1, 1.5], [1, 0, 1, 0.5], [1, 1, 0, 0.5], [1.5, 0.5, 0.5, 0]]))
    assert (facts.metric, facts.ptolemaic, facts.quadruple.left, facts.quadruple.right) == (True, False, 1.5, 1)


def test_a_broken_triangle_is_named():
    sentence = metric_facts(matrix_instance([[0, 1, 5], [1, 0, 1], [5, 1, 0]])).triple.sentence
    assert sentence == "From position 0 to position 2 is 5 directly, but only 2 by way of position 1."


def test_what_is_too_large_to_test_is_unknown():
    line = np.arange(80)
    facts = metric_facts(matrix_instance(abs(line[:, None] - line).tolist()))
    assert (facts.metric, facts.ptolemaic) == (True, None)


@pytest.mark.parametrize("pairs", [PATH, clique(range(4))])
def test_the_disc_interval_holds_a_fine_sampling_and_narrows(pairs):
    coarse, medium, fine = (
        disc_interval(Instance(random_scene(4, spread=0.4, disc_points=count)), pairs) for count in (3, 12, 96)
    )
    assert coarse.low <= medium.low <= fine.low <= fine.high <= medium.high <= coarse.high
    assert fine.high < 1.001 * fine.low


def test_the_disc_interval_holds_the_true_value_of_one_edge():
    scene = random_scene(2, disc_points=5)
    first, second = (site.disc for site in scene.sites)
    interval = disc_interval(Instance(scene), PATH[:1])
    assert interval.low < math.dist(first.center, second.center) + first.radius + second.radius < interval.high
    assert disc_interval(small_instance(0, 4), PATH) is None
