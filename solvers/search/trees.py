"""Search over spanning and Steiner trees: add an edge or a path, and remove one from the cycle that it closes."""

from collections.abc import Sequence
from types import ModuleType
from typing import NamedTuple

import numpy as np

from geometry.fields import Ints
from geometry.instance import Instance
from solvers import compiled
from solvers.adversary.forests import peel
from solvers.compiled.arrays import Grid, Matrix, Numbers
from solvers.core.budget import Budget
from solvers.core.neighbours import closest, reaches
from solvers.search.annealing import Best, OnBetter, Walk, anneal
from solvers.search.ground import Cache, Lists, cache_of, empty_lists, ground_of, width_of
from solvers.search.patches import Patches

# The last of the scratch rows holds ones, to add a constant with.
ONES, SCRATCH_ROWS = 4, 5


class Tree(NamedTuple):
    """A rooted tree with the adversary's messages in both directions, so that any edge can be scored at once.

    An edge has the arcs a and a ^ 1, and `arcs` lists each at its tail; those not in use are listed at site n.
    `rows` holds the scratch rows, then each site's belief (the sum of the messages to it), then each arc's message.
    """

    arcs: Lists
    to_parent: Numbers
    required: Numbers
    rows: Matrix
    cache: Cache
    work: Grid


def improve(
    instance: Instance,
    pairs: Ints,
    budget: Budget,
    seed: int = 0,
    on_better: OnBetter | None = None,
    terminals: Sequence[int] | Ints | None = None,
) -> Ints:
    """A tree no worse than `pairs` that holds the `terminals` (by default every site) and the forced edges."""
    if not len(pairs) or (kernel := compiled.load("forest", budget)) is None:
        return pairs
    best = Best(instance, pairs, budget, on_better)
    return anneal(walk_of(kernel, instance, best, seed, terminals), best)


def walk_of(
    kernel: ModuleType, instance: Instance, best: Best, seed: int, terminals: Sequence[int] | Ints | None
) -> Walk:
    count, pairs = instance.n, best.pairs
    needed = np.arange(count) if terminals is None else np.union1d(terminals, instance.forced).astype(np.int64)
    direct = closest(instance, needed, 6) if 0 < len(needed) < count else pairs[:0]
    ground = ground_of(instance, np.concatenate([pairs, direct]), seed)
    required, width = np.isin(np.arange(count), needed).astype(np.int64), width_of(ground)
    rows, work = np.zeros((SCRATCH_ROWS + 3 * count, width)), np.zeros((5, 2 * count), dtype=np.int64)
    rows[ONES] = 1
    tree = Tree(empty_lists(count + 1, 2 * count), np.full(count, -1), required, rows, cache_of(ground, width), work)
    kernel.plant(ground, tree, np.ascontiguousarray(peel(count, pairs)[0][::-1]))

    def current() -> Ints:
        ends = tree.arcs.owner.reshape(-1, 2)
        return ends[(ends[:, 0] >= 0) & (ends[:, 0] < count)]

    # Among spanning trees only the regions make a better one hard to find; Steiner trees are hard without them.
    scale = best.mean_edge if len(needed) < count else min(best.mean_edge, 3 * float(reaches(instance).mean()))
    return Walk(
        lambda moves, heat: kernel.advance(ground, tree, moves, heat),
        current,
        first_moves=100 * (len(pairs) + len(needed)),
        hottest=0.09 * scale,
        coldest=0.005 * scale,
        patches=Patches(ground, (*tree.arcs, tree.to_parent, rows)),
    )
