"""How far a subgraph's worst case over the true regions can lie from its worst case over their sampled points."""

from dataclasses import dataclass

import numpy as np

from geometry.fields import Ints
from geometry.positions import Positions
from solvers.adversary import worst_case
from solvers.core.budget import Budget


@dataclass(frozen=True)
class DiscInterval:
    low: float
    high: float


def disc_interval(instance: Positions, pairs: Ints, budget: Budget | None = None) -> DiscInterval | None:
    """A region holds its samples and lies in their enclosure. None if no edge has a sampled region at an end.

    Discs and ellipses are sampled, and so are polygons on a globe where distance is not convex.
    """
    if not instance.sampled[pairs].any():
        return None
    outer, bulge = instance.enclosure(pairs)
    low = worst_case(instance, pairs, budget and budget.part(0.5)).cost
    return DiscInterval(low, max(low, worst_case(outer, pairs, budget).upper + bulge))


def all_discs(instance: Positions, pairs: Ints) -> bool:
    """Whether the space is Euclidean and every site on an edge is a disc or a point, with at least one disc."""
    uncertain = [i for i in np.unique(pairs).tolist() if instance.sizes[i] > 1]
    regions = instance.scene.regions
    return instance.norm == 2 and bool(uncertain) and all(regions[i].radius is not None for i in uncertain)
