"""How distance is measured: a norm, the globe, an explicit matrix or a road network."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import with_config

from geometry.fields import LIST, NO_UNKNOWN_KEYS, Coordinates, Floats, Ints, Length, Node
from geometry.layout import in_plane, scaled_layout

if TYPE_CHECKING:
    from geometry.network import Network

NORMS = {"euclidean": 2.0, "manhattan": 1.0, "chebyshev": np.inf}


@with_config(NO_UNKNOWN_KEYS)
@dataclass(frozen=True)
class Space:
    kind: Literal["euclidean", "manhattan", "chebyshev", "globe", "matrix", "network"] = "euclidean"
    distances: Annotated[tuple[Annotated[tuple[Length, ...], LIST], ...], LIST] | None = None
    links: Annotated[tuple[tuple[Node, Node, Length], ...], LIST] | None = None
    nodes: Annotated[tuple[Coordinates, ...], LIST] | None = None

    def __post_init__(self) -> None:
        for key, kind in (("distances", "matrix"), ("links", "network")):
            if self.kind == kind and getattr(self, key) is None:
                raise ValueError(f"a {kind} space needs “{key}”")
            if self.kind != kind and getattr(self, key) is not None:
                raise ValueError(f"“{key}” belongs to a {kind} space, and this one is {self.kind}")
        if self.nodes is not None and not self.on_nodes:
            raise ValueError(f"“nodes” belongs to a matrix or network space, and this one is {self.kind}")
        if self.distances is not None:
            self._check_matrix(self.distances)
        for number, link in enumerate(self.links or ()):
            if max(link[:2]) >= self.node_count:
                raise ValueError(f"links[{number}] names node {max(link[:2])}, which is not in “nodes”")

    def _check_matrix(self, rows: tuple[tuple[float, ...], ...]) -> None:
        for number, row in enumerate(rows):
            if len(row) != len(rows):
                raise ValueError(f"distances[{number}] has {len(row)} entries; the matrix has {len(rows)} rows")
        if self.nodes is not None and len(self.nodes) != len(rows):
            raise ValueError(f"“nodes” has {len(self.nodes)} entries; the matrix has {len(rows)} rows")
        given = np.array(rows, dtype=float).reshape(len(rows), len(rows))
        for i, j in np.argwhere(~np.isclose(given, given.T, rtol=1e-9, atol=0))[:1]:
            raise ValueError(
                f"the matrix is not symmetric: distances[{i}][{j}] is {given[i, j]:.12g} "
                f"and distances[{j}][{i}] is {given[j, i]:.12g}"
            )

    @property
    def norm(self) -> float | None:
        """The p of the p-norm, or None on the globe and in a matrix or network space."""
        return NORMS.get(self.kind)

    @property
    def on_nodes(self) -> bool:
        """Whether sites are sets of rows of a matrix or of nodes of a network, and not regions."""
        return self.kind in ("matrix", "network")

    @property
    def on_globe(self) -> bool:
        return self.kind == "globe"

    @cached_property
    def node_count(self) -> int:
        if self.distances is not None:
            return len(self.distances)
        if self.nodes is not None:
            return len(self.nodes)
        return 1 + max((max(link[:2]) for link in self.links or ()), default=-1)

    @cached_property
    def matrix(self) -> Floats:
        given = np.array(self.distances, dtype=float).reshape(self.node_count, self.node_count)
        return np.maximum(given, given.T)

    def plain_distances(self) -> list[list[float]]:
        """The matrix as lists. Whole numbers are integers, which JSON writes a third shorter."""
        given = np.array(self.distances, dtype=float)
        return (given if (given % 1).any() else given.astype(np.int64)).tolist()

    @cached_property
    def network(self) -> "Network":
        from geometry.network import Network  # SciPy is slow to import, and most scenes have no network.

        return Network(self.node_count, self.links or ())

    def table(self, rows: Ints, columns: Ints) -> Floats:
        """Distances between nodes of a matrix or network; infinite where no road joins them."""
        if self.kind == "matrix":
            return self.matrix[np.ix_(rows, columns)]
        return self.network.distances(rows, columns)

    @cached_property
    def layout(self) -> Floats:
        """Where each node is drawn: at its coordinates, or else by multidimensional scaling."""
        if self.nodes is not None:
            return np.array([in_plane(np.array(node)) for node in self.nodes]).reshape(-1, 2)
        return scaled_layout(self.node_count, self.table)
