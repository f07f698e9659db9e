"""The hand-written vector instructions against NumPy."""

import numba
import numpy as np
import pytest

from solvers.compiled import lanes
from solvers.compiled.arrays import LANES

WIDTHS = [LANES, 2 * LANES, 5 * LANES]


@numba.njit
def max_plus(values, count, table, result):
    lanes.max_plus(values, count, table, result)


@numba.njit
def add_rows(first, factor, second, result):
    return lanes.add_rows(first, factor, second, result)


@pytest.mark.parametrize("count", [0, 1, 3, LANES])
@pytest.mark.parametrize("width", WIDTHS)
def test_max_plus_reads_only_its_rows_and_writes_only_its_result(width, count):
    random = np.random.default_rng([width, count])
    values, table = random.normal(size=LANES), random.normal(size=(LANES, width + LANES))
    values[1] = -np.inf
    # An odd offset, since rows are not aligned to the width of a vector.
    around = np.full(width + 2, 7.0)
    max_plus(values, count, table, around[1:-1])
    expected = (values[:count, None] + table[:count, :width]).max(axis=0, initial=-np.inf)
    assert around.tolist() == [7, *expected, 7]


@pytest.mark.parametrize("width", WIDTHS)
def test_add_rows_finds_the_maximum_in_any_lane_and_may_write_over_its_input(width):
    random = np.random.default_rng(width)
    for top in range(width):
        first, second = random.uniform(-9, -5, width), random.uniform(-1, 1, width)
        first[top] = -2
        expected = first - 0.5 * second
        assert add_rows(first, -0.5, second, first) == expected[top]
        assert first.tolist() == expected.tolist()
