"""The robust problem as an integer model, started from the best answer known."""

import numpy as np

from geometry.fields import Floats
from solvers.core import graphs
from solvers.exact import scip
from solvers.exact.program import MOST_PAIRS_TESTED, SCALE, EdgeProgram, TooLarge
from solvers.run import Run

# Subgraphs within this of the answer are not looked for. It is well inside the gap that counts as optimal.
_MARGIN = 2e-7


def prove(run: Run, through: Floats | None) -> None:
    """`through` bounds, for each allowed edge, the worst case of the subgraphs that hold it."""
    instance, problem = run.instance, run.problem
    if graphs.pair_count(instance) > MOST_PAIRS_TESTED:
        raise TooLarge
    kept = np.ones(len(instance.pairs), dtype=bool) if through is None else through < run.upper
    kept[kept] = ~problem.dominated(run, instance.pairs[kept])
    kept |= graphs.among(instance.pairs, instance.forced, instance.n)
    run.details["edges_kept"] = int(kept.sum())
    unit = (run.upper if run.pairs is not None else float(run.dmax.values.sum())) / SCALE or 1
    program = EdgeProgram(instance, instance.pairs[kept], unit, run.budget)
    problem.formulate(program)
    if kept.any():
        problem.price(program, run)

    def on_bound(bound: float) -> None:
        run.bound(bound * unit)
        run.report()

    def cutoff() -> float:
        return run.upper / unit * (1 - _MARGIN)

    scip.minimise(program, scip.Watcher(lambda values: run.offer(program.chosen(values)), on_bound, cutoff))
