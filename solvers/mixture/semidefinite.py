"""A bound on partitions into at most K cliques, by a semidefinite relaxation against a mixture of positions.

Let X say which sites share a cluster. Then Y = (K·X − 1) / (K − 1) is positive semidefinite, has a unit diagonal,
and lies between −1 / (K − 1) and 1. So for any symmetric S, ⟨C, Y⟩ = ⟨S, Y⟩ + ⟨C − S, Y⟩ is at least n times S's least
eigenvalue, plus the least that C − S can make of those ranges. ADMM looks for a good S, while the adversary replies
to the fractional X; C is the average of the distances at its replies.
"""

import time
from collections.abc import Callable

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core.budget import Budget
from solvers.core.rounding import sum_error
from solvers.core.sample import Sample

MOST_ROUNDS = 2_000
_ROUNDS_A_REPLY = 5
_ROUNDS_A_PROOF = 25
_FEWEST_ROUNDS = 12
_SECONDS_A_CUBED_SITE = 2e-10
_SWEEPS = 3
_PENALTY = 1.0
_OVER_RELAXATION = 1.6
# The rounds end once doubling them has gained less than this share of the gap.
_SETTLED = 0.02


def within_reach(sites: int, budget: Budget) -> bool:
    """A round cannot be interrupted, and the first few prove nothing."""
    return _FEWEST_ROUNDS * _SECONDS_A_CUBED_SITE * sites**3 <= budget.remaining


def partition_bound(
    instance: Instance,
    count: int,
    start: Ints,
    upper: float,
    budget: Budget,
    on_bound: Callable[[float], object],
    rounds: int = MOST_ROUNDS,
) -> float:
    """`start` is each site's cluster in a partition that costs `upper`, and `count` is at least 2."""
    n, adversary = instance.n, _Adversary(instance, upper)
    least, (first, second) = -1 / (count - 1), instance.pairs.T
    low, high = np.full((2, n, n), least)
    high[first, second] = high[second, first] = 1
    low[tuple(instance.forced.T)] = low[tuple(instance.forced.T[::-1])] = 1
    np.fill_diagonal(low, 1)
    np.fill_diagonal(high, 1)
    boxed, excess = np.where(start[:, None] == start, 1, least), np.zeros((n, n))
    best, earlier, began = 0.0, 0.0, time.perf_counter()
    for round_ in range(1, rounds + 1):
        if round_ % _ROUNDS_A_REPLY == 1:
            lengths = adversary.reply((boxed - least) / (1 - least))
            penalty = _PENALTY * (float(lengths[first, second].mean()) or 1.0)
        values, vectors = np.linalg.eigh((boxed - (lengths + excess) / penalty).astype(np.float32))
        kept = vectors[:, values > 0]
        mixed = _OVER_RELAXATION * ((kept * values[values > 0]) @ kept.T) + (1 - _OVER_RELAXATION) * boxed
        boxed = np.clip(mixed + excess / penalty, low, high)
        excess += penalty * (mixed - boxed)
        last = round_ == rounds or budget.remaining < 4 * (time.perf_counter() - began) / round_
        if last or round_ % _ROUNDS_A_PROOF == 0:
            # A partition's mean length is half of ⟨lengths, X⟩, and X is (Y − least) / (1 − least).
            value = (_least_product(lengths, lengths + excess, low, high) - least * lengths.sum()) / (2 - 2 * least)
            on_bound(best := max(best, float(value)))
        if round_ % _ROUNDS_A_PROOF == 0 and (round_ // _ROUNDS_A_PROOF).bit_count() == 1:
            last |= round_ >= 8 * _ROUNDS_A_PROOF and best - earlier <= _SETTLED * (upper - best)
            earlier = best
        if last or best >= upper:
            break
    return best


def _least_product(costs: Floats, part: Floats, low: Floats, high: Floats) -> float:
    """At most ⟨costs, Y⟩ for every semidefinite Y between `low` and `high`, whatever `part` is."""
    part = (part + part.T) / 2
    rest, n = costs - part, len(part)
    value = n * np.linalg.eigvalsh(part)[0] + np.minimum(rest * low, rest * high).sum()
    return float(value) - sum_error(n * float(np.abs(part).sum() + costs.sum()))


class _Adversary:
    """Each reply moves a few sites at a time to their farthest positions. Later replies count for more."""

    def __init__(self, instance: Instance, upper: float) -> None:
        self._sample, self._upper, self._random = Sample(instance), upper, np.random.default_rng(0)
        self._choice = self._random.integers(self._sample.real.sum(axis=1))
        self._lengths, self._replies = np.zeros((instance.n, instance.n)), 0

    def reply(self, shared: Floats) -> Floats:
        """The mean distances so far, none above `upper`, once it has answered these shares of each edge."""
        spots, distance, n = self._sample.spots, self._sample.instance.distance, len(shared)
        np.fill_diagonal(shared, 0)
        at = spots[np.arange(n), self._choice]
        for _ in range(_SWEEPS):
            for sites in np.array_split(self._random.permutation(n), min(n, 8)):
                lengths = np.minimum(distance(spots[sites, :, None], at[None, None]), self._upper)
                self._choice[sites] = np.einsum("ikj,ij->ik", lengths, shared[sites]).argmax(axis=1)
                at[sites] = spots[sites, self._choice[sites]]
        self._replies += 1
        latest = np.minimum(distance(at[:, None], at[None]), self._upper)
        self._lengths += 2 / (self._replies + 1) * (latest - self._lengths)
        return self._lengths
