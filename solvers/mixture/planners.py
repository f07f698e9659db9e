"""Planners of the mixture game for subgraphs that span every site: least trees, and Held and Karp's 1-trees."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.rounding import sum_error
from solvers.deterministic.spanning import least_forest
from solvers.mixture.game import MOST_ROUNDS, MixtureBound, OnBound, allowed_rows, play
from solvers.mixture.shares import Shares

_PENALTY_STEP = 0.3
_SORTED_A_SITE = 16


def tree_bound(
    instance: Instance,
    budget: Budget,
    *,
    on_bound: OnBound | None = None,
    upper: float = np.inf,
    rounds: int = MOST_ROUNDS,
) -> MixtureBound:
    """A lower bound on every spanning tree that holds the forced edges."""
    return play(instance, _Trees(instance), Shares, budget, on_bound, upper, rounds)


def tour_bound(
    instance: Instance,
    budget: Budget,
    *,
    on_bound: OnBound | None = None,
    upper: float = np.inf,
    rounds: int = MOST_ROUNDS,
) -> MixtureBound:
    """A lower bound on every tour that holds the forced edges.

    Without site 0 a tour is a path, so its edges may be coupled; site 0 is placed independently of the others.
    """
    return play(instance, _OneTrees(instance), lambda sample: Shares(sample, apart=0), budget, on_bound, upper, rounds)


def least_of_many(count: int, pairs: Ints, weights: Floats) -> Ints:
    """The rows of a least spanning forest, without sorting all the edges of a dense graph."""
    if len(pairs) <= 2 * _SORTED_A_SITE * count:
        return least_forest(pairs, weights, count)
    # Once the lightest edges are settled, only those between their pieces matter; the rest need no sorting.
    light = np.sort(np.argpartition(weights, _SORTED_A_SITE * count)[: _SORTED_A_SITE * count])
    kept = light[least_forest(pairs[light], weights[light], count)]
    piece = graphs.components(pairs[kept], count)
    rows = np.flatnonzero(piece[pairs[:, 0]] != piece[pairs[:, 1]])
    # Between two pieces only the lightest edge can be used.
    if (pieces := int(piece.max()) + 1) ** 2 <= len(pairs):
        ends, lightest = piece[pairs[rows, 0]] * pieces + piece[pairs[rows, 1]], np.full(pieces**2, np.inf)
        np.minimum.at(lightest, ends, weights[rows])
        rows = rows[weights[rows] == lightest[ends]]
    rows = np.union1d(kept, rows)
    return rows[least_forest(pairs[rows], weights[rows], count)]


class _Trees:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._forced = np.zeros(len(instance.pairs), dtype=bool)
        self._forced[allowed_rows(instance, instance.forced)] = True

    def prove(self, weights: Floats) -> tuple[Ints, MixtureBound]:
        used = self._least(slice(None), weights)
        return used, MixtureBound(float(weights[used].sum()), weights)

    def answer(self, rows: Ints, estimates: Floats, round_: int) -> Ints:
        return self._least(rows, estimates)

    def _least(self, rows: Ints | slice, weights: Floats) -> Ints:
        return least_of_many(
            self._instance.n, self._instance.pairs[rows], np.where(self._forced[rows], -np.inf, weights)
        )


class _OneTrees(_Trees):
    """A least tree on the other sites, with the two lightest edges at site 0. Penalties push each degree to 2."""

    def __init__(self, instance: Instance) -> None:
        super().__init__(instance)
        self._penalties, self._average, self._push = np.zeros((3, instance.n))

    def prove(self, weights: Floats) -> tuple[Ints, MixtureBound]:
        penalised = weights + self._at_ends(self._average, self._instance.pairs)
        used = self._least(slice(None), penalised)
        value = float(penalised[used].sum() - 2 * self._average.sum())
        value -= sum_error(4 * self._instance.n * float(np.abs(self._average).max()))
        return used, MixtureBound(max(value, 0.0), weights, self._average.copy())

    def answer(self, rows: Ints, estimates: Floats, round_: int) -> Ints:
        pairs = self._instance.pairs[rows]
        chosen = self._least(rows, estimates + self._at_ends(self._penalties, pairs))
        self._push = 0.3 * self._push + 0.7 * (np.bincount(pairs[chosen].ravel(), minlength=self._instance.n) - 2)
        self._penalties += _PENALTY_STEP / round_**0.5 * estimates[chosen].mean() * self._push
        self._average += (self._penalties - self._average) * 4 / (round_ + 4)
        return chosen

    def _least(self, rows: Ints | slice, weights: Floats) -> Ints:
        pairs, weights = self._instance.pairs[rows], np.where(self._forced[rows], -np.inf, weights)
        special = int(np.searchsorted(pairs[:, 0], 1))
        tree = special + least_of_many(self._instance.n, pairs[special:], weights[special:])
        return np.concatenate([np.argsort(weights[:special])[:2], tree])

    @staticmethod
    def _at_ends(penalties: Floats, pairs: Ints) -> Floats:
        return penalties[pairs[:, 0]] + penalties[pairs[:, 1]]
