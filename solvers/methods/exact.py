"""A proof of optimality, or the best answer and bound at the time limit."""

from solvers.deterministic.plan import Plan
from solvers.exact.program import TooLarge
from solvers.guarantees import Guarantee, best_ratio
from solvers.methods import search
from solvers.methods.dmax import Dmax
from solvers.methods.search import Search
from solvers.run import Run

# Up to this many sites, a proof is quicker than loading the compiled search.
TINY = 8


class Exact(Search):
    name = "exact"
    title = "Exact"
    description = "Prove the best answer, or give the best found and its gap when time runs out."

    def solve(self, run: Run) -> None:
        search.begin(run)
        if run.instance.n > TINY:
            search.improve(run, run.budget.part(0.2, at_most=run.instance.n * 0.004))
        prove(run)
        if run.settled:
            run.guarantee = Guarantee(1.0, "The exact method ran to the end, so its answer is a best one.")


def prove(run: Run) -> None:
    """Bound, drop the edges that cannot help, and solve what is left. If that is too large, search on instead."""
    instance, problem = run.instance, run.problem
    if run.over:
        return
    ratio = best_ratio(instance, problem.ratios(instance))
    if ratio is not None and ratio.factor == 1:
        # Maximum distances are the worst case itself.
        Dmax().take(run, problem.optimise(run.dmax, Plan(run.pairs, None, run.lower), run.budget))
    through = None
    if instance.n > TINY:
        through = search.bound(run, run.budget.part(0.2, at_most=instance.n**2 * 1e-4))
    run.refine(0.3)
    try:
        if not run.over:
            problem.prove(run, through)
    except TooLarge:
        run.notes.append("This scene is too large for a proof, so the time went to search and bound.")
        search.bound(run, run.budget.part(0.3))
        run.seed += 1
        search.improve(run, run.budget.part(0.9))
