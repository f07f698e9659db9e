"""The small compiled pieces that the searches share."""

import math

import numpy as np

from solvers.compiled.arrays import Dice, Links, Matrix, Spots
from solvers.compiled.decorators import helper, inlined
from solvers.compiled.distance_kernel import distance, larger
from solvers.compiled.lanes import max_plus
from solvers.search.ground import Cache, Ground, Lists, Rules

_MULTIPLIER, _INCREMENT, _DISCARDED = np.uint64(6364136223846793005), np.uint64(1442695040888963407), np.uint64(33)


@inlined
def below(dice: Dice, count: int) -> int:
    """A random whole number under `count`, from the high bits of a 64-bit congruential generator."""
    dice[0] = dice[0] * _MULTIPLIER + _INCREMENT
    return (np.int64(dice[0] >> _DISCARDED) * count) >> 31  # type: ignore[return-value]


@inlined
def tolerance(dice: Dice, heat: float) -> float:
    """The rise in cost that the next move may bring, drawn first so that scoring can stop early."""
    return -heat * math.log((below(dice, 1 << 30) + 1) / (1 << 30))


@inlined
def any_site(ground: Ground) -> int:
    return ground.focus[below(ground.dice, ground.focus[-1])]


@inlined
def near_site(ground: Ground, site: int) -> int:
    """A random near neighbour, more often a close one; -1 if there is none."""
    start = ground.near.starts[site]
    count = ground.near.starts[site + 1] - start
    return ground.near.heads[start + min(below(ground.dice, count), below(ground.dice, count))] if count else -1


@inlined
def _listed(links: Links, i: int, j: int) -> bool:
    low, high, wanted = links.starts[min(i, j)], links.starts[min(i, j) + 1], max(i, j)
    while low < high:
        middle = (low + high) >> 1
        if links.heads[middle] == wanted:
            return True
        low, high = (middle + 1, high) if links.heads[middle] < wanted else (low, middle)
    return False


@inlined
def is_allowed(rules: Rules, i: int, j: int) -> bool:
    return rules.complete or _listed(rules.allowed, i, j)


@inlined
def is_forced(rules: Rules, i: int, j: int) -> bool:
    return len(rules.forced.heads) > 0 and _listed(rules.forced, i, j)


@inlined
def size_of(spots: Spots, site: int) -> int:
    return spots.offsets[site + 1] - spots.offsets[site]


@inlined
def between_centres(spots: Spots, i: int, j: int) -> float:
    return distance(spots, spots.offsets[-1] + i, spots.offsets[-1] + j)


@helper
def _fill(spots: Spots, table: Matrix, i: int, j: int) -> None:
    """A table of one row keeps only the farthest of i's positions. Padding repeats j's last position."""
    for column in range(table.shape[1]):
        q, farthest = spots.offsets[j] + min(column, size_of(spots, j) - 1), 0.0
        for k in range(size_of(spots, i)):
            length = distance(spots, spots.offsets[i] + k, q)
            farthest = larger(farthest, length)
            if len(table) > 1:
                table[k, column] = length
        if len(table) == 1:
            table[0, column] = farthest


@inlined
def slot_of(spots: Spots, cache: Cache, i: int, j: int) -> int:
    """Which table holds, until the next call, the distances from i's positions (rows) to j's."""
    tag = i * ((len(spots.offsets) - 1) | 1) + j
    slot = tag & (len(cache.tags) - 1)
    if cache.tags[slot] != tag:
        cache.tags[slot] = tag
        _fill(spots, cache.tables[slot], i, j)
    return slot


@inlined
def send(spots: Spots, cache: Cache, i: int, j: int, rows: Matrix, source: int, target: int) -> None:
    """One step of the adversary's dynamic programme: target[l] = max over k of source[k] + d(i at k, j at l)."""
    table = cache.tables[slot_of(spots, cache, i, j)]
    max_plus(rows[source], size_of(spots, i), table, rows[target])


@inlined
def relist(lists: Lists, item: int, owner: int) -> None:
    """Move `item` to the front of `owner`'s list, or out of every list if that is -1."""
    if lists.owner[item] >= 0:
        before, after = lists.previous[item], lists.following[item]
        if before >= 0:
            lists.following[before] = after
        else:
            lists.first[lists.owner[item]] = after
        if after >= 0:
            lists.previous[after] = before
    lists.owner[item] = owner
    if owner >= 0:
        lists.previous[item], lists.following[item] = -1, lists.first[owner]
        if lists.first[owner] >= 0:
            lists.previous[lists.first[owner]] = item
        lists.first[owner] = item
