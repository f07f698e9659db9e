"""Ignore uncertainty. Under a norm a centre lies in its site's hull, so the least length there is a lower bound."""

from solvers.core.rounding import less_centre_errors
from solvers.deterministic import weights
from solvers.deterministic.plan import Plan
from solvers.methods.reduction import Reduction
from solvers.run import Run


class Center(Reduction):
    name = "center"
    title = "Centres"
    description = "Solve as if every site were at its centre."

    def weights(self, run: Run) -> weights.Weights:
        return weights.at_centres(run.instance, run.budget)

    def conclude(self, run: Run, plan: Plan) -> None:
        run.bound(less_centre_errors(run.instance, plan.lower))
