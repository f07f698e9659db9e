"""A bound on forests of stars, from a price for each site.

Whatever the prices, a forest costs their sum plus what each of its stars costs beyond its own sites' prices. The
linear program that covers every site once with listed stars gives the best prices.
"""

import contextlib
from collections.abc import Callable

import numpy as np
from scipy import sparse

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.core.rounding import sum_error
from solvers.deterministic.weights import Weights
from solvers.exact import dominance, hubs
from solvers.exact.program import SolverFailed
from solvers.exact.simplex import Simplex

_MOST_STARS = 500_000
_NEW_STARS_A_SITE = 2
_TOLERANCE = 1e-6


def bound(
    dmax: Weights, upper: float, budget: Budget, on_bound: Callable[[float], object]
) -> tuple[Ints, Floats] | None:
    """The edges that a best forest may need, and a bound on it if it needs each. None if the stars are too many.

    Some forest costs `upper`.
    """
    instance, n = dmax.instance, dmax.instance.n
    pairs = dominance.useful_to_stars(dmax, budget)
    if (listed := hubs.whole_stars(dmax, pairs, budget, _MOST_STARS)) is None:
        return None
    arcs, is_forced = graphs.both_ways(pairs), np.tile(graphs.among(pairs, instance.forced, n), 2)
    forced_at, groups = graphs.degrees(instance.forced, n), []
    for stars, costs in listed:
        sites = np.column_stack([arcs[stars[:, 0], 0], arcs[stars, 1]])
        fits = (forced_at[sites].sum(axis=1) == 2 * is_forced[stars].sum(axis=1)) & (costs <= upper * (1 + _TOLERANCE))
        groups.append((sites[fits], stars[fits] % len(pairs), costs[fits]))
    holds = sparse.vstack([_incidence(sites, n) for sites, _, _ in groups], format="csr")
    costs, hub = np.concatenate([group[2] for group in groups]), np.concatenate([group[0][:, 0] for group in groups])
    lower, surcharges = 0.0, np.zeros(len(costs))

    def take(prices: Floats) -> Floats:
        nonlocal lower, surcharges
        beyond, gains = costs - holds @ prices, np.zeros(n)
        np.minimum.at(gains, hub, beyond)
        if (value := float(prices.sum() + gains.sum()) - sum_error(float(np.abs(prices).sum()))) > lower:
            lower, surcharges = value, beyond - gains[hub]
            on_bound(lower)
        return beyond

    with contextlib.suppress(OutOfTime, SolverFailed):
        _sift(holds, costs, upper, budget, take)
    through, edges = np.full(len(pairs), np.inf), np.concatenate([group[1].ravel() for group in groups])
    np.minimum.at(through, edges, (lower + surcharges).repeat(np.diff(holds.indptr) - 1))
    return pairs, through


def _incidence(sites: Ints, n: int) -> sparse.csr_array:
    starts = np.arange(0, sites.size + 1, sites.shape[1])
    return sparse.csr_array((np.ones(sites.size), sites.ravel(), starts), shape=(len(sites), n))


def _sift(
    holds: sparse.csr_array, costs: Floats, upper: float, budget: Budget, take: Callable[[Floats], Floats]
) -> None:
    """Solve on a growing share of the stars. `take` hears of prices, and returns each star's cost beyond them."""
    n, sizes = holds.shape[1], np.diff(holds.indptr)
    unit, simplex, prices = upper / n, Simplex(), np.full(n, upper)
    np.minimum.at(prices, holds.indices, (costs / sizes).repeat(sizes))
    simplex.add_rows(sparse.csr_array((n, 0)), 1, 1)
    # A site may stay alone at a high cost, so that there is always a solution.
    simplex.add_columns(sparse.eye_array(n), np.minimum(4 * prices + 4 * unit, upper) / unit)
    wanted, beyond, added = np.ones(len(costs), dtype=bool), take(prices), np.zeros(len(costs), dtype=bool)
    while wanted.any():
        new = np.flatnonzero(wanted)[np.argsort(beyond[wanted])[: _NEW_STARS_A_SITE * n]]
        simplex.add_columns(holds[new], costs[new] / unit)
        added[new] = True
        beyond = take(simplex.solve(budget)[1] * unit)
        wanted = ~added & (beyond < -_TOLERANCE * unit)
