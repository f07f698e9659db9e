"""The default: an answer at once, then search, bound and proof while time lasts."""

from solvers.methods import exact, search
from solvers.methods.search import Search
from solvers.run import Run


class Auto(Search):
    name = "auto"
    title = "Automatic"
    description = "An answer at once, then better ones and a proof while time lasts."

    def solve(self, run: Run) -> None:
        search.begin(run)
        if (n := run.instance.n) > exact.TINY:
            # A short search and a short bound give a good answer with its gap early; the long search follows.
            search.improve(run, run.budget.part(0.05, at_most=n * 0.004))
            search.try_classical_answers(run)
            search.bound(run, run.budget.part(0.1, at_most=n * 0.002))
            run.seed += 1
            search.improve(run, run.budget.part(0.5, at_most=n**2 * 4e-4))
        exact.prove(run)
