"""Search over partitions into cliques: move a site to another cluster, or swap two."""

from geometry.fields import Ints
from geometry.instance import Instance
from solvers import compiled
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.search.annealing import Best, OnBetter, Walk, anneal
from solvers.search.ground import ground_of
from solvers.search.groups import groups_of, pairs_of


def improve(instance: Instance, pairs: Ints, budget: Budget, seed: int, on_better: OnBetter | None, count: int) -> Ints:
    """A partition into at most `count` cliques that is no worse than `pairs`."""
    if count < 2 or not len(pairs) or (kernel := compiled.load("groups", budget)) is None:
        return pairs
    best = Best(instance, pairs, budget, on_better)
    ground = ground_of(instance, pairs[:0], seed)
    groups = groups_of(ground, min(count, instance.n), instance.forced)
    kernel.gather(ground, groups, graphs.components(pairs, instance.n))
    walk = Walk(
        lambda moves, heat: kernel.advance_partition(ground, groups, moves, heat),
        lambda: pairs_of(groups),
        first_moves=20 * instance.n,
        hottest=0.4 * best.cost / instance.n,
        coldest=0.01 * best.cost / instance.n,
    )
    return anneal(walk, best)
