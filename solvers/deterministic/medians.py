"""The p-median heuristic: open hubs greedily, then swap one for another while that helps."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.budget import Budget


def choose_hubs(costs: Floats, count: int, fixed: Ints, budget: Budget) -> Ints:
    """At most `count` columns, `fixed` among them, whose row minima have a small sum. All costs are finite."""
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
