"""Search over spanning star forests: move a site to another star, then find a star for each site left alone."""

from types import ModuleType
from typing import NamedTuple

import numpy as np

from geometry.fields import Ints
from geometry.instance import Instance
from solvers import compiled
from solvers.compiled.arrays import Grid, Matrix, Numbers, Vector
from solvers.core.budget import Budget
from solvers.search.annealing import Best, OnBetter, Walk, anneal
from solvers.search.ground import Cache, Ground, Lists, cache_of, empty_lists, ground_of, width_of
from solvers.search.patches import Patches


class Stars(NamedTuple):
    """Each hub's list of leaves, its star's length at each of its positions, and the largest of those lengths.

    `journal` holds (leaf, former hub) rows for undoing a move; `written[0]` counts them. The last row of
    `lengths` is scratch space.
    """

    leaves: Lists
    lengths: Matrix
    costs: Vector
    cache: Cache
    journal: Grid
    written: Numbers


def improve(instance: Instance, pairs: Ints, budget: Budget, seed: int = 0, on_better: OnBetter | None = None) -> Ints:
    """A spanning star forest no worse than `pairs`."""
    if instance.n < 3 or (kernel := compiled.load("stars", budget)) is None:
        return pairs
    best = Best(instance, pairs, budget, on_better)
    return anneal(walk_of(kernel, instance, best, seed), best)


def walk_of(kernel: ModuleType, instance: Instance, best: Best, seed: int) -> Walk:
    ground = ground_of(instance, best.pairs, seed)
    degrees = np.bincount(best.pairs.ravel(), minlength=instance.n)
    stars = stars_of(kernel, ground, best.pairs, degrees[best.pairs[:, 0]] > 1)
    return Walk(
        lambda moves, heat: kernel.advance(ground, stars, moves, heat),
        lambda: pairs_of(stars),
        first_moves=100 * instance.n,
        hottest=0.12 * best.mean_edge,
        coldest=0.008 * best.mean_edge,
        patches=Patches(ground, (*stars.leaves, stars.lengths, stars.costs)),
    )


def stars_of(kernel: ModuleType, ground: Ground, pairs: Ints, hub_is_first: np.ndarray) -> Stars:
    count = len(ground.spots.offsets) - 1
    journal, written = np.zeros((6 * count + 256, 2), dtype=np.int64), np.zeros(1, dtype=np.int64)
    lengths = np.zeros((count + 1, width_of(ground)))
    stars = Stars(empty_lists(count, count), lengths, np.zeros(count), cache_of(ground, 1), journal, written)
    kernel.attach_all(ground.spots, stars, np.ascontiguousarray(np.where(hub_is_first[:, None], pairs[:, ::-1], pairs)))
    return stars


def pairs_of(stars: Stars) -> Ints:
    leaves = np.flatnonzero(stars.leaves.owner >= 0)
    return np.column_stack([leaves, stars.leaves.owner[leaves]])
