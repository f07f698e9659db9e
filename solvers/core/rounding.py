"""What floating point can add to a lower bound. It is taken off, so that the bound stays a theorem."""

import math

import numpy as np

from geometry.instance import Instance
from geometry.positions import Positions
from solvers.core import graphs

_EPSILON = float(np.finfo(float).eps)


def sum_error(magnitude: float) -> float:
    """The most that a long sum can be off, when the absolute values of its terms add up to `magnitude`.

    It matters where terms cancel, as prices and penalties do: next to 10¹⁵, a length of 0.1 is lost.
    """
    return 1e-13 * magnitude


def centre_error(positions: Positions) -> float:
    """How much longer an edge can be between two centres than on average over positions drawn around them.

    In exact arithmetic that is 0 under a norm, which is convex, and in a table, whose centres are positions. But a
    centre far from the origin may be rounded out of its site's hull. On the globe distance is not convex at all.
    """
    uncertain = positions.locations[np.repeat(positions.sizes > 1, positions.sizes)]
    if not len(uncertain) or positions.on_nodes:
        return 0.0
    if positions.norm is None:
        return math.inf
    return 4 * _EPSILON * uncertain.shape[1] * float(np.abs(uncertain).max())


def less_centre_errors(instance: Instance, bound: float) -> float:
    """What a bound on lengths between centres proves about worst cases. An infinite one says that nothing fits."""
    edges = max(graphs.pair_count(instance), 1)
    return bound if bound == math.inf else max(bound - edges * centre_error(instance), 0.0)
