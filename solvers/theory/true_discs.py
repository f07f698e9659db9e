"""How far a subgraph's worst case over the true discs can lie from its worst case over their sampled points."""

import copy
import math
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
    """A disc lies between its inscribed and circumscribed polygons. None if no edge has a disc at an end."""
    sites = instance.scene.sites
    discs = {i: disc for i in np.unique(pairs).tolist() if (disc := sites[i].disc) is not None and disc.radius > 0}
    if not discs:
        return None
    outer = copy.copy(instance)
    outer.locations = instance.locations.copy()
    stretch = 1 / math.cos(math.pi / instance.scene.disc_points)
    for i, disc in discs.items():
        outer.of(i)[:] = disc.center + stretch * (instance.of(i) - disc.center)
    low = worst_case(instance, pairs, budget and budget.part(0.5)).cost
    return DiscInterval(low, max(low, worst_case(outer, pairs, budget).upper))


def all_discs(instance: Positions, pairs: Ints) -> bool:
    """Whether the space is Euclidean and every site on an edge is a disc or a point, with at least one disc."""
    uncertain = [instance.scene.sites[i] for i in np.unique(pairs).tolist() if instance.sizes[i] > 1]
    return instance.norm == 2 and bool(uncertain) and all(site.disc is not None for site in uncertain)
