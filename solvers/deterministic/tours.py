"""Tours: Christofides' algorithm, 2-opt to uncross them or get round missing edges, and Held and Karp's bound."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers import graphs
from solvers.budget import Budget
from solvers.deterministic.matchings import greedy_matching, least_matching
from solvers.deterministic.spanning import least_forest, least_trees_through
from solvers.deterministic.weights import Weights

_PENALTY_ROUNDS = 120
_MOST_ODD_SITES_MATCHED = 1_000


def cycle_pairs(order: Ints) -> Ints:
    return np.column_stack([order, np.roll(order, -1)])


def christofides(weights: Weights, tree: Ints, budget: Budget) -> tuple[Ints, float]:
    """An order of the sites from their least `tree`, and its ratio if the weights are a metric on all pairs.

    The ratio is 3/2, or the 2 of a walk round the tree if the budget ends before the matching is found.
    """
    n = weights.instance.n
    odd = graphs.clique_pairs(np.flatnonzero(graphs.degrees(tree, n) % 2))
    values = weights.of(odd)
    matched = least_matching(odd, values, budget) if len(odd) <= _MOST_ODD_SITES_MATCHED**2 // 2 else None
    if matched is not None:
        return shortcut_walk(np.concatenate([tree, matched]), n), 1.5
    orders = (shortcut_walk(np.concatenate([tree, extra]), n) for extra in (greedy_matching(odd, values, n), tree))
    return min(orders, key=lambda order: weights.total(cycle_pairs(order))), 2.0


def shortcut_walk(edges: Ints, n: int) -> Ints:
    """The sites in the order in which an Euler circuit first meets them."""
    exits: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for number, (i, j) in enumerate(edges.tolist()):
        exits[i].append((j, number))
        exits[j].append((i, number))
    used, stack, circuit = set(), [0], []
    while stack:
        if not exits[stack[-1]]:
            circuit.append(stack.pop())
            continue
        site, number = exits[stack[-1]].pop()
        if number not in used:
            used.add(number)
            stack.append(site)
    return np.array(list(dict.fromkeys(circuit)), dtype=np.int64)


def penalised(weights: Weights) -> Floats:
    """A matrix on which a tour gains more by holding a forced edge, or shedding a missing one, than by any length."""
    penalty = (weights.values.max() or 1) * weights.instance.n
    matrix = np.minimum(weights.matrix, penalty)
    first, second = weights.instance.forced.T
    matrix[first, second] = matrix[second, first] = -penalty
    return matrix


def two_opt(order: Ints, matrix: Floats, budget: Budget) -> Ints:
    """Reverse stretches of the tour while that shortens it. Each sweep makes many moves that do not overlap."""
    order, tolerance = order.copy(), 1e-12 * float(np.abs(matrix).max())
    while True:
        closed = np.append(order, order[0])
        lengths = matrix[closed][:, closed]
        steps = lengths.diagonal(1)
        gains = np.triu(steps[:, None] + steps - lengths[:-1, :-1] - lengths[1:, 1:], 2)
        partner, gain = gains.argmax(axis=1), gains.max(axis=1)
        touched = np.zeros(len(order), dtype=bool)
        for first in np.argsort(-gain, kind="stable")[: (gain > tolerance).sum()].tolist():
            last = partner[first]
            if not touched[first : last + 1].any():
                touched[first : last + 1] = True
                order[first + 1 : last + 1] = order[last:first:-1].copy()
        if not touched.any() or budget.spent:
            return order


def tours_through(weights: Weights, upper: float, budget: Budget) -> Floats:
    """For each allowed edge, a bound on the tours that hold it, from 1-trees with a penalty at each site.

    A 1-tree is two edges at site 0 and a spanning tree of the other sites.
    """
    pairs, n = weights.instance.pairs, weights.instance.n
    at_first = int(np.searchsorted(pairs[:, 0], 1))
    others = pairs[at_first:] - 1
    best, penalties, best_penalties, step = -np.inf, np.zeros(n), np.zeros(n), 1.0
    for _ in range(_PENALTY_ROUNDS):
        values = weights.values + penalties[pairs[:, 0]] + penalties[pairs[:, 1]]
        rows = np.append(np.argsort(values[:at_first])[:2], at_first + least_forest(others, values[at_first:], n - 1))
        if len(rows) < n:
            return np.full(len(pairs), np.inf)
        value, excess = values[rows].sum() - 2 * penalties.sum(), graphs.degrees(pairs[rows], n) - 2
        if value > best:
            best, best_penalties = value, penalties
        else:
            step *= 0.9
        if not excess.any() or upper == np.inf or budget.spent:
            break
        penalties = penalties + step * (upper - value) / (excess @ excess) * excess
    values = weights.values + best_penalties[pairs].sum(axis=1)
    trees = least_trees_through(others, values[at_first:], n - 1)
    return best + np.append(np.maximum(values[:at_first] - np.sort(values[:at_first])[1], 0), trees - trees.min())
