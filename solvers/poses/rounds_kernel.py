"""The rounds that move the prices until sites and planner agree on the edges, and what fixing an edge would add."""

import math

from solvers.compiled.arrays import Grid, Matrix, Numbers, Stack, Vector
from solvers.compiled.decorators import helper, kernel
from solvers.compiled.lanes import add_rows, max_plus
from solvers.poses.arrays import FREE, IN, OUT, Planner, Prices, Stars
from solvers.poses.planner_kernel import adjust_fines, plan, prepare
from solvers.poses.star_kernel import cheapest_star, choose_stars

_MOMENTUM = 0.6
_RECENCY = 0.06


@helper
def _fit(prices: Prices, end: int, spare: Vector) -> None:
    """Give this end the largest parts that the other end's leave room for."""
    table, own, other = prices.tables[end >> 1], prices.parts[end], prices.parts[end ^ 1]
    if end & 1:
        max_plus(other, prices.counts[prices.sites[end ^ 1]], table, spare)
        for pose in range(prices.counts[prices.sites[end]]):
            own[pose] = -spare[pose]
    else:
        for pose in range(prices.counts[prices.sites[end]]):
            own[pose] = -add_rows(table[pose], 1.0, other, spare)


@kernel
def open_prices(prices: Prices, first: int, blocks: Stack, ones: Grid, others: Grid, spare: Vector) -> None:
    """Fill in the edges from `first` on, given their distances. Site i's pose p is `ones[i, p]` and `others[i, p]`."""
    for edge in range(first, first + len(blocks)):
        block, table, parts = blocks[edge - first], prices.tables[edge], prices.parts[2 * edge]
        i, j = prices.sites[2 * edge], prices.sites[2 * edge + 1]
        for p in range(prices.counts[i]):
            here, there, total = block[ones[i, p]], block[others[i, p]], 0.0
            for q in range(prices.counts[j]):
                one, other = ones[j, q], others[j, q]
                table[p, q] = -max(here[one] + there[other], here[other] + there[one]) / 2
                total -= table[p, q]
            parts[p] = total / prices.counts[j]
        _fit(prices, 2 * edge + 1, spare)
        _fit(prices, 2 * edge, spare)


@helper
def _evaluate(prices: Prices, stars: Stars, planner: Planner, states: Numbers) -> float:
    for edge in planner.order:
        planner.weights[edge] = -prices.shifts[2 * edge] - prices.shifts[2 * edge + 1]
    prepare(planner)
    return choose_stars(prices, stars, states) + plan(planner, prices.sites, states, stars.needed)


@kernel
def play(
    prices: Prices,
    stars: Stars,
    planner: Planner,
    states: Numbers,
    steps: Vector,
    fine_length: float,
    lift: float,
    goal: float,
    pushes: Vector,
    usage: Vector,
) -> float:
    """A subgradient round for each of `steps`, or until the bound reaches `goal`. Returns the last prices' bound.

    Steps are multiplied by `lift` for the part of the pose that a site took, and by `fine_length` for fines.
    `pushes` are the shifts' momentum, and `usage` is a running average of what the planner has `taken`.
    """
    spare = stars.work[0, 0]
    for round_ in range(len(steps)):
        value = _evaluate(prices, stars, planner, states)
        if value >= goal:
            return value
        step = steps[round_]
        for edge in planner.order:
            taken = planner.taken[2 * edge] + planner.taken[2 * edge + 1]
            for side in range(2):
                end = 2 * edge + ((side + round_) & 1)
                usage[end] += _RECENCY * (planner.taken[end] - usage[end])
                pushes[end] += (1 - _MOMENTUM) * (stars.chosen[end] - taken - pushes[end])
                prices.shifts[end] += step * prices.lengths[edge] * pushes[end]
                if stars.chosen[end]:
                    prices.parts[end, stars.poses[prices.sites[end]]] += lift * step * prices.ranges[edge]
                    _fit(prices, end ^ 1, spare)
        adjust_fines(planner, step * fine_length)
    return _evaluate(prices, stars, planner, states)


@kernel
def probe(prices: Prices, stars: Stars, planner: Planner, states: Numbers, edges: Numbers, bounds: Matrix) -> None:
    """For each of these free edges, the bound with it in (row 0 of `bounds`) and with it out (row 1)."""
    value = _evaluate(prices, stars, planner, states)
    planned = plan(planner, prices.sites, states, stars.needed)
    for edge in edges:
        for row in range(2):
            states[edge] = OUT if row else IN
            bound = value - planned + plan(planner, prices.sites, states, stars.needed)
            for site in prices.sites[2 * edge : 2 * edge + 2]:
                bound += cheapest_star(prices, stars, states, site) - stars.values[site]
            bounds[row, edge] = bound if value < math.inf else value
        states[edge] = FREE
