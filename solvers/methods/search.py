"""Local search on the worst-case cost itself, from the best classical answer, with a lower bound."""

import contextlib

from geometry.fields import Floats
from solvers.budget import Budget, OutOfTime
from solvers.deterministic import weights
from solvers.methods.dmax import Dmax
from solvers.methods.method import Method
from solvers.methods.reduction import fits_inline
from solvers.run import Run


class Search(Method):
    name = "search"
    title = "Local search"
    description = "Improve the answer by small changes, and bound how far it can be from the best."

    def preview(self, run: Run) -> bool:
        run.offer_start()
        if fits_inline(run, run.dmax):
            Dmax().preview(run)
        elif fits_inline(run, balls := weights.between_balls(run.instance, run.budget)):
            plan = run.problem.plan(balls, Budget(0))
            if plan.pairs is not None:
                run.offer(plan.pairs)
        return False

    def solve(self, run: Run) -> None:
        self.begin(run)

    def begin(self, run: Run) -> None:
        """The caller's start, then the answers of `dmax`, `center` and `mean`."""
        run.offer_start()
        plan = Dmax().take(run, run.problem.plan(run.dmax, run.budget.part(0.2)))
        if run.pairs is None:
            Dmax().take(run, run.problem.optimise(run.dmax, plan, run.budget.part(0.8)))
        run.report(now=True)

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        with contextlib.suppress(OutOfTime):
            return None if run.over else run.problem.bound(run, budget)
        return None

    def improve(self, run: Run, budget: Budget) -> None:
        if run.pairs is not None and not run.over:
            run.problem.improve(run, run.pairs, budget)
