"""An answer's edges as the rows of a table."""

from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from geometry import Scene
from geometry.positions import Positions

Edge = tuple[str, str]


def in_visiting_order(scene: Scene, edges: Sequence[Edge]) -> list[Edge]:
    """A path's legs from its source, and a tour's from the first site. Other subgraphs keep their order."""
    if not edges or scene.problem.kind not in ("path", "tour"):
        return list(edges)
    start = scene.problem.source if scene.problem.kind == "path" else scene.sites[0].id
    return list(nx.edge_dfs(nx.Graph(edges), start))


def columns(scene: Scene, edges: Sequence[Edge], worst_case: Mapping[str, Any]) -> dict[str, Any]:
    """Each leg's ends, its length in the worst case, and where its ends then are."""
    legs = in_visiting_order(scene, edges)
    starts, ends = ([worst_case[leg[end]] for leg in legs] for end in (0, 1))
    return {
        "from": [leg[0] for leg in legs],
        "to": [leg[1] for leg in legs],
        "length": _lengths(scene, starts, ends) if legs else [],
        "from_position": starts,
        "to_position": ends,
    }


def _lengths(scene: Scene, starts: list[Any], ends: list[Any]) -> list[float]:
    positions, stated = Positions(scene), np.array([starts, ends])
    on_nodes = stated.ndim == 2
    return positions.distance(*(np.searchsorted(positions.nodes, stated) if on_nodes else stated)).tolist()
