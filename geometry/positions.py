"""Every site's finite position set, and the distances between positions."""

import copy
import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from geometry import limits
from geometry.errors import SceneError
from geometry.fields import Floats, Ints
from geometry.layout import in_plane
from geometry.regions import by_shape
from geometry.scene import Scene
from geometry.surfaces import norm_distance

# A location is a row of coordinates, or in a matrix or network space a row number of `table`.
Locations = NDArray
# Small enough for a batch of blocks to stay in the processor's cache.
_CELLS_AT_ONCE = 65_536


class Positions:
    """Sites are numbered in scene order. Site i's positions are `locations[offsets[i]:offsets[i + 1]]`."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.ids = tuple(site.id for site in scene.sites)
        self.n = len(self.ids)
        self.norm = scene.space.norm
        self.on_nodes = scene.space.on_nodes
        self.locations: Locations
        if self.on_nodes:
            sets = [np.array(list(dict.fromkeys(site.positions or ()))) for site in scene.sites]
            used = np.concatenate([np.empty(0, dtype=np.int64), *sets])
            self.nodes, self.locations = np.unique(used, return_inverse=True)
        else:
            sets = self._position_sets()
            self.nodes = np.empty(0, dtype=np.int64)
            self.locations = np.concatenate([np.empty((0, scene.dimension)), *sets])
        self.sizes: Ints = np.array([len(positions) for positions in sets], dtype=np.int64)
        self.offsets: Ints = np.concatenate([[0], np.cumsum(self.sizes)])
        self._check_limits()

    def _position_sets(self) -> list[Floats]:
        regions, sets = self.scene.regions, dict[int, Floats]()
        for shape, sites in by_shape(regions, range(self.n)).items():
            found = shape.positions_of([regions[i] for i in sites], self.scene.disc_points, self.convex)
            sets.update(zip(sites, found, strict=True))
        return [sets[i] for i in range(self.n)]

    @cached_property
    def convex(self) -> bool:
        """Whether distance is convex over the regions, so that their hulls' corners are enough.

        Every norm is. The globe is while no two regions reach more than a quarter circle apart.
        """
        if not (self.scene.space.on_globe and self.n):
            return not self.on_nodes
        surface, centres, reaches = self.scene.surface, self.centres, self.reaches
        quarter = math.pi / 2 * surface.radius
        out = surface.distance(surface.middle(centres), centres) + reaches
        # Only sites far from the middle can be that far from each other.
        far = np.flatnonzero(out + out.max() > quarter)
        for rows in np.array_split(far[np.argsort(-out[far])], 1 + len(far) // 64):
            others = far[out[far] + out[rows].max(initial=0) > quarter]
            apart = surface.distance(centres[rows, None], centres[others])
            if (apart + reaches[rows, None] + reaches[others] > quarter).any():
                return False
        return True

    @cached_property
    def centres_dominated(self) -> bool:
        """Whether moving a site towards its centre provably never raises a worst case. Only the globe can fail."""
        if not self.scene.space.on_globe:
            return True
        return self.convex and all(region.centre_in_hull for region in self.scene.regions)

    @cached_property
    def reaches(self) -> Floats:
        """How far each region extends from its centre."""
        return np.array([region.reach for region in self.scene.regions], dtype=float)

    @cached_property
    def sampled(self) -> np.ndarray:
        """Which sites' true regions may hold a worse position than their position sets do."""
        if self.on_nodes:
            return np.zeros(self.n, dtype=bool)
        loose = [region.curved or not (self.convex or region.finite) for region in self.scene.regions]
        return np.array(loose, dtype=bool) & (self.sizes > 1)

    def enclosure(self, pairs: Ints) -> tuple[Self, float]:
        """Positions whose worst case for these edges, plus the number, is at least that of the true regions."""
        outer = copy.copy(self)
        outer.locations = self.locations.copy()
        surface, reaches = self.scene.surface, np.zeros(self.n)
        for i in np.intersect1d(pairs, np.flatnonzero(self.sampled)).tolist():
            region = self.scene.regions[i]
            outer.of(i)[:] = region.enclosing(self.scene.disc_points, self.convex)
            reaches[i] = region.reach / (math.cos(math.pi / self.scene.disc_points) if region.curved else 1)
        if not self.scene.space.on_globe:
            return outer, 0.0
        # A finite set stays on its own points, but they widen the span of the edge.
        apart = self.lengths(pairs, self.centres) + np.where(self.sampled, 0, self.reaches)[pairs].sum(axis=1)
        return outer, float(surface.bulge(apart, reaches[pairs]).sum())

    def _check_limits(self) -> None:
        for i in np.flatnonzero(self.sizes > limits.POSITIONS_A_SITE):
            raise SceneError(
                f"Site “{self.ids[i]}” has {self.sizes[i]:,} extreme positions; "
                f"the limit is {limits.POSITIONS_A_SITE:,}."
            )
        if len(self.nodes) > limits.NODES_IN_USE:
            raise SceneError(f"The sites use {len(self.nodes):,} nodes; the limit is {limits.NODES_IN_USE:,}.")

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.ids)}

    @cached_property
    def table(self) -> Floats:
        """Distances between the `nodes` in use (empty if there are none); infinite where no road joins two."""
        return self.scene.space.table(self.nodes, self.nodes) if self.on_nodes else np.empty((0, 0))

    def of(self, site: int) -> Locations:
        return self.locations[self.offsets[site] : self.offsets[site + 1]]

    def distance(self, a: Locations, b: Locations) -> Floats:
        """Distances between two arrays of locations that broadcast."""
        if self.norm is not None:
            return norm_distance(a, b, self.norm)
        return self.table[a, b] if self.on_nodes else self.scene.surface.distance(a, b)

    @cached_property
    def centres(self) -> Locations:
        if self.on_nodes:
            return self.medoids
        return np.array([region.centre for region in self.scene.regions]).reshape(self.n, self.scene.dimension)

    @cached_property
    def medoids(self) -> Locations:
        """Each set's member with the least total distance to the others, taken before the hull reduction."""
        medoids = self.locations[self.offsets[:-1]]
        for i in np.flatnonzero(self.sizes > 1).tolist():
            members = self.of(i) if self.on_nodes else self.scene.regions[i].members(self.scene.disc_points)
            batches = np.array_split(members, 1 + len(members) ** 2 // _CELLS_AT_ONCE)
            totals = np.concatenate([self.distance(rows[:, None], members[None]).sum(axis=1) for rows in batches])
            medoids[i] = members[np.argmax(totals <= totals.min() * (1 + 1e-12))]
        return medoids

    def padded(self, sites: Ints) -> Locations:
        """The positions of several sites in one array; a shorter set repeats its last position."""
        sizes = self.sizes[sites]
        steps = np.minimum(np.arange(sizes.max(initial=1)), sizes[:, None] - 1)
        return self.locations[self.offsets[sites][:, None] + steps]

    def block(self, i: int, j: int) -> Floats:
        """Entry (k, l) is the distance from position k of site i to position l of site j."""
        return self.distance(self.of(i)[:, None], self.of(j)[None])

    def blocks(self, pairs: Ints) -> Floats:
        """Many blocks at once, padded as in `padded`. The caller keeps the batch small enough."""
        return self.distance(self.padded(pairs[:, 0])[:, :, None], self.padded(pairs[:, 1])[:, None])

    def dmax(self, pairs: Ints) -> Floats:
        """The distance between each pair's farthest positions. For (i, i) that is the set's diameter."""
        return self._reduce(pairs, lambda blocks: blocks.max(axis=(1, 2)))

    def dmean(self, pairs: Ints) -> Floats:
        """Each pair's mean distance, over all its pairs of positions."""
        return self._reduce(pairs, lambda blocks: blocks.mean(axis=(1, 2)))

    def lengths(self, pairs: Ints, locations: Locations) -> Floats:
        """Each pair's length when site i is at `locations[i]`, such as `centres` or `medoids`."""
        return self.distance(locations[pairs[:, 0]], locations[pairs[:, 1]])

    def at(self, choice: Ints) -> Locations:
        """The locations for a choice of one position number a site."""
        return self.locations[self.offsets[:-1] + choice]

    def describe(self, location: Locations) -> list[float] | int:
        """A location as a result states it: coordinates, or the row or node number."""
        return int(self.nodes[location]) if self.on_nodes else location.tolist()

    def drawn(self, locations: Locations) -> Floats:
        """Where locations appear in a picture."""
        return self.scene.space.layout[self.nodes[locations]] if self.on_nodes else in_plane(locations)

    def _reduce(self, pairs: Ints, reduce: Callable[[Floats], Floats]) -> Floats:
        values = np.empty(len(pairs))
        for batch in self._batches(pairs):
            values[batch] = reduce(self.blocks(pairs[batch]))
        return values

    def _batches(self, pairs: Ints) -> Iterator[Ints]:
        """Row numbers of `pairs` in groups whose blocks have one shape, so that none needs padding."""
        if not len(pairs):
            return
        shapes = self.sizes[pairs[:, 0]] * (limits.POSITIONS_A_SITE + 1) + self.sizes[pairs[:, 1]]
        order = np.argsort(shapes, kind="stable")
        for group in np.split(order, np.flatnonzero(np.diff(shapes[order])) + 1):
            step = max(1, _CELLS_AT_ONCE // int(self.sizes[pairs[group[0]]].prod()))
            for start in range(0, len(group), step):
                yield group[start : start + step]
