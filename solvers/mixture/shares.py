"""The adversary's mixture on forests: shares for each site's positions, which every edge couples as it likes.

On a forest, couplings that agree on the shares are always those of one random choice of positions. So each edge
may take its longest coupling (an optimal transport, here by Sinkhorn's scaling) and the weights are still a bound.
"""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core.neighbours import reaches
from solvers.core.sample import Sample

_WATCHED_CELLS = 6_000_000
_SHARPNESS = 50.0
_SCALINGS = 12
_STEP = 2.0
_LEAST_LOGIT = -12.0
_TINY = 1e-150


class Shares:
    """Only the watched edges are coupled and followed from round to round. Edges at the site `apart` never are."""

    def __init__(self, sample: Sample, apart: int = -1) -> None:
        self._sample, self._apart, self._pairs = sample, apart, sample.instance.pairs
        self._reach = np.maximum(reaches(sample.instance), _TINY)[:, None]
        self._logits = np.zeros(sample.real.shape)
        self.latest, self.average = sample.uniform, sample.uniform.copy()
        self.most_watched = _WATCHED_CELLS // sample.width**2
        self.watch(np.empty(0, dtype=np.int64))

    def watch(self, rows: Ints) -> None:
        self._rows, ends = rows, self._pairs[rows]
        # With the edges along the last axis, every operation runs over long contiguous rows.
        blocks = np.ascontiguousarray(self._sample.blocks(ends).transpose(1, 2, 0))
        self._ends = np.ascontiguousarray(ends.T)
        # What depends on one end alone is the same under every coupling, so only the rest is scaled.
        first = blocks.max(axis=1)
        blocks -= first[:, None]
        second = blocks.max(axis=0)
        self._parts, self._rest = np.stack([first, second]), blocks - second
        self._coupled = (ends != self._apart).all(axis=1)
        spread = np.maximum(-self._rest.min(axis=(0, 1)), _TINY)
        self._softness = spread * np.where(self._coupled, 1 / _SHARPNESS, 1e3)
        self._kernel = np.exp(self._rest / self._softness)
        self._scales = np.ones_like(self._parts)

    def estimates(self) -> Floats:
        """The watched edges' weights under the latest shares, after one more step of scaling."""
        margins = self._margins(self.latest)
        self._scales = self._scaled(margins, self._scales)
        self._slopes = self._parts - self._softness * np.log(self._scales)
        return np.einsum("ske,ske->e", margins, self._slopes)

    def reply(self, chosen: Ints, round_: int) -> None:
        """Shift shares towards the positions that lengthen the chosen ones of the watched edges."""
        cells = self._sample.cells_of(self._ends[:, chosen])
        slopes = np.bincount(cells, self._slopes[:, :, chosen].transpose(0, 2, 1).ravel(), self._logits.size)
        slopes = slopes.reshape(self._logits.shape)
        logits = self._logits + _STEP / round_**0.5 * (slopes - slopes[:, :1]) / self._reach
        self._logits = np.maximum(logits - logits.max(axis=1, keepdims=True), _LEAST_LOGIT)
        shares = np.exp(self._logits) * self._sample.real
        self.latest = shares / shares.sum(axis=1, keepdims=True)
        self.average += (self.latest - self.average) * 4 / (round_ + 4)

    def weights(self) -> Floats:
        """Every allowed edge's mean length, under couplings whose margins are exactly the average shares."""
        weights = self._sample.mean_lengths(self._pairs, self.average)
        p, q = margins = self._margins(self.average)
        scales = self._scales
        for _ in range(_SCALINGS):
            scales = self._scaled(margins, scales)
        plans = self._kernel * (p * scales[0])[:, None] * (q * scales[1])
        # The second margin is now right. Shrink each row that is too full, and pair off what is missing independently.
        plans *= np.minimum(1, p / np.maximum(plans.sum(axis=1), _TINY))[:, None]
        short_p, short_q = np.maximum(p - plans.sum(axis=1), 0), np.maximum(q - plans.sum(axis=0), 0)
        plans += (short_p / np.maximum(short_p.sum(axis=0), _TINY))[:, None] * short_q
        independent = np.einsum("ke,ke->e", p, np.einsum("kle,le->ke", self._rest, q))
        coupled = np.where(self._coupled, np.einsum("kle,kle->e", plans, self._rest), -np.inf)
        weights[self._rows] = np.einsum("ske,ske->e", margins, self._parts) + np.maximum(independent, coupled)
        return np.maximum(weights, 0, out=weights)

    def _margins(self, shares: Floats) -> Floats:
        return np.ascontiguousarray(shares.T).take(self._ends, axis=1).transpose(1, 0, 2)

    def _scaled(self, margins: Floats, scales: Floats) -> Floats:
        left = 1 / np.einsum("kle,le->ke", self._kernel, margins[1] * scales[1])
        left /= left[0].copy()
        return np.stack([left, 1 / np.einsum("kle,ke->le", self._kernel, margins[0] * left)])
