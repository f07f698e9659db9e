"""The compiled search over cliques and partitions.

The adversary is NP-hard here, so it answers a move by local search. That can only underrate a subgraph, and the
schedule judges each result with the true adversary.
"""

import numpy as np

from solvers.compiled.arrays import Numbers, Spots
from solvers.compiled.decorators import helper, inlined, kernel
from solvers.compiled.distance_kernel import distance
from solvers.compiled.lanes import add_rows
from solvers.search.ground import Ground
from solvers.search.groups import SMALL_GROUP, Groups
from solvers.search.shared_kernel import below, is_allowed, near_site, relist, size_of, slot_of, tolerance

_SITES, _TRIAL, _BEST = range(3)
_RESTARTS = 3
_ROUNDING = 1e-12


@inlined
def _place(groups: Groups, site: int, group: int, position: int) -> None:
    entry = groups.journal[groups.written[0]]
    entry[0], entry[1], entry[2] = site, groups.members.owner[site], groups.choice[site]
    groups.written[0] += 1
    relist(groups.members, site, group)
    groups.choice[site] = position


@helper
def _undo(groups: Groups) -> None:
    for row in range(groups.written[0] - 1, -1, -1):
        site = groups.journal[row, 0]
        relist(groups.members, site, groups.journal[row, 1])
        groups.choice[site] = groups.journal[row, 2]


@helper
def _pull(ground: Ground, groups: Groups, site: int, position: int, group: int) -> float:
    """The total distance from one position of a site to a group's other members; infinite if one is not allowed."""
    spots, total, other = ground.spots, 0.0, groups.members.first[group] if group >= 0 else -1
    while other >= 0:
        if other != site:
            if not is_allowed(ground.rules, site, other):
                return np.inf
            total += distance(spots, spots.offsets[site] + position, spots.offsets[other] + groups.choice[other])
        other = groups.members.following[other]
    return total


@helper
def _shift(ground: Ground, groups: Groups, site: int, group: int) -> float:
    """Move a site to its worst position in `group`, or out of all groups if that is -1. Returns the change."""
    top, position = -1.0, 0
    for k in range(size_of(ground.spots, site)):
        pull = _pull(ground, groups, site, k, group)
        if pull > top:
            top, position = pull, k
    if top < np.inf:
        top -= _pull(ground, groups, site, groups.choice[site], groups.members.owner[site])
        _place(groups, site, group, position)
    return top


@inlined
def _ascend(spots: Spots, groups: Groups, count: int) -> float:
    """Move each of the trial's sites to its worst position until none gains. Returns the clique's length."""
    sites, trial, pulls, tables = groups.work[_SITES], groups.work[_TRIAL], groups.pulls, groups.cache.tables
    a = rested = 0
    while rested < count:
        add_rows(pulls[a], -1.0, pulls[a], pulls[a])
        for b in range(count):
            if b != a:
                add_rows(pulls[a], 1.0, tables[slot_of(spots, groups.cache, sites[b], sites[a]), trial[b]], pulls[a])
        rested += 1
        for k in range(size_of(spots, sites[a])):
            if pulls[a, k] > pulls[a, trial[a]] * (1 + _ROUNDING):
                trial[a], rested = k, 1
        a = a + 1 if a + 1 < count else 0
    total = 0.0
    for a in range(count):
        total += pulls[a, trial[a]]
    return total / 2


@helper
def _answer(ground: Ground, groups: Groups, group: int, room: float) -> float:
    """What the adversary gains in a small group, by ascents from where it stands and from random positions.

    It stops once it has gained `room`, which is enough to turn the move down.
    """
    work, count, standing = groups.work, 0, 0.0
    site = groups.members.first[group] if group >= 0 and room > 0 else -1
    while site >= 0:
        if count == SMALL_GROUP:
            return 0.0
        work[_SITES, count], work[_BEST, count], count = site, groups.choice[site], count + 1
        site = groups.members.following[site]
    if count < 2:
        return 0.0
    for a in range(count):
        standing += _pull(ground, groups, work[_SITES, a], work[_BEST, a], group) / 2
    gain = 0.0
    for attempt in range(1 + _RESTARTS):
        for a in range(count):
            work[_TRIAL, a] = below(ground.dice, size_of(ground.spots, work[_SITES, a])) if attempt else work[_BEST, a]
        found = _ascend(ground.spots, groups, count) - standing
        if found >= room:
            return found
        if found > gain:
            gain = found
            for a in range(count):
                work[_BEST, a] = work[_TRIAL, a]
    for a in range(count):
        _place(groups, work[_SITES, a], group, work[_BEST, a])
    return gain


