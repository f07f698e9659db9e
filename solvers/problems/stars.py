"""Spanning forests of stars, in which every star has an edge."""

import math

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic import matchings, spanning
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import dominance, hubs
from solvers.exact.program import MOST_PAIRS_TESTED, EdgeProgram
from solvers.problems.problem import Look, Problem, advice, names
from solvers.run import Run
from solvers.theory.guarantees import STAR_RATIOS, Ratio


def between_hubs(instance: Instance, pairs: Ints) -> str | None:
    """The names of two adjacent sites that both have other edges, which no forest of stars has."""
    inner = pairs[(graphs.degrees(pairs, instance.n)[pairs] > 1).all(axis=1)]
    return names(instance, inner[0]) if len(inner) else None


class Stars(Problem):
    kind = "stars"
    title = "Star forest"
    description = "Cover all the sites with stars: a hub and at least one leaf each."
    noun = "star forest"
    forest = True
    kernel = "stars"
    provable_sites = 300
    most_pairs_bounded = math.inf

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        if len(alone := np.flatnonzero(graphs.allowed_degrees(instance) == 0)):
            return f"Every site needs an edge, and none is allowed at {names(instance, alone)}. {advice(instance)}"
        if two := between_hubs(instance, instance.forced):
            return f"The forced edges make hubs of both {two}, and join them. Release one of them."
        return None

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        if two := between_hubs(instance, pairs):
            return f"{two} are joined and both have other edges, but a star has one hub."
        alone = np.flatnonzero(graphs.degrees(pairs, instance.n) == 0)
        return f"Every site needs an edge, and there is none at {names(instance, alone)}." if len(alone) else None

    def look(self, instance: Instance, pairs: Ints) -> Look:
        return Look(
            hubs=frozenset(np.flatnonzero(graphs.degrees(pairs, instance.n) > 1).tolist()),
            groups=dict(enumerate(graphs.components(pairs, instance.n).tolist())),
        )

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        return STAR_RATIOS

    def weights_needed(self, weights: Weights) -> int:
        return 12 * weights.instance.n if spanning.filters_pairs(weights) else super().weights_needed(weights)

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        cover = self.relax(weights, budget)
        assert cover.pairs is not None
        # Forced edges may join two hubs of the least cover.
        return Plan(None, None, cover.lower) if between_hubs(weights.instance, cover.pairs) else cover

    def relax(self, weights: Weights, budget: Budget) -> Plan:
        instance, (pairs, values) = weights.instance, matchings.covering_pairs(weights)
        if len(instance.forced):
            pairs, values = np.concatenate([instance.forced, pairs]), np.append(np.zeros(len(instance.forced)), values)
        lightest = matchings.lightest_at(pairs, values, instance.n, weights.budget)
        cover, least = matchings.least_edge_cover(pairs, values, lightest, budget, weights.budget)
        pairs = matchings.minimal_cover(cover, instance.forced, instance.n)
        if least:
            return Plan(pairs, 1, weights.total(pairs))
        return Plan(pairs, None, float(lightest.sum()) / 2)

    def optimise(self, weights: Weights, start: Plan, budget: Budget) -> Plan:
        return super().optimise(weights, start, budget) if len(weights.instance.forced) else self.plan(weights, budget)

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        from solvers.search import stars

        run.offer(stars.improve(run.instance, pairs, budget, run.seed, run.offer))

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        from solvers.exact import star_prices

        instance = run.instance
        found = None if run.pairs is None else star_prices.bound(run.dmax, run.upper, budget, run.bound)
        if graphs.pair_count(instance) > MOST_PAIRS_TESTED:
            return None
        if found is None:
            return super().bound(run, budget)
        through = np.full(len(instance.pairs), np.inf)
        through[graphs.rows_of(found[0], instance.pairs, instance.n)] = found[1]
        return through

    def dominated(self, run: Run, pairs: Ints) -> graphs.Mask:
        return ~graphs.among(pairs, dominance.useful_to_stars(run.dmax, run.budget), run.instance.n)

    def formulate(self, program: EdgeProgram) -> None:
        is_hub = hubs.assign(program, np.ones(program.instance.n, dtype=bool))
        program.site_rows(program.arcs[:, :1], program.along, 0, np.inf, own=(is_hub, -1))

    def price(self, program: EdgeProgram, run: Run) -> None:
        hubs.price_whole_stars(program, run.dmax)
