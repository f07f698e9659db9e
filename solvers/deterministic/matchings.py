"""Least matchings and least edge covers.

When `budget` ends, a rougher answer is given. When `deadline` ends in a long pass, OutOfTime is raised.
"""

from collections.abc import Callable

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic.blossom import heaviest_matching, out_of_reach
from solvers.deterministic.light_pairs import light_pairs, near_pairs
from solvers.deterministic.spanning import filters_pairs
from solvers.deterministic.weights import Weights

_PROMISING_A_SITE = 8
_NEIGHBOURS = 6
_FEW_SITES = 200
_WIDEST_SPAN = 1_000


def least_matching(pairs: Ints, values: Floats, budget: Budget) -> Ints | None:
    """The lightest of the largest matchings; None if the budget ends first.

    Weights are rounded relative to the heaviest. If that dwarfs the matching found, the rounding may have decided,
    so the matching is found again without the edges that are heavier than all of it.
    """
    while not out_of_reach(len(pairs), budget):
        heaviest = values.max(initial=0)
        if (matched := heaviest_matching(pairs, 2 * heaviest - values, True, budget)) is None:
            break
        n = int(pairs.max(initial=0)) + 1
        total = values[np.isin(graphs.keys(pairs, n), graphs.keys(matched, n))].sum()
        if heaviest <= _WIDEST_SPAN * total:
            return matched
        pairs, values = pairs[values <= total], values[values <= total]
    return None


def light_matching(pairs: Ints, values: Floats, n: int, budget: Budget, deadline: Budget) -> Ints:
    """A matching to which no edge can be added: the least on a few promising edges a site, completed greedily."""
    most, matched = _PROMISING_A_SITE * n, None
    if len(pairs) > most and not out_of_reach(most, budget):
        lightest = lightest_at(pairs, values, n, deadline)
        promising = _least_rows(
            lambda rows: 2 * values[rows] - lightest[pairs[rows, 0]] - lightest[pairs[rows, 1]],
            len(pairs),
            most,
            deadline,
        )
        matched = least_matching(pairs[promising], values[promising], budget)
    if matched is None:
        return greedy_matching(pairs, values, n, deadline)
    left = _rows_within(pairs, graphs.degrees(matched, n) == 0, deadline)
    return np.concatenate([matched, greedy_matching(pairs[left], values[left], n, deadline)])


def match_rest(weights: Weights, taken: Ints, budget: Budget) -> Ints:
    """A light matching, to which no edge can be added, of the sites that `taken` leaves free."""
    instance, deadline = weights.instance, weights.budget
    free, near = graphs.degrees(taken, instance.n) == 0, graphs.NO_PAIRS
    if not instance.complete:
        rows = _rows_within(instance.pairs, free, deadline)
        pairs, values = instance.pairs[rows], weights.values[rows]
    else:
        if free.sum() > _FEW_SITES:
            pairs, values = near_pairs(weights, _NEIGHBOURS)
            rows = _rows_within(pairs, free, deadline)
            near = greedy_matching(pairs[rows], values[rows], instance.n, deadline)
            free[near] = False
        values = weights.of(pairs := graphs.clique_pairs(np.flatnonzero(free)))
    rest = least_matching(pairs, values, budget) if free.sum() <= _FEW_SITES else None
    return np.concatenate([near, greedy_matching(pairs, values, instance.n, deadline) if rest is None else rest])


def covering_pairs(weights: Weights) -> tuple[Ints, Floats]:
    """Sorted allowed pairs, with their weights: at least those that weigh no more than their ends' lightest edges."""
    if not filters_pairs(weights):
        return weights.instance.pairs, weights.values
    limits = lightest_at(*near_pairs(weights, _NEIGHBOURS), weights.instance.n, weights.budget)
    return light_pairs(weights, limits, weights.budget)


def greedy_matching(pairs: Ints, values: Floats, n: int, deadline: Budget) -> Ints:
    """A matching to which no edge can be added, taking light edges first."""
    free, matched = np.ones(n, dtype=bool), []
    while len(pairs):
        light = _least_rows(values.__getitem__, len(pairs), 4 * n + 1, deadline)
        for i, j in pairs[light[np.argsort(values[light], kind="stable")]].tolist():
            if free[i] and free[j]:
                free[i] = free[j] = False
                matched.append((i, j))
        left = _rows_within(pairs, free, deadline)
        pairs, values = pairs[left], values[left]
    return np.array(matched, dtype=np.int64).reshape(-1, 2)


def _least_rows(score: Callable[[slice], Floats], count: int, most: int, deadline: Budget) -> Ints:
    """The `most` of `count` rows that score least, in no order."""
    kept, scores, cutoff = np.empty(0, dtype=np.int64), np.empty(0), np.inf
    for rows in deadline.slices(count):
        fresh = score(rows)
        low = np.flatnonzero(fresh <= cutoff)
        kept, scores = np.append(kept, rows.start + low), np.append(scores, fresh[low])
        if len(kept) > most:
            least = np.argpartition(scores, most - 1)[:most]
            kept, scores, cutoff = kept[least], scores[least], scores[least[-1]]
    return kept


def _rows_where(holds: Callable[[slice], graphs.Mask], count: int, deadline: Budget) -> Ints:
    return np.concatenate([rows.start + np.flatnonzero(holds(rows)) for rows in deadline.slices(count)])


def _rows_within(pairs: Ints, free: graphs.Mask, deadline: Budget) -> Ints:
    return _rows_where(lambda rows: free[pairs[rows, 0]] & free[pairs[rows, 1]], len(pairs), deadline)


def lightest_at(pairs: Ints, values: Floats, n: int, deadline: Budget) -> Floats:
    lightest = np.full(n, np.inf)
    for rows in deadline.slices(len(pairs)):
        for end in pairs[rows].T:
            np.minimum.at(lightest, end, values[rows])
    return lightest


def least_edge_cover(
    pairs: Ints, values: Floats, lightest: Floats, budget: Budget, deadline: Budget
) -> tuple[Ints, bool]:
    """Edges that touch every site, and whether they are the lightest such (not if the budget ended first).

    Each site takes its `lightest` edge, except for the pairs of a heaviest matching on what sharing an edge saves.
    """
    n = len(lightest)

    def saving(rows: slice | Ints) -> Floats:
        return lightest[pairs[rows, 0]] + lightest[pairs[rows, 1]] - values[rows]

    useful = _rows_where(lambda rows: saving(rows) > 0, len(pairs), deadline)
    shared, saved = pairs[useful], saving(useful)
    best = heaviest_matching(shared, saved, False, budget)
    matched = greedy_matching(shared, -saved, n, deadline) if best is None else best
    own = np.empty(n, dtype=np.int64)
    for rows in deadline.slices(len(pairs)):
        for end in pairs[rows].T:
            found = np.flatnonzero(values[rows] == lightest[end])
            own[end[found]] = rows.start + found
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
