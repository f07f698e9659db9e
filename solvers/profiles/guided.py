"""Best-first search over profiles, guided by an easier game in which the planner sees each position on arrival."""

from typing import NamedTuple

import numpy as np

from geometry.instance import Instance
from solvers import compiled, trace
from solvers.compiled.arrays import Grid, Matrix, Numbers, Vector, links_of, spots_of
from solvers.core.budget import Budget
from solvers.core.graphs import both_ways
from solvers.profiles.outcome import NO_PATH, ProfileOutcome, shortest_walks, simple_path, walk_back
from solvers.profiles.rounds import PROFILE_CELLS, recursion

SITE, BEFORE, NEXT_AT_SITE, ALIVE = range(4)
DONE, PAUSED, FULL = range(3)
# Up to this many edges the recursion is over before a kernel could be loaded.
_FEW_EDGES = 150
_CELLS_A_SLICE = 4_000_000
_ROUNDING = 1e-12


class Heap(NamedTuple):
    """A binary heap of `size[0]` items with the least key first."""

    keys: Vector
    items: Numbers
    size: Numbers


class Labels(NamedTuple):
    """Paths from the target: each has a profile and a row of `facts`. `first` starts each site's list of them."""

    profiles: Matrix
    facts: Grid
    first: Numbers
    written: Numbers


def best_first(instance: Instance, source: int, target: int, budget: Budget, upper: float = np.inf) -> ProfileOutcome:
    """The best path, unless none is under `upper`: then any path, and that bound. Forced edges are ignored."""
    if len(instance.pairs) <= _FEW_EDGES:
        with trace.paused():
            return recursion(instance, source, target, budget)
    reached, before = shortest_walks(instance, instance.lengths(instance.pairs, instance.centres), source)
    if np.isinf(reached[target]):
        return NO_PATH
    fallback = simple_path(instance.n, walk_back(before, target))
    if (kernel := compiled.load("paths", budget)) is None:
        return ProfileOutcome(fallback, 0.0, 0, False)

    spots, links = spots_of(instance), links_of(instance.n, both_ways(instance.pairs))
    ahead, waiting = np.full(len(instance.locations), np.inf), np.zeros(instance.n, dtype=np.int64)
    ahead[instance.offsets[source] : instance.offsets[source + 1]] = 0
    heap, waiting[source] = _heap(instance.n, source), 1
    while kernel.look_ahead(spots, links, ahead, heap, waiting, reached, _CELLS_A_SLICE) != DONE:
        if budget.spent:
            return ProfileOutcome(fallback, 0.0, 0, False)

    # Pages of these arrays take memory only once they are written to.
    width = int(instance.sizes.max())
    room = PROFILE_CELLS // (width + 6)
    labels = Labels(
        np.zeros((room, width)), np.zeros((room, 4), np.int64), np.full(instance.n, -1), np.ones(1, np.int64)
    )
    labels.facts[0], labels.first[target], heap = (target, -1, -1, 1), 0, _heap(room, 0)
    state, limit = PAUSED, upper * (1 - _ROUNDING)
    while state == PAUSED and not budget.spent:
        state = kernel.extend(spots, links, ahead, heap, labels, source, limit, _CELLS_A_SLICE)
    kept = int(labels.facts[: labels.written[0], ALIVE].sum())
    if not heap.size[0]:
        return ProfileOutcome(fallback, float(upper), kept, True)
    if state != DONE:
        return ProfileOutcome(fallback, float(heap.keys[0]), kept, False)
    walk = labels.facts[walk_back(labels.facts[:, BEFORE], heap.items[0]), SITE].tolist()
    return ProfileOutcome(simple_path(instance.n, walk), float(heap.keys[0]), kept, True)


def _heap(room: int, first: int) -> Heap:
    heap = Heap(np.zeros(room), np.zeros(room, dtype=np.int64), np.ones(1, dtype=np.int64))
    heap.items[0] = first
    return heap
