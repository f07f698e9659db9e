"""Gives the exact sites of a scene some uncertainty."""

import math
from typing import Any

import numpy as np

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.notes import counted
from geometry.scene import Scene
from geometry.sites import Site


def with_radius(scene: Scene, radius: float) -> Scene:
    """Exact points become discs. In a matrix or on a network, a site gets every node within `radius` of its own."""
    if not 0 <= radius < math.inf:
        raise SceneError(f"radius: this should be a distance, 0 or more, not {radius}.")
    if scene.space.norm is not None and scene.dimension != 2:
        raise SceneError(f"radius: a disc needs 2 coordinates, and this scene has {scene.dimension}.")
    sites = [_widened(scene, site, radius) or site for site in scene.sites]
    kept = sum(new is old for new, old in zip(sites, scene.sites, strict=True))
    note = [f"The radius was not applied to {counted(kept, 'site')} that already had a region."] if kept else []
    return scene.replace(sites=sites, notes=[*scene.notes, *note])


def _widened(scene: Scene, site: Site, radius: float) -> dict[str, Any] | None:
    if site.point is not None or (site.disc is not None and site.disc.radius == 0):
        return {"id": site.id, "disc": {"center": site.region.centre.tolist(), "radius": radius}}
    if site.positions is None or len(site.positions) > 1:
        return None
    node, space = site.positions[0], scene.space
    near = (
        space.network.within(node, radius) if space.links is not None else np.flatnonzero(space.matrix[node] <= radius)
    )
    if len(near) > limits.POSITIONS_A_SITE:
        raise SceneError(
            f"radius: site “{site.id}” would have {len(near):,} positions; the limit is {limits.POSITIONS_A_SITE:,}."
        )
    return {"id": site.id, "positions": [node, *near[near != node].tolist()]}
