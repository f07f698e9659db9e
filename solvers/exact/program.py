"""An integer program as plain arrays, so that problems can state their rows without loading SCIP."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget

# The objective is scaled to about this, so that SCIP's absolute tolerances mean the same at any size of scene.
SCALE = 1_000
# With more allowed pairs than this no model is tried, and with more edges left after the tests none is built.
MOST_PAIRS_TESTED = 510_000
_MOST_EDGES = 70_000


class TooLarge(Exception):
    """The model would not fit in memory, or could not be solved in any useful time."""


class SolverFailed(Exception):
    """SCIP gave up, as it may on numerical trouble or without memory. The message is a note for the result."""

    @classmethod
    def of(cls, error: BaseException | None) -> "SolverFailed | None":
        """PySCIPOpt raises several built-in types, all with one prefix. Any other error is a fault of ours."""
        if not (isinstance(error, MemoryError) or str(error).startswith("SCIP")):
            return None
        cause = str(error).removeprefix("SCIP").strip(":! ") or "out of memory"
        return cls(f"The integer solver failed ({cause}), so its proof is unfinished. Any answer and bound still hold.")


@dataclass(frozen=True)
class Row:
    """lower ≤ Σ coefficient · column ≤ upper"""

    columns: list[int]
    coefficients: list[float]
    lower: float = -np.inf
    upper: float = np.inf


# Given a value for every column, and whether the integer ones are whole: rows of the model that those values break.
# For whole values it must find one if there is one.
Separator = Callable[[Floats, bool], Iterable[Row]]


class Program:
    """Minimise `cost` · columns. `separators` hold the rows that are too many to list."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.cost, self.lower, self.upper = np.empty(0), np.empty(0), np.empty(0)
        self.integer = np.empty(0, dtype=bool)
        self.separators: list[Separator] = []
        self._groups: list[tuple[Ints, Ints, Floats, Floats, Floats]] = []

    def columns(
        self, count: int, cost: ArrayLike = 0, lower: ArrayLike = 0, upper: ArrayLike = 1, integer: bool = False
    ) -> Ints:
        first = len(self.cost)
        self.cost = np.append(self.cost, np.broadcast_to(cost, count))
        self.lower = np.append(self.lower, np.broadcast_to(lower, count))
        self.upper = np.append(self.upper, np.broadcast_to(upper, count))
        self.integer = np.append(self.integer, np.full(count, integer))
        return np.arange(first, first + count)

    def entries(
        self, count: int, parts: Iterable[tuple[ArrayLike, ArrayLike, ArrayLike]], lower: ArrayLike, upper: ArrayLike
    ) -> None:
        """`count` rows. Each part is row numbers, columns and coefficients, which broadcast together."""
        spread = [[array.ravel() for array in np.broadcast_arrays(*part)] for part in parts]
        rows, columns, coefficients = (np.concatenate(arrays) for arrays in zip(*spread, strict=True))
        used = np.flatnonzero(coefficients)
        used = used[np.argsort(rows[used], kind="stable")]
        starts = np.searchsorted(rows[used], np.arange(count + 1))
        sides = (np.broadcast_to(side, count).astype(float) for side in (lower, upper))
        self._groups.append((starts, columns[used], coefficients[used].astype(float), next(sides), next(sides)))

    def rows(
        self, columns: Ints, coefficients: ArrayLike, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> None:
        """One row for each row of `columns`."""
        self.entries(len(columns), [(np.arange(len(columns))[:, None], columns, coefficients)], lower, upper)

    def row(self, columns: Ints, coefficients: ArrayLike, lower: float = -np.inf, upper: float = np.inf) -> None:
        self.rows(columns[None], coefficients, lower, upper)

    def listed(self) -> Iterator[Row]:
        for group in self._groups:
            starts, columns, coefficients, lower, upper = (array.tolist() for array in group)
            for number, (start, end) in enumerate(pairwise(starts)):
                yield Row(columns[start:end], coefficients[start:end], lower[number], upper[number])

    @property
    def size(self) -> int:
        """Columns and nonzero entries together."""
        return len(self.cost) + sum(len(group[1]) for group in self._groups)


class EdgeProgram(Program):
    """Column `x[e]` says whether `pairs[e]` is chosen. Lengths in the objective are divided by `unit`."""

    def __init__(self, instance: Instance, pairs: Ints, unit: float, budget: Budget) -> None:
        if len(pairs) > _MOST_EDGES:
            raise TooLarge
        super().__init__(budget)
        self.instance, self.pairs, self.unit = instance, pairs, unit
        # Set when the subgraph is a rooted tree: the sites other than the root that it must hold.
        self.may_be_leaf: graphs.Mask | None = None
        self.x = self.columns(len(pairs), lower=graphs.among(pairs, instance.forced, instance.n), integer=True)

    @cached_property
    def arcs(self) -> Ints:
        """Every edge as (tail, head), and then every edge the other way round."""
        return np.concatenate([self.pairs, self.pairs[:, ::-1]])

    @cached_property
    def along(self) -> Ints:
        """A column for each of `arcs`; the two of an edge add up to its x. They are not marked as whole."""
        along = self.columns(len(self.arcs))
        self.rows(np.column_stack([self.x, *along.reshape(2, -1)]), (-1, 1, 1), 0, 0)
        return along

    def site_rows(
        self, ends: Ints, columns: Ints, lower: ArrayLike, upper: ArrayLike, own: tuple[Ints, float] | None = None
    ) -> None:
        """For each site, the sum of the columns whose row of `ends` names it, plus a multiple of its `own` column."""
        parts: list[tuple[ArrayLike, ArrayLike, ArrayLike]] = [(ends, columns[:, None], 1)]
        if own is not None:
            parts.append((np.arange(self.instance.n), *own))
        self.entries(self.instance.n, parts, lower, upper)

    def worst_positions(self, site_columns: Ints, terms: Iterable[tuple[Ints, Ints, Floats | float]]) -> None:
        """Make each site's column at least, for each of its positions, the sum of the terms at that site.

        A term is sites, columns and coefficients; the last two broadcast to a row a site and an entry a position.
        """
        sizes, offsets = self.instance.sizes, self.instance.offsets
        parts: list[tuple[ArrayLike, ArrayLike, ArrayLike]] = [(np.arange(offsets[-1]), site_columns.repeat(sizes), 1)]
        for sites, columns, coefficients in terms:
            steps = np.arange(np.broadcast(columns, coefficients).shape[1])
            parts.append(
                (offsets[sites, None] + steps, columns, np.where(steps < sizes[sites, None], -coefficients, 0))
            )
        self.entries(offsets[-1], parts, 0, np.inf)

    def chosen(self, values: Floats) -> Ints:
        return self.pairs[values[self.x] > 0.5]
