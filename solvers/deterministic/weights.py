"""One number an edge, in place of its block of distances. Each is computed only when it is asked for."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from geometry.positions import Locations
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.neighbours import reach_from
from solvers.core.rounding import centre_error

_CELLS_AT_ONCE = 100_000
_ROUND_ENOUGH = 5e-8
# A great-circle distance takes about as long as this many in the plane.
_EFFORT_ON_GLOBE = 3


@dataclass(frozen=True)
class Bracket:
    """d(aᵢ, aⱼ) + innerᵢ + innerⱼ ≤ weight(i, j) ≤ d(aᵢ, aⱼ) + outerᵢ + outerⱼ, for the anchors a."""

    anchors: Locations
    inner: Floats
    outer: Floats


class Weights:
    """`effort` is about how many distances one weight takes. A spent budget raises OutOfTime."""

    # Whether the weights obey the triangle inequality wherever the distances do.
    metric = True

    def __init__(
        self,
        instance: Instance,
        compute: Callable[[Ints], Floats],
        budget: Budget | None = None,
        effort: float = 1.0,
        bracket: Bracket | None = None,
    ) -> None:
        self.instance, self.effort, self.bracket = instance, effort, bracket
        self._compute, self.budget = compute, budget or Budget()

    def of(self, pairs: Ints, budget: Budget | None = None) -> Floats:
        values = np.empty(len(pairs))
        if len(pairs):
            for rows in (budget or self.budget).slices(len(pairs), self.effort):
                values[rows] = self._compute(pairs[rows])
        return values

    def total(self, pairs: Ints) -> float:
        """An answer's weight, which is wanted even when the budget is spent."""
        return float(self.of(pairs, Budget()).sum())

    @cached_property
    def values(self) -> Floats:
        """The weights of `instance.pairs`."""
        return self.of(self.instance.pairs)

    @cached_property
    def matrix(self) -> Floats:
        """Symmetric, 0 on the diagonal, and infinite where a pair is not allowed."""
        instance, n = self.instance, self.instance.n
        matrix = np.empty((n, n)) if instance.complete else np.full((n, n), np.inf)
        if instance.complete and self.bracket is not None and self.bracket.inner is self.bracket.outer:
            anchors, radii, step = np.asfortranarray(self.bracket.anchors), self.bracket.outer, 1 + _CELLS_AT_ONCE // n
            for rows in (slice(start, start + step) for start in range(0, n, step)):
                self.budget.check()
                matrix[rows] = instance.distance(anchors[rows, None], anchors[None]) + (radii[rows, None] + radii)
        else:
            for rows in self.budget.slices(len(instance.pairs)):
                first, second = instance.pairs[rows].T
                matrix[first, second] = matrix[second, first] = self.values[rows]
        np.fill_diagonal(matrix, 0)
        return matrix

    @cached_property
    def penalty(self) -> float:
        """A finite weight for a missing edge, above that of any subgraph."""
        return 2 * float(self.values.sum()) or 1.0

    def table(self, sites: Ints, others: Ints) -> Floats:
        """The finite weights from `sites` to `others`. Not to be written to: it may be `matrix` itself."""
        everyone = np.arange(self.instance.n)
        if self.instance.complete and np.array_equal(sites, everyone) and np.array_equal(others, everyone):
            return self.matrix
        table = np.empty((len(sites), len(others)))
        for rows in self.budget.slices(len(sites), self.instance.n):
            table[rows] = self.finite(self.matrix[sites[rows]].take(others, axis=1))
        return table

    def finite(self, table: Floats) -> Floats:
        """Part of `matrix`, with the penalty for each missing edge."""
        return table if self.instance.complete else np.minimum(table, self.penalty)


def listed(instance: Instance, values: Floats) -> Weights:
    """Weights that are already known for `instance.pairs`."""
    weights = Weights(instance, lambda pairs: values[graphs.rows_of(pairs, instance.pairs, instance.n)])
    weights.values, weights.metric = values, False
    return weights


def at_centres(instance: Instance, budget: Budget | None = None) -> Weights:
    return _padded(instance, instance.centres, np.zeros(instance.n), budget)


