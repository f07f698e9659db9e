"""Least matchings and least edge covers."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers import graphs
from solvers.budget import Budget
from solvers.deterministic.blossom import heaviest_matching

_PROMISING_A_SITE = 8


def least_matching(pairs: Ints, values: Floats, budget: Budget) -> Ints | None:
    """The lightest of the largest matchings; None if the budget ends first."""
    return heaviest_matching(pairs, 2 * values.max(initial=0) - values, True, budget)


def light_matching(pairs: Ints, values: Floats, n: int, budget: Budget) -> Ints:
    """A matching to which no edge can be added: the least on a few promising edges a site, completed greedily."""
    lightest, most = lightest_at(pairs, values, n), _PROMISING_A_SITE * n
    matched = None
    if len(pairs) > most:
        promising = np.argpartition(2 * values - lightest[pairs[:, 0]] - lightest[pairs[:, 1]], most)[:most]
        matched = least_matching(pairs[promising], values[promising], budget)
    if matched is None:
        return greedy_matching(pairs, values, n)
    free = graphs.degrees(matched, n) == 0
    left = free[pairs[:, 0]] & free[pairs[:, 1]]
    return np.concatenate([matched, greedy_matching(pairs[left], values[left], n)])


def assignment_bound(matrix: Floats) -> float:
    """A bound on the matchings that leave at most one site out: taken both ways round, they are assignments."""
    from scipy.optimize import linear_sum_assignment

    costs = np.pad(matrix, (0, len(matrix) % 2))
    np.fill_diagonal(costs, np.inf)
    return float(costs[linear_sum_assignment(costs)].sum()) / 2


def greedy_matching(pairs: Ints, values: Floats, n: int) -> Ints:
    """A matching to which no edge can be added, taking light edges first."""
    free, matched = np.ones(n, dtype=bool), []
    while len(pairs):
        rank = min(4 * n, len(pairs) - 1)
        light = np.argpartition(values, rank)[: rank + 1]
        for i, j in pairs[light[np.argsort(values[light], kind="stable")]].tolist():
            if free[i] and free[j]:
                free[i] = free[j] = False
                matched.append((i, j))
        left = free[pairs[:, 0]] & free[pairs[:, 1]]
        pairs, values = pairs[left], values[left]
    return np.array(matched, dtype=np.int64).reshape(-1, 2)


def lightest_at(pairs: Ints, values: Floats, n: int) -> Floats:
    lightest = np.full(n, np.inf)
    for end in pairs.T:
        np.minimum.at(lightest, end, values)
    return lightest


def least_edge_cover(pairs: Ints, values: Floats, n: int, budget: Budget) -> tuple[Ints, bool]:
    """Edges that touch every site, and whether they are the lightest such (not if the budget ended first).

    Each site takes its lightest edge, except for the pairs of a heaviest matching on what sharing an edge saves.
    """
    lightest = lightest_at(pairs, values, n)
    saving = lightest[pairs[:, 0]] + lightest[pairs[:, 1]] - values
    useful = saving > 0
    best = heaviest_matching(pairs[useful], saving[useful], False, budget)
    matched = greedy_matching(pairs[useful], -saving[useful], n) if best is None else best
    own = np.empty(n, dtype=np.int64)
    for end in pairs.T:
        rows = np.flatnonzero(values == lightest[end])
        own[end[rows]] = rows
    return np.concatenate([matched, pairs[np.unique(own[graphs.degrees(matched, n) == 0])]]), best is not None


def minimal_cover(cover: Ints, kept: Ints, n: int) -> Ints:
    """`kept`, and those edges of `cover` that some site needs. A minimal cover is a forest of stars."""
    cover = cover[~graphs.among(cover, kept, n)]
    degree, needed = (graphs.degrees(cover, n) + graphs.degrees(kept, n)).tolist(), []
    for row, (i, j) in enumerate(cover.tolist()):
        if degree[i] > 1 and degree[j] > 1:
            degree[i] -= 1
            degree[j] -= 1
        else:
            needed.append(row)
    return np.concatenate([kept, cover[needed]])
