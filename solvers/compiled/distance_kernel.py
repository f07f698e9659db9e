"""The distance between two positions, in any space, for compiled loops."""

import math

from solvers.compiled.arrays import EUCLIDEAN, GLOBE, MANHATTAN, TABLE, Matrix, Spots
from solvers.compiled.decorators import helper, inlined


@inlined
def larger(a: float, b: float) -> float:
    """One instruction, where `max` also looks for NaN."""
    return a if a > b else b


@helper
def _angle(points: Matrix, p: int, q: int) -> float:
    """Between two vectors of one length. Their difference and their sum keep it precise, near and at the antipodes."""
    apart = together = 0.0
    for axis in range(3):
        apart += (points[p, axis] - points[q, axis]) ** 2
        together += (points[p, axis] + points[q, axis]) ** 2
    return 2 * math.atan2(math.sqrt(apart), math.sqrt(together))


@inlined
def distance(spots: Spots, p: int, q: int) -> float:
    points = spots.points
    if spots.metric == EUCLIDEAN and points.shape[1] == 2:
        across, up = points[p, 0] - points[q, 0], points[p, 1] - points[q, 1]
        return math.sqrt(across * across + up * up)
    if spots.metric == TABLE:
        return spots.table[int(points[p, 0]), int(points[q, 0])]
    if spots.metric == GLOBE:
        return spots.radius * _angle(points, p, q)
    total, axis = 0.0, 0
    while axis < points.shape[1]:
        step = abs(points[p, axis] - points[q, axis])
        if spots.metric == EUCLIDEAN:
            total += step * step
        else:
            total = total + step if spots.metric == MANHATTAN else larger(total, step)
        axis += 1
    return math.sqrt(total) if spots.metric == EUCLIDEAN else total
