"""The plain arrays that compiled loops work on. Their annotations are numba signatures too (see `decorators`)."""

from typing import Annotated, NamedTuple

import numpy as np

from geometry.fields import Ints
from geometry.positions import Positions

Vector = Annotated[np.ndarray, "float64", 1]
Matrix = Annotated[np.ndarray, "float64", 2]
Stack = Annotated[np.ndarray, "float64", 3]
Numbers = Annotated[np.ndarray, "int64", 1]
Grid = Annotated[np.ndarray, "int64", 2]
Dice = Annotated[np.ndarray, "uint64", 1]

# The rows that `lanes` works on are padded to a multiple of this length.
LANES = 8
TABLE, MANHATTAN, EUCLIDEAN, CHEBYSHEV, GLOBE = range(5)
_METRICS = {None: TABLE, 1: MANHATTAN, 2: EUCLIDEAN, np.inf: CHEBYSHEV}


class Spots(NamedTuple):
    """Site i's positions are the rows from `offsets[i]` of `points`, and its centre is row `offsets[-1] + i`.

    In a matrix or network space a point's one coordinate is its row of `table`. On the globe a point is in three
    dimensions, on a sphere of the given `radius`.
    """

    points: Matrix
    offsets: Numbers
    table: Matrix
    metric: int
    radius: float


def spots_of(positions: Positions, most: int | None = None) -> Spots:
    """A site with more than `most` positions keeps an evenly spread sample of them."""
    sizes = np.minimum(positions.sizes, most or positions.sizes)
    offsets = np.concatenate([[0], np.cumsum(sizes)])
    site = np.repeat(np.arange(positions.n), sizes)
    rows = positions.offsets[site] + (np.arange(len(site)) - offsets[site]) * positions.sizes[site] // sizes[site]
    points = np.concatenate([positions.locations[rows], positions.centres]).reshape(len(rows) + positions.n, -1)
    table = np.ascontiguousarray(positions.table, dtype=float)
    metric, surface = GLOBE if positions.scene.space.on_globe else _METRICS[positions.norm], positions.scene.surface
    return Spots(np.ascontiguousarray(surface.embedded(points), dtype=float), offsets, table, metric, surface.radius)


class Links(NamedTuple):
    """Site i's neighbours are `heads[starts[i]:starts[i + 1]]`."""

    starts: Numbers
    heads: Numbers


def links_of(count: int, arcs: Ints) -> Links:
    """From (tail, head) rows. Each site's heads keep their order."""
    order = np.argsort(arcs[:, 0], kind="stable")
    return Links(np.searchsorted(arcs[order, 0], np.arange(count + 1)), arcs[order, 1])
