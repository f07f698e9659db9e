"""Cliques in bulk: listing all the light ones, and bounding the worst cases of many at once."""

from collections.abc import Callable, Iterator

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core.budget import Budget

_CELLS_AT_ONCE = 200_000
_SWEEPS = 2


def light_sets(
    matrix: Floats, prizes: Floats, limit: Callable[[], float], budget: Budget, size: int | None = None
) -> Iterator[Ints]:
    """Every set of sites, of `size` if given, whose weight less its prizes is below `limit()`, which may fall.

    They come in batches of one size, a set a row, in rising order. A spent budget raises OutOfTime.
    """
    n = len(matrix)
    later = np.where(np.tri(n, dtype=bool), np.inf, matrix)
    stars = np.sort(np.sort(matrix, axis=1).cumsum(axis=1), axis=0)
    # No t sites weigh less, among themselves, than half the t lightest stars of t − 1 edges.
    inner = stars.cumsum(axis=0).diagonal() / 2
    step = max(1, _CELLS_AT_ONCE // (n or 1))

    def extend(members: Ints, totals: Floats, added: Floats) -> Iterator[Ints]:
        """`added` is what each site after the last member would add to a set's total."""
        count = members.shape[1]
        if count and size in (None, count) and (light := totals < limit()).any():
            yield members[light]
        if count in (size, n):
            return
        ordered = np.sort(added, axis=1)
        growth = ordered.cumsum(axis=1) + inner
        # At best, the sites still to come after the next one add this much.
        if size is None:
            alive, after = totals + growth.min(axis=1) < limit(), np.minimum(growth.min(axis=1), 0)
        else:
            left = size - count
            alive = totals + growth[:, left - 1] < limit()
            after = ordered[:, : left - 1].sum(axis=1) + inner[left - 1]
        rows, sites = np.nonzero(alive[:, None] & ((totals + after)[:, None] + added < limit()))
        for start in range(0, len(rows), step):
            budget.check()
            row, site = rows[start : start + step], sites[start : start + step]
            grown = np.column_stack([members[row], site])
            yield from extend(grown, totals[row] + added[row, site], added[row] + later[site])

    return extend(np.empty((1, 0), dtype=np.int64), np.zeros(1), -prizes[None])


def weigh(matrix: Floats, sets: Ints) -> Floats:
    first, second = np.triu_indices(sets.shape[1], 1)
    return matrix[sets[:, first], sets[:, second]].sum(axis=1)


def bad_cases(instance: Instance, sets: Ints, budget: Budget) -> Floats:
    """For each set, its clique's length after its sites take turns to move away from the rest: at most the worst."""
    count = sets.shape[1]
    step = max(1, _CELLS_AT_ONCE // (count * int(instance.sizes.max())))
    lengths = np.zeros(len(sets))
    first, second = np.triu_indices(count, 1)
    for start in range(0, len(sets), step):
        budget.check()
        batch = sets[start : start + step]
        options, at = [instance.padded(sites) for sites in batch.T], instance.centres[batch]
        for place in list(range(count)) * _SWEEPS:
            away = instance.distance(np.delete(at, place, axis=1)[:, :, None], options[place][:, None]).sum(axis=1)
            at[:, place] = options[place][np.arange(len(batch)), away.argmax(axis=1)]
        lengths[start : start + step] = instance.distance(at[:, first], at[:, second]).sum(axis=1)
    return lengths
