"""The finite instance of a scene: its position sets, their distances and the allowed edges."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from geometry import edge_rules, limits
from geometry.delaunay import delaunay
from geometry.errors import SceneError
from geometry.fields import Ints
from geometry.positions import Positions
from geometry.scene import Nearest, Scene, Within


class Instance(Positions):
    """Sets of edges are (m, 2) arrays of site numbers. Whatever is costly is computed on first use."""

    def __init__(self, scene: Scene) -> None:
        if scene.edges == "complete" and len(scene.sites) > limits.SITES_WITH_ALL_PAIRS:
            raise SceneError(
                f"With all pairs allowed the limit is {limits.SITES_WITH_ALL_PAIRS:,} sites, and this scene has "
                f"{len(scene.sites):,}. Choose a sparse edge rule, such as Delaunay."
            )
        super().__init__(scene)

    def numbered(self, id_pairs: Iterable[tuple[str, str]]) -> Ints:
        """Id pairs as distinct pairs of site numbers (i, j), with i < j, sorted."""
        numbers = [(self.index[a], self.index[b]) for a, b in id_pairs]
        return edge_rules.tidy(np.array(numbers, dtype=np.int64), self.n)

    def named(self, pairs: Ints) -> tuple[tuple[str, str], ...]:
        return tuple((self.ids[i], self.ids[j]) for i, j in pairs.tolist())

    @cached_property
    def forced(self) -> Ints:
        """The edges that every answer must hold."""
        return self.numbered(self.scene.forced)

    @cached_property
    def complete(self) -> bool:
        """Whether every pair is allowed. Under the rule "complete" this does not build `pairs`."""
        if self.scene.edges == "complete" and not self.scene.forbidden and self._road_piece is None:
            return True
        return len(self.pairs) == self.n * (self.n - 1) // 2

    @cached_property
    def pairs(self) -> Ints:
        """The allowed edges (i, j), with i < j, sorted. Every distance along one is finite."""
        pairs = self._by_rule()
        if self.scene.edges != "complete":
            added = self.numbered(self.scene.allowed + self.scene.forced)
            pairs = edge_rules.tidy(np.concatenate([pairs, added]), self.n)
        if self.scene.forbidden:
            key = np.array([self.n, 1])
            pairs = pairs[~np.isin(pairs @ key, self.numbered(self.scene.forbidden) @ key)]
        if (piece := self._road_piece) is not None:
            pairs = pairs[piece[pairs[:, 0]] == piece[pairs[:, 1]]]
        return pairs

    @property
    def notes(self) -> tuple[str, ...]:
        """What an import skipped or assumed, and what the reduction ruled out."""
        notes = self.scene.notes
        if not self.convex and self.sampled.any():
            notes += (
                "Some sites reach more than a quarter of the way round the globe from each other, so outlines are "
                "sampled: a worse position may lie between the samples or inside a region.",
            )
        if self._road_piece is not None:
            notes += ("The roads are in separate pieces; no edge joins sites that may lie on different ones.",)
        return notes

    @cached_property
    def _road_piece(self) -> Ints | None:
        """Each site's piece of a network that is cut between them; a site astride pieces is on its own."""
        if self.scene.space.kind != "network" or self.n == 0:
            return None
        pieces = self.scene.space.network.component[self.nodes[self.locations]]
        if (pieces == pieces[0]).all():
            return None
        low = np.minimum.reduceat(pieces, self.offsets[:-1])
        return np.where(low == np.maximum.reduceat(pieces, self.offsets[:-1]), low, -1 - np.arange(self.n))

    def _by_rule(self) -> Ints:
        rule = self.scene.edges
        if rule == "complete" or self.n < 2:
            return edge_rules.all_pairs(self.n)
        if isinstance(rule, tuple):
            return self.numbered(rule)
        surface = self.scene.surface
        if not isinstance(rule, Nearest | Within):
            return delaunay(self.drawn(self.centres) if self.on_nodes else self.centres, surface)
        if not self.on_nodes:
            centres, norm = surface.embedded(self.centres), self.norm or 2
            if isinstance(rule, Nearest):
                return edge_rules.nearest(centres, norm, rule.nearest)
            return edge_rules.within(centres, norm, surface.chord(rule.within))
        if self.n > limits.SITES_WITH_ALL_PAIRS:
            raise SceneError(
                f"edges: in a {self.scene.space.kind} space this rule compares all pairs, and the limit for that is "
                f"{limits.SITES_WITH_ALL_PAIRS:,} sites. Choose Delaunay or list the edges."
            )
        distances = self.distance(self.centres[:, None], self.centres[None])
        if isinstance(rule, Nearest):
            return edge_rules.nearest_by_table(distances, rule.nearest)
        return np.argwhere(np.triu(distances <= rule.within, 1))
