"""The robust problem as an integer model, started from the best answer known."""

from typing import Protocol

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.exact import scip
from solvers.exact.program import MOST_PAIRS_TESTED, EdgeProgram, TooLarge
from solvers.run import Run

# Subgraphs within this of the answer are not looked for. It is well inside the gap that counts as optimal.
_MARGIN = 2e-7
# Building a model cannot be interrupted, which matters from this many edges on.
_MANY_EDGES, _SECONDS_AN_EDGE = 2_000, 2e-4


class RobustProblem(Protocol):
    """What this model needs of a `Problem`."""

    def dominated(self, run: Run, pairs: Ints) -> graphs.Mask: ...

    def formulate(self, program: EdgeProgram) -> None: ...

    def price(self, program: EdgeProgram, run: Run) -> None: ...


def prove(problem: RobustProblem, run: Run, through: Floats | None) -> None:
    """`through` bounds, for each allowed edge, the worst case of the subgraphs that hold it."""
    instance = run.instance
    if graphs.pair_count(instance) > MOST_PAIRS_TESTED:
        raise TooLarge

    def build(unit: float) -> EdgeProgram:
        # A subgraph's worst case is at least each edge's own, so no distance in the model exceeds the answer in hand.
        kept = run.dmax.values < run.upper
        if through is not None:
            kept &= through < run.upper
        kept[kept] = ~problem.dominated(run, instance.pairs[kept])
        kept |= graphs.among(instance.pairs, instance.forced, instance.n)
        run.details["edges_kept"] = int(kept.sum())
        if kept.sum() > max(_MANY_EDGES, run.budget.remaining / _SECONDS_AN_EDGE):
            raise TooLarge
        program = EdgeProgram(instance, instance.pairs[kept], unit, run.budget)
        problem.formulate(program)
        if kept.any():
            problem.price(program, run)
        return program

    def on_solution(program: EdgeProgram, values: Floats) -> None:
        run.offer(program.chosen(values))

    def on_bound(bound: float) -> None:
        run.bound(bound)
        run.report()

    watcher = scip.Watcher(on_solution, on_bound, lambda: run.upper * (1 - _MARGIN))
    scip.minimise(build, watcher, float(run.dmax.values.sum()))
