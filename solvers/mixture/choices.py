"""The adversary's mixture on any graph: the running average of its replies to the planner's running average."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core.sample import Sample

_SWEEPS = 4
_CELLS_AT_ONCE = 262_144
_NEGLIGIBLE = 1e-3


class Choices:
    """Starts from uniformly random positions, and follows every allowed edge."""

    def __init__(self, sample: Sample) -> None:
        self._sample, self._pairs = sample, sample.instance.pairs
        self._weights = sample.mean_lengths(self._pairs, sample.uniform)
        self._usage = np.zeros(len(self._pairs))
        self._random = np.random.default_rng(0)
        self._choice = np.zeros(sample.instance.n, dtype=np.int64)
        self.latest, self.average = sample.uniform, sample.uniform.copy()
        self.most_watched = len(self._pairs)

    def watch(self, rows: Ints) -> None:
        self._rows = rows

    def estimates(self) -> Floats:
        return self._weights[self._rows]

    def weights(self) -> Floats:
        return self._weights.copy()

    def reply(self, chosen: Ints, round_: int) -> None:
        sample, sites, novelty = self._sample, np.arange(len(self._choice)), 2 / (round_ + 3)
        self._usage *= 1 - novelty
        self._usage[self._rows[chosen]] += novelty
        used = np.flatnonzero(self._usage > _NEGLIGIBLE * novelty)
        for sweep in range(_SWEEPS):
            pulls = self._pulls(used)
            # Two neighbours that flee each other at once can swap places for ever, so only some move in a sweep.
            moving = self._random.random(len(sites)) < 0.7 - 0.1 * sweep
            self._choice = np.where(moving, pulls.argmax(axis=1), self._choice)
        idle = pulls.max(axis=1) == 0
        self._choice[idle] = self._random.integers(sample.real.sum(axis=1)[idle])
        self.latest = (np.arange(sample.width) == self._choice[:, None]).astype(float)
        self.average += novelty * (self.latest - self.average)
        lengths = sample.instance.lengths(self._pairs, sample.spots[sites, self._choice])
        self._weights += novelty * (lengths - self._weights)

    def _pulls(self, used: Ints) -> Floats:
        """For each site and position, the length of its edges, each counted by how often the planner used it."""
        sample, step = self._sample, _CELLS_AT_ONCE // self._sample.width
        pulls = np.zeros(sample.real.size)
        for start in range(0, len(used), step):
            rows = used[start : start + step]
            here, there = self._pairs[rows], self._pairs[rows, ::-1]
            lengths = sample.instance.distance(sample.spots[here], sample.spots[there, self._choice[there], None])
            pulls += np.bincount(sample.cells_of(here), (lengths * self._usage[rows, None, None]).ravel(), len(pulls))
        return pulls.reshape(sample.real.shape)
