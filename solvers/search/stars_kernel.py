"""The compiled search over star forests.

The adversary puts each leaf at its position farthest from the hub, so a star's cost is a maximum over the hub alone.
"""

import numpy as np

from solvers.compiled.arrays import Grid, Spots
from solvers.compiled.decorators import helper, inlined, kernel
from solvers.compiled.lanes import add_rows
from solvers.search.ground import Ground
from solvers.search.shared_kernel import any_site, below, is_allowed, is_forced, near_site, relist, slot_of, tolerance
from solvers.search.stars import Stars

_JOINS_A_MOVE = 8


@helper
def change_with(spots: Spots, stars: Stars, leaf: int, hub: int, sign: float, keep: bool) -> float:
    """The change in cost if the hub gains the leaf (sign 1) or loses it (sign -1); `keep` makes it so."""
    farthest = stars.cache.tables[slot_of(spots, stars.cache, leaf, hub), 0]
    top = add_rows(stars.lengths[hub], sign, farthest, stars.lengths[hub if keep else -1])
    change = top - stars.costs[hub]
    if keep:
        stars.costs[hub] = top
    return change


@helper
def attach(spots: Spots, stars: Stars, leaf: int, hub: int) -> float:
    """Move a leaf to `hub`, or to none if that is -1, and note it in the journal. Returns the change in cost."""
    former = stars.leaves.owner[leaf]
    stars.journal[stars.written[0], 0], stars.journal[stars.written[0], 1] = leaf, former
    stars.written[0] += 1
    relist(stars.leaves, leaf, hub)
    change = change_with(spots, stars, leaf, former, -1.0, True) if former >= 0 else 0.0
    return change + change_with(spots, stars, leaf, hub, 1.0, True) if hub >= 0 else change


@helper
def undo(spots: Spots, stars: Stars) -> None:
    for row in range(stars.written[0] - 1, -1, -1):
        stars.written[0] = row
        attach(spots, stars, stars.journal[row, 0], stars.journal[row, 1])


@kernel
def attach_all(spots: Spots, stars: Stars, edges: Grid) -> None:
    """Start from (leaf, hub) rows."""
    for row in range(len(edges)):
        attach(spots, stars, edges[row, 0], edges[row, 1])


@helper
def _detach(ground: Ground, stars: Stars, leaf: int) -> float:
    hub = stars.leaves.owner[leaf]
    if hub < 0:
        return 0.0
    return np.inf if is_forced(ground.rules, leaf, hub) else attach(ground.spots, stars, leaf, -1)


@inlined
def _join(ground: Ground, stars: Stars, site: int, hub: int) -> float:
    """Make `site` a leaf of `hub`, breaking whatever stands in the way."""
    leaves = stars.leaves
    change = _detach(ground, stars, site)
    while leaves.first[site] >= 0 and change < np.inf:
        change += _detach(ground, stars, leaves.first[site])
    above = leaves.owner[hub]
    if above >= 0 and leaves.first[above] == hub and leaves.following[hub] < 0 and below(ground.dice, 2):
        # Either end of a lone edge can serve as its hub.
        change += attach(ground.spots, stars, hub, -1) + attach(ground.spots, stars, above, hub)
    return change + _detach(ground, stars, hub) + attach(ground.spots, stars, site, hub)


@inlined
def _left_alone(stars: Stars) -> int:
    """A site that this move has left in no star, or -1."""
    for cell in range(2 * stars.written[0]):
        site = stars.journal[cell >> 1, cell & 1]
        if site >= 0 and stars.leaves.owner[site] < 0 and stars.leaves.first[site] < 0:
            return site
    return -1


@kernel
def advance(ground: Ground, stars: Stars, moves: int, heat: float) -> float:
    """Try `moves` moves. Returns the change in the worst-case cost."""
    total, room = 0.0, len(stars.journal) - len(stars.costs) - _JOINS_A_MOVE
    for _ in range(moves):
        stars.written[0] = 0
        site, hub = any_site(ground), -1
        change, limit, joins = 0.0, tolerance(ground.dice, heat), 0
        together = below(ground.dice, 4) == 0
        while site >= 0 and change < limit and joins < _JOINS_A_MOVE and stars.written[0] < room:
            # Sometimes all the sites left alone follow the first, which moves a whole star to a new hub.
            if not (together and hub >= 0 and hub != site and is_allowed(ground.rules, site, hub)):
                hub, joins = near_site(ground, site), joins + 1
            change += _join(ground, stars, site, hub)
            site = _left_alone(stars)
        if site < 0 and change < limit:
            total += change
        else:
            undo(ground.spots, stars)
    return total
