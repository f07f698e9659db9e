"""Two operations on rows that hold a value for each of a site's positions. The searches spend most of their time here.

Rows are padded to a multiple of four, and four columns are taken at a time, so that no maximum waits for the one
before it. Unsigned indices spare numba its test for negative ones.
"""

import numpy as np

from solvers.compiled.arrays import ROW_STEP, Matrix, Vector
from solvers.compiled.decorators import inlined

_ONE, _TWO, _THREE = np.uint64(1), np.uint64(2), np.uint64(3)


@inlined
def larger(a: float, b: float) -> float:
    """One instruction, where `max` also looks for NaN."""
    return a if a > b else b


@inlined
def max_plus(values: Vector, count: int, table: Matrix, result: Vector) -> None:
    """result[l] = max over k < count of values[k] + table[k, l]."""
    for block in range(len(result) // ROW_STEP):
        at = np.uint64(block * ROW_STEP)
        a = b = c = d = -np.inf
        for k in range(np.uint64(count)):
            a, b = larger(values[k] + table[k, at], a), larger(values[k] + table[k, at + _ONE], b)
            c, d = larger(values[k] + table[k, at + _TWO], c), larger(values[k] + table[k, at + _THREE], d)
        result[at], result[at + _ONE], result[at + _TWO], result[at + _THREE] = a, b, c, d


@inlined
def add_rows(first: Vector, factor: float, second: Vector, result: Vector) -> float:
    """result = first + factor · second, where `result` may be either of them. Returns its maximum."""
    top = -np.inf
    for block in range(len(result) // ROW_STEP):
        at = np.uint64(block * ROW_STEP)
        a, b = first[at] + factor * second[at], first[at + _ONE] + factor * second[at + _ONE]
        c, d = first[at + _TWO] + factor * second[at + _TWO], first[at + _THREE] + factor * second[at + _THREE]
        result[at], result[at + _ONE], result[at + _TWO], result[at + _THREE] = a, b, c, d
        top = larger(larger(larger(a, b), larger(c, d)), top)
    return top
