"""Methods that give each edge one weight, and solve the classical problem on those weights."""

import contextlib
from abc import abstractmethod

from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.methods.method import Method
from solvers.problems import Problem
from solvers.run import Run

# About 20 ms of NumPy.
_DISTANCES_INLINE = 1_500_000


class Reduction(Method):
    @abstractmethod
    def weights(self, run: Run[Problem]) -> Weights: ...

    def conclude(self, run: Run[Problem], plan: Plan) -> None:
        """Record what the plan proves. By default the weights are lengths that the adversary can reach or beat."""
        run.bound(plan.lower)

    def solve(self, run: Run[Problem]) -> None:
        self.answer(run, run.budget.part(0.9))

    def preview(self, run: Run[Problem]) -> bool:
        weights = self.weights(run)
        return fits_inline(run, weights) and self.take(run, run.problem.plan(weights, Budget(0))).ratio is not None

    def answer(self, run: Run[Problem], budget: Budget) -> None:
        """The problem's own algorithm, then its integer model if that algorithm promised nothing."""
        weights = self.weights(run)
        plan = run.problem.plan(weights, budget.part(0.9))
        if plan.ratio is None and not budget.spent:
            with contextlib.suppress(OutOfTime):
                plan = run.problem.optimise(weights, plan, budget)
        self.take(run, plan)

    def take(self, run: Run[Problem], plan: Plan) -> Plan:
        self.conclude(run, plan)
        if plan.note is not None:
            run.notes.append(plan.note)
        if plan.pairs is not None:
            run.offer(plan.pairs, share=0.02)
        return plan


def fits_inline(run: Run[Problem], weights: Weights) -> bool:
    problem = run.problem
    return (
        run.instance.n <= problem.inline_sites and problem.weights_needed(weights) * weights.effort <= _DISTANCES_INLINE
    )
