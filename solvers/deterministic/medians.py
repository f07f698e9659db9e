"""The p-median problem on a table of clients by hubs: a heuristic, and a lower bound."""

from dataclasses import dataclass

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core.budget import Budget
from solvers.core.rounding import sum_error

_CELLS_AT_ONCE = 50_000
_MOST_ROUNDS = 600
# Rounds that take about a millisecond together are run even with no budget.
_CELLS_FOR_FREE = 400_000


def choose_hubs(costs: Floats, count: int, fixed: Ints, budget: Budget) -> Ints:
    """At most `count` columns, `fixed` among them, whose row minima have a small sum: greedy, then swaps."""
    hubs = fixed.tolist()
    nearest = costs[:, hubs].min(axis=1, initial=costs.max())
    while len(hubs) < min(count, costs.shape[1]):
        # Out of time, the hub goes to the worst-served client, which takes one row of the table.
        totals = costs[nearest.argmax()].copy() if budget.spent and hubs else _capped_sums(costs, nearest)
        totals[hubs] = np.inf
        hubs.append(int(totals.argmin()))
        nearest = np.minimum(nearest, costs[:, hubs[-1]])
    while (
        len(fixed) < len(hubs) < costs.shape[1] and not budget.spent and (swap := _best_swap(costs, hubs, len(fixed)))
    ):
        hubs[swap[0]] = swap[1]
    return np.array(hubs, dtype=np.int64)


def _best_swap(costs: Floats, hubs: list[int], fixed: int) -> tuple[int, int] | None:
    """Which place in `hubs` to give to which column."""
    to_hubs = np.column_stack([costs[:, hubs], np.full(len(costs), np.inf)])
    serving = to_hubs.argmin(axis=1)
    nearest, second = np.partition(to_hubs, 1, axis=1)[:, :2].T
    totals = np.tile(_capped_sums(costs, nearest), (len(hubs), 1))
    for place in range(fixed, len(hubs)):
        served = serving == place
        own = costs[served]
        totals[place] += _capped_sums(own, second[served]) - _capped_sums(own, nearest[served])
    totals[:fixed] = totals[:, hubs] = np.inf
    place, column = divmod(int(totals.argmin()), costs.shape[1])
    return (place, column) if totals[place, column] < nearest.sum() * (1 - 1e-12) else None


@dataclass(frozen=True)
class MedianBound:
    """The bound when each client offers its price, and the `count` hubs that gain most by those prices open."""

    value: float
    prices: Floats
    costs: Floats
    count: int

    def through(self) -> Floats:
        """For each client and hub, a bound on the answers that join the two."""
        gains = _gains(self.costs, self.prices)
        opening = np.maximum(gains - np.partition(gains, self.count - 1)[self.count - 1], 0)
        return self.value + opening + np.maximum(self.costs - self.prices[:, None], 0)


def lagrangian(costs: Floats, count: int, upper: float, budget: Budget) -> MedianBound:
    """Subgradient steps on the prices. `upper` is some answer's cost."""
    count, free = min(count, costs.shape[1]), min(40, _CELLS_FOR_FREE // costs.size)
    best = MedianBound(0.0, np.zeros(len(costs)), costs, count)
    prices, heading, step, stalled = np.full(len(costs), upper / len(costs)), np.zeros(len(costs)), 1.0, 0
    for done in range(_MOST_ROUNDS):
        gains = _gains(costs, prices)
        opened = np.argpartition(gains, count - 1)[:count]
        # Each gain is a difference of sums of prices, and `through` adds two more.
        value = float(prices.sum() + gains[opened].sum()) - sum_error((count + 3) * float(np.abs(prices).sum()))
        stalled = 0 if value > best.value else stalled + 1
        if value > best.value:
            best = MedianBound(value, prices, costs, count)
        step /= 1.5 if stalled and stalled % 6 == 0 else 1
        heading = 0.5 * heading + 1 - (costs[:, opened] < prices[:, None]).sum(axis=1)
        if best.value >= upper * (1 - 1e-9) or step < 1e-4 or not heading.any() or (done >= free and budget.spent):
            break
        prices = prices + step * (upper - value) / max(float(heading @ heading), 1) * heading
    return best


def _gains(costs: Floats, prices: Floats) -> Floats:
    return _capped_sums(costs, prices) - prices.sum()


def _capped_sums(costs: Floats, caps: Floats) -> Floats:
    """Each column's sum when no entry exceeds its row's cap. Rows go in batches that stay in the cache."""
    sums, step = np.zeros(costs.shape[1]), 1 + _CELLS_AT_ONCE // costs.shape[1]
    for start in range(0, len(costs), step):
        sums += np.minimum(costs[start : start + step], caps[start : start + step, None]).sum(axis=0)
    return sums
