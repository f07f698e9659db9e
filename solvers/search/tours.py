"""Search over tours: Lin-Kernighan on the centres for a good order, then annealing on the worst case itself."""

from types import ModuleType
from typing import NamedTuple

import numpy as np

from geometry.fields import Ints
from geometry.instance import Instance
from solvers import compiled
from solvers.adversary import worst_case
from solvers.adversary.cycles import ring_order
from solvers.compiled.arrays import Grid, Matrix, Numbers
from solvers.core.budget import Budget
from solvers.core.neighbours import reaches
from solvers.search.annealing import Best, OnBetter, Walk, anneal
from solvers.search.ground import Cache, Ground, cache_of, ground_of, width_of
from solvers.search.patches import Patches

# Up to this many sites every accepted move is scored exactly; beyond, the adversary replies within WINDOW sites.
EXACT_UP_TO = 20
WINDOW = 8
JOURNAL_LENGTH = 4_096


class Ring(NamedTuple):
    """`order` lists the sites round the tour, and `place` is its inverse."""

    order: Numbers
    place: Numbers


class Chains(NamedTuple):
    """Lin-Kernighan's workspace: a journal of exchanges to undo, and a stack of the sites to look at again."""

    journal: Grid
    stack: Numbers
    stacked: Numbers
    counters: Numbers


class Replies(NamedTuple):
    """The adversary's position for each site, and the workspace in which it answers a move."""

    choice: Numbers
    trial: Numbers
    sites: Numbers
    rows: Matrix
    cache: Cache


def improve(instance: Instance, pairs: Ints, budget: Budget, seed: int = 0, on_better: OnBetter | None = None) -> Ints:
    """A tour no worse than `pairs`."""
    if instance.n < 4 or (kernel := compiled.load("tour", budget)) is None:
        return pairs
    best = Best(instance, pairs, budget, on_better)
    certain = bool((instance.sizes == 1).all())
    if instance.n > EXACT_UP_TO and (chains := compiled.load("chains", budget)) is not None:
        with best.within(1.0 if certain else 0.15):
            anneal(chain_walk(chains, instance, best, seed), best)
        if certain and instance.complete:
            return best.pairs
    return anneal(walk_of(kernel, instance, best, seed), best)


def chain_walk(kernel: ModuleType, instance: Instance, best: Best, seed: int) -> Walk:
    count = instance.n
    ground, ring = ground_of(instance, best.pairs, seed, neighbours=8), _ring(best.pairs)
    journal = np.zeros((JOURNAL_LENGTH, 4), dtype=np.int64)
    chains = Chains(journal, np.arange(count), np.ones(count, dtype=np.int64), np.array([0, count]))
    return Walk(
        lambda moves, heat: kernel.advance(ground, ring, chains, moves, heat),
        lambda: _pairs(ring),
        first_moves=2 * count,
        hottest=0.3 * best.mean_edge,
        coldest=0.02 * best.mean_edge,
    )


def walk_of(kernel: ModuleType, instance: Instance, best: Best, seed: int) -> Walk:
    count = instance.n
    ground, ring = ground_of(instance, best.pairs, seed), _ring(best.pairs)
    replies = _replies(instance, ground, best.pairs)
    # Small tours are melted and built anew. Large ones keep their order, and only adapt it to the regions.
    scale = best.mean_edge if count <= 60 else min(best.mean_edge, 2 * float(reaches(instance).mean()))
    return Walk(
        lambda moves, heat: kernel.advance(ground, ring, replies, moves, heat),
        lambda: _pairs(ring),
        first_moves=100 * count,
        hottest=(0.25 if count <= 60 else 0.18) * scale,
        coldest=0.01 * scale,
        patches=Patches(ground, (*ring, replies.choice)),
    )


def _replies(instance: Instance, ground: Ground, pairs: Ints) -> Replies:
    choice = worst_case(instance, pairs).choice * np.diff(ground.spots.offsets) // instance.sizes
    longest, width = max(6 * WINDOW, EXACT_UP_TO) + 4, width_of(ground)
    sites, rows = np.zeros(longest, dtype=np.int64), np.zeros((longest, width))
    return Replies(choice, choice.copy(), sites, rows, cache_of(ground, width))


def _ring(pairs: Ints) -> Ring:
    order = ring_order(pairs)
    return Ring(order, np.argsort(order))


def _pairs(ring: Ring) -> Ints:
    return np.column_stack([ring.order, np.roll(ring.order, -1)])
