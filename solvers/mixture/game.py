"""The rounds in which planner and adversary answer each other, and the bound that their average proves."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers import trace
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.core.neighbours import closest
from solvers.core.sample import Sample
from solvers.mixture.choices import Choices
from solvers.mixture.shares import Shares

# Given weights on `instance.pairs`: a cheap subgraph, and a proved lower bound on the cheapest feasible one.
Planner = Callable[[Floats], tuple[Ints, float]]
OnBound = Callable[[float], object]

_NEIGHBOURS = 8
_FIRST_ROUNDS = 8
MOST_ROUNDS = 8_192
# The game ends once doubling the rounds has twice gained less than this share of the bound.
_SETTLED = 2e-4
_SETTLING_ROUNDS = 128
# When time is short, it also ends once a doubling closes less than this share of the gap.
_WORTH_THE_TIME = 0.04
_SECONDS_A_CELL = 2e-8
_CELLS_AN_EDGE = 8


@dataclass(frozen=True)
class MixtureBound:
    """No feasible subgraph's worst case is under `value`, nor under the sum of its own `weights`.

    `weights` is None if not one round fitted the budget. `penalties` are a tour's Held-Karp multipliers.
    """

    value: float
    weights: Floats | None
    penalties: Floats | None = None


class Opponent(Protocol):
    """The planner. `rows` number the watched edges in `instance.pairs`; `answer` picks among those."""

    def prove(self, weights: Floats) -> tuple[Ints, MixtureBound]: ...

    def answer(self, rows: Ints, estimates: Floats, round_: int) -> Ints: ...


def lower_bound(
    instance: Instance,
    planner: Planner,
    budget: Budget,
    *,
    forest: bool,
    on_bound: OnBound | None = None,
    upper: float = np.inf,
    rounds: int = MOST_ROUNDS,
) -> MixtureBound:
    """A bound for any problem. Pass `forest` only if no feasible subgraph has a cycle: it makes the bound stronger."""
    rounds = rounds if (instance.sizes > 1).any() else 0
    return play(instance, _Given(instance, planner), Shares if forest else Choices, budget, on_bound, upper, rounds)


def play(
    instance: Instance,
    opponent: Opponent,
    mixture_of: Callable[[Sample], Shares | Choices],
    budget: Budget,
    on_bound: OnBound | None,
    upper: float,
    rounds: int,
) -> MixtureBound:
    """Prove a bound after 0, 8, 16, 32... rounds. The rounds between use estimates, on the promising edges only."""
    best, edges = MixtureBound(0.0, None), len(instance.pairs)
    if not edges:
        return best
    sample = Sample(instance)
    if _SECONDS_A_CELL * (sample.cells_for(edges) + _CELLS_AN_EDGE * edges) > budget.remaining:
        return best
    mixture, rows = mixture_of(sample), np.empty(0, dtype=np.int64)
    round_, quiet, last_round, began = 0, 0, 0.0, time.perf_counter()
    try:
        while True:
            start = time.perf_counter()
            weights = mixture.weights()
            weighing = time.perf_counter() - start
            used, bound = opponent.prove(weights)
            settled = round_ >= _SETTLING_ROUNDS and bound.value <= best.value * (1 + _SETTLED) and not trace.active()
            quiet = quiet + 1 if settled else 0
            if round_ >= _SETTLING_ROUNDS and budget.remaining < 4 * (start - began) and np.isfinite(upper):
                quiet = 2 if bound.value - best.value < _WORTH_THE_TIME * (upper - best.value) else quiet
            if bound.value > best.value or best.weights is None:
                best = bound
                if on_bound is not None:
                    on_bound(best.value)
            _record(sample, mixture, round_, instance.pairs[used], bound.value, best.value)
            # The next proof will take about as long as this one. The first may have waited for an import.
            reserve = 1.5 * (time.perf_counter() - start) if round_ else 2 * weighing
            if quiet == 2 or round_ >= rounds or best.value >= upper * (1 - 1e-9) or budget.remaining <= 2 * reserve:
                return best
            wanted = np.union1d(used, rows if round_ else _promising(instance, mixture))
            if len(wanted) > 2 * mixture.most_watched:
                return best
            if len(wanted) > len(rows):
                mixture.watch(rows := wanted)
            goal = min(rounds, round_ + 1 if trace.active() else max(2 * round_, _FIRST_ROUNDS))
            reserve += 0 if round_ else 2 * _SECONDS_A_CELL * sample.width**2 * len(rows)
            if budget.remaining <= reserve + last_round:
                return best
            while round_ < goal and budget.remaining > reserve + last_round:
                round_, start = round_ + 1, time.perf_counter()
                mixture.reply(opponent.answer(rows, mixture.estimates(), round_), round_)
                last_round = time.perf_counter() - start
    except OutOfTime:
        return best


def allowed_rows(instance: Instance, pairs: Ints) -> Ints:
    """Where allowed edges stand in `instance.pairs`."""
    if instance.complete:
        i, j = np.sort(pairs, axis=1).T
        return i * (2 * instance.n - i - 3) // 2 + j - 1
    return graphs.rows_of(pairs, instance.pairs, instance.n)


def _promising(instance: Instance, mixture: Shares | Choices) -> Ints:
    if isinstance(mixture, Choices) or len(instance.pairs) <= min(4 * instance.n, mixture.most_watched):
        return np.arange(len(instance.pairs))
    arcs = closest(instance, np.arange(instance.n), min(_NEIGHBOURS, mixture.most_watched // instance.n))
    return allowed_rows(instance, arcs[arcs[:, 0] != arcs[:, 1]])


def _record(sample: Sample, mixture: Shares | Choices, round_: int, pairs: Ints, bound: float, best: float) -> None:
    if trace.active():
        reply = sample.numbers[np.arange(len(sample.numbers)), mixture.latest.argmax(axis=1)] if round_ else None
        shares = sample.by_position(mixture.average)
        trace.record("mixture.round", round=round_, reply=reply, shares=shares, pairs=pairs, bound=bound, best=best)


class _Given:
    """A problem's own planner. An edge that is not watched keeps the weight that it had in the last proof."""

    def __init__(self, instance: Instance, planner: Planner) -> None:
        self._instance, self._planner = instance, planner

    def prove(self, weights: Floats) -> tuple[Ints, MixtureBound]:
        self._weights = weights.copy()
        pairs, value = self._planner(weights)
        return allowed_rows(self._instance, pairs), MixtureBound(float(value), weights)

    def answer(self, rows: Ints, estimates: Floats, round_: int) -> Ints:
        self._weights[rows] = np.maximum(estimates, 0)
        used = allowed_rows(self._instance, self._planner(self._weights)[0])
        return np.flatnonzero(np.isin(rows, used))
