"""The schedule that all searches share: cooling runs of growing length, each judged by the true adversary."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from geometry.edge_rules import tidy
from geometry.fields import Ints
from geometry.instance import Instance
from solvers import trace
from solvers.adversary import worst_case
from solvers.core.budget import Budget
from solvers.search.patches import Patches

OnBetter = Callable[[Ints], object]

_SLICE_SECONDS = 0.01
_JUDGING_SECONDS = 0.05
_ROUNDING = 1e-11
# The search ends once this many runs in a row come back to the best cost, or this many fail to beat it.
_RETURNS = 4
_FAILURES = 9
_PATCHES_FROM = 40
_RUNS_BEFORE_PATCHES = 4
_QUIET_SWEEPS = 6
_RESTARTS = 3
# The share of a run's moves that are made without heat, so that it ends in a local optimum.
_QUENCH = 0.06


class Best:
    """The best subgraph so far, by its proved worst case."""

    def __init__(self, instance: Instance, pairs: Ints, budget: Budget, on_better: OnBetter | None) -> None:
        self._instance, self._budget, self._on_better = instance, budget, on_better
        self.pairs = tidy(pairs, instance.n)
        self.judging_seconds = 0.0
        self.cost = self._judge(self.pairs)

    @property
    def mean_edge(self) -> float:
        return self.cost / max(len(self.pairs), 1)

    @property
    def seconds_left(self) -> float:
        """What the budget leaves once a last subgraph has been judged here, and again by the caller."""
        return self._budget.remaining - 2 * self.judging_seconds

    @contextmanager
    def within(self, fraction: float) -> Iterator[None]:
        """Keep the work inside the block to a share of the time that is left."""
        whole, self._budget = self._budget, self._budget.part(fraction)
        yield
        self._budget = whole

    def offer(self, pairs: Ints) -> int:
        """Keep `pairs` if they are better. Returns -1 if they are, 0 if they tie, and 1 if they are worse."""
        pairs = tidy(pairs, self._instance.n)
        cost = self.cost if pairs.tobytes() == self.pairs.tobytes() else self._judge(pairs)
        if cost >= self.cost * (1 - _ROUNDING):
            return int(cost > self.cost * (1 + _ROUNDING))
        self.pairs, self.cost = pairs, cost
        if self._on_better is not None:
            self._on_better(pairs)
        return -1

    def _judge(self, pairs: Ints) -> float:
        start = time.perf_counter()
        with trace.paused():
            upper = worst_case(self._instance, pairs, self._budget.part(0.1, _JUDGING_SECONDS), self._budget).upper
        self.judging_seconds = time.perf_counter() - start
        return upper


@dataclass(frozen=True)
class Walk:
    """A compiled search. `advance(moves, heat)` tries that many moves, and `pairs()` is where it stands."""

    advance: Callable[[int, float], float]
    pairs: Callable[[], Ints]
    first_moves: int
    hottest: float
    coldest: float
    patches: Patches | None = None


def anneal(walk: Walk, best: Best) -> Ints:
    """A descent, then runs that double in length, then patches. Only the budget brings the clock into it."""
    runner, patches = _Runner(walk, best), walk.patches if len(best.pairs) > _PATCHES_FROM else None
    runner.run(walk.first_moves, 0.0, 0.0)
    best.offer(walk.pairs())
    if patches is None:
        _repeat(walk, best, runner, math.inf, lambda: None)
        return best.pairs
    patches.save()
    with best.within(0.35):
        _repeat(walk, best, runner, _RUNS_BEFORE_PATCHES, patches.save)
    patches.restore()
    _rework(walk, best, patches)
    failures = 0
    while failures < _RESTARTS and best.seconds_left > _SLICE_SECONDS:
        before = best.cost
        patches.widen()
        with best.within(0.5):
            runner.run(walk.first_moves << _RUNS_BEFORE_PATCHES, walk.hottest, walk.coldest)
        patches.save()
        _rework(walk, best, patches)
        failures = failures + 1 if best.cost == before else 0
    return best.pairs


def _rework(walk: Walk, best: Best, patches: Patches) -> None:
    quiet = 0
    while quiet < _QUIET_SWEEPS and best.seconds_left > 0:
        change = patches.sweep(walk.advance, walk.hottest, walk.coldest, lambda: best.seconds_left <= 0)
        quiet = quiet + 1 if change >= -_ROUNDING * best.cost else 0
        if quiet <= 1:
            best.offer(walk.pairs())


def _repeat(walk: Walk, best: Best, runner: "_Runner", most: float, on_best: Callable[[], object]) -> None:
    runs = returns = failures = 0
    while runs < most and returns < _RETURNS and failures < _FAILURES and best.seconds_left > _SLICE_SECONDS:
        runs += 1
        runner.run(walk.first_moves << runs, walk.hottest, walk.coldest)
        verdict = best.offer(walk.pairs())
        if verdict < 0:
            on_best()
        returns = returns + 1 if verdict == 0 else 0
        failures = failures + 1 if verdict >= 0 else 0


class _Runner:
    _STAGES = 32

    def __init__(self, walk: Walk, best: Best) -> None:
        self._walk, self._best = walk, best
        self._moves_a_second = 1_000.0

    def run(self, moves: int, hottest: float, coldest: float) -> None:
        # With no time for the next run too, one long run does more than two short ones.
        last = hottest > 0 and 3 * moves > self._moves_a_second * self._best.seconds_left
        cooling = round(self._STAGES * (1 - _QUENCH))
        for stage in range(self._STAGES):
            heat = hottest * (coldest / hottest) ** (stage / (cooling - 1)) if hottest and stage < cooling else 0.0
            share = self._best.seconds_left / (self._STAGES - stage)
            self._stage(2**62 if last else -(-moves // self._STAGES), heat, share if last else 4 * share)

    def _stage(self, moves: int, heat: float, seconds: float) -> None:
        now = time.perf_counter()
        deadline = now + seconds
        while moves > 0 and (left := min(deadline - now, self._best.seconds_left)) > 0:
            count = min(moves, 1 + int(self._moves_a_second * min(left, _SLICE_SECONDS)))
            self._walk.advance(count, heat)
            moves, before, now = moves - count, now, time.perf_counter()
            rate = count / max(now - before, 1e-6)
            self._moves_a_second = min(rate, 4 * self._moves_a_second) / 2 + self._moves_a_second / 2
