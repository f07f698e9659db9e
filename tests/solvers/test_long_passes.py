"""Passes over many edges go in pieces, so that a time limit can end them. The pieces must not change an answer."""

from itertools import combinations, product

import numpy as np
import pytest

import solvers
from geometry import Scene, edge_rules, random_scene
from geometry.instance import Instance
from solvers.adversary import worst_case
from solvers.core import budget, neighbours
from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic import matchings, weights


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(budget, "_ROWS_BETWEEN_CHECKS", 37)


def weighted_pairs(n):
    pairs = edge_rules.all_pairs(n)
    return pairs, np.random.default_rng(n).random(len(pairs))


@pytest.mark.parametrize("n", [0, 1, 2, 7])
def test_all_pairs_are_the_combinations(n):
    assert list(map(tuple, edge_rules.all_pairs(n).tolist())) == list(combinations(range(n), 2))


@pytest.mark.parametrize("n", [2, 9, 60])
def test_a_greedy_matching_in_pieces_takes_the_lightest_edges_first(n, small_pieces):
    pairs, values = weighted_pairs(n)
    taken, expected = set(), []
    for pair in pairs[np.argsort(values)].tolist():
        if taken.isdisjoint(pair):
            taken.update(pair)
            expected.append(pair)
    assert matchings.greedy_matching(pairs, values, n, Budget()).tolist() == expected


@pytest.mark.parametrize("kind", ["matching", "stars", "facilities"])
def test_pieces_do_not_change_an_answer(kind, request):
    candidates = [site.id for site in random_scene(24).sites[::3]]
    scene = random_scene(24, problem={"kind": kind, "count": 3, "candidates": candidates})
    whole = solvers.solve(scene, method="dmax", time_limit=60)
    request.getfixturevalue("small_pieces")
    assert solvers.solve(scene, method="dmax", time_limit=60).cost == pytest.approx(whole.cost)


def test_a_spent_budget_ends_each_long_pass(small_pieces):
    pairs, values = weighted_pairs(60)
    given = weights.at_centres(Instance(random_scene(60)))
    assert given.matrix.shape == (60, 60)
    given.budget = Budget(0)
    lightest = matchings.lightest_at(pairs, values, 60, Budget())
    for long_pass in (
        lambda: matchings.lightest_at(pairs, values, 60, Budget(0)),
        lambda: matchings.greedy_matching(pairs, values, 60, Budget(0)),
        lambda: matchings.light_matching(pairs, values, 60, Budget(), Budget(0)),
        lambda: matchings.match_rest(given, pairs[:0], Budget()),
        lambda: matchings.least_edge_cover(pairs, values, lightest, Budget(), Budget(0)),
        lambda: given.table(np.arange(30), np.arange(30, 60)),
    ):
        with pytest.raises(OutOfTime):
            long_pass()


@pytest.mark.parametrize("space", ["euclidean", "manhattan", "chebyshev"])
def test_shortlists_find_the_nearest_points(space, monkeypatch):
    points = np.random.default_rng(0).random((300, 2)).tolist()
    sites = [{"id": str(number), "point": point} for number, point in enumerate(points)]
    instance, some = Instance(Scene.from_dict({"space": {"kind": space}, "sites": sites})), np.arange(0, 300, 2)
    compared = neighbours.closest(instance, some, 5)
    monkeypatch.setattr(neighbours, "_MOST_SITES_COMPARED", 0)
    assert sorted(neighbours.closest(instance, some, 5).tolist()) == sorted(compared.tolist())


@pytest.mark.parametrize("size", [3, 4])
def test_many_cliques_past_a_deadline_get_a_true_range(size):
    instance = Instance(random_scene(40 * size, spread=3, disc_points=4))
    cliques = [np.array(list(combinations(group, 2))) for group in np.arange(instance.n).reshape(-1, size)]
    blocks = [[(i % size, j % size, instance.block(i, j)) for i, j in clique] for clique in cliques]
    truth = sum(
        max(sum(block[at[i], at[j]] for i, j, block in edges) for at in product(range(4), repeat=size))
        for edges in blocks
    )
    pairs = np.concatenate(cliques)
    hurried = worst_case(instance, pairs, Budget(0), Budget(0))
    assert not hurried.exact
    assert hurried.cost <= truth <= hurried.upper <= instance.dmax(pairs).sum() * (1 + 1e-12)
    assert worst_case(instance, pairs, Budget(0), Budget()).cost == pytest.approx(truth)