def at_medoids(instance: Instance, budget: Budget | None = None) -> Weights:
    return _padded(instance, instance.medoids, np.zeros(instance.n), budget)


def between_balls(instance: Instance, budget: Budget | None = None) -> Weights:
    """The maximum distances between the balls, about the centres, that hold the sites. A disc is its own ball."""
    return _padded(instance, instance.centres, reach_from(instance, instance.centres), budget)


def mean(instance: Instance, budget: Budget | None = None) -> Weights:
    bracket = _by_triangles(instance)
    if instance.norm is not None:
        # A norm is convex, so the mean distance is at least the distance between the means.
        first = instance.locations[instance.offsets[:-1]]
        offsets = instance.locations - first.repeat(instance.sizes, axis=0)
        means = first + np.add.reduceat(offsets, instance.offsets[:-1]) / instance.sizes[:, None]
        bracket = Bracket(
            means, np.where(instance.sizes > 1, -centre_error(instance), 0.0), reach_from(instance, means)
        )
    return Weights(instance, instance.dmean, budget, _block_effort(instance), bracket)


def maximum(instance: Instance, budget: Budget | None = None) -> Weights:
    """d_max. Between discs it has a closed form, so the σ² distances are not needed."""
    effort = _block_effort(instance)
    if instance.norm is None:
        return Weights(instance, instance.dmax, budget, effort, _by_triangles(instance))
    corners = instance.scene.disc_points
    radii = np.array([region.radius or 0.0 for region in instance.scene.regions])
    error = centre_error(instance) * (instance.sizes > 1)
    # Far from the origin, rounding moves a small disc's points off their circle.
    radii[(instance.sizes == 1) | (error > _ROUND_ENOUGH * radii)] = 0
    inner = radii * (math.cos(math.pi / corners) / (math.sqrt(2) if instance.norm > 2 else 1)) - error
    bracket = Bracket(instance.centres, inner, reach_from(instance, instance.centres))
    if instance.norm != 2 or corners % 2 or not radii.any():
        return Weights(instance, instance.dmax, budget, effort, bracket)
    is_round = (radii > 0) | (instance.sizes == 1)

    def compute(pairs: Ints) -> Floats:
        values = _between_discs(instance.centres, radii, corners, pairs)
        if (other := ~is_round[pairs].all(axis=1)).any():
            values[other] = instance.dmax(pairs[other])
        return values

    return Weights(instance, compute, budget, 8 + effort * (1 - float(is_round.mean()) ** 2), bracket)


def distance_effort(instance: Instance) -> int:
    """How long one distance takes, next to one in the plane."""
    return _EFFORT_ON_GLOBE if instance.scene.space.on_globe else 1


def _block_effort(instance: Instance) -> float:
    return float(instance.sizes.mean()) ** 2 * distance_effort(instance)


def _by_triangles(instance: Instance) -> Bracket | None:
    """On the globe only the triangle inequality ties a distance between positions to that between the centres.

    A bracket serves to skip pairs, so under a sparse edge rule it is not worth a pass over the positions.
    """
    if not instance.scene.space.on_globe or instance.scene.edges != "complete":
        return None
    reach = reach_from(instance, instance.centres)
    return Bracket(instance.centres, -reach, reach)


def _between_discs(centres: Floats, radii: Floats, corners: int, pairs: Ints) -> Floats:
    """With an even number of corners, the difference of two sampled discs is one, with the sum of their radii."""
    first, second = pairs.T
    across, up = (centres[first] - centres[second]).T
    apart, radius = np.hypot(across, up), radii[first] + radii[second]
    step = 2 * math.pi / corners
    turns = np.arctan2(up, across) / step
    return np.sqrt(apart**2 + radius**2 + 2 * apart * radius * np.cos((turns - np.rint(turns)) * step))


def _padded(instance: Instance, anchors: Locations, radii: Floats, budget: Budget | None) -> Weights:
    def compute(pairs: Ints) -> Floats:
        return instance.lengths(pairs, anchors) + radii[pairs[:, 0]] + radii[pairs[:, 1]]

    return Weights(instance, compute, budget, 4, Bracket(anchors, radii, radii))
