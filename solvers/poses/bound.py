"""The bound on a whole scene: ever longer runs on the near edges, each with a proof that counts the far ones."""

import time

import numpy as np

from geometry.edge_rules import tidy
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers import compiled
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.neighbours import closest, reaches
from solvers.core.rounding import sum_error
from solvers.poses.arrays import FREE, IN, STEINER, TOUR
from solvers.poses.cuts import Cuts
from solvers.poses.game import Game, Poses, Shape, cooling
from solvers.run import Run

MOST_ROUNDS = 10_000
_NEIGHBOURS = 12
_MOST_SITES_WITH_FAR_EDGES = 1_200
_SMALL_SCENE = 400
_ADMITTED_A_SITE = 2
_FIRST_ROUNDS = 40
_GROWTH = 4
# Up to this many allowed edges a site, none is treated as far. A Steiner tree's cuts need them all.
_ALL_NEAR, _MOST_FOR_STEINER = 5, 30
# The runs end once a longer one has closed less than this share of the gap.
_SETTLED = 0.03


def open_game(run: Run, shape: Shape, pairs: Ints, budget: Budget) -> Game | None:
    """A game on these edges, unless it would be too large, or its loops are not compiled in time."""
    if run.pairs is None or not len(run.pairs) or run.upper == 0 or run.instance.sizes.max() == 1:
        return None
    poses = Poses(run.instance, shape)
    if len(pairs) > poses.most_edges or (kernel := compiled.load("poses", budget.part(0.5))) is None:
        return None
    game = Game(kernel, poses, shape, run.pairs, run.upper)
    game.add(pairs, budget)
    return game


def raise_bound(run: Run, shape: Shape, budget: Budget, most_rounds: int = MOST_ROUNDS) -> Game | None:
    """Returns the game, or None if it did not suit the scene, so that another bound may do better."""
    instance, near = run.instance, _near_pairs(run, shape)
    if near is None or (game := open_game(run, shape, near, budget)) is None:
        return None
    far = _Far(game, budget) if len(near) < len(instance.pairs) else None
    if far is not None and far.crowded:
        return None
    player = Cuts(game, budget) if shape.kind == STEINER else game
    rounds, best = _FIRST_ROUNDS, 0.0
    while True:
        began = time.perf_counter()
        value = on_near = player.play(cooling(rounds), budget)
        played = time.perf_counter()
        if far is not None:
            value = far.prove()
        run.bound(value)
        suits = value >= on_near - (run.upper - on_near) / 2
        settled = suits and rounds > _GROWTH**2 * _FIRST_ROUNDS and value - best < _SETTLED * (run.upper - best)
        best = max(best, value)
        if far is not None and not budget.spent and not far.admit() and not suits:
            return None
        spare = budget.remaining - 2 * (time.perf_counter() - played)
        fitting = 0.85 * spare * rounds / max(played - began, 1e-6)
        if settled or run.settled or rounds >= most_rounds or fitting < rounds / 2:
            return game if suits else None
        rounds = min(most_rounds, int(fitting) if fitting < 2 * _GROWTH * rounds else _GROWTH * rounds)


def _near_pairs(run: Run, shape: Shape) -> Ints | None:
    """They include the answer in hand, and so the forced edges."""
    instance, n = run.instance, run.instance.n
    few = n * _MOST_FOR_STEINER if shape.kind == STEINER else _ALL_NEAR * max(n, _SMALL_SCENE)
    if graphs.pair_count(instance) <= few:
        return instance.pairs
    if shape.kind == STEINER or run.pairs is None or n > _MOST_SITES_WITH_FAR_EDGES:
        return None
    arcs = closest(instance, np.arange(n), _NEIGHBOURS)
    return tidy(np.concatenate([arcs[arcs[:, 0] != arcs[:, 1]], run.pairs]), n)


class _Far:
    """The allowed edges that the game lacks. Each counts its least length, and poses take no notice of it.

    A site with far edges needs fewer near ones, and might find a cheaper star. So each end of a far edge pays a toll
    that makes up for this, and the planner's weight is the least length less the two tolls.
    """

    def __init__(self, game: Game, budget: Budget) -> None:
        instance = game.instance
        self._game, self._budget = game, budget
        self._pairs = instance.pairs[~graphs.among(instance.pairs, game.pairs, instance.n)]
        self._least = np.minimum(_least_lengths(instance, self._pairs, budget), game.upper)

    @property
    def crowded(self) -> bool:
        """Whether regions overlap so much that the planner would always find short far edges."""
        return int((self._least < self._game.unit).sum()) > self._game.instance.n

    def prove(self) -> float:
        """The bound on all the allowed edges, from the game's present prices."""
        game, planner, stars = self._game, self._game.planner, self._game.stars
        # A site of a tree may have any number of far edges, which a toll below 0 would reward.
        values, self._tolls = stars.values.copy(), np.full(game.instance.n, -game.upper * (planner.kind == TOUR))
        for count in (1, 2):
            fewer = stars._replace(fewest=stars.fewest - count, most=stars.most - count)
            game.kernel.choose_stars(game.prices, fewer, game.states)
            self._tolls = np.maximum(self._tolls, (values - stars.values) / count)
        weights = self._least - self._tolls[self._pairs[:, 0]] - self._tolls[self._pairs[:, 1]]
        # An edge that is heavier than all those that the planner chose cannot replace one.
        chosen = (planner.taken[::2] > 0) & (game.states != IN)
        light = np.flatnonzero(weights < planner.weights[chosen].max(initial=-np.inf))
        weights = np.append(planner.weights, weights[light])
        sites, states = (
            np.append(game.prices.sites, self._pairs[light]),
            np.append(game.states, np.full_like(light, FREE)),
        )
        whole = planner._replace(order=np.argsort(weights), weights=weights, taken=np.zeros_like(sites))
        value = values.sum() + game.kernel.plan(whole, sites, states, stars.needed)
        # The lightest of the others would be chosen next, once the prices have moved.
        runners_up = light[np.argsort(weights[len(game.states) :])[: _ADMITTED_A_SITE * len(values)]]
        self._wanted = np.union1d(light[whole.taken[2 * len(game.states) :: 2] > 0], runners_up)
        return float(value) - game.error - sum_error(2 * len(values) * float(np.abs(self._tolls).max()))

    def admit(self) -> bool:
        """Move the far edges that the last proof favoured into the game, if there is room."""
        game, wanted = self._game, self._wanted
        if len(game.states) + len(wanted) > game.poses.most_edges:
            return False
        if len(wanted):
            game.add(self._pairs[wanted], self._budget, self._tolls)
            self._least[wanted] = np.inf
        return True


def _least_lengths(instance: Instance, pairs: Ints, budget: Budget) -> Floats:
    """At most the distance between any two positions of each pair."""
    lengths = np.empty(len(pairs))
    if instance.on_nodes:
        for rows in budget.slices(len(pairs), float(instance.sizes.max()) ** 2):
            lengths[rows] = instance.blocks(pairs[rows]).min(axis=(1, 2))
        return lengths
    reach = reaches(instance)
    for rows in budget.slices(len(pairs), 4):
        apart, slack = instance.lengths(pairs[rows], instance.centres), reach[pairs[rows, 0]] + reach[pairs[rows, 1]]
        lengths[rows] = np.maximum(apart * (1 - 1e-9) - slack * (1 + 1e-9), 0)
    return lengths
