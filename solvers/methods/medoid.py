"""Algorithm 1 of the paper. Observation 1 shows that it promises no factor."""

from solvers.deterministic import weights
from solvers.methods.reduction import Reduction
from solvers.run import Run


class Medoid(Reduction):
    name = "medoid"
    title = "Medoids"
    description = "Solve with each site at its most central position (the paper's Algorithm 1)."

    def weights(self, run: Run) -> weights.Weights:
        return weights.at_medoids(run.instance, run.budget)
