"""What spanning trees and tours share: the bound from poses, and the proof that branches on it."""

from abc import abstractmethod

import numpy as np

from geometry.fields import Floats
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.poses import branching
from solvers.poses.bound import open_game, raise_bound
from solvers.poses.game import Shape
from solvers.problems.problem import Problem
from solvers.run import Run

_MOST_SITES_BRANCHED = 120
_MOST_PAIRS_FILTERED = 10_000
_MOST_PAIRS_BOUNDED = 50_000
_MIXTURE_SECONDS_A_SITE = 0.002


class Spanning(Problem):
    """A family whose subgraphs join every site. `planner` is its kind in `solvers.poses.arrays`."""

    planner: int
    patient_bound = True
    # On fewer sites the integer model is as quick, and needs no compiled loop.
    branching_sites: int

    def shape(self, instance: Instance) -> Shape:
        return Shape(self.planner, np.arange(instance.n))

    @abstractmethod
    def mixture_bound(self, run: Run, budget: Budget) -> Floats | None:
        """As `bound`, from a mixture that ignores the subgraph."""

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        instance = run.instance
        if instance.n <= self.provable_sites:
            return self.mixture_bound(run, budget)
        # The mixture proves something at once, where poses need a few runs to find the far edges that matter.
        through = self.mixture_bound(run, budget.part(0.15, at_most=_MIXTURE_SECONDS_A_SITE * instance.n))
        if not run.over and raise_bound(run, self.shape(instance), budget.part(0.95)) is None:
            return self.mixture_bound(run, budget)
        return through

    def conclude(self, run: Run, bound: float, floor: Floats | None) -> Floats | None:
        """On very many edges no proof would follow, and bounding each one would overrun the time limit."""
        return super().conclude(run, bound, floor if graphs.pair_count(run.instance) <= _MOST_PAIRS_BOUNDED else None)

    def prove(self, run: Run, through: Floats | None) -> None:
        instance = run.instance
        in_reach = self.branching_sites <= instance.n <= _MOST_SITES_BRANCHED
        if in_reach and run.pairs is not None and graphs.pair_count(instance) <= _MOST_PAIRS_FILTERED:
            kept = run.dmax.values < run.upper if through is None else through < run.upper
            kept[kept] = ~self.dominated(run, instance.pairs[kept])
            pairs = instance.pairs[kept | graphs.among(instance.pairs, run.pairs, instance.n)]
            if len(pairs) <= branching.MOST_EDGES and (game := open_game(run, self.shape(instance), pairs, run.budget)):
                run.details["edges_kept"] = len(pairs)
                branching.branch(run, game)
        if not run.over:
            super().prove(run, through)
