"""A deterministic problem as an integer model, for where no polynomial algorithm promises anything."""

import math
from typing import Protocol

from geometry.fields import Floats
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import scip
from solvers.exact.program import MOST_PAIRS_TESTED, EdgeProgram, SolverFailed, TooLarge

_SLACK = 1e-9


class ClassicalProblem(Protocol):
    """What this model needs of a `Problem`."""

    def surcharged(self, weights: Weights, upper: float, budget: Budget) -> Floats: ...

    def formulate(self, program: EdgeProgram) -> None: ...


def optimise(problem: ClassicalProblem, weights: Weights, start: Plan, budget: Budget) -> Plan:
    """A plan no worse than `start`, with the ratio 1 if it is proved in time."""
    instance = weights.instance
    if graphs.pair_count(instance) > MOST_PAIRS_TESTED:
        return start
    best, lower, note = start.pairs, start.lower, None
    upper = math.inf if best is None else weights.total(best)

    def build(unit: float) -> EdgeProgram:
        limit = upper * (1 + _SLACK)
        kept = (weights.values <= limit) & (problem.surcharged(weights, upper, budget.part(0.3)) <= limit)
        kept |= graphs.among(instance.pairs, instance.forced, instance.n)
        program = EdgeProgram(instance, instance.pairs[kept], unit, budget)
        program.cost[program.x] = weights.values[kept] / unit
        problem.formulate(program)
        return program

    def on_solution(program: EdgeProgram, values: Floats) -> None:
        nonlocal best, upper
        if (total := weights.total(pairs := program.chosen(values))) < upper:
            best, upper = pairs, total

    def on_bound(bound: float) -> None:
        nonlocal lower
        lower = max(lower, bound)

    try:
        if upper > lower:
            scip.minimise(build, scip.Watcher(on_solution, on_bound, lambda: upper), float(weights.values.sum()))
    except (OutOfTime, TooLarge):
        pass
    except SolverFailed as failure:
        note = str(failure)
    proved = best is not None and upper <= lower * (1 + 1e-7)
    return Plan(best, 1 if proved else None, min(lower, upper), note)
