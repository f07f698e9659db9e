"""The adversary on a cycle: fix one site, and the rest is a path.

Trying all σ positions of that site costs O(σ³) an edge. Two passes bound them all, and usually leave one to try.
"""

from collections.abc import Iterable

import numpy as np

from geometry.fields import Floats, Ints
from geometry.positions import Positions
from solvers import trace
from solvers.adversary.forests import blocks_along

_CELLS_KEPT = 16_000_000
_ROUNDING = 1e-12


def settle(positions: Positions, edges: Ints, gain: Floats, choice: Ints) -> None:
    """Write the worst positions of the cycle's sites into `choice`."""
    ring = ring_order(edges)
    ring = np.roll(ring, -int(positions.sizes[ring].argmin()))
    steps = np.column_stack([np.roll(ring, -1), ring])
    gains = [gain[start:end] for start, end in positions.offsets[steps[:, :1] + np.arange(2)].tolist()]
    kept = list(blocks_along(positions, steps)) if len(ring) * positions.sizes[ring].max() ** 2 <= _CELLS_KEPT else None

    def onwards(start: Floats) -> tuple[Floats, list[Ints]]:
        return _walk(start, kept or blocks_along(positions, steps), gains)

    ahead = np.zeros(len(gains[-1]))
    for block, own in zip(kept[::-1] if kept else blocks_along(positions, steps[::-1]), gains[::-1], strict=True):
        ahead = (block + (ahead + own)[:, None]).max(axis=0)
    # The walk may end at another position than it left from. Any price on leaving, refunded on return, gives a
    # bound; this price makes it exact whenever the two ends of the walk are too far apart to affect each other.
    bounds = onwards(-ahead)[0] + ahead

    best = -np.inf
    for first in np.argsort(-bounds, kind="stable").tolist():
        if bounds[first] <= best * (1 + _ROUNDING) and not trace.active():
            break
        totals, replies = onwards(np.where(np.arange(len(bounds)) == first, 0.0, -np.inf))
        picks = [first]
        for reply in reversed(replies):
            picks.append(reply[picks[-1]])
        trace.record("adversary.cycle", sites=ring, positions=np.array(picks[:0:-1]), length=totals[first])
        if totals[first] > best:
            best, choice[ring] = totals[first], picks[:0:-1]


def ring_order(edges: Ints) -> Ints:
    """The sites of a cycle, in order round it."""
    neighbours: dict[int, list[int]] = {}
    for i, j in edges.tolist():
        neighbours.setdefault(i, []).append(j)
        neighbours.setdefault(j, []).append(i)
    ring = edges[0].tolist()
    while len(ring) < len(edges):
        ring.append(sum(neighbours[ring[-1]]) - ring[-2])
    return np.array(ring, dtype=np.int64)


def _walk(totals: Floats, blocks: Iterable[Floats], gains: list[Floats]) -> tuple[Floats, list[Ints]]:
    rows = np.arange(max(map(len, gains)))
    replies = []
    for block, own in zip(blocks, gains, strict=True):
        table = block + totals
        replies.append(table.argmax(axis=1))
        totals = table[rows[: len(own)], replies[-1]] + own
    return totals, replies
