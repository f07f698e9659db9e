"""A proof of optimality, or the best answer and bound at the time limit."""

import math

from geometry.fields import Floats
from solvers.core import graphs
from solvers.deterministic.plan import Plan
from solvers.exact.program import SolverFailed, TooLarge
from solvers.methods import search
from solvers.methods.dmax import Dmax
from solvers.methods.search import Search
from solvers.problems import Problem
from solvers.run import Run
from solvers.theory.guarantees import Guarantee, best_ratio

# A sparse model with this few edges is solved before a bound could make it smaller.
FEW_PAIRS = 60
_SECONDS_A_SITE = 0.004
_SECONDS_A_CHOICE = 0.0002


class Exact(Search):
    name = "exact"
    title = "Exact"
    description = "Prove the best answer, or give the best found and its gap when time runs out."

    def solve(self, run: Run[Problem]) -> None:
        search.begin(run)
        search_briefly(run)
        prove(run, bound_for_proof(run))
        if run.settled:
            run.guarantee = Guarantee(1.0, "The exact method ran to the end, so its answer is a best one.")


def _brief_seconds(run: Run[Problem]) -> float:
    """Small scenes are proved so quickly that anything longer beforehand would be most of the time."""
    n = run.instance.n
    choices = (n if run.pairs is None else len(run.pairs)) * graphs.pair_count(run.instance) ** 0.5
    return min(_SECONDS_A_SITE * n, _SECONDS_A_CHOICE * choices)


def search_briefly(run: Run[Problem]) -> None:
    if run.instance.n > search.TINY:
        search.improve(run, run.budget.part(0.15, at_most=_brief_seconds(run)))


def bound_for_proof(run: Run[Problem], share: float = 0.35) -> Floats | None:
    """Where a proof is likely, the bound only drops edges and shows a first gap; elsewhere it is the final one."""
    n, pairs = run.instance.n, graphs.pair_count(run.instance)
    few_to_drop = (
        n <= run.problem.provable_sites and run.pairs is not None and pairs <= min(3 * len(run.pairs), FEW_PAIRS)
    )
    if n <= search.TINY or few_to_drop:
        return None
    if n <= run.problem.provable_sites:
        return search.bound(run, share, at_most=_brief_seconds(run))
    return search.bound(run, share, at_most=math.inf if run.problem.patient_bound else 3 * _brief_seconds(run))


def prove(run: Run[Problem], through: Floats | None) -> None:
    """Drop the edges that cannot help, and solve what is left. If that is too large or fails, search on instead."""
    instance, problem = run.instance, run.problem
    ratio = None if run.over else best_ratio(instance, problem.ratios(instance))
    if ratio is not None and ratio.factor == 1:
        # Maximum distances are the worst case itself.
        Dmax().take(run, problem.optimise(run.dmax, Plan(run.pairs, None, run.lower), run.budget))
    run.refine(0.3)
    try:
        if not run.over:
            problem.prove(run, through)
    except (TooLarge, SolverFailed) as reason:
        run.notes.append(str(reason) or "This scene is too large for a proof.")
        run.seed += 1  # A search on the other core may be using the present one.
        search.improve(run, run.budget.part(0.9))
