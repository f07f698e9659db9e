"""Tours: Christofides' algorithm, ways to uncross them and to get round missing edges, and Held and Karp's bound."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.rounding import sum_error
from solvers.deterministic.matchings import least_matching, light_matching
from solvers.deterministic.spanning import least_forest, least_trees_through
from solvers.deterministic.weights import Weights

_MOST_DISTANCES = 100_000_000
_DISTANCES_A_SECOND = 20_000_000
_PENALTY_ROUNDS = 120
_TURNS_A_GAP = 150
_MOST_FAILURES = 60
_MOST_SITES_FOR_FREE = 200


def cycle_pairs(order: Ints) -> Ints:
    return np.column_stack([order, np.roll(order, -1)])


def christofides(weights: Weights, tree: Ints, budget: Budget) -> tuple[Ints, float]:
    """An order of the sites from their least `tree`, and its ratio if the weights are a metric on all pairs.

    The ratio is 3/2, or the 2 of a walk round the tree if the budget ends before the matching is found.
    """
    n = weights.instance.n
    sites = np.flatnonzero(graphs.degrees(tree, n) % 2)
    if len(sites) ** 2 * weights.effort > min(_MOST_DISTANCES, _DISTANCES_A_SECOND * (budget.remaining + 0.2)):
        return shortcut_walk(np.concatenate([tree, tree]), n), 2.0
    odd = graphs.clique_pairs(sites)
    values = weights.of(odd)
    matched = least_matching(odd, values, budget)
    if matched is not None:
        return shortcut_walk(np.concatenate([tree, matched]), n), 1.5
    extras = (light_matching(odd, values, n, budget, Budget()), tree)
    orders = (shortcut_walk(np.concatenate([tree, extra]), n) for extra in extras)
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
    order = order.copy()
    while True:
        closed = np.append(order, order[0])
        lengths = matrix[closed][:, closed]
        steps = lengths.diagonal(1)
        tolerance = 1e-12 * float(np.abs(steps).max())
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


def mended(instance: Instance, order: Ints, budget: Budget) -> Ints:
    """Rid a tour of the edges that are not allowed, if Pósa's rotations can.

    Opened at such an edge, the tour is a path. Joining its end to an allowed neighbour and cutting the edge after that
    neighbour gives it a new end. Ends are steered towards the path's start, until an allowed edge closes it.
    """
    n, random = instance.n, np.random.default_rng(0)
    arcs = np.concatenate([instance.pairs, instance.pairs[:, ::-1]])
    neighbours = np.split(arcs[np.argsort(arcs[:, 0], kind="stable"), 1], np.cumsum(graphs.degrees(instance.pairs, n)))
    forced, centres = set(map(frozenset, instance.forced.tolist())), instance.centres
    place, failures = np.empty(n, dtype=np.int64), 0
    while len(gaps := np.flatnonzero(~graphs.allowed(instance, cycle_pairs(order)))) and failures < _MOST_FAILURES:
        order = np.roll(order, -1 - random.choice(gaps))[:: random.choice([1, -1])].copy()
        place[order] = np.arange(n)
        for _ in range(_TURNS_A_GAP):
            pivots = neighbours[order[-1]]
            if place[pivots].min() == 0:
                break
            ends = order[place[pivots] + 1]
            scores = instance.distance(centres[ends], centres[order[:1]]) * random.lognormal(0, 0.5, len(ends))
            scores[ends == order[-1]] = np.inf
            if forced:
                scores[[frozenset(edge) in forced for edge in zip(pivots.tolist(), ends.tolist(), strict=True)]] = (
                    np.inf
                )
            if scores.min() < np.inf:
                cut = place[ends[scores.argmin()]]
                order[cut:] = order[cut:][::-1].copy()
                place[order[cut:]] = np.arange(cut, n)
        else:
            failures += 1 if not budget.spent else _MOST_FAILURES // 2
        if n > _MOST_SITES_FOR_FREE and budget.spent:
            break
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
    best -= sum_error(4 * n * float(np.abs(best_penalties).max()))
    return best + np.append(np.maximum(values[:at_first] - np.sort(values[:at_first])[1], 0), trees - trees.min())
