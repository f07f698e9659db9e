"""The best clique, by listing those whose mean length is below the best worst case known."""

import numpy as np

from solvers import graphs
from solvers.adversary import worst_case
from solvers.deterministic import weights
from solvers.exact import subsets
from solvers.exact.program import TooLarge
from solvers.run import Run

_MOST_SITES_LISTED = 60


def prove(run: Run, size: int) -> None:
    instance, forced = run.instance, np.unique(run.instance.forced)
    if size > _MOST_SITES_LISTED:
        raise TooLarge
    # The forced sites are in every clique, so what they add to each other site is a prize below 0.
    matrix, free = weights.mean(instance, run.budget).matrix, np.setdiff1d(np.arange(instance.n), forced)
    own, prizes = float(subsets.weigh(matrix, forced[None])[0]), -matrix[np.ix_(forced, free)].sum(axis=0)
    batches = subsets.light_sets(
        matrix[np.ix_(free, free)], prizes, lambda: run.upper - own, run.budget, size - len(forced)
    )
    least = np.inf
    for batch in batches if size > len(forced) else [np.empty((1, 0), dtype=np.int64)]:
        sets = np.sort(np.column_stack([np.tile(forced, (len(batch), 1)), free[batch]]))
        lengths = subsets.bad_cases(instance, sets, run.budget)
        for row in np.argsort(lengths, kind="stable").tolist():
            if lengths[row] >= run.upper:
                break
            run.budget.check()
            pairs = graphs.clique_pairs(sets[row])
            worst = worst_case(instance, pairs)
            if not worst.exact and worst.cost < run.upper:
                worst = worst_case(instance, pairs, run.budget.part(0.3))
            run.consider(pairs, worst)
            least = min(least, worst.cost)
    run.bound(min(least, run.upper))
