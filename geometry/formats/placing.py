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
from geometry.sites import Site

Move = Callable[[Floats], Floats]


def refusal(scene: Scene, roads: Scene) -> str | None:
    """Why the sites cannot go on these roads, or None if they can."""
    if not roads.space.links or not roads.space.nodes or {len(node) for node in roads.space.nodes} != {2}:
        return "this is not a road network with coordinates, such as GeoJSON lines make"
    if scene.space.norm is None or scene.dimension != 2:
        return "only sites in the plane can be placed on roads"
    if (scene.projection is None) != (roads.projection is None):
        here, there = ("sites", "roads") if scene.projection else ("roads", "sites")
        return f"the {here} are on a map and the {there} are not; say what their coordinates are (--crs)"
    return None


def are_near(scene: Scene, roads: Scene) -> bool:
    """Whether sites that can be placed lie, for the most part, where the roads are."""
    centres = _into_plane_of(scene, roads)[0](np.array([site.region.centre for site in scene.sites]))
    nodes = roads.space.layout
    middle = (nodes.min(axis=0) + nodes.max(axis=0)) / 2
    return bool(np.median(np.hypot(*(centres - middle).T)) <= np.ptp(nodes, axis=0).max())


def place_on_roads(scene: Scene, roads: Scene) -> Scene:
    """A site gets the nodes inside its region. With none inside, it gets the nearest spot on a road."""
    if reason := refusal(scene, roads):
        raise SceneError(f"roads: {reason}.")
    move, scale = _into_plane_of(scene, roads)
    links = np.array(roads.space.links)
    network = Roads(roads.space.layout, links[:, :2].astype(np.int64), links[:, 2])
    nodes = shapely.STRtree(shapely.points(network.nodes))
    positions = [_nodes_inside(site, nodes, move, scale) for site in scene.sites]
    outside = [number for number, inside in enumerate(positions) if not inside]
    notes = [*scene.notes, *roads.notes]
    if outside:
        wanted = [np.array(scene.sites[i].points or [scene.sites[i].region.centre]) for i in outside]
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
        if scene.projection == roads.projection or scene.projection is None or roads.projection is None:
            return points * scale
        from geometry.formats.projection import transform

        if not np.isfinite(points := transform(points, scene.projection, roads.projection)).all():
            raise SceneError("roads: some sites lie outside the part of the globe that the roads' projection covers.")
        return points

    return move, scale


def _nodes_inside(site: Site, nodes: shapely.STRtree, move: Move, scale: float) -> list[int]:
    if site.region.finite:
        return []
    region = site.region.mapped(move, scale)
    near = nodes.query(shapely.Point(region.centre), "dwithin", distance=region.reach * (1 + 1e-9))
    return near[region.covers(shapely.get_coordinates(nodes.geometries[near]))].tolist()


def _scaled(rule: str | Nearest | Within | tuple[Any, ...], scale: float) -> Any:
    return {"within": rule.within * scale} if isinstance(rule, Within) else rule
