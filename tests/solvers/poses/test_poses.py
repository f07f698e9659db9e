"""The bound from poses and the proof that branches on it, against brute force."""

import numpy as np
import pytest

from geometry import random_scene
from geometry.instance import Instance
from solvers.core.budget import Budget
from solvers.poses import bound, branching
from solvers.poses.arrays import FREE, STEINER
from solvers.poses.game import Shape, cooling
from solvers.problems import PROBLEMS
from solvers.run import Run
from tests.solvers import brute_force
from tests.solvers.scenes import awkward_scene, curved_scene, mixed_magnitude_scene

SCENES = [awkward_scene, curved_scene, mixed_magnitude_scene]


def runs_from_a_poor_answer(kind, make):
    """With every feasible subgraph's cost. The answer in hand is a middling one, so it hides no bound that is high."""
    for seed in range(18):
        instance = Instance(make(kind, seed))
        family = brute_force.feasible_subgraphs(instance)
        costs = {subgraph: brute_force.worst_case_cost(instance, subgraph) for subgraph in family}
        if len(costs) > 1 and all(costs) and min(costs.values()) > 0 and instance.sizes.max() > 1:
            run = Run(instance, PROBLEMS[kind], "exact", Budget())
            run.offer(np.array(sorted(sorted(costs, key=costs.get)[len(costs) // 2])))
            yield run, costs


def shape_of(run):
    if run.problem.kind != "steiner":
        return run.problem.shape(run.instance)
    terminals = [run.instance.index[name] for name in run.instance.scene.problem.terminals]
    return Shape(STEINER, np.union1d(terminals, run.instance.forced))


@pytest.mark.parametrize("make", SCENES)
@pytest.mark.parametrize(("kind", "far"), [("tree", 0), ("tree", 1), ("tour", 0), ("tour", 1), ("steiner", 0)])
def test_the_bound_is_never_above_the_optimum_and_is_usually_near(kind, far, make, monkeypatch):
    if far:
        monkeypatch.setattr(bound, "_ALL_NEAR", 0)
        monkeypatch.setattr(bound, "_NEIGHBOURS", 1)
        monkeypatch.setattr(bound._Far, "crowded", False)
    ratios = []
    for run, costs in runs_from_a_poor_answer(kind, make):
        bound.raise_bound(run, shape_of(run), Budget(), most_rounds=160)
        ratios.append(run.lower / min(costs.values()))
    assert max(ratios) <= 1 + 1e-12
    assert np.median(ratios) > (0.3 if make is mixed_magnitude_scene else 0.85)


@pytest.mark.parametrize("make", SCENES)
@pytest.mark.parametrize("kind", ["tree", "tour"])
def test_fixing_an_edge_never_overrates_a_subgraph_that_agrees(kind, make):
    for run, costs in runs_from_a_poor_answer(kind, make):
        game = bound.open_game(run, shape_of(run), run.instance.pairs, Budget())
        game.play(cooling(60), Budget())
        bounds = game.probe(Budget())
        for edge in np.flatnonzero(game.states == FREE):
            pair = tuple(game.pairs[edge].tolist())
            assert all(bounds[int(pair not in edges), edge] <= cost * (1 + 1e-12) for edges, cost in costs.items())


@pytest.mark.parametrize("make", SCENES)
@pytest.mark.parametrize("kind", ["tree", "tour"])
def test_branching_finds_and_proves_the_optimum(kind, make, monkeypatch):
    monkeypatch.setattr(branching, "_ROOT_ROUNDS", (5,))
    monkeypatch.setattr(branching, "_MOST_BYTES", 5_000)
    monkeypatch.setattr(branching, "_FEWEST_TO_GIVE_UP", np.inf)
    for run, costs in runs_from_a_poor_answer(kind, make):
        branching.branch(run, bound.open_game(run, shape_of(run), run.instance.pairs, Budget()))
        assert run.settled
        assert run.upper == pytest.approx(min(costs.values()), rel=1e-6)


@pytest.mark.parametrize("kind", ["tree", "tour"])
def test_poses_beat_the_mixture_on_seventy_sites(kind):
    problem, instance = PROBLEMS[kind], Instance(random_scene(70, disc_points=8, problem={"kind": kind}))
    mixed, posed = (Run(instance, problem, "auto", Budget()) for _ in range(2))
    for run in (mixed, posed):
        run.offer(problem.plan(run.dmax, Budget()).pairs)
    problem.mixture_bound(mixed, Budget(1))
    assert bound.raise_bound(posed, shape_of(posed), Budget(), most_rounds=640)
    assert mixed.lower * 1.01 < posed.lower < posed.upper
