"""Algorithm 2 of the paper, with the guarantee of its Theorem 1."""

import math

from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.methods.reduction import Reduction
from solvers.problems import Problem
from solvers.run import Run
from solvers.theory.guarantees import best_ratio, theorem_one


class Dmax(Reduction):
    name = "dmax"
    title = "Maximum distances"
    description = "Solve on the greatest distance between each pair of sites (the paper's Algorithm 2)."

    def weights(self, run: Run[Problem]) -> Weights:
        return run.dmax

    def conclude(self, run: Run[Problem], plan: Plan) -> None:
        ratio = best_ratio(run.instance, run.problem.ratios(run.instance))
        run.guarantee = theorem_one(plan.ratio, ratio)
        if plan.lower == math.inf:
            run.bound(math.inf)
        elif ratio is not None:
            run.bound(plan.lower / ratio.factor)
