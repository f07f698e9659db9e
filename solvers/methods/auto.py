"""The default: an answer at once, then search, bound and proof while time lasts."""

from solvers.methods import exact, search
from solvers.methods.search import Search
from solvers.problems import Problem
from solvers.run import Run


class Auto(Search):
    name = "auto"
    title = "Automatic"
    description = "An answer at once, then better ones and a proof while time lasts."

    def solve(self, run: Run[Problem]) -> None:
        search.begin(run)
        exact.search_briefly(run)
        if run.instance.n > search.TINY:
            search.try_classical_answers(run)
        excess = run.instance.n / run.problem.provable_sites
        if excess > 1 and search.has_second_core(run):
            with search.beside(run):
                exact.prove(run, exact.bound_for_proof(run, share=0.95 if run.problem.patient_bound else 0.8))
            return
        through = exact.bound_for_proof(run)
        if excess > 1:
            search.improve(run, run.budget.part(min(0.2 * excess, 0.9), at_most=excess**2))
        exact.prove(run, through)
