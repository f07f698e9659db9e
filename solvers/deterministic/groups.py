"""Light cliques and light partitions into cliques, on a matrix that is infinite where a pair is not allowed."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core.budget import Budget
from solvers.core.rounding import sum_error

_MOST_STARTS = 64
_SIZES_LISTED = 200


def lightest_stars(matrix: Floats, size: int) -> Floats:
    """For each site, the least total weight of `size` − 1 edges at it."""
    return np.partition(matrix, size - 1, axis=1)[:, :size].sum(axis=1)


def nearest_sites(matrix: Floats, site: int, size: int) -> Ints:
    row = matrix[site].copy()
    row[site] = -1
    return np.argsort(row, kind="stable")[:size]


def grown_clique(matrix: Floats, size: int, seeds: Ints) -> Ints | None:
    """Each row of `seeds` takes the site that adds least, until it has `size`. The lightest, if any is a clique."""
    members, rows = seeds[:_MOST_STARTS], np.arange(min(len(seeds), _MOST_STARTS))
    added = matrix[members].sum(axis=1)
    totals = added[rows[:, None], members].sum(axis=1) / 2
    added[rows[:, None], members] = np.inf
    while members.shape[1] < size:
        new = added.argmin(axis=1)
        members, totals = np.column_stack([members, new]), totals + added[rows, new]
        added += matrix[new]
        added[rows, new] = np.inf
    return members[totals.argmin()] if np.isfinite(totals.min()) else None


def moved_partition(matrix: Floats, count: int, budget: Budget) -> Ints:
    """A group for each site: spread seeds gather the rest, then sites move while that helps. Entries are finite."""
    n = len(matrix)
    seeds = [int(matrix.sum(axis=1).argmax())]
    apart = matrix[seeds[0]].copy()
    while len(seeds) < min(count, n):
        apart[seeds[-1]] = -np.inf
        seeds.append(int(apart.argmax()))
        np.minimum(apart, matrix[seeds[-1]], out=apart)
    groups = matrix[seeds].argmin(axis=0)
    groups[seeds] = np.arange(len(seeds))
    pull = np.array([matrix[groups == group].sum(axis=0) for group in range(len(seeds))])
    tolerance, sites = 1e-12 * float(matrix.max()), np.arange(n)
    while len(restless := np.flatnonzero(pull[groups, sites] - pull.min(axis=0) > tolerance)) and not budget.spent:
        for site in restless.tolist():
            old, new = groups[site], pull[:, site].argmin()
            if pull[old, site] - pull[new, site] > tolerance:
                groups[site] = new
                pull[old] -= matrix[site]
                pull[new] += matrix[site]
    return groups


def partition_bound(matrix: Floats, count: int, deadline: Budget | None = None) -> float:
    """A site in a group of s pays half of its s − 1 lightest edges, and makes up 1/s of one of the `count` groups.

    Any fee for a group gives a bound; bisection finds the best.
    """
    n = len(matrix)
    # Each size listed stands for all those up to the next, with its own edges and the smallest of their shares.
    sizes = np.unique(np.geomspace(1, n, _SIZES_LISTED).round().astype(np.int64))
    pieces = (deadline or Budget()).slices(n, n)
    halves = np.concatenate([np.sort(matrix[rows]).cumsum(axis=1)[:, sizes - 1] / 2 for rows in pieces])
    shares, best = 1 / np.append(sizes[1:] - 1, n), 0.0
    low, high = 0.0, float(halves[np.isfinite(halves)].max()) * n
    for _ in range(20):
        fee = (low + high) / 2 if low else high / 8
        costs = halves + fee * shares
        best = max(best, float(costs.min(axis=1).sum()) - fee * count - sum_error(fee * count))
        low, high = (fee, high) if shares[costs.argmin(axis=1)].sum() > count else (low, fee)
    return best
