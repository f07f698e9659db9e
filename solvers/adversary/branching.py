"""Russian-doll search: solve the last site alone, then the last two, and so on; each answer bounds the next search.

It runs on what message passing leaves of each edge, which is never positive, so free edges can count as 0.
"""

from typing import NamedTuple

import numpy as np

from geometry.fields import Floats, Ints
from solvers import compiled
from solvers.adversary import bounds
from solvers.adversary.tangle import Tangle
from solvers.compiled.arrays import LANES, Matrix, Numbers, Stack, Vector
from solvers.core.budget import Budget

_TABLE_CELLS = 8_000_000
_ROUNDS = 60
_CELLS_A_SLICE = 4_000_000
_ROUNDING = 1e-12


class Dolls(NamedTuple):
    """`rests[i * m + j]` is what remains of the edge from site i to a later site j, and `scores` the sites' part.

    `optima[i]` is the best value of sites i onwards, and `best` the choice that gives the latest of them.
    At depth d, `fields[d, j]` sums the rests from the sites placed so far to site j, `values[d]` is their own
    value and `slacks[d]` the most that later sites can add. `cursor` holds the doll in hand and the depth.
    `fields[m:]` is scratch space.
    """

    rests: Stack
    scores: Matrix
    sizes: Numbers
    optima: Vector
    best: Numbers
    fields: Stack
    values: Vector
    slacks: Vector
    trial: Numbers
    cursor: Numbers
    noise: float


def branch_and_bound(tangle: Tangle, choice: Ints, budget: Budget) -> tuple[Ints, float]:
    """The worst choice found, and by how much at most another may exceed it."""
    if tangle.cells > _TABLE_CELLS:
        return choice, np.inf
    scores, first, second = bounds.pass_messages(tangle, _ROUNDS, budget.part(0.5))
    choice = max(choice, bounds.ascend(tangle, scores.argmax(axis=1)), key=tangle.value)
    tops = scores.max(axis=1)
    upper, count = float(tops.sum()), tangle.count
    if (count * tangle.width) ** 2 <= _TABLE_CELLS and (kernel := compiled.load("adversary", budget)) is not None:
        rests = tangle.blocks - first[:, :, None] - second[:, None]
        # Sites whose edges leave the most open go first, so that the bounds have the least to overlook.
        order = np.argsort(np.bincount(tangle.edges.ravel(), rests.mean(axis=(1, 2)).repeat(2), count), kind="stable")
        dolls = _dolls(tangle, order, scores - tops[:, None], rests, _ROUNDING * upper)
        while dolls.cursor[0] >= 0 and not budget.spent:
            kernel.advance(dolls, _CELLS_A_SLICE)
        upper += dolls.optima[dolls.cursor[0] + 1]
        choice = max(choice, bounds.ascend(tangle, dolls.best[np.argsort(order)]), key=tangle.value)
        if dolls.cursor[0] < 0:
            return choice, 0.0
    excess = upper - tangle.value(choice)
    return choice, float(excess) if excess > _ROUNDING * upper else 0.0


def _dolls(tangle: Tangle, order: Ints, scores: Floats, blocks: Floats, noise: float) -> Dolls:
    count, (i, j), padding = tangle.count, np.argsort(order)[tangle.edges.T], (0, -tangle.width % LANES)
    scores, blocks = (
        np.pad(scores[order], ((0, 0), padding), "edge"),
        np.pad(blocks, ((0, 0), padding, padding), "edge"),
    )
    width = scores.shape[1]
    rests = np.zeros((count * count, width, width))
    rests[i * count + j], rests[j * count + i] = blocks, blocks.transpose(0, 2, 1)
    optima, values, slacks = np.zeros((3, count + 1))
    best, trial = np.zeros((2, count), dtype=np.int64)
    fields, cursor = np.zeros((count + 2, count, width)), np.array([count - 1, count])
    return Dolls(rests, scores, tangle.sizes[order], optima, best, fields, values, slacks, trial, cursor, noise)
