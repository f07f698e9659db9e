"""The least matching that leaves at most one site out, without trying all pairs.

A linear program on a few edges gives a price to each site, and to odd sets of sites, which some edge must leave.
Whatever the prices, a matching weighs their sum plus its edges' surcharges. Only edges with a small surcharge can
be in a better matching than the one in hand, and the blossom algorithm chooses among those.
"""

import contextlib

import numpy as np
from scipy import sparse

from geometry.edge_rules import tidy
from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.core.rounding import sum_error
from solvers.deterministic import blossom, matchings
from solvers.deterministic.light_pairs import light_pairs, near_pairs
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact.program import SolverFailed
from solvers.exact.simplex import Simplex

_NEIGHBOURS = 6
_NEW_EDGES_A_SITE = 2
# Odd sets are looked for among the pieces that hold together by edges with more than each of these shares.
_SHARES = (1e-6, 0.2, 0.3, 0.45)
_TOLERANCE = 1e-6


def least_matching(weights: Weights, start: Plan, budget: Budget) -> Plan:
    """`start` holds the forced edges and leaves at most one site out."""
    assert start.pairs is not None
    forced = weights.instance.forced
    best = start.pairs[~graphs.among(start.pairs, forced, weights.instance.n)]
    lower, proved, note = 0.0, not weights.total(best), None
    try:
        if not proved:
            program = _Program(weights, best)
            program.solve(budget.part(0.7))
            best = min(best, program.rounded(budget.part(0.3)), key=lambda pairs: (-len(pairs), weights.total(pairs)))
            lower, upper = program.bound(budget), weights.total(best)
            if not blossom.out_of_reach(len(pairs := program.surcharged(upper - lower, budget)[0]), budget):
                pairs = tidy(np.concatenate([best, pairs]), weights.instance.n)
                if (least := matchings.least_matching(pairs, weights.of(pairs), budget)) is not None:
                    best, proved = least, True
    except OutOfTime:
        pass
    except SolverFailed as failure:
        note = str(failure)
    whole = np.concatenate([forced, best])
    if proved:
        return Plan(whole, 1, weights.total(whole))
    return Plan(whole, None, max(lower + weights.total(forced), start.lower), note)


