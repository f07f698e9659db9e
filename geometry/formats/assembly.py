"""The last step of every reader: its findings become a validated scene."""

from collections.abc import Sequence
from typing import Any

from geometry import limits
from geometry.errors import SceneError
from geometry.scene import Scene


def check_site_count(count: int) -> None:
    if count > limits.SITES:
        raise SceneError(f"This file has more than {limits.SITES:,} sites, which is the limit.")


def assemble(sites: Sequence[Any], notes: Sequence[str], **keys: Any) -> Scene:
    """`keys` are keys of the scene file. A scene too large for all pairs gets a sparse edge rule."""
    check_site_count(len(sites))
    if "edges" not in keys and len(sites) > limits.SITES_WITH_ALL_PAIRS:
        keys["edges"] = "delaunay"
        notes = [*notes, f"With over {limits.SITES_WITH_ALL_PAIRS:,} sites, only Delaunay edges are allowed."]
    return Scene.from_dict({"sites": list(sites), "notes": list(notes), **keys})


def node_sites(count: int) -> list[dict[str, Any]]:
    """One exact site at each row or node, numbered from 1 as the benchmark files number them."""
    return [{"id": str(node + 1), "positions": [node]} for node in range(count)]


def network_space(links: list[tuple[int, int, float]], count: int, nodes: Any = None) -> dict[str, Any]:
    """A network of `count` nodes. Without coordinates it knows of its last node only through a link."""
    if nodes is None and count and all(count - 1 not in link[:2] for link in links):
        links = [*links, (count - 1, count - 1, 0.0)]
    return {"kind": "network", "links": links, "nodes": nodes}
