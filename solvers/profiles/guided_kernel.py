"""The compiled loops of the best-first profile search. Each stops after about `cells` steps, and can resume."""

import numpy as np

from solvers.compiled.arrays import Links, Numbers, Spots, Vector
from solvers.compiled.decorators import helper, inlined, kernel
from solvers.compiled.distance_kernel import distance, larger
from solvers.profiles.guided import ALIVE, BEFORE, DONE, FULL, NEXT_AT_SITE, PAUSED, SITE, Heap, Labels


@helper
def _push(heap: Heap, key: float, item: int) -> None:
    hole = heap.size[0]
    heap.size[0] += 1
    while hole > 0:
        above = (hole - 1) >> 1
        if heap.keys[above] <= key:
            break
        heap.keys[hole], heap.items[hole], hole = heap.keys[above], heap.items[above], above
    heap.keys[hole], heap.items[hole] = key, item


@helper
def _pop(heap: Heap) -> None:
    size = heap.size[0] = heap.size[0] - 1
    key, item, hole = heap.keys[size], heap.items[size], 0
    while 2 * hole + 1 < size:
        child = 2 * hole + 1
        if child + 1 < size and heap.keys[child + 1] < heap.keys[child]:
            child += 1
        if heap.keys[child] >= key:
            break
        heap.keys[hole], heap.items[hole], hole = heap.keys[child], heap.items[child], child
    heap.keys[hole], heap.items[hole] = key, item


@inlined
def _farthest(spots: Spots, values: Vector, first: int, point: int, enough: float) -> float:
    """The most of values[k] + d(first + k, point), or any amount that reaches `enough`."""
    top, k = -np.inf, 0
    while k < len(values) and top < enough:
        top, k = larger(top, values[k] + distance(spots, first + k, point)), k + 1
    return top


@kernel
def look_ahead(
    spots: Spots, links: Links, ahead: Vector, heap: Heap, waiting: Numbers, order: Vector, cells: int
) -> int:
    """Lower `ahead` to each position's length to the source when the planner may choose each step on arrival.

    That planner can follow any fixed path, so `ahead` never overestimates one. `order` only saves work.
    """
    offsets = spots.offsets
    while heap.size[0]:
        if cells < 0:
            return PAUSED
        site = heap.items[0]
        _pop(heap)
        waiting[site], values = 0, ahead[offsets[site] : offsets[site + 1]]
        for entry in range(links.starts[site], links.starts[site + 1]):
            other = links.heads[entry]
            for point in range(offsets[other], offsets[other + 1]):
                length = _farthest(spots, values, offsets[site], point, ahead[point])
                cells -= len(values)
                if length < ahead[point]:
                    ahead[point] = length
                    if not waiting[other]:
                        waiting[other] = 1
                        _push(heap, order[other], other)
    return DONE


@inlined
def _admit(labels: Labels, site: int, size: int) -> int:
    """Compare the next free profile with the site's others, and drop those that it dominates.

    Returns how many were compared, negated if one of them dominates it.
    """
    facts, profiles, new = labels.facts, labels.profiles, labels.written[0]
    other, previous, compared = labels.first[site], -1, 1
    while other >= 0:
        above = below = False
        k, compared = 0, compared + 1
        while k < size and not (above and below):
            above, below = (
                above or profiles[new, k] > profiles[other, k],
                below or profiles[new, k] < profiles[other, k],
            )
            k += 1
        if not below:
            return -compared
        if above:
            previous = other
        else:
            facts[other, ALIVE] = 0
            if previous < 0:
                labels.first[site] = facts[other, NEXT_AT_SITE]
            else:
                facts[previous, NEXT_AT_SITE] = facts[other, NEXT_AT_SITE]
        other = facts[other, NEXT_AT_SITE]
    return compared


@kernel
def extend(
    spots: Spots, links: Links, ahead: Vector, heap: Heap, labels: Labels, source: int, limit: float, cells: int
) -> int:
    """Extend the most promising path until that one ends at the source, or no path can stay under `limit`."""
    offsets, facts = spots.offsets, labels.facts
    while heap.size[0]:
        label = heap.items[0]
        site = facts[label, SITE]
        if site == source:
            return DONE
        if labels.written[0] + links.starts[site + 1] - links.starts[site] > len(facts):
            return FULL
        if cells < 0:
            return PAUSED
        _pop(heap)
        values = labels.profiles[label, : offsets[site + 1] - offsets[site]]
        for entry in range(links.starts[site], links.starts[site + 1] if facts[label, ALIVE] else 0):
            other, new, key = links.heads[entry], labels.written[0], 0.0
            size = offsets[other + 1] - offsets[other]
            for k in range(size):
                length = labels.profiles[new, k] = _farthest(spots, values, offsets[site], offsets[other] + k, np.inf)
                key = larger(key, length + ahead[offsets[other] + k])
            compared = _admit(labels, other, size) if key < limit else 0
            cells -= size * len(values) + 4 * abs(compared)
            if compared > 0:
                facts[new, SITE], facts[new, BEFORE], facts[new, ALIVE] = other, label, 1
                facts[new, NEXT_AT_SITE], labels.first[other] = labels.first[other], new
                labels.written[0] += 1
                _push(heap, key, new)
    return DONE