class _Program:
    """A row for each site, then one for each odd set. With an odd number of sites, a stand-in takes one for free."""

    def __init__(self, weights: Weights, matched: Ints) -> None:
        instance, self._weights = weights.instance, weights
        self._free = graphs.degrees(instance.forced, instance.n) == 0
        sites = np.flatnonzero(self._free)
        self._needed = np.append(self._free, len(sites) % 2 == 1)
        self._count, self._unit = instance.n + 1, weights.total(matched) / len(matched)
        self._members = sparse.csr_array((self._count, 0))
        self._pairs, self._used, self._prices = graphs.NO_PAIRS, np.empty(0), np.zeros(self._count)
        self._simplex = Simplex()
        self._simplex.add_rows(sparse.csr_array((int(self._needed.sum()), 0)), 1, 1)
        self._spare = np.column_stack([sites, np.full_like(sites, instance.n)])[: len(sites) * self._needed[-1]]
        self._add(self._spare, np.zeros(len(self._spare)))
        near, values = near_pairs(weights, _NEIGHBOURS)
        near = near[self._free[near].all(axis=1) & (values <= weights.total(matched))]
        pairs = tidy(np.concatenate([matched, near]), instance.n)
        self._add(pairs, weights.of(pairs))

    def solve(self, budget: Budget) -> None:
        """Add odd sets and edges until none is wanted, or the budget ends."""
        with contextlib.suppress(OutOfTime):
            while True:
                self._used, duals = self._simplex.solve(budget)
                sites = int(self._needed.sum())
                self._prices = np.zeros(self._count + self._members.shape[1])
                self._prices[np.flatnonzero(self._needed)] = duals[:sites] * self._unit
                self._prices[self._count :] = np.maximum(duals[sites:], 0) * self._unit
                if not (self._add_odd_sets() or self._add_wanted_edges(budget)):
                    return

    def bound(self, budget: Budget) -> float:
        """No matching of the free sites weighs less. A site has one edge, so it gains by its best one at most."""
        pairs, surcharges = self.surcharged(0.0, budget)
        gains = np.zeros(self._count)
        for ends, amounts in ((pairs, surcharges), (self._spare, -self._paid(self._spare))):
            np.minimum.at(gains, ends.ravel(), amounts.repeat(2) / 2)
        return max(float(self._prices.sum() + gains.sum()) - self._rounding, 0.0)

    def surcharged(self, most: float, budget: Budget) -> tuple[Ints, Floats]:
        """The edges between free sites that weigh at most `most` more than the prices they pay, and how much more."""
        most += self._rounding
        sets = self._prices[self._count :]
        limits = self._prices[: self._count] + self._members[:, : len(sets)] @ sets + most / 2
        pairs, values = light_pairs(self._weights, limits[:-1], budget)
        surcharges = values - np.concatenate([self._paid(pairs[rows]) for rows in budget.slices(len(pairs), 10)])
        kept = (surcharges <= most) & self._free[pairs].all(axis=1)
        return pairs[kept], surcharges[kept]

    def rounded(self, budget: Budget) -> Ints:
        """The edges that the program takes whole, and a light matching of the other sites. It may leave some out."""
        instance, taken = self._weights.instance, self._pairs[: len(self._used)][self._used > 1 - _TOLERANCE]
        taken = taken[taken[:, 1] < instance.n]
        rest = matchings.match_rest(self._weights, np.concatenate([instance.forced, taken]), budget)
        return np.concatenate([taken, rest])

    @property
    def _rounding(self) -> float:
        return sum_error(float(np.abs(self._prices).sum()))

    def _paid(self, pairs: Ints) -> Floats:
        sets = self._prices[self._count :]
        return self._prices[pairs].sum(axis=1) + _leaving(pairs, self._members[:, : len(sets)]) @ sets

    def _add(self, pairs: Ints, values: Floats) -> None:
        rows = (np.cumsum(self._needed) - 1)[pairs]
        shape = (len(pairs), int(self._needed.sum()))
        ends = sparse.csr_array((np.ones(rows.size), rows.ravel(), np.arange(0, rows.size + 1, 2)), shape=shape)
        self._simplex.add_columns(sparse.hstack([ends, _leaving(pairs, self._members)]), values / self._unit)
        self._pairs = np.concatenate([self._pairs, pairs])

    def _add_odd_sets(self) -> bool:
        for share in _SHARES:
            piece = graphs.components(self._pairs[self._used > share], self._count)
            ends, sizes = piece[self._pairs], np.bincount(piece)
            between = ends[:, 0] != ends[:, 1]
            leaving = np.bincount(ends[between].ravel(), self._used[between].repeat(2), len(sizes))
            if len(odd := np.flatnonzero((sizes % 2 == 1) & (sizes > 1) & (leaving < 1 - 1e-3))):
                members = sparse.csr_array((np.ones(self._count), (np.arange(self._count), piece)))[:, odd]
                self._simplex.add_rows(_leaving(self._pairs, members).T, 1)
                self._members = sparse.hstack([self._members, members], format="csr")
                return True
        return False

    def _add_wanted_edges(self, budget: Budget) -> bool:
        pairs, surcharges = self.surcharged(-_TOLERANCE * self._unit, budget)
        new = ~np.isin(graphs.keys(pairs, self._count), graphs.keys(self._pairs, self._count))
        pairs = pairs[new][np.argsort(surcharges[new])[: _NEW_EDGES_A_SITE * self._count]]
        self._add(pairs, self._weights.of(pairs))
        return len(pairs) > 0


def _leaving(pairs: Ints, members: sparse.csr_array) -> sparse.csr_array:
    """Entry (e, s) is 1 where edge e has just one end in set s."""
    return abs(members[pairs[:, 0]] - members[pairs[:, 1]])
