"""Search over facilities: send a client to another hub, or move a hub and share the clients out again."""

from collections.abc import Sequence
from types import ModuleType
from typing import NamedTuple

import numpy as np

from geometry.fields import Ints
from geometry.instance import Instance
from solvers import compiled
from solvers.compiled.arrays import Numbers, Vector
from solvers.core.budget import Budget
from solvers.core.neighbours import reaches
from solvers.search.annealing import Best, OnBetter, Walk, anneal
from solvers.search.ground import ground_of
from solvers.search.patches import Patches
from solvers.search.stars import pairs_of, stars_of

Sites = Sequence[int] | Ints


class Hubs(NamedTuple):
    """`seats` holds the open hubs, with -1 for an unused seat. Each site's `seat` is its place there, or -1."""

    seats: Numbers
    seat: Numbers
    eligible: Numbers
    reaches: Vector
    hubs_are_clients: bool


def improve(
    instance: Instance,
    pairs: Ints,
    budget: Budget,
    seed: int,
    on_better: OnBetter | None,
    count: int,
    candidates: Sites | None = None,
    hubs: Sites | None = None,
) -> Ints:
    """At most `count` hubs with every client joined to one, no worse than `pairs`, whose `hubs` may be given."""
    if not len(pairs) or (kernel := compiled.load("hubs", budget)) is None:
        return pairs
    best = Best(instance, pairs, budget, on_better)
    return anneal(walk_of(kernel, instance, best, seed, count, candidates, hubs), best)


def walk_of(
    kernel: ModuleType,
    instance: Instance,
    best: Best,
    seed: int,
    count: int,
    candidates: Sites | None,
    hubs: Sites | None,
) -> Walk:
    pairs, sites = best.pairs, np.arange(instance.n)
    eligible = sites if candidates is None else np.unique(candidates)
    opened = _hubs_of(instance.n, pairs, candidates) if hubs is None else np.unique(hubs)
    seats, seat = np.full(min(count, len(eligible)), -1), np.full(instance.n, -1)
    seats[: len(opened)], seat[opened] = opened, np.arange(len(opened))
    state = Hubs(seats, seat, eligible, reaches(instance), candidates is None)
    ground = ground_of(instance, pairs[:0], seed)
    stars = stars_of(kernel, ground, pairs, seat[pairs[:, 0]] >= 0)
    return Walk(
        lambda moves, heat: kernel.advance(ground, stars, state, moves, heat),
        lambda: pairs_of(stars),
        first_moves=30 * instance.n,
        hottest=0.25 * best.mean_edge,
        coldest=0.005 * best.mean_edge,
        patches=Patches(ground, (*stars.leaves, stars.lengths, stars.costs, seats, seat)),
    )


def _hubs_of(count: int, pairs: Ints, candidates: Sites | None) -> Ints:
    if candidates is not None:
        return np.intersect1d(pairs, candidates)
    degrees = np.bincount(pairs.ravel(), minlength=count)
    return np.union1d(np.flatnonzero(degrees != 1), pairs[(degrees[pairs] == 1).all(axis=1), 0])
