"""The paper's profile recursion, exact or rounded: round κ extends the paths of κ − 1 edges from the target."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from geometry.errors import SceneError
from geometry.fields import Floats
from geometry.instance import Instance
from solvers import trace
from solvers.compiled.arrays import links_of
from solvers.core.budget import Budget
from solvers.core.graphs import both_ways
from solvers.profiles.outcome import NO_PATH, ProfileOutcome, shortest_walks, simple_path, walk_back

PROFILE_CELLS = 20_000_000
_CELLS_AT_ONCE = 1_000_000
_WEIGHTS_AT_ONCE = 20_000
_ROUNDING = 1e-12
# Below this ε the rounded lengths would not be exact whole numbers, and rounding would merge nothing.
_FINEST = 1e-9


@dataclass
class _Front:
    """The profiles at one site that no other dominates, and the number of each one's path."""

    profiles: Floats
    labels: list[int] = field(default_factory=list)


def recursion(
    instance: Instance, source: int, target: int, budget: Budget, epsilon: float | None = None
) -> ProfileOutcome:
    """The best path, or with `epsilon` one within 1 + ε of it (Theorems 5 and 6). Forced edges are ignored."""
    if (weights := _weights(instance, budget)) is None:
        reached, before = shortest_walks(instance, instance.lengths(instance.pairs, instance.centres), source)
        pairs = simple_path(instance.n, walk_back(before, target))
        return ProfileOutcome(pairs, 0.0, 0, False) if np.isfinite(reached[target]) else NO_PATH
    farthest, before = shortest_walks(instance, weights[0], source)
    if np.isinf(farthest[target]):
        return NO_PATH
    fallback = walk_back(before, target)
    ahead = shortest_walks(instance, weights[1], source)[0]
    # The d_max path's c_max is at least the optimum and at most twice it: the paper's A.
    floor = max(farthest[target] / 2, ahead[target])
    unit = 0.0 if epsilon is None or epsilon < _FINEST else epsilon * farthest[target] / (2 * instance.n)
    table = _Table(instance, source, unit, ahead, fallback)
    finished = table.fill(target, budget)
    if finished:
        floor = max(floor, table.cost * unit - (instance.n - 1) * unit) if unit else table.cost
    return ProfileOutcome(simple_path(instance.n, table.walk), float(floor), table.kept, finished)


def _weights(instance: Instance, budget: Budget) -> Floats | None:
    """Maximum and mean distances on the allowed edges, or None if the budget ends first."""
    weights = np.empty((2, len(instance.pairs)))
    step = max(1, min(_WEIGHTS_AT_ONCE, 4 * _CELLS_AT_ONCE // int(instance.sizes.max()) ** 2))
    for start in range(0, len(instance.pairs), step):
        if start and budget.spent:
            return None
        batch = instance.pairs[start : start + step]
        weights[:, start : start + step] = instance.dmax(batch), instance.dmean(batch)
    return weights


class _Table:
    """With a `unit`, distances are rounded up to whole units, and profiles count in units."""

    def __init__(self, instance: Instance, source: int, unit: float, ahead: Floats, fallback: list[int]) -> None:
        self._instance, self._source, self._unit = instance, source, unit
        self._ahead = ahead / (unit or 1)
        self._fronts: dict[int, _Front] = {}
        self._sites: list[int] = []
        self._before: list[int] = []
        self._cells = 0
        profile = np.zeros(instance.sizes[fallback[0]])
        for here, there in pairwise(fallback):
            profile = (profile[:, None] + self._block(here, there)).max(axis=0)
        self.walk, self.cost = fallback, float(profile.max())

    @property
    def kept(self) -> int:
        return sum(len(front.labels) for front in self._fronts.values())

    def fill(self, target: int, budget: Budget) -> bool:
        """Returns whether every round was done."""
        links = links_of(self._instance.n, both_ways(self._instance.pairs))
        self._offer(target, np.zeros((1, self._instance.sizes[target])), [-1], 0)
        newest = 0
        for round_ in range(1, self._instance.n):
            fresh = [
                (site, front.profiles[-count:], front.labels[-count:])
                for site, front in self._fronts.items()
                if site != self._source and front.labels and front.labels[-1] >= newest
                if (count := sum(label >= newest for label in front.labels))
            ]
            if not fresh:
                break
            newest = len(self._sites)
            for site, profiles, labels in fresh:
                for other in links.heads[links.starts[site] : links.starts[site + 1]].tolist():
                    block = self._block(site, other)
                    step = max(1, min(64, _CELLS_AT_ONCE // block.size))
                    for start in range(0, len(labels), step):
                        if budget.spent:
                            return False
                        extended = (profiles[start : start + step, :, None] + block).max(axis=1)
                        self._offer(other, extended, labels[start : start + step], round_)
        return True

    def _block(self, i: int, j: int) -> Floats:
        block = self._instance.block(i, j)
        return np.ceil(block / self._unit) if self._unit else block

    def _offer(self, site: int, profiles: Floats, parents: list[int], round_: int) -> None:
        front = self._fronts.setdefault(site, _Front(profiles[:0]))
        # Uniformly random positions give the rest of the path its mean length, and the adversary can do no worse.
        least = np.maximum(profiles.max(axis=1), profiles.mean(axis=1) + self._ahead[site])
        hopeful, tracing = least <= self.cost * (1 + _ROUNDING), trace.active()
        for row in range(len(profiles)) if tracing else np.flatnonzero(hopeful).tolist():
            profile, parent = profiles[row], parents[row]
            if tracing and parent >= 0 and site in self._walk_of(parent):
                continue  # A loop is always dominated, and would only clutter the recording.
            better = np.flatnonzero((front.profiles <= profile).all(axis=1))[:1].tolist()
            displaced = [] if better or not hopeful[row] else self._keep(site, profile, parent)
            if tracing:
                trace.record(
                    "profile",
                    round=round_,
                    path=[site, *(self._walk_of(parent) if parent >= 0 else [])],
                    profile=profile * (self._unit or 1),
                    fate="dominated" if better else "kept" if hopeful[row] else "too long",
                    dominated_by=self._walk_of(front.labels[better[0]]) if better else None,
                    displaces=[self._walk_of(label) for label in displaced],
                )

    def _keep(self, site: int, profile: Floats, parent: int) -> list[int]:
        """Add a profile to its site's front. Returns the paths that it displaces."""
        front, label = self._fronts[site], len(self._sites)
        self._sites.append(site)
        self._before.append(parent)
        worse = (front.profiles >= profile).all(axis=1)
        displaced = [front.labels.pop(row) for row in np.flatnonzero(worse)[::-1].tolist()]
        front.profiles = np.concatenate([front.profiles[~worse], profile[None]])
        front.labels.append(label)
        self._cells += len(profile) * (1 - len(displaced))
        if self._cells > PROFILE_CELLS:
            raise SceneError(
                f"The profiles of this scene need more than {PROFILE_CELLS:,} numbers, which is the limit. "
                "Use the exact method, or the FPTAS with a larger ε."
            )
        if site == self._source and profile.max() < self.cost:
            self.walk, self.cost = self._walk_of(label), float(profile.max())
        return displaced

    def _walk_of(self, label: int) -> list[int]:
        return [self._sites[step] for step in walk_back(self._before, label)]
