"""The answer of a planner who ignores uncertainty, and does the best that can be done at the centres."""

from geometry.instance import Instance
from geometry.scaling import known_at_centre
from solvers.analyses.progress import Stop
from solvers.analyses.scoring import TIE, length_at_centres, scored, upper_of
from solvers.core.budget import Budget
from solvers.core.result import OPTIMAL_GAP, Result
from solvers.solving import solve


def centre_based(instance: Instance, time_limit: float, stop: Stop) -> Result:
    budget = Budget(time_limit, stop)
    plain = solve(instance.scene, "center", time_limit / 2, stop=stop)
    return shorter_at_centres(instance, plain, budget) or plain


def shorter_at_centres(instance: Instance, plain: Result, budget: Budget) -> Result | None:
    """A subgraph that is shorter at the centres than the answer of `center`, if the budget finds one.

    For tours, Steiner trees and cliques `center` only approximates. Its shortfall is not a cost of uncertainty.
    """
    if plain.cost is None or (seconds := budget.remaining) == 0:
        return None
    length = length_at_centres(instance, plain.edges)
    if length <= (plain.lower_bound or 0) * (1 + OPTIMAL_GAP):
        return None
    certain = known_at_centre(instance, range(instance.n))
    best = solve(certain, "auto", seconds, start=plain.edges, stop=lambda: budget.spent, cores=1)
    return scored(instance, best.edges, "center", best.lower_bound) if upper_of(best) < length * (1 - TIE) else None
