"""The best partition into cliques, with a column for each cluster. Clusters cost the adversary nothing jointly.

Column generation gives a price a site. Only a cluster whose cost is close to its sites' prices can be in a better
partition than the best known; those are listed, and SCIP chooses among them.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.exact import scip, subsets
from solvers.exact.program import SCALE, Program, TooLarge

Cluster = tuple[int, ...]
_MOST_SITES = 200
_MOST_SETS_OF_TYPICAL_SIZE = 1e12
_SETS_PROVED_AT_ONCE = 1e5
_MOST_COLUMNS = 100_000
_NEW_COLUMNS_A_ROUND = 300
_MARGIN = 2e-7


@dataclass(frozen=True)
class Costs:
    """No cluster costs less than its weight in `matrix`, or than `estimate` says of it in a batch.

    `settle` takes in a partition and returns its clusters' costs, which may lower `upper()`.
    """

    matrix: Floats
    estimate: Callable[[Ints], Floats]
    settle: Callable[[list[Cluster]], list[float]]
    upper: Callable[[], float]
    on_bound: Callable[[float], None]


def within_reach(sites: int, count: int) -> bool:
    return sites <= _MOST_SITES and _typical_sets(sites, count) <= _MOST_SETS_OF_TYPICAL_SIZE


def takes_long(sites: int, count: int) -> bool:
    return _typical_sets(sites, count) > _SETS_PROVED_AT_ONCE


def _typical_sets(sites: int, count: int) -> int:
    return math.comb(sites, min(-(-sites // count), sites // 2))


def edges_of(partition: Iterable[Cluster]) -> Ints:
    return np.concatenate([graphs.clique_pairs(np.array(cluster)) for cluster in partition])


def solve(costs: Costs, start: Ints, count: int, forced: Ints, budget: Budget) -> None:
    """Improve on the feasible partition whose edges are `start`, until it is proved. May raise OutOfTime."""
    pool, n = _Pool(costs, count, forced), len(costs.matrix)
    groups = graphs.components(start, n)
    pool.add(pool.estimated(np.flatnonzero(groups == group)[None] for group in range(groups.max() + 1)))
    while True:
        budget.check()
        prizes, fee, active = pool.prices(budget)
        tolerance = costs.upper() * 1e-8 / count
        if pool.add(pool.estimated(_neighbours(active, n), prizes, fee - tolerance), prizes):
            continue
        # With no cluster below its prices by more than the tolerance, every partition costs at least this.
        lower = float(prizes.sum()) + count * (fee - tolerance)
        limit, listed = fee + max(costs.upper() - lower, 0), dict[Cluster, float]()
        for batch in subsets.light_sets(costs.matrix, prizes, lambda: limit, budget):  # noqa: B023
            listed |= (found := pool.estimated([batch], prizes, limit))
            if pool.add(
                {sites: cost for sites, cost in found.items() if cost - prizes[list(sites)].sum() < fee - tolerance},
                prizes,
            ):
                break
            if len(listed) > _MOST_COLUMNS:
                limit = fee
        else:
            costs.on_bound(lower)
            if len(listed) > _MOST_COLUMNS:
                raise TooLarge
            if costs.upper() > lower * (1 + _MARGIN):
                _choose(listed, costs, count, budget)
            return


class _Pool:
    def __init__(self, costs: Costs, count: int, forced: Ints) -> None:
        self.costs, self.count, self.forced = costs, count, forced
        self.columns: dict[Cluster, float] = {}

    def estimated(
        self, batches: Iterable[Ints], prizes: Floats | None = None, limit: float = math.inf
    ) -> dict[Cluster, float]:
        """The feasible clusters whose estimate, less their prizes, is below `limit`."""
        found: dict[Cluster, float] = {}
        for sets in batches:
            holds = (sets[:, :, None, None] == self.forced).any(axis=1)
            ceiling = np.full(len(sets), limit) if prizes is None else limit + prizes[sets].sum(axis=1)
            hopeful = (holds[..., 0] == holds[..., 1]).all(axis=1) & (subsets.weigh(self.costs.matrix, sets) < ceiling)
            values = self.costs.estimate(sets := sets[hopeful])
            light = values < ceiling[hopeful]
            found |= dict(zip(map(tuple, sets[light].tolist()), values[light].tolist(), strict=True))
        return found

    def add(self, found: dict[Cluster, float], prizes: Floats | None = None) -> bool:
        """Take in the most promising, and say whether any was new."""
        new = [sites for sites in found if sites not in self.columns]
        if prizes is not None:
            new = sorted(new, key=lambda sites: found[sites] - prizes[list(sites)].sum())[:_NEW_COLUMNS_A_ROUND]
        self.columns |= {sites: found[sites] for sites in new}
        return bool(new)

    def prices(self, budget: Budget) -> tuple[Floats, float, list[Cluster]]:
        """The duals of the linear relaxation, for each site and for a cluster, and the clusters that it uses."""
        from scipy.optimize import linprog
        from scipy.sparse import csc_array

        clusters, unit = list(self.columns), self.costs.upper() / SCALE
        sites, starts = np.concatenate(clusters), np.cumsum([0, *map(len, clusters)])
        holds = csc_array((np.ones(len(sites)), sites, starts), shape=(len(self.costs.matrix), len(clusters)))
        found = linprog(
            np.array(list(self.columns.values())) / unit,
            A_ub=np.ones((1, len(clusters))),
            b_ub=[self.count],
            A_eq=holds,
            b_eq=np.ones(holds.shape[0]),
            options={"time_limit": min(budget.remaining + 0.01, 1e9), "presolve": False},
        )
        budget.check()
        if not found.success:
            raise TooLarge
        prizes, fee = found.eqlin.marginals * unit, min(float(found.ineqlin.marginals[0]) * unit, 0)
        reduced = np.array(list(self.columns.values())) - holds.T @ prizes
        tight = np.flatnonzero(reduced <= fee + 1e-6 * unit)
        # Lowering the fee absorbs the linear solver's own tolerance, so the bound does not rest on it.
        return prizes, min(fee, float(reduced.min())), [clusters[column] for column in tight[: 2 * len(prizes)]]


def _neighbours(clusters: list[Cluster], n: int) -> list[Ints]:
    """The clusters with a site more or a site fewer, in batches of one size."""
    by_size: dict[int, set[Cluster]] = {}
    for cluster in clusters:
        for site in range(n):
            if changed := tuple(sorted(set(cluster) ^ {site})):
                by_size.setdefault(len(changed), set()).add(changed)
    return [np.array(sorted(batch)) for batch in by_size.values()]


def _choose(listed: dict[Cluster, float], costs: Costs, count: int, budget: Budget) -> None:
    """Solve over the listed clusters, again and again, until the chosen ones' estimates turn out to be their costs."""
    clusters: list[Cluster] = []
    raised = True

    def build(unit: float) -> Program:
        clusters[:] = [cluster for cluster, cost in listed.items() if cost < costs.upper()]
        sites = np.concatenate([graphs.NO_PAIRS[:, 0], *clusters])
        owner = np.repeat(np.arange(len(clusters)), np.array([*map(len, clusters)], dtype=np.int64))
        program = Program(budget)
        columns = program.columns(len(clusters), cost=[listed[cluster] / unit for cluster in clusters], integer=True)
        program.entries(len(costs.matrix), [(sites, owner, 1)], 1, 1)
        program.row(columns, 1, upper=count)
        return program

    def on_solution(program: Program, values: Floats) -> None:
        nonlocal raised
        partition = [clusters[column] for column in np.flatnonzero(values > 0.5)]
        for cluster, cost in zip(partition, costs.settle(partition), strict=True):
            raised |= cost > listed[cluster] * (1 + 1e-9)
            listed[cluster] = max(listed[cluster], cost)

    while raised:
        raised = False
        scip.minimise(build, scip.Watcher(on_solution, costs.on_bound, lambda: costs.upper() * (1 - _MARGIN)))
