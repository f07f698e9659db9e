"""What every search stands on: positions, allowed and forced edges, near neighbours and a cache of distances."""

from typing import NamedTuple

import numpy as np

from geometry.edge_rules import tidy
from geometry.fields import Ints
from geometry.instance import Instance
from solvers.compiled.arrays import LANES, Dice, Links, Numbers, Spots, Stack, links_of, spots_of
from solvers.core.graphs import both_ways
from solvers.core.neighbours import closest, reaches

# Moves are scored on at most this many positions a site. Answers are scored on all of them.
_POSITIONS = 32
_CACHE_CELLS = 8_000_000


class Rules(NamedTuple):
    """Edges are listed at their lower end, sorted. `allowed` is empty when the graph is `complete`."""

    allowed: Links
    forced: Links
    complete: bool


class Ground(NamedTuple):
    """Moves start from the first `focus[-1]` sites of `focus`: all of them, unless one patch is being reworked."""

    spots: Spots
    rules: Rules
    near: Links
    dice: Dice
    focus: Numbers


class Cache(NamedTuple):
    """Tables for pairs of sites, computed on demand. A pair has one slot, and evicts whatever it finds there."""

    tags: Numbers
    tables: Stack


class Lists(NamedTuple):
    """Disjoint lists of numbers, doubly linked; -1 ends a list, and is the `owner` of a number in none."""

    owner: Numbers
    first: Numbers
    following: Numbers
    previous: Numbers


def ground_of(instance: Instance, pairs: Ints, seed: int, neighbours: int = 10) -> Ground:
    """Each site is near its `neighbours` closest allowed sites, those that it is closest to, and those in `pairs`."""
    count = instance.n
    allowed = instance.forced[:0] if instance.complete else instance.pairs
    rules = Rules(links_of(count, allowed), links_of(count, instance.forced), bool(instance.complete))
    arcs = both_ways(tidy(np.concatenate([closest(instance, np.arange(count), neighbours), pairs]), count))
    lengths = instance.lengths(arcs, instance.centres) + reaches(instance)[arcs[:, 1]] / 2
    near = links_of(count, arcs[np.argsort(lengths, kind="stable")])
    dice = np.random.default_rng(abs(seed)).integers(2**63, size=1, dtype=np.uint64)
    return Ground(spots_of(instance, _POSITIONS), rules, near, dice, np.arange(count + 1))


def width_of(ground: Ground) -> int:
    """The length of a row that holds a value for each of any site's positions."""
    return -(-int(np.diff(ground.spots.offsets).max()) // LANES) * LANES


def cache_of(ground: Ground, rows: int) -> Cache:
    width, count = width_of(ground), len(ground.spots.offsets) - 1
    slots = 1 << min((count * count).bit_length(), (_CACHE_CELLS // (rows * width)).bit_length() - 1)
    return Cache(np.full(slots, -1), np.zeros((slots, rows, width)))


def empty_lists(owners: int, items: int) -> Lists:
    return Lists(np.full(items, -1), np.full(owners, -1), np.full(items, -1), np.full(items, -1))
