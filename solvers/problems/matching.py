"""Matchings of the largest size. No two edges share a site, so maximum distances are exact."""

import contextlib
from weakref import WeakKeyDictionary

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic import blossom, matchings
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact.program import EdgeProgram
from solvers.problems.problem import Problem, overloaded
from solvers.run import Run
from solvers.theory.guarantees import MATCHING_RATIO, Ratio

_PAIRS_A_SITE = 20
_largest: WeakKeyDictionary[Instance, int] = WeakKeyDictionary()


class Matching(Problem):
    kind = "matching"
    title = "Matching"
    description = "Pair up as many sites as possible."
    noun = "matching"
    forest = True
    inline_sites = 200

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        if site := overloaded(instance, instance.forced, 1):
            return f"More than one edge is forced at {site}, and a site has only one partner. Release one of them."
        if len(instance.forced) and not instance.complete:
            size = len(instance.forced) + _most_pairs(instance.pairs[_is_free(instance)], instance.n, budget)
            if size < (largest := _largest_size(instance, budget)):
                return (
                    f"With the forced edges, the most pairs is {size:,}; without them it is {largest:,}. Release one."
                )
        return None

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        if site := overloaded(instance, pairs, 1):
            return f"{site} has more than one partner."
        if len(pairs) < instance.n // 2 and len(pairs) < (largest := _largest_size(instance, Budget())):
            return f"The largest matching here has {largest:,} of the edges, and this one has {len(pairs):,}."
        return None

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        return (MATCHING_RATIO,)

    def weights_needed(self, weights: Weights) -> int:
        instance = weights.instance
        return (
            _PAIRS_A_SITE * instance.n if _is_crowded(instance) and instance.complete else graphs.pair_count(instance)
        )

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        instance = weights.instance
        if not _is_crowded(instance) and (least := _by_blossoms(weights, budget.part(0.8))) is not None:
            return least
        light = np.concatenate([instance.forced, matchings.match_rest(weights, instance.forced, Budget(0))])
        lower = 0.0
        with contextlib.suppress(OutOfTime):
            lightest = np.sort(matchings.lightest_at(*matchings.covering_pairs(weights), instance.n, weights.budget))
            lower = float(lightest[: 2 * len(light)].sum()) / 2
        return Plan(light if len(light) == instance.n // 2 else None, None, lower)

    def optimise(self, weights: Weights, start: Plan, budget: Budget) -> Plan:
        if start.pairs is None or len(start.pairs) < weights.instance.n // 2:
            return _by_blossoms(weights, budget) or start
        from solvers.exact import odd_sets

        return odd_sets.least_matching(weights, start, budget)

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        """The mixture could do no better than the plan on maximum distances, which is exact."""
        return None

    def price(self, program: EdgeProgram, run: Run) -> None:
        program.cost[program.x] = run.dmax.of(program.pairs) / program.unit

    def formulate(self, program: EdgeProgram) -> None:
        size = _largest_size(program.instance, program.budget)
        program.site_rows(program.pairs, program.x, 0, 1)
        program.row(program.x, 1, size, size)


def _is_crowded(instance: Instance) -> bool:
    """Whether most edges are better ruled out by their prices than given to the blossom algorithm."""
    return instance.n > Matching.inline_sites and graphs.pair_count(instance) > _PAIRS_A_SITE * instance.n


def _by_blossoms(weights: Weights, budget: Budget) -> Plan | None:
    instance = weights.instance
    free = _is_free(instance) if len(instance.forced) else slice(None)
    if (best := matchings.least_matching(instance.pairs[free], weights.values[free], budget)) is None:
        return None
    best = np.concatenate([instance.forced, best])
    return Plan(best, 1, weights.total(best))


def _is_free(instance: Instance) -> graphs.Mask:
    """Which allowed edges touch no forced one."""
    free = graphs.degrees(instance.forced, instance.n) == 0
    return free[instance.pairs[:, 0]] & free[instance.pairs[:, 1]]


def _largest_size(instance: Instance, budget: Budget) -> int:
    if instance not in _largest:
        _largest[instance] = instance.n // 2 if instance.complete else _most_pairs(instance.pairs, instance.n, budget)
    return _largest[instance]


def _most_pairs(pairs: Ints, n: int, budget: Budget) -> int:
    if len(matchings.greedy_matching(pairs, np.zeros(len(pairs)), n, budget)) == len(np.unique(pairs)) // 2:
        return len(np.unique(pairs)) // 2
    if (matched := blossom.heaviest_matching(pairs, np.ones(len(pairs)), True, budget)) is None:
        raise OutOfTime
    return len(matched)
