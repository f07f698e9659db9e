"""The edge model of a partition into cliques."""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats
from solvers.exact.program import EdgeProgram, Row, TooLarge

_WORTH_CUTTING = 1e-3
_MOST_CLUSTERS_COUNTED = 10
_MOST_SITES = 500


def fewest_edges(sites: int, count: int) -> int:
    """The edges inside `count` groups of as equal size as can be."""
    size, larger = divmod(sites, count)
    return count * size * (size - 1) // 2 + larger * size


def formulate(program: EdgeProgram, count: int) -> None:
    """Each cluster is led by its first site, and being in one cluster is transitive."""
    n, pairs, x = program.instance.n, program.pairs, program.x
    if n > _MOST_SITES:
        raise TooLarge
    leads = program.columns(n, integer=True)
    program.site_rows(pairs[:, 1:], x, 1, np.inf, own=(leads, 1))
    program.row(leads, 1, upper=count)
    column = np.full((n, n), -1)
    column[pairs[:, 0], pairs[:, 1]] = column[pairs[:, 1], pairs[:, 0]] = x

    def row(columns: np.ndarray, coefficients: np.ndarray, lower: float, upper: float) -> Row:
        return Row(columns[columns >= 0].tolist(), coefficients[columns >= 0].tolist(), lower, upper)

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        together = np.where(column >= 0, values[column], 0)
        for site in range(n):
            program.budget.check()
            near = np.flatnonzero(together[site] > _WORTH_CUTTING)
            excess = np.triu(together[site, near] + together[site, near, None] - together[np.ix_(near, near)] - 1, 1)
            for place in np.argsort(-excess, axis=None)[: min(3, (excess > _WORTH_CUTTING).sum())]:
                one, other = near[place // len(near)], near[place % len(near)]
                yield row(column[[site, site, one], [one, other, other]], np.array([1.0, 1, -1]), -np.inf, 1)
        for sites in () if whole or count > _MOST_CLUSTERS_COUNTED else _crowded_sets(together, count):
            inner = column[np.ix_(sites, sites)][np.triu_indices(len(sites), 1)]
            yield row(inner, np.ones(len(inner)), fewest_edges(len(sites), count), np.inf)

    program.row(x, 1, lower=fewest_edges(n, count))
    program.separators.append(separate)


def _crowded_sets(together: Floats, count: int) -> set[tuple[int, ...]]:
    """Sets of sites with fewer edges among them than `count` clusters would leave, grown greedily from each site."""
    n = len(together)
    starts, members = np.arange(n), np.arange(n)[:, None]
    added, totals, found = together + np.diag(np.full(n, np.inf)), np.zeros(n), set()
    for size in range(2, min(n, 2 * count + 1) + 1):
        new = added.argmin(axis=1)
        members, totals = np.column_stack([members, new]), totals + added[starts, new]
        added += together[new]
        added[starts, new] = np.inf
        if size % count == 1:
            found |= set(map(tuple, np.sort(members[totals < fewest_edges(size, count) - 0.05]).tolist()))
    return found