@helper
def _refresh(ground: Ground, groups: Groups, site: int) -> float:
    """Let the adversary move one site, for good."""
    groups.written[0] = 0
    change = _shift(ground, groups, site, groups.members.owner[site])
    groups.written[0] = 0
    return change


@kernel
def gather(ground: Ground, groups: Groups, labels: Numbers) -> float:
    """Start with each site in the group that `labels` gives. Returns the length at the adversary's positions."""
    total = 0.0
    for site in range(len(labels)):
        groups.written[0] = 0
        total += _shift(ground, groups, site, labels[site])
    for group in range(len(groups.members.first)):
        groups.written[0] = 0
        total += _answer(ground, groups, group, np.inf)
    return total


@helper
def _carry(ground: Ground, groups: Groups, site: int, group: int) -> float:
    """Move a site together with those that forced edges hold to it."""
    change, other = _shift(ground, groups, site, group), groups.mate[site]
    while other != site:
        change, other = change + _shift(ground, groups, other, group), groups.mate[other]
    return change


@kernel
def advance_partition(ground: Ground, groups: Groups, moves: int, heat: float) -> float:
    """Try `moves` moves. Returns the change in length at the adversary's positions."""
    dice, owner, total = ground.dice, groups.members.owner, 0.0
    for _ in range(moves):
        site = below(dice, len(owner))
        other = near_site(ground, site) if below(dice, 4) else below(dice, len(owner))
        source, target = owner[site], owner[other]
        if other < 0 or below(dice, 8) == 0:
            other, target = -1, below(dice, len(groups.members.first))
        if source == target and below(dice, 4):
            continue
        total += _refresh(ground, groups, site)
        if source == target:
            continue
        swap = other >= 0 and below(dice, 3) == 0
        change = _carry(ground, groups, other, -1) if swap else 0.0
        change += _carry(ground, groups, site, target)
        change += _carry(ground, groups, other, source) if swap else 0.0
        limit = tolerance(dice, heat)
        change += _answer(ground, groups, target, limit - change)
        change += _answer(ground, groups, source, limit - change)
        if change < limit:
            total += change
        else:
            _undo(groups)
    return total


@kernel
def advance_clique(ground: Ground, groups: Groups, size: int, moves: int, heat: float) -> float:
    """Try `moves` moves. Returns the change in length at the adversary's positions."""
    dice, members, near, total = ground.dice, groups.members, ground.near, 0.0
    for _ in range(moves):
        leaving = members.first[0]
        for _ in range(below(dice, size)):
            leaving = members.following[leaving]
        total += _refresh(ground, groups, leaving)
        if len(ground.rules.forced.heads) == 0 and below(dice, size) == 0:
            site, change, missing = below(dice, len(members.owner)), 0.0, size
            while members.first[0] >= 0:
                change += _shift(ground, groups, members.first[0], -1)
            for entry in range(near.starts[site] - 1, near.starts[site + 1]):
                step = _shift(ground, groups, near.heads[entry] if missing < size else site, 0) if missing else np.inf
                if step < np.inf:
                    change, missing = change + step, missing - 1
            change = np.inf if missing else change
        else:
            site = near_site(ground, members.first[0]) if below(dice, 4) else below(dice, len(members.owner))
            if site < 0 or members.owner[site] == 0 or groups.mate[leaving] != leaving:
                continue
            change = _shift(ground, groups, leaving, -1) + _shift(ground, groups, site, 0)
        limit = tolerance(dice, heat)
        change += _answer(ground, groups, 0, limit - change)
        if change < limit:
            total += change
        else:
            _undo(groups)
    return total
