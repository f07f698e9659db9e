"""The best clique, by listing those whose mean length is below the best worst case known."""

import numpy as np

from geometry.fields import Floats
from solvers.adversary import worst_case
from solvers.core import graphs
from solvers.deterministic import weights
from solvers.exact import subsets
from solvers.exact.program import TooLarge
from solvers.run import Run
from solvers.theory.guarantees import is_metric

_MOST_SITES_LISTED = 60


def prove(run: Run, size: int) -> None:
    instance, forced = run.instance, np.unique(run.instance.forced)
    if size > _MOST_SITES_LISTED:
        raise TooLarge
    matrix = _mean_distances(run, size)
    # The forced sites are in every clique, so what they add to each other site is a prize below 0.
    free = np.setdiff1d(np.arange(instance.n), forced)
    own, prizes = float(subsets.weigh(matrix, forced[None])[0]), -matrix[np.ix_(forced, free)].sum(axis=0)
    free = free[useful := np.isfinite(matrix[free]).sum(axis=1) >= size]
    prizes = prizes[useful]
    if len(forced) + len(free) < size:
        return run.bound(run.upper)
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


def _mean_distances(run: Run, size: int) -> Floats:
    """Infinite for the pairs that are in no better clique: in a metric, each other site adds a pair's length again."""
    instance = run.instance
    pairs = instance.pairs[run.dmax.values * (size - 1 if is_metric(instance) else 1) < run.upper]
    matrix = np.where(np.eye(instance.n, dtype=bool), 0, np.inf)
    matrix[pairs[:, 0], pairs[:, 1]] = matrix[pairs[:, 1], pairs[:, 0]] = weights.mean(instance, run.budget).of(pairs)
    return matrix
