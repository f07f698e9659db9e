"""What the searches over cliques and over partitions into cliques share."""

from typing import NamedTuple

import numpy as np

from geometry.edge_rules import all_pairs
from geometry.fields import Ints
from solvers.arrays import Grid, Matrix, Numbers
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
    mate = np.arange(sites)
    for unit in members_by_label(labels_of(sites, forced)):
        mate[unit] = np.roll(unit, 1)
    journal = np.zeros((4 * sites + 8 * SMALL_GROUP, 3), dtype=np.int64)
    choice, written, work = (np.zeros(shape, dtype=np.int64) for shape in (sites, 1, (3, SMALL_GROUP)))
    pulls = np.zeros((SMALL_GROUP, width))
    return Groups(empty_lists(count, sites), choice, mate, journal, written, work, pulls, cache_of(ground, width))


def labels_of(count: int, pairs: Ints) -> Ints:
    """Number the connected components from 0, lone sites included."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(pairs), dtype=bool), pairs.T), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)


def members_by_label(labels: Ints) -> list[Ints]:
    """The sites of each label that at least two share; -1 is no label."""
    order = np.argsort(labels, kind="stable")
    parts = np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)
    return [sites for sites in parts if len(sites) > 1 and labels[sites[0]] >= 0]


def pairs_of(groups: Groups) -> Ints:
    cliques = [sites[all_pairs(len(sites))] for sites in members_by_label(groups.members.owner)]
    return np.concatenate([np.empty((0, 2), dtype=np.int64), *cliques])
