"""Hamiltonian cycles."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic import spanning, tours
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import dual, separable
from solvers.exact.connectivity import forbid_subtours
from solvers.exact.program import EdgeProgram
from solvers.poses.arrays import TOUR
from solvers.problems.problem import Look, advice, apart, names, overloaded, unreachable
from solvers.problems.spanning_family import Spanning
from solvers.run import Run
from solvers.theory.guarantees import TRIANGLE_RATIO, Ratio, is_metric

# From here on, the dual model's tighter bound repays its larger linear programs.
DUAL_FROM_SITES = 18
_MOST_SITES_UNCROSSED = 400
_MOST_SITES_REPAIRED = 2_000


class Tour(Spanning):
    kind = "tour"
    title = "Tour"
    description = "Visit every site once, and return to the start."
    noun = "tour"
    kernel = "tour"
    planner = TOUR
    branching_sites = 18
    inline_sites = 200

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        n, forced = instance.n, instance.forced
        if n < 3:
            return "A tour needs at least three sites. Add more."
        if len(short := np.flatnonzero(graphs.allowed_degrees(instance) < 2)):
            remedy = advice(instance, "Allow more.")
            return f"A tour needs two edges at each site, and fewer are allowed at {names(instance, short)}. {remedy}"
        if site := overloaded(instance, forced, 2):
            return f"More than two edges are forced at {site}. Release one of them."
        if graphs.has_cycle(forced, n) and self.fault(instance, forced):
            return "The forced edges close a cycle that leaves sites out. Release one of them."
        return unreachable(instance, np.arange(n))

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        if site := overloaded(instance, pairs, 2):
            return f"{site} is on more than two edges, and a tour visits each site once."
        if len(short := np.flatnonzero(graphs.degrees(pairs, instance.n) < 2)):
            return f"A tour has two edges at each site, and there are fewer at {names(instance, short)}."
        two = apart(instance, pairs, np.arange(instance.n))
        return f"{two} are on separate cycles, and a tour is a single one." if two else None

    def look(self, instance: Instance, pairs: Ints) -> Look:
        return Look()

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        if instance.n == 3:
            return (TRIANGLE_RATIO,)
        # An even cycle is two matchings, whatever the distances.
        return (Ratio(2, "metric" if instance.n % 2 else "nothing", "cycles"),)

    def weights_needed(self, weights: Weights) -> int:
        # Christofides' algorithm matches about half of the sites, so a quarter of the pairs.
        everything = super().weights_needed(weights)
        return (
            everything // 4 if weights.instance.n > _MOST_SITES_UNCROSSED and weights.instance.complete else everything
        )

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        instance = weights.instance
        tree = spanning.least_tree(weights, graphs.NO_PAIRS)
        lower = weights.total(tree) * instance.n / (instance.n - 1)
        free = instance.complete and not len(instance.forced)
        order, ratio = tours.christofides(weights, tree, budget.part(0.7))
        if instance.n <= (_MOST_SITES_REPAIRED if len(instance.forced) else _MOST_SITES_UNCROSSED):
            order = tours.two_opt(order, tours.penalised(weights), weights.budget.part(0.3))
        if not instance.complete:
            order = tours.mended(instance, order, budget)
        pairs = tours.cycle_pairs(order)
        if not free:
            return Plan(None if self.violation(instance, pairs) else pairs, None, lower)
        if instance.n == 3:
            return Plan(pairs, 1, weights.total(pairs))
        if not is_metric(instance):
            return Plan(pairs, None, lower)
        return Plan(pairs, ratio, max(lower, weights.total(pairs) / ratio))

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        from solvers.search import tours

        run.offer(tours.improve(run.instance, pairs, budget, run.seed, run.offer))

    def mixture_bound(self, run: Run, budget: Budget) -> Floats | None:
        from solvers.mixture import tour_bound

        found = tour_bound(run.instance, budget, on_bound=run.bound, upper=run.upper)
        return self.conclude(run, found.value, found.weights)

    def surcharged(self, weights: Weights, upper: float, budget: Budget) -> Floats:
        return tours.tours_through(weights, upper, budget)

    def price(self, program: EdgeProgram, run: Run) -> None:
        (dual.price_cycle if program.instance.n >= DUAL_FROM_SITES else separable.price)(program, run)

    def formulate(self, program: EdgeProgram) -> None:
        program.site_rows(program.pairs, program.x, 2, 2)
        forbid_subtours(program)
