"""The p-median problem on a table of clients by hubs: a heuristic, and a lower bound."""

from dataclasses import dataclass

import numpy as np

from geometry.fields import Floats, Ints
from solvers.budget import Budget

_MOST_ROUNDS = 600
# Rounds that take about a millisecond together are run even with no budget.
_CELLS_FOR_FREE = 400_000


def choose_hubs(costs: Floats, count: int, fixed: Ints, budget: Budget) -> Ints:
    """At most `count` columns, `fixed` among them, whose row minima have a small sum: greedy, then swaps."""
    hubs = fixed.tolist()
    nearest = costs[:, hubs].min(axis=1, initial=costs.max())
    while len(hubs) < min(count, costs.shape[1]):
        if budget.spent and hubs:
            # Out of time: serving the worst-served client takes one row, not the whole table.
            totals = costs[nearest.argmax()].copy()
        else:
            totals = np.minimum(costs, nearest[:, None]).sum(axis=0)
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
    with_new = np.minimum(costs, nearest[:, None])
    totals = np.tile(with_new.sum(axis=0), (len(hubs), 1))
    for place in range(fixed, len(hubs)):
        served = serving == place
        totals[place] += (np.minimum(costs[served], second[served, None]) - with_new[served]).sum(axis=0)
    totals[:fixed] = totals[:, hubs] = np.inf
    place, column = divmod(int(totals.argmin()), costs.shape[1])
    return (place, column) if totals[place, column] < nearest.sum() * (1 - 1e-12) else None


@dataclass(frozen=True)
class MedianBound:
    """A Lagrangian bound, and for each client and hub a bound on the answers that join the two."""

    value: float
    through: Floats


def lagrangian(costs: Floats, count: int, upper: float, budget: Budget) -> MedianBound:
    """Each client offers a price, and the `count` hubs that gain most open. `upper` is some answer's cost."""
    count, free = min(count, costs.shape[1]), min(40, _CELLS_FOR_FREE // costs.size)
    prices = np.minimum(np.sort(costs, axis=1)[:, min(1, costs.shape[1] - 1)], upper)
    best, best_prices, step, stalled = -np.inf, prices, 2.0, 0
    scratch, heading = np.empty_like(costs), np.zeros(len(costs))
    for done in range(_MOST_ROUNDS):
        gains = np.minimum(np.subtract(costs, prices[:, None], out=scratch), 0, out=scratch).sum(axis=0)
        opened = np.argpartition(gains, count - 1)[:count]
        value = float(prices.sum() + gains[opened].sum())
        stalled = 0 if value > best else stalled + 1
        if value > best:
            best, best_prices = value, prices
        step /= 1.5 if stalled and stalled % 6 == 0 else 1
        heading = 0.5 * heading + 1 - (scratch[:, opened] < 0).sum(axis=1)
        if best >= upper * (1 - 1e-9) or step < 1e-4 or not heading.any() or (done >= free and budget.spent):
            break
        prices = prices + step * (upper - value) / float(heading @ heading) * heading
    slack = costs - best_prices[:, None]
    gains = np.minimum(slack, 0).sum(axis=0)
    opening = np.maximum(gains - np.partition(gains, count - 1)[count - 1], 0)
    return MedianBound(max(best, 0), best + opening + np.maximum(slack, 0))
