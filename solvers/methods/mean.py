"""Mean distances: the adversary who picks positions at random, so the least length is a lower bound."""

from solvers.deterministic import weights
from solvers.methods.reduction import Reduction
from solvers.run import Run


class Mean(Reduction):
    name = "mean"
    title = "Mean distances"
    description = "Solve on the average distance between each pair of sites."

    def weights(self, run: Run) -> weights.Weights:
        return weights.mean(run.instance, run.budget)
