"""A deterministic problem as an integer model, for where no polynomial algorithm promises anything."""

import contextlib
import math
from typing import TYPE_CHECKING

from geometry.fields import Floats
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import scip
from solvers.exact.program import MOST_PAIRS_TESTED, SCALE, EdgeProgram, TooLarge

if TYPE_CHECKING:
    from solvers.problems.problem import Problem

_SLACK = 1e-9


def optimise(problem: "Problem", weights: Weights, start: Plan, budget: Budget) -> Plan:
    """A plan no worse than `start`, with the ratio 1 if it is proved in time."""
    instance = weights.instance
    if graphs.pair_count(instance) > MOST_PAIRS_TESTED:
        return start
    best, lower = start.pairs, start.lower
    upper = math.inf if best is None else weights.total(best)
    unit = (upper if upper < math.inf else lower or float(weights.values.sum())) / SCALE or 1

    def on_solution(values: Floats) -> None:
        nonlocal best, upper
        if (total := weights.total(pairs := program.chosen(values))) < upper:
            best, upper = pairs, total

    def on_bound(bound: float) -> None:
        nonlocal lower
        lower = max(lower, bound * unit)

    if upper > lower:
        with contextlib.suppress(OutOfTime, TooLarge):
            kept = problem.surcharged(weights, upper, budget.part(0.3)) <= upper * (1 + _SLACK)
            kept |= graphs.among(instance.pairs, instance.forced, instance.n)
            program = EdgeProgram(instance, instance.pairs[kept], unit, budget)
            program.cost[program.x] = weights.values[kept] / unit
            problem.formulate(program)
            scip.minimise(program, scip.Watcher(on_solution, on_bound, lambda: upper / unit))
    proved = best is not None and upper <= lower * (1 + 1e-7)
    return Plan(best, 1 if proved else None, min(lower, upper))
