"""The positions that a mixture draws from. Leaving some out keeps a lower bound valid, and its tables small."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core.rounding import centre_error

# The most positions a site, for scenes of up to so many sites.
_POSITIONS = ((300, 32), (1_500, 16), (np.inf, 8))
_CELLS_AT_ONCE = 262_144
_EXACT_CELLS = 8_000_000


class Sample:
    """One row a site, padded with its last position. `numbers` are the positions' own, and `real` marks no padding."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self._centre_error = instance, centre_error(instance)
        most = next(positions for sites, positions in _POSITIONS if instance.n <= sites)
        sizes = np.minimum(instance.sizes, most)[:, None]
        self.width = int(sizes.max())
        self.numbers: Ints = np.minimum(np.arange(self.width), sizes - 1) * instance.sizes[:, None] // sizes
        self.spots = instance.locations[instance.offsets[:-1, None] + self.numbers]
        self.real = np.arange(self.width) < sizes
        self.uniform: Floats = self.real / sizes

    def blocks(self, pairs: Ints) -> Floats:
        return self.instance.distance(self.spots[pairs[:, 0], :, None], self.spots[pairs[:, 1], None])

    def cells_of(self, sites: Ints) -> Ints:
        """Where these sites' rows lie in a flattened table of sites by positions."""
        return (sites[..., None] * self.width + np.arange(self.width)).ravel()

    def cells_for(self, count: int) -> int:
        """How many distances `mean_lengths` computes for this many edges."""
        exact = count * self.width**2
        return exact if self.instance.norm is None or exact <= _EXACT_CELLS else count

    def mean_lengths(self, pairs: Ints, shares: Floats) -> Floats:
        """With independent ends. Many edges under a norm get the distance between mean positions, which is no more."""
        exact = self.cells_for(len(pairs)) == len(pairs) * self.width**2
        lengths, step = np.empty(len(pairs)), _CELLS_AT_ONCE // (self.width**2 if exact else 4)
        if not exact:
            means = self.spots[:, 0] + np.einsum("ik,ikd->id", shares, self.spots - self.spots[:, :1])
        for start in range(0, len(pairs), step):
            batch = pairs[start : start + step]
            if exact:
                p, q = shares[batch.T]
                lengths[start : start + step] = np.einsum("ek,ek->e", p, np.einsum("ekl,el->ek", self.blocks(batch), q))
            else:
                lengths[start : start + step] = self.instance.lengths(batch, means)
        return lengths if exact else np.maximum(lengths - self._centre_error, 0, out=lengths)

    def by_position(self, shares: Floats) -> list[list[float]]:
        """Each site's shares by its own position numbers."""
        rows = zip(self.numbers, shares, self.instance.sizes, strict=True)
        return [np.bincount(numbers, row, size).tolist() for numbers, row, size in rows]
