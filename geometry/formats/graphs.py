"""networkx graphs, in and out."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from geometry.errors import SceneError
from geometry.formats.assembly import assemble, check_site_count, network_space
from geometry.instance import Instance
from geometry.scene import Scene
from geometry.sites import SHAPES

if TYPE_CHECKING:
    import networkx

_SCENE_KEY = "scene"


def to_networkx(scene: Scene, edges: Iterable[tuple[str, str]] | None = None) -> "networkx.Graph":
    """The scene's allowed edges as a graph, or just `edges`, such as a result's.

    A node has its region under the scene file's key, and `pos`, where its centre is drawn. An edge has `weight`,
    the distance between the centres, and `dmax`, between the farthest positions.

    >>> scene = Scene(sites=[{"id": "A", "point": [0, 0]}, {"id": "B", "point": [3, 4]}])
    >>> to_networkx(scene).edges["A", "B"]["weight"]
    5.0
    """
    import networkx

    instance, content = Instance(scene), scene.to_dict()
    graph = networkx.Graph()
    for site, centre in zip(content.pop("sites"), instance.drawn(instance.centres).tolist(), strict=True):
        graph.add_node(site.pop("id"), pos=tuple(centre), **site)
    graph.graph[_SCENE_KEY] = content
    try:
        pairs = instance.pairs if edges is None else instance.numbered(edges)
    except KeyError as name:
        raise SceneError(f"edges: there is no site “{name.args[0]}”.") from None
    weights, longest = instance.lengths(pairs, instance.centres).tolist(), instance.dmax(pairs).tolist()
    for ends, weight, dmax in zip(instance.named(pairs), weights, longest, strict=True):
        graph.add_edge(*ends, weight=weight, dmax=dmax)
    return graph


def from_networkx(graph: "networkx.Graph", weight: str | None = "weight") -> Scene:
    """A scene with a site for each node, whose allowed edges are the graph's (all pairs, if it has none).

    If the nodes have regions (the scene file's keys, or `pos` and `radius`), those are used. Otherwise the graph is
    a road network, with the lengths in the edges' attribute `weight`; with no lengths but a `pos`, a plane.

    >>> import networkx
    >>> from_networkx(networkx.Graph([("A", "B", {"weight": 2})]))
    <Scene: 2 sites, network, tree>
    """
    check_site_count(len(graph))
    nodes = {str(node): {key: _plain(value) for key, value in data.items()} for node, data in graph.nodes(data=True)}
    if len(nodes) < len(graph):
        raise SceneError("Two nodes of this graph have the same name once they are written as text.")
    links = [(str(a), str(b), _plain(data.get(weight))) for a, b, data in graph.edges(data=True) if a != b]
    notes = ["The edges' directions are ignored."] if graph.is_directed() else []
    keys: dict[str, Any] = dict(graph.graph.get(_SCENE_KEY, {}))
    notes = [*keys.pop("notes", ()), *notes]
    edges = list({frozenset((a, b)): (a, b) for a, b, _ in links}.values())
    allows_all = len(edges) == len(nodes) * (len(nodes) - 1) // 2 or not (edges or keys)
    keys["edges"] = "complete" if allows_all else edges
    has_regions = any(data.keys() & {*SHAPES, "radius"} for data in nodes.values())
    placed = all("pos" in data for data in nodes.values())
    if has_regions or (placed and all(length is None for *_, length in links)):
        return assemble([{"id": name, **_region(name, data)} for name, data in nodes.items()], notes, **keys)
    if unweighted := sum(length is None for *_, length in links):
        notes.append(f"Edges with no “{weight}” have length 1: {unweighted:,} of {len(links):,}.")
    numbers = {name: number for number, name in enumerate(nodes)}
    roads = [(numbers[a], numbers[b], 1 if length is None else length) for a, b, length in links]
    keys["space"] = network_space(roads, len(nodes), [data["pos"] for data in nodes.values()] if placed else None)
    return assemble([{"id": name, "positions": [number]} for name, number in numbers.items()], notes, **keys)


def _region(name: str, data: dict[str, Any]) -> dict[str, Any]:
    if region := {shape: data[shape] for shape in SHAPES if shape in data}:
        return region
    if "pos" not in data:
        raise SceneError(f"Node “{name}” has no “pos” and no region, and other nodes have one.")
    return {"disc": {"center": data["pos"], "radius": data["radius"]}} if data.get("radius") else {"point": data["pos"]}


def _plain(value: Any) -> Any:
    """NumPy's numbers and arrays as Python's."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return [_plain(entry) for entry in value] if isinstance(value, list | tuple) else value
