"""The bounds that come from prices: on matchings, and on forests of stars."""

import networkx as nx
import numpy as np
import pytest

import solvers
from geometry import Scene, random_scene
from geometry.edge_rules import tidy
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic import blossom, spanning, weights
from solvers.deterministic.light_pairs import light_pairs
from solvers.deterministic.plan import Plan
from solvers.exact import dominance, odd_sets, star_prices
from solvers.problems import PROBLEMS
from tests.solvers import brute_force
from tests.solvers.scenes import awkward_scene, mixed_magnitude_scene

MAKERS = [awkward_scene, mixed_magnitude_scene]


def costs_of(instance):
    return {edges: brute_force.worst_case_cost(instance, edges) for edges in brute_force.feasible_subgraphs(instance)}


def clumps(count, seed):
    """Groups of three, far apart: each is an odd set, and the best matching needs edges between groups."""
    random = np.random.default_rng(seed)
    centres = random.uniform(0, 100, (count // 3 + 1, 2)).repeat(3, axis=0)[:count] + random.normal(0, 1, (count, 2))
    sites = [{"id": str(i), "disc": {"center": at, "radius": i % 4 / 4}} for i, at in enumerate(centres.tolist())]
    return Scene.from_dict({"sites": sites, "disc_points": 4, "problem": {"kind": "matching"}})


@pytest.mark.parametrize("finished", [True, False], ids=["blossoms", "prices alone"])
@pytest.mark.parametrize("make", MAKERS)
def test_prices_lead_from_the_worst_matching_to_the_best(make, finished, monkeypatch):
    monkeypatch.setattr(odd_sets, "_NEIGHBOURS", 1)
    if not finished:
        monkeypatch.setattr(blossom, "out_of_reach", lambda edges, budget: True)
    tried = 0
    for seed in range(48):
        instance = Instance(make("matching", seed))
        costs = costs_of(instance)
        if not costs or len(worst := max(costs, key=costs.get)) < instance.n // 2:
            continue
        tried, given = tried + 1, weights.maximum(instance)
        plan = odd_sets.least_matching(given, Plan(tidy(np.array(list(worst)), instance.n)), Budget())
        assert brute_force.edges(plan.pairs.tolist()) in costs
        assert plan.lower <= min(costs.values()) * (1 + 1e-9), seed
        assert plan.ratio == 1 or not finished
        if plan.ratio == 1:
            assert given.total(plan.pairs) == pytest.approx(min(costs.values()), rel=1e-9, abs=0), seed
    assert tried > 20


@pytest.mark.parametrize("count", [63, 66])
def test_a_matching_by_prices_agrees_with_networkx(count, monkeypatch):
    monkeypatch.setattr(type(PROBLEMS["matching"]), "inline_sites", 10)
    scene = clumps(count, seed=count)
    instance, graph = Instance(scene), nx.Graph()
    graph.add_weighted_edges_from(zip(*instance.pairs.T.tolist(), instance.dmax(instance.pairs).tolist(), strict=True))
    least = sum(graph.edges[edge]["weight"] for edge in nx.min_weight_matching(graph))
    assert PROBLEMS["matching"].plan(weights.maximum(instance), Budget()).ratio is None
    result = solvers.solve(scene, time_limit=60)
    solvers.check(scene, result)
    assert (result.status, result.cost) == ("optimal", pytest.approx(least))


@pytest.mark.parametrize("make", MAKERS)
def test_star_prices_keep_a_best_forest_and_never_exceed_it(make):
    ratios = []
    for seed in range(48):
        instance = Instance(make("stars", seed))
        if not (costs := costs_of(instance)) or not (upper := max(costs.values())):
            continue
        seen, optimum = [0.0], min(costs.values())
        pairs, through = star_prices.bound(weights.maximum(instance), upper, Budget(), seen.append)
        assert max(seen) <= optimum * (1 + 1e-9), seed
        kept = brute_force.edges(pairs[through <= optimum * (1 + 1e-9)].tolist())
        assert min(cost for edges, cost in costs.items() if edges <= kept) <= optimum * (1 + 1e-9), seed
        ratios.append(max(seen) / optimum if optimum else 1)
    assert len(ratios) > 20 and (make is mixed_magnitude_scene or np.mean(ratios) > 0.95)


@pytest.mark.parametrize("space", ["euclidean", "manhattan", "chebyshev"])
def test_skipping_far_pairs_loses_no_light_one(space, monkeypatch):
    instance = Instance(random_scene(90, spread=2, disc_points=5, space={"kind": space}))
    limits, values = np.random.default_rng(0).uniform(-5, 30, 90), instance.dmax(instance.pairs)
    light = values <= limits[instance.pairs].sum(axis=1)
    pairs, found = light_pairs(weights.maximum(instance), limits, Budget())
    assert 0 < light.mean() < 0.5 and pairs.tolist() == instance.pairs[light].tolist()
    assert found == pytest.approx(values[light])
    useful, cover = (
        dominance.useful_to_stars(weights.maximum(instance), Budget()),
        PROBLEMS["stars"].plan(weights.maximum(instance), Budget()),
    )
    monkeypatch.setattr(spanning, "_FEWEST_SITES_TO_FILTER", 100)
    assert useful.tolist() == dominance.useful_to_stars(weights.maximum(instance), Budget()).tolist()
    assert cover.lower == pytest.approx(PROBLEMS["stars"].plan(weights.maximum(instance), Budget()).lower)
    assert len(useful) < graphs.pair_count(instance)
