"""What the searches over cliques and over partitions into cliques share."""

from typing import NamedTuple

import numpy as np

from geometry.fields import Ints
from solvers.compiled.arrays import Grid, Matrix, Numbers
from solvers.core import graphs
from solvers.search.ground import Cache, Ground, Lists, cache_of, empty_lists, width_of

# In a group of up to this many sites the adversary answers each move afresh; in a larger one, a site at a time.
SMALL_GROUP = 12


class Groups(NamedTuple):
    """Each group's members and the adversary's position for each.

    `mate` links in a ring the sites that forced edges hold together. `journal` holds (site, former group, former
    position) rows for undoing a move; `written[0]` counts them.
    """

    members: Lists
    choice: Numbers
    mate: Numbers
    journal: Grid
    written: Numbers
    work: Grid
    pulls: Matrix
    cache: Cache


def groups_of(ground: Ground, count: int, forced: Ints) -> Groups:
    sites, width = len(ground.spots.offsets) - 1, width_of(ground)
    mate, units = np.arange(sites), graphs.components(forced, sites)
    for label in np.unique(units[forced]).tolist():
        unit = np.flatnonzero(units == label)
        mate[unit] = np.roll(unit, 1)
    journal = np.zeros((4 * sites + 8 * SMALL_GROUP, 3), dtype=np.int64)
    choice, written, work = (np.zeros(shape, dtype=np.int64) for shape in (sites, 1, (3, SMALL_GROUP)))
    pulls = np.zeros((SMALL_GROUP, width))
    return Groups(empty_lists(count, sites), choice, mate, journal, written, work, pulls, cache_of(ground, width))


def pairs_of(groups: Groups) -> Ints:
    grouped = np.flatnonzero(groups.members.owner >= 0)
    return grouped[graphs.partition_pairs(groups.members.owner[grouped])]
