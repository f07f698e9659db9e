"""Lines become a road network."""

from collections import defaultdict
from itertools import pairwise

import numpy as np
import shapely

from geometry import limits
from geometry.errors import SceneError
from geometry.fields import Floats, Ints
from geometry.formats.features import Line
from geometry.formats.notes import counted
from geometry.formats.options import METRES
from geometry.scene import Scene

_JOINS = 2_000_000


class Roads:
    """Straight links between nodes in the plane. A link can be cut where a road or a site meets it."""

    def __init__(self, nodes: Floats, ends: Ints, lengths: Floats) -> None:
        self.nodes, self.ends, self.lengths = nodes, ends, lengths

    def link_index(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.linestrings(self.nodes[self.ends]))

    def cut(self, links: Ints, near: Floats, slack: float) -> Ints:
        """The node on each link nearest to each point. A new one is made unless an end is within `slack` of it."""
        start, end = self.nodes[self.ends[links].T]
        span = np.hypot(*(end - start).T)
        along = np.clip(((near - start) * (end - start)).sum(axis=1) / np.where(span > 0, span**2, 1), 0, 1)
        found = self.ends[links, (along > 0.5).astype(int)]
        stops: defaultdict[int, dict[float, int]] = defaultdict(dict)
        new_nodes: list[Floats] = []
        for k in np.flatnonzero(np.minimum(along, 1 - along) * span > slack):
            if along[k] not in stops[links[k]]:
                stops[links[k]][along[k]] = len(self.nodes) + len(new_nodes)
                new_nodes.append(start[k] + along[k] * (end[k] - start[k]))
            found[k] = stops[links[k]][along[k]]
        pieces = [
            (a, b, (high - low) * self.lengths[link])
            for link, inner in stops.items()
            for (low, a), (high, b) in pairwise(
                [(0, self.ends[link, 0]), *sorted(inner.items()), (1, self.ends[link, 1])]
            )
        ]
        whole = np.setdiff1d(np.arange(len(self.ends)), list(stops))
        table = np.array(pieces).reshape(-1, 3)
        self.nodes = np.concatenate([self.nodes, np.reshape(new_nodes, (-1, 2))])
        self.ends = np.concatenate([self.ends[whole], table[:, :2].astype(np.int64)])
        self.lengths = np.concatenate([self.lengths[whole], table[:, 2]])
        return found

    def join(self, ends: Ints) -> None:
        """Add straight links."""
        self.ends = np.concatenate([self.ends, ends])
        self.lengths = np.concatenate([self.lengths, np.hypot(*(self.nodes[ends[:, 0]] - self.nodes[ends[:, 1]]).T)])

    def space(self) -> dict[str, object]:
        links = list(zip(*self.ends.T.tolist(), self.lengths.tolist(), strict=True))
        return {"kind": "network", "nodes": self.nodes.tolist(), "links": links}


def default_snap(unit: str | None) -> float:
    """A metre or so where lengths have a unit. Where they have none, roads join only at a shared point."""
    return 1.5 if unit in METRES else 0.0


def road_scene(lines: list[Line], snap: float, projection: str | None, unit: str | None) -> Scene:
    """Roads join at every shared point, and where a point or a loose end comes within `snap` of another road.

    Roads that merely cross stay apart, as at a bridge. `snap` is in metres if the scene has a unit.
    """
    nodes, numbers = np.unique(np.array([point for line in lines for point in line]), axis=0, return_inverse=True)
    if len(nodes) > limits.NETWORK_NODES:
        raise SceneError(f"The roads have {len(nodes):,} points; the limit is {limits.NETWORK_NODES:,}.")
    road = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    steps = np.column_stack([numbers[:-1], numbers[1:]])[road[:-1] == road[1:]]
    roads = Roads(nodes, np.empty((0, 2), dtype=np.int64), np.empty(0))
    roads.join(_distinct(steps))
    if not len(roads.ends):
        raise SceneError("The lines in this file have no length, so they make no road network.")
    gaps = _close_gaps(roads, snap / METRES.get(unit or "", 1)) if snap else 0
    if projection is not None:
        _measure_on_ellipsoid(roads, projection, METRES[unit or "m"])
    scene = Scene.from_dict({"sites": [], "space": roads.space(), "projection": projection, "unit": unit})
    pieces = counted(len(np.unique(scene.space.network.component)), "connected piece")
    notes = [
        f"{counted(len(lines), 'line')} became a road network of {counted(len(roads.nodes), 'node')}, in {pieces}."
    ]
    if gaps:
        notes.append(f"Snapping closed {counted(gaps, 'gap')} of up to {snap:g}{' m' if unit in METRES else ''}.")
    return scene.replace(notes=notes)


def _measure_on_ellipsoid(roads: Roads, plane: str, metres: float) -> None:
    """Roads are drawn in a plane, but over a wide area their lengths cannot come from it."""
    from geometry.formats import projection

    lonlat = projection.transform(roads.nodes, plane, projection.LONLAT)
    true = projection.true_metres(*lonlat[roads.ends.T]) / metres
    if np.isfinite(true).all() and not np.allclose(roads.lengths, true, rtol=2e-3, atol=1e-3 / metres):
        roads.lengths = true


def _close_gaps(roads: Roads, reach: float) -> int:
    """A gap is bridged by a link of its true length. Merging its ends could shrink a finely drawn road to a point."""
    from scipy.spatial import KDTree

    tree = KDTree(roads.nodes)
    if tree.query_ball_point(roads.nodes[:: 1 + len(roads.nodes) // 200], reach, return_length=True).mean() > (
        _JOINS / len(roads.nodes)
    ):
        raise SceneError("snap: this distance is too large for these roads. It would join them nearly everywhere.")
    near = tree.query_pairs(reach, output_type="ndarray")
    loose = np.flatnonzero(np.bincount(roads.ends.ravel(), minlength=len(roads.nodes)) == 1)
    which, links = roads.link_index().query(shapely.points(roads.nodes[loose]), "dwithin", distance=reach)
    met = roads.cut(links, roads.nodes[loose[which]], reach / 100)
    bridges = _distinct(np.concatenate([near, np.column_stack([loose[which], met])]))
    key = np.array([len(roads.nodes), 1])
    bridges = bridges[~np.isin(bridges @ key, np.sort(roads.ends, axis=1) @ key)]
    roads.join(bridges)
    return len(bridges)


def _distinct(ends: Ints) -> Ints:
    return np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1), axis=0)
