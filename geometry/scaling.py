"""Scenes with more or less uncertainty. Each keeps the centres and the allowed edges of the scene it comes from."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from geometry.errors import SceneError
from geometry.instance import Instance
from geometry.scene import Scene
from geometry.sites import Site

LARGEST_SCALE = 1_000_000


def scaling_refusal(scene: Scene) -> str | None:
    if not scene.space.on_nodes:
        return None
    members = "rows" if scene.space.kind == "matrix" else "nodes"
    return f"Scaling does not apply in a {scene.space.kind} space: a site there is a set of {members}, with no size."


def check_scales(scene: Scene, scales: Sequence[float]) -> None:
    if refusal := scaling_refusal(scene):
        raise SceneError(refusal)
    for scale in scales:
        if not 0 <= scale <= LARGEST_SCALE:
            raise SceneError(f"A scale must be a number from 0 to {LARGEST_SCALE:,}, not {scale:g}.")


def scaled(scene: Scene, scale: float) -> Scene:
    """Every region grown or shrunk about its centre: 1 is as drawn, and 0 leaves only the centres."""
    check_scales(scene, [scale])
    if scale == 1:
        return scene
    regions = [region.scaled(float(scale)) for region in scene.regions]
    sites = tuple(Site.of(site.id, region) for site, region in zip(scene.sites, regions, strict=True))
    edges = scene.edges
    # Rounding can move a centroid by a hair, which is enough to break a tie in an edge rule the other way.
    if edges != "complete" and not isinstance(edges, tuple):
        before, after = ([region.centre for region in group] for group in (scene.regions, regions))
        if not np.array_equal(before, after):
            instance = Instance(scene)
            edges = instance.named(instance.pairs)
    return dataclasses.replace(scene, sites=sites, edges=edges)


def known_at_centre(instance: Instance, numbers: Sequence[int]) -> Scene:
    """The instance's scene with the given sites fixed at their centres."""
    scene = instance.scene
    sites = list(scene.sites)
    for i in numbers:
        centre = instance.describe(instance.centres[i])
        if isinstance(centre, int):
            sites[i] = Site(sites[i].id, positions=(centre,))
        else:
            sites[i] = Site(sites[i].id, point=tuple(centre))
    # A site astride two pieces of a network has no edges, and would gain some once it is known.
    cut = scene.space.kind == "network" and scene.space.network.component.any() and not instance.complete
    return dataclasses.replace(scene, sites=tuple(sites), edges=instance.named(instance.pairs) if cut else scene.edges)
