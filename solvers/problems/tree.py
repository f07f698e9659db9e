"""Spanning trees."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic import spanning
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import dominance
from solvers.exact.connectivity import arborescence
from solvers.exact.program import EdgeProgram
from solvers.poses.arrays import TREE
from solvers.problems.problem import Look, apart, unreachable
from solvers.problems.spanning_family import Spanning
from solvers.run import Run
from solvers.theory.guarantees import TREE_RATIOS, Ratio

FORCED_CYCLE = "The forced edges form a cycle. Release one of them."


class Tree(Spanning):
    kind = "tree"
    title = "Spanning tree"
    description = "Connect all the sites, with no cycle."
    noun = "tree"
    forest = True
    kernel = "forest"
    planner = TREE
    branching_sites = 24
    inline_sites = 2_000

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        if graphs.has_cycle(instance.forced, instance.n):
            return FORCED_CYCLE
        return unreachable(instance, np.arange(instance.n))

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        if two := apart(instance, pairs, np.arange(instance.n)):
            return f"{two} are not connected."
        return "The edges form a cycle, and a tree has none." if len(pairs) >= instance.n else None

    def look(self, instance: Instance, pairs: Ints) -> Look:
        return Look()

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        return TREE_RATIOS

    def weights_needed(self, weights: Weights) -> int:
        return 4 * weights.instance.n if spanning.filters_pairs(weights) else super().weights_needed(weights)

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        pairs = spanning.least_tree(weights, weights.instance.forced)
        return Plan(pairs, 1, weights.total(pairs))

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        from solvers.search import trees

        run.offer(trees.improve(run.instance, pairs, budget, run.seed, run.offer))

    def mixture_bound(self, run: Run, budget: Budget) -> Floats | None:
        from solvers.mixture import tree_bound

        found = tree_bound(run.instance, budget, on_bound=run.bound, upper=run.upper)
        return self.conclude(run, found.value, found.weights)

    def surcharged(self, weights: Weights, upper: float, budget: Budget) -> Floats:
        return spanning.least_trees_through(weights.instance.pairs, weights.values, weights.instance.n)

    def dominated(self, run: Run, pairs: Ints) -> graphs.Mask:
        return dominance.detoured(run.dmax, pairs, np.arange(run.instance.n))

    def formulate(self, program: EdgeProgram) -> None:
        arborescence(program, np.arange(program.instance.n))
