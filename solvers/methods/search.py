"""Local search on the worst-case cost itself, from the best classical answer, with a lower bound."""

import contextlib
import importlib
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from geometry.fields import Floats
from solvers import compiled, trace
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic import weights
from solvers.methods.center import Center
from solvers.methods.dmax import Dmax
from solvers.methods.mean import Mean
from solvers.methods.method import Method
from solvers.methods.reduction import fits_inline
from solvers.problems import Problem
from solvers.run import Run
from solvers.theory.guarantees import MATCHING_RATIO

# Up to this many sites, a proof is quicker than loading the compiled search.
TINY = 8
_DISTANCES_A_SECOND = 50_000_000
_DISTANCES_A_PLANNED_EDGE = 10


class Search(Method):
    name = "search"
    title = "Local search"
    description = "Improve the answer by small changes, and bound how far it can be from the best."

    def preview(self, run: Run[Problem]) -> bool:
        run.offer_start()
        if fits_inline(run, run.dmax):
            Dmax().preview(run)
        elif fits_inline(run, balls := weights.between_balls(run.instance, run.budget)):
            _offer_plan(run, balls, Budget(0))
        return False

    def solve(self, run: Run[Problem]) -> None:
        begin(run)
        try_classical_answers(run)
        at_most = run.instance.n**2 * 1e-3
        if has_second_core(run):
            with beside(run):
                bound(run, 0.9, at_most)
        else:
            bound(run, 0.3, at_most)
            improve(run, _to_the_end(run))


def begin(run: Run[Problem]) -> None:
    """The caller's start, then the problem's own algorithm on maximum distances, or its model if that finds none."""
    run.offer_start()
    if _seconds_for(run, run.dmax) > 0.2 * run.budget.remaining:
        _offer_plan(run, weights.between_balls(run.instance, run.budget), run.budget.part(0.1))
        if run.pairs is not None and _seconds_for(run, run.dmax) > 0.5 * run.budget.remaining:
            return
    plan = Dmax().take(run, run.problem.plan(run.dmax, run.budget.part(0.2)))
    if run.pairs is None and not run.over:
        Dmax().take(run, run.problem.optimise(run.dmax, plan, run.budget.part(0.9)))
    run.report(now=True)


def try_classical_answers(run: Run[Problem]) -> None:
    """What `dmax`, `center` and `mean` would answer, each in a share of the time, so that no answer is worse."""
    if run.instance.sizes.max() == 1 or MATCHING_RATIO in run.problem.ratios(run.instance):
        return  # Maximum distances are the worst case itself.
    for method in ([Dmax()] if run.guarantee.factor is None else []) + [Center(), Mean()]:
        budget = run.budget.part(0.1)
        if not run.over and _seconds_for(run, method.weights(run)) < budget.remaining:
            method.answer(run, budget)


def bound(run: Run[Problem], share: float, at_most: float) -> Floats | None:
    """Raise the lower bound. Returns, for each allowed edge, a bound on the subgraphs that hold it."""
    if not run.over and graphs.pair_count(run.instance) <= run.problem.most_pairs_bounded:
        # A first import would otherwise use up a short share.
        importlib.import_module("scipy.sparse.csgraph")
        with contextlib.suppress(OutOfTime):
            return run.problem.bound(run, run.budget.part(share, at_most))
    return None


def improve(run: Run[Problem], budget: Budget) -> None:
    run.report(now=True)
    if run.pairs is not None and not run.over and run.seconds_to_score(run.pairs) <= run.budget.remaining:
        run.problem.improve(run, run.pairs, budget)
        run.search_missed = (
            run.problem.kernel is not None and budget.spent and not compiled.is_ready(run.problem.kernel)
        )
        # A later search must not repeat this one's moves.
        run.seed += 1
    run.report(now=True)


def has_second_core(run: Run[Problem]) -> bool:
    """Whether the search can run beside other work. A recording hears of one thread only."""
    searches = run.problem.kernel is not None and run.pairs is not None
    return run.cores > 1 and searches and run.instance.n > TINY and not trace.active()


@contextlib.contextmanager
def beside(run: Run[Problem]) -> Iterator[None]:
    """Search on a second thread during the block, and after it until the search is done."""
    assert run.problem.kernel is not None
    # Compiling holds the interpreter, so nothing would be gained by starting the block first.
    compiled.load(run.problem.kernel, run.budget.part(0.5))
    over = threading.Event()
    with ThreadPoolExecutor(1, "search") as thread:
        search = thread.submit(improve, run, _to_the_end(run).until(lambda: run.settled or over.is_set()))
        try:
            yield
            search.result()
        finally:
            over.set()


def _to_the_end(run: Run[Problem]) -> Budget:
    """The rest is for the adversary, if it has yet to settle the answer."""
    return run.budget.part(0.97 if run.scored_exactly else 0.8)


def _seconds_for(run: Run[Problem], given: weights.Weights) -> float:
    return run.problem.weights_needed(given) * (given.effort + _DISTANCES_A_PLANNED_EDGE) / _DISTANCES_A_SECOND


def _offer_plan(run: Run[Problem], given: weights.Weights, budget: Budget) -> None:
    if (pairs := run.problem.plan(given, budget).pairs) is not None:
        run.offer(pairs, share=0.02)
