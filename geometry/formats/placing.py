"""Puts a scene's sites on a road network."""

from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

from geometry.errors import SceneError
from geometry.fields import Floats
from geometry.formats.notes import counted
from geometry.formats.options import METRES
from geometry.formats.roads import Roads
from geometry.scene import Nearest, Scene, Within

Move = Callable[[Floats], Floats]
# How far sites may lie from lines that are taken for their roads, as shares of the sites' extent.
_USUAL_GAP, _WIDEST_GAP = 0.1, 0.3


def refusal(scene: Scene, roads: Scene) -> str | None:
    """Why the sites cannot go on these roads, or None if they can."""
    if not roads.space.links or not roads.space.nodes or {len(node) for node in roads.space.nodes} != {2}:
        return "this is not a road network with coordinates, such as GeoJSON lines make"
    if scene.space.on_nodes or scene.dimension != 2:
        return "only sites in the plane or on a map can be placed on roads"
    if scene.geographic != (roads.projection is not None):
        here, there = ("sites", "roads") if scene.geographic else ("roads", "sites")
        return f"the {here} are on a map and the {there} are not; say what their coordinates are (--crs)"
    return None


def are_near(scene: Scene, roads: Scene) -> bool:
    """Whether sites that can be placed lie, for the most part, where the roads are."""
    centres = _into_plane_of(scene, roads)[0](np.array([region.centre for region in scene.regions]))
    nodes = roads.space.layout
    middle = (nodes.min(axis=0) + nodes.max(axis=0)) / 2
    return bool(np.median(np.hypot(*(centres - middle).T)) <= np.ptp(nodes, axis=0).max())


def why_unfit(scene: Scene, placed: Scene) -> str | None:
    """Why lines that merely came with the sites are unlikely to be their roads, or None. Both are in one plane."""
    nodes = [site.positions or () for site in placed.sites]
    if len({int(placed.space.network.component[node]) for at in nodes for node in at}) > 1:
        return "those roads would not join all the sites"
    centres = np.array([region.centre for region in scene.regions])
    gaps = np.hypot(*(placed.space.layout[[at[0] for at in nodes]] - centres).T)
    gaps -= [region.reach for region in scene.regions]
    extent = np.hypot(*np.ptp(centres, axis=0))
    are_far = np.median(gaps) > _USUAL_GAP * extent or gaps.max() > _WIDEST_GAP * extent
    return "the sites lie too far away" if extent and are_far else None


def place_on_roads(scene: Scene, roads: Scene) -> Scene:
    """A site gets the nodes inside its region. With none inside, it gets the nearest spot on a road."""
    if reason := refusal(scene, roads):
        raise SceneError(f"roads: {reason}.")
    move, scale = _into_plane_of(scene, roads)
    links = np.array(roads.space.links)
    network = Roads(roads.space.layout, links[:, :2].astype(np.int64), links[:, 2])
    positions = _nodes_inside(scene, _into_scene(network.nodes, scene, roads, scale))
    outside = [number for number, inside in enumerate(positions) if not inside]
    notes = [*scene.notes, *roads.notes]
    if outside:
        wanted = [
            region.dots if region.finite else region.centre[None] for region in (scene.regions[i] for i in outside)
        ]
        spots = move(np.concatenate(wanted))
        found = network.cut(network.link_index().nearest(shapely.points(spots)), spots, 1e-9 * np.ptp(network.nodes))
        owners = np.repeat(outside, [len(points) for points in wanted])
        for number, node in zip(owners.tolist(), found.tolist(), strict=True):
            positions[number].append(node)
        moved = np.hypot(*(network.nodes[found] - spots).T)
        notes.append(
            f"{counted(len(outside), 'site')} moved to the nearest spot on a road; the farthest, "
            f"“{scene.sites[owners[moved.argmax()]].id}”, by {moved.max():,.2f} {roads.unit or 'units'}."
        )
    if len(outside) < len(positions):
        notes.append(f"{counted(len(positions) - len(outside), 'site')} got the road nodes inside the region.")
    sites = [{"id": site.id, "positions": sorted(set(at))} for site, at in zip(scene.sites, positions, strict=True)]
    return scene.replace(
        sites=sites,
        space=network.space(),
        edges=_scaled(scene.edges, scale),
        notes=list(dict.fromkeys(notes)),
        projection=roads.projection,
        unit=roads.unit or scene.unit,
        background=scene.background if scene.projection == roads.projection and scale == 1 else roads.background,
    )


def _into_plane_of(scene: Scene, roads: Scene) -> tuple[Move, float]:
    """How points and lengths of `scene` become those of `roads`."""
    known = scene.unit in METRES and roads.unit in METRES
    scale = METRES[scene.unit or ""] / METRES[roads.unit or ""] if known else 1.0

    def move(points: Floats) -> Floats:
        if scene.projection == roads.projection or roads.projection is None:
            return points * scale
        from geometry.formats.projection import LONLAT, transform

        if not np.isfinite(points := transform(points, scene.projection or LONLAT, roads.projection)).all():
            raise SceneError("roads: some sites lie outside the part of the globe that the roads' projection covers.")
        return points

    return move, scale


def _into_scene(nodes: Floats, scene: Scene, roads: Scene, scale: float) -> Floats:
    if scene.projection == roads.projection or roads.projection is None:
        return nodes / scale
    from geometry.formats.projection import LONLAT, transform

    return transform(nodes, roads.projection, scene.projection or LONLAT)


def _nodes_inside(scene: Scene, nodes: Floats) -> list[list[int]]:
    """The nodes in each region. They are in the scene's coordinates, or infinite if they have none."""
    from scipy.spatial import KDTree

    known = np.flatnonzero(np.isfinite(nodes).all(axis=1))
    surface = scene.surface
    tree = KDTree(surface.embedded(nodes[known]))
    inside: list[list[int]] = []
    for region in scene.regions:
        if region.finite:
            inside.append([])
            continue
        centre = surface.embedded(region.centre[None])[0]
        near = known[tree.query_ball_point(centre, surface.chord(region.reach) * (1 + 1e-9))]
        inside.append(near[region.covers(nodes[near])].tolist() if len(near) else [])
    return inside


def _scaled(rule: str | Nearest | Within | tuple[Any, ...], scale: float) -> Any:
    return {"within": rule.within * scale} if isinstance(rule, Within) else rule
