"""On scenes too large for brute force, different exact models must agree."""

from itertools import combinations

import numpy as np
import pytest

import solvers
from solvers.core.budget import Budget
from solvers.exact import dual, separable, subsets
from solvers.methods import search
from solvers.problems import PROBLEMS, Problem, tour
from tests.solvers.scenes import posed_scene


@pytest.mark.parametrize("edges", ["complete", {"nearest": 6}])
@pytest.mark.parametrize("kind", PROBLEMS)
def test_a_problems_own_proof_agrees_with_the_general_model_on_all_edges(kind, edges, monkeypatch):
    scene = posed_scene(kind, 9, seed=5, spread=1, disc_points=4, edges=edges)
    monkeypatch.setattr(search, "improve", lambda run, budget: None)
    monkeypatch.setattr(tour, "DUAL_FROM_SITES", 0)
    own = solvers.solve(scene, "exact", 120)
    monkeypatch.setattr(search, "TINY", 9)
    for step in ("prove", "price", "dominated"):
        monkeypatch.setattr(type(PROBLEMS[kind]), step, getattr(Problem, step))
    general = solvers.solve(scene, "exact", 120)
    assert own.status == general.status == "optimal"
    assert own.cost == pytest.approx(general.cost, rel=1e-6)


def test_the_dual_model_agrees_with_lazy_rows_on_a_tree(monkeypatch):
    scene = posed_scene("tree", 8, spread=0.7, disc_points=5, edges="delaunay")
    by_duality = solvers.solve(scene, "exact", 120)
    monkeypatch.setattr(dual, "price", None)
    monkeypatch.setattr(type(PROBLEMS["tree"]), "price", lambda self, program, run: separable.price(program, run))
    assert solvers.solve(scene, "exact", 120).cost == pytest.approx(by_duality.cost, rel=1e-6)


@pytest.mark.parametrize("size", [None, 1, 4])
@pytest.mark.parametrize("seed", range(5))
def test_light_sets_lists_exactly_the_light_sets(seed, size):
    random = np.random.default_rng(seed)
    upper = np.triu(np.where(random.random((10, 10)) < 0.15, np.inf, random.random((10, 10))), 1)
    matrix, prizes = upper + upper.T, random.uniform(-0.3, 1.5, 10)
    expected = [
        sites
        for count in ([size] if size else range(1, 11))
        for sites in combinations(range(10), count)
        if matrix[np.ix_(sites, sites)].sum() / 2 - prizes[list(sites)].sum() < 0.2
    ]
    batches = subsets.light_sets(matrix, prizes, lambda: 0.2, Budget(), size)
    assert sorted(tuple(sites) for batch in batches for sites in batch.tolist()) == sorted(expected) != []
