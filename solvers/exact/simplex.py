"""A linear program that grows, on SCIP's simplex solver. Each solve starts from the last one's basis."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import numpy as np
import pyscipopt

from geometry.fields import Floats
from solvers.core.budget import Budget
from solvers.exact.program import SolverFailed

_STEPS_BETWEEN_CHECKS = 500


class Simplex:
    """Minimises over columns that are at least 0. Its figures hold only to a tolerance: prove bounds from them anew."""

    def __init__(self) -> None:
        self._program: Any = pyscipopt.LP()
        self._program.setIntParam(pyscipopt.SCIP_LPPARAM.LPITLIM, _STEPS_BETWEEN_CHECKS)

    def add_rows(self, entries: Any, lower: float, upper: float = np.inf) -> None:
        """`entries` is a SciPy matrix of the new rows by the present columns."""
        count, top = entries.shape[0], min(upper, self._program.infinity())
        with _failures():
            self._program.addRows(_listed(entries), [lower] * count, [top] * count)

    def add_columns(self, entries: Any, costs: Floats) -> None:
        """`entries` is a SciPy matrix of the new columns by the present rows."""
        with _failures():
            self._program.addCols(_listed(entries), costs.tolist())

    def solve(self, budget: Budget) -> tuple[Floats, Floats]:
        """The columns' values and the rows' prices. May raise OutOfTime or SolverFailed."""
        with _failures():
            while True:
                budget.check()
                self._program.solve()
                if self._program.isOptimal():
                    return np.array(self._program.getPrimal()), np.array(self._program.getDual())
                if not self._program.getNIterations():
                    raise RuntimeError("SCIP: the linear program has no solution within its tolerances")


def _listed(matrix: Any) -> list[list[tuple[int, float]]]:
    rows = matrix.tocsr()
    entries = list(zip(rows.indices.tolist(), rows.data.tolist(), strict=True))
    return [entries[start:end] for start, end in pairwise(rows.indptr.tolist())]


@contextmanager
def _failures() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if (failure := SolverFailed.of(error)) is None:
            raise
        raise failure from error
