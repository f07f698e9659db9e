"""A connected piece of a subgraph that is neither a tree nor a cycle, with its sites numbered from 0."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.fields import Floats, Ints
from geometry.positions import Locations, Positions

_CELLS_AT_ONCE = 262_144


@dataclass(frozen=True)
class Tangle:
    """A choice is worth its edges' lengths plus its `gain`s. A row shorter than the widest repeats its last entry."""

    positions: Positions
    spots: Locations
    gain: Floats
    sizes: Ints
    edges: Ints

    @classmethod
    def of(cls, positions: Positions, sites: Ints, edges: Ints, gain: Floats) -> "Tangle":
        sizes = positions.sizes[sites]
        rows = positions.offsets[sites, None] + np.minimum(np.arange(sizes.max()), sizes[:, None] - 1)
        return cls(positions, positions.locations[rows], gain[rows], sizes, np.searchsorted(sites, edges))

    @property
    def count(self) -> int:
        return len(self.sizes)

    @property
    def width(self) -> int:
        return self.gain.shape[1]

    @property
    def cells(self) -> int:
        """The size of `blocks`, to be checked before asking for it."""
        return len(self.edges) * self.width**2

    @property
    def is_clique(self) -> bool:
        return len(self.edges) == self.count * (self.count - 1) // 2

    @cached_property
    def real(self) -> np.ndarray:
        """Which entries of a row are not padding."""
        return np.arange(self.width) < self.sizes[:, None]

    @cached_property
    def blocks(self) -> Floats:
        return self.blocks_of(self.edges)

    def blocks_of(self, edges: Ints) -> Floats:
        return self.positions.distance(self.spots[edges[:, 0], :, None], self.spots[edges[:, 1], None])

    @cached_property
    def neighbours(self) -> list[Ints]:
        ends = np.concatenate([self.edges, self.edges[:, ::-1]])
        ends = ends[np.argsort(ends[:, 0], kind="stable")]
        return np.split(ends[:, 1], np.searchsorted(ends[:, 0], np.arange(1, self.count)))

    def at(self, choice: Ints) -> Locations:
        return self.spots[np.arange(self.count), choice]

    def value(self, choice: Ints) -> float:
        at = self.at(choice)
        lengths = self.positions.distance(at[self.edges[:, 0]], at[self.edges[:, 1]])
        return float(lengths.sum() + self.gain[np.arange(self.count), choice].sum())

    def pull(self, edges: Ints, at: Locations) -> Floats:
        """For each site and position, its total distance along the directed `edges` to the other ends, at `at`."""
        total = np.zeros(self.gain.size)
        step = max(1, _CELLS_AT_ONCE // self.width)
        for start in range(0, len(edges), step):
            here, there = edges[start : start + step].T
            lengths = self.positions.distance(self.spots[here], at[there, None])
            total += np.bincount(self.cells_of(here), lengths.ravel(), len(total))
        return total.reshape(self.gain.shape)

    def cells_of(self, sites: Ints) -> Ints:
        """Where these sites' rows lie in a flattened table of sites by positions."""
        return (sites[:, None] * self.width + np.arange(self.width)).ravel()

    def narrowed(self, keep: np.ndarray) -> tuple["Tangle", Ints]:
        """The same tangle with only the positions marked in `keep`, and their former numbers."""
        keep = keep & self.real
        sizes = keep.sum(axis=1)
        rows = np.arange(self.count)[:, None]
        former = np.argsort(~keep, axis=1, kind="stable")[rows, np.minimum(np.arange(sizes.max()), sizes[:, None] - 1)]
        return Tangle(self.positions, self.spots[rows, former], self.gain[rows, former], sizes, self.edges), former

    def undecided(self) -> tuple["Tangle", Ints]:
        """The sites with a choice left, and their former numbers. The others' edges become gains."""
        free = self.sizes > 1
        ends = np.concatenate([self.edges, self.edges[:, ::-1]])
        gain = self.gain + self.pull(ends[free[ends[:, 0]] & ~free[ends[:, 1]]], self.spots[:, 0])
        edges = (np.cumsum(free) - 1)[self.edges[free[self.edges].all(axis=1)]]
        return Tangle(self.positions, self.spots[free], gain[free], self.sizes[free], edges), np.flatnonzero(free)
