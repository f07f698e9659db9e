"""Algorithm 1 of the paper. Observation 1 shows that it promises no factor."""

import numpy as np

from solvers.deterministic import weights
from solvers.methods.reduction import Reduction
from solvers.run import Run


class Medoid(Reduction):
    name = "medoid"
    title = "Medoids"
    description = "Solve with each site at its most central position (the paper's Algorithm 1)."

    def weights(self, run: Run) -> weights.Weights:
        # A medoid compares a site's positions with each other, as an edge from the site to itself would.
        run.require_time(np.arange(run.instance.n).repeat(2).reshape(-1, 2), "the medoids")
        return weights.at_medoids(run.instance, run.budget)
