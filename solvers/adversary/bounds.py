"""Upper bounds on a tangle, and good choices to compare them with.

Each bound is a table of scores, such that no choice is worth more than the sum of its positions' scores.
"""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.adversary.tangle import Tangle
from solvers.core.budget import Budget

_CELLS_AT_ONCE = 262_144
_SWEEPS = 20


def ascend(tangle: Tangle, choice: Ints) -> Ints:
    """Move one site at a time to its best position, until none gains."""
    choice, distance = choice.copy(), tangle.positions.distance
    scores = tangle.gain + tangle.pull(np.concatenate([tangle.edges, tangle.edges[:, ::-1]]), tangle.at(choice))
    rows, noise = np.arange(tangle.count), 1e-12 * scores.max()
    for _ in range(_SWEEPS):
        restless = np.flatnonzero(scores.max(axis=1) > scores[rows, choice] + noise)
        if not len(restless):
            break
        for site in restless.tolist():
            if (best := scores[site].argmax()) != choice[site]:
                others = tangle.neighbours[site]
                after, before = distance(tangle.spots[site, [best, choice[site]], None, None], tangle.spots[others])
                scores[others] += after - before
                choice[site] = best
    return choice


def has_concave_bound(tangle: Tangle) -> bool:
    """Euclidean, Manhattan and great-circle distances, and Chebyshev's in the plane, are of negative type."""
    if (norm := tangle.positions.norm) is None:
        return tangle.is_clique and tangle.positions.scene.space.on_globe
    return tangle.is_clique and (norm <= 2 or tangle.spots.shape[2] <= 2)


def concave_scores(tangle: Tangle, choice: Ints, rounds: int) -> Floats:
    """A clique's length ½ xᵀDx is concave in the shares x of each site's positions, so any tangent is a bound.

    The first tangent is at `choice`. Frank-Wolfe steps then move towards the lowest one.
    """
    rows = np.arange(tangle.count)
    everyone = np.column_stack(np.divmod(np.arange(tangle.count**2), tangle.count))
    shares = np.zeros_like(tangle.gain)
    shares[rows, choice] = 1
    pull = tangle.pull(everyone, tangle.at(choice))
    best = tangle.gain + pull - (shares * pull).sum() / (2 * tangle.count)
    for _ in range(rounds):
        target = (tangle.gain + pull).argmax(axis=1)
        move, change = -shares, tangle.pull(everyone, tangle.at(target)) - pull
        move[rows, target] += 1
        slope, bend = (move * (tangle.gain + pull)).sum(), -(move * change).sum()
        if slope <= 0:
            break
        step = slope / bend if slope < bend else 1.0
        shares, pull = shares + step * move, pull + step * change
        scores = tangle.gain + pull - (shares * pull).sum() / (2 * tangle.count)
        if scores.max(axis=1).sum() < best.max(axis=1).sum():
            best = scores
    return best


def pass_messages(tangle: Tangle, rounds: int, budget: Budget | None = None) -> tuple[Floats, Floats, Floats]:
    """Split each edge into a share for either end, with first[k] + second[l] ≥ d(k, l), and even out the shares.

    Returns the scores and both tables of shares. All edges move at once, so each claims only part of a site's score.
    """
    blocks, (i, j) = tangle.blocks, tangle.edges.T
    # NumPy reduces over a leading axis several times faster than over a short last one.
    by_first, by_second = blocks.transpose(1, 0, 2).copy(), blocks.transpose(2, 0, 1).copy()
    cells = tangle.cells_of(np.concatenate([i, j]))
    part = 1 / np.maximum(np.bincount(tangle.edges.ravel(), minlength=tangle.count), 1)[:, None]

    def scores_of(first: Floats, second: Floats) -> Floats:
        shares = np.bincount(cells, np.concatenate([first, second]).ravel(), tangle.gain.size)
        return tangle.gain + shares.reshape(tangle.gain.shape)

    first, second = by_second.max(axis=0) / 2, by_first.max(axis=0) / 2
    for _ in range(rounds):
        if budget is not None and budget.spent:
            break
        claims = scores_of(first, second) * part
        rest_i, rest_j = claims[i] - first, claims[j] - second
        first = ((by_second + rest_j.T[:, :, None]).max(axis=0) - rest_i) / 2
        second = ((by_first + rest_i.T[:, :, None]).max(axis=0) - rest_j) / 2
    return scores_of(first, second), first, second


def halved_scores(tangle: Tangle) -> Floats:
    """Either end takes half of its farthest distance to the other: at most c_max, and with no large table."""
    scores = tangle.gain.copy()
    step = max(1, _CELLS_AT_ONCE // tangle.width**2)
    for start in range(0, len(tangle.edges), step):
        edges = tangle.edges[start : start + step]
        blocks = tangle.blocks_of(edges)
        np.add.at(scores, edges[:, 0], blocks.max(axis=2) / 2)
        np.add.at(scores, edges[:, 1], blocks.max(axis=1) / 2)
    return scores
