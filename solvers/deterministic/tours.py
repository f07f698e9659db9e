"""Tours: Christofides' algorithm, and 2-opt to uncross them or to get round missing edges."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers import graphs
from solvers.budget import Budget
from solvers.deterministic.matchings import greedy_matching, least_matching
from solvers.deterministic.weights import Weights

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
