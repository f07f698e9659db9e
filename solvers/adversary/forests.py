"""The adversary's dynamic programme on trees: O(σ²) an edge.

`gain` has one entry for each row of `positions.locations`: the most that the edges already passed can add
when the site takes that position.
"""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from geometry.positions import Positions
from solvers import trace

_CELLS_AT_ONCE = 65_536


def peel(count: int, pairs: Ints) -> tuple[Ints, Ints]:
    """Remove leaves until none is left. Returns the (leaf, neighbour) pairs in that order, and the other edges."""
    degrees = np.bincount(pairs.ravel(), minlength=count)
    # A leaf's only neighbour is what remains of the sum of its neighbours.
    sums = np.bincount(pairs.ravel(), pairs[:, ::-1].ravel(), count).astype(np.int64).tolist()
    leaves, degree = np.flatnonzero(degrees == 1).tolist(), degrees.tolist()
    peeled = []
    for leaf in leaves:
        if degree[leaf] == 1:
            parent = sums[leaf]
            peeled.append((leaf, parent))
            degree[leaf] = 0
            degree[parent] -= 1
            sums[parent] -= leaf
            if degree[parent] == 1:
                leaves.append(parent)
    return np.array(peeled, dtype=np.int64).reshape(-1, 2), pairs[(np.array(degree)[pairs] > 0).all(axis=1)]


def blocks_along(positions: Positions, pairs: Ints) -> Iterator[Floats]:
    """Each pair's block of distances, unpadded, computed a batch at a time."""
    sizes = positions.sizes[pairs]
    step = max(1, _CELLS_AT_ONCE // int(sizes.max(initial=1)) ** 2)
    for start in range(0, len(pairs), step):
        blocks = positions.blocks(pairs[start : start + step])
        shapes = sizes[start : start + step]
        if (shapes == blocks.shape[1:]).all():
            yield from blocks
        else:
            yield from (block[:rows, :columns] for block, (rows, columns) in zip(blocks, shapes.tolist(), strict=True))


def pass_inwards(positions: Positions, peeled: Ints, gain: Floats) -> list[Ints]:
    """Fold each leaf into its neighbour's gain. Returns the leaf's best reply to each position of that neighbour."""
    offsets, tracing = positions.offsets.tolist(), trace.active()
    rows = np.arange(positions.sizes.max(initial=1))
    replies = []
    for (leaf, parent), block in zip(peeled.tolist(), blocks_along(positions, peeled[:, ::-1]), strict=True):
        block += gain[offsets[leaf] : offsets[leaf + 1]]
        reply = block.argmax(axis=1)
        message = block[rows[: len(reply)], reply]
        gains = gain[offsets[parent] : offsets[parent + 1]]
        gains += message
        replies.append(reply)
        if tracing:
            trace.record("adversary.fold", site=leaf, into=parent, replies=reply, message=message, gains=gains)
    return replies


def pass_outwards(peeled: Ints, replies: list[Ints], choice: Ints) -> None:
    """With the roots placed, give each peeled site its best reply."""
    tracing = trace.active()
    for (leaf, parent), reply in zip(peeled[::-1].tolist(), reversed(replies), strict=True):
        choice[leaf] = reply[choice[parent]]
        if tracing:
            trace.record("adversary.place", site=leaf, position=choice[leaf], after=parent)
