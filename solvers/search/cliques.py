"""Search over cliques of one size: swap a member for a near site, or jump to another site and its neighbours."""

import numpy as np

from geometry.fields import Ints
from geometry.instance import Instance
from solvers import compiled
from solvers.core.budget import Budget
from solvers.search.annealing import Best, OnBetter, Walk, anneal
from solvers.search.ground import ground_of
from solvers.search.groups import groups_of, pairs_of

_MOST_NEIGHBOURS = 200


def improve(instance: Instance, pairs: Ints, budget: Budget, seed: int, on_better: OnBetter | None, size: int) -> Ints:
    """A clique on `size` sites that is no worse than `pairs`."""
    if not 1 < size < instance.n or (kernel := compiled.load("groups", budget)) is None:
        return pairs
    best = Best(instance, pairs, budget, on_better)
    ground = ground_of(instance, pairs[:0], seed, neighbours=min(size + 8, _MOST_NEIGHBOURS))
    groups = groups_of(ground, 1, instance.forced)
    kernel.gather(ground, groups, np.where(np.isin(np.arange(instance.n), pairs), 0, -1))
    walk = Walk(
        lambda moves, heat: kernel.advance_clique(ground, groups, size, moves, heat),
        lambda: pairs_of(groups),
        first_moves=40 * instance.n,
        hottest=0.3 * best.cost / size,
        coldest=0.01 * best.cost / size,
    )
    return anneal(walk, best)
