"""The keywords and flags that override what a scene holds."""

import math
from contextlib import suppress
from dataclasses import asdict
from typing import Any

import numpy as np

from geometry import limits
from geometry.errors import SceneError
from geometry.formats.notes import counted
from geometry.scene import Scene
from geometry.sites import Site

_PROBLEM_KEYS = ("source", "target", "terminals", "candidates", "size", "count")
OVERRIDES = ("problem", *_PROBLEM_KEYS, "edges", "disc_points", "radius")


def override(scene: Scene, **flags: Any) -> Scene:
    """The scene with the keywords of `OVERRIDES` applied. One that is None changes nothing.

    >>> scene = Scene.from_dict({"sites": [{"id": "A", "point": [0, 0]}]})
    >>> changed = override(scene, problem="tour", radius=2)
    >>> changed.problem.kind, changed.sites[0].disc.radius
    ('tour', 2.0)
    """
    for name in sorted(flags.keys() - set(OVERRIDES)):
        raise TypeError(f"“{name}” is not a keyword that overrides a scene. These are: {', '.join(OVERRIDES)}.")
    given = {name: value for name, value in flags.items() if value is not None}
    if not given:
        return scene
    problem = asdict(scene.problem) | {key: given[key] for key in _PROBLEM_KEYS if key in given}
    problem["kind"] = given.get("problem", scene.problem.kind)
    keys = {key: given[key] for key in ("edges", "disc_points") if key in given}
    if isinstance(keys.get("edges"), str):
        keys["edges"] = edge_rule(keys["edges"])
    scene = scene.replace(problem=problem, **keys)
    return _with_radius(scene, given["radius"]) if "radius" in given else scene


def edge_rule(text: str) -> str | dict[str, float]:
    """The scene file's form of a rule as the command spells it.

    >>> edge_rule("nearest:3")
    {'nearest': 3}
    """
    # The scene file's spelling, {"nearest": 3}, is taken too.
    with suppress(ValueError):
        match text.lower().translate(str.maketrans('{}":=', "     ")).split():
            case ["complete" | "delaunay" as name]:
                return name
            case ["nearest", count]:
                return {"nearest": int(count)}
            case ["within", distance]:
                return {"within": float(distance)}
    raise SceneError("edges: this should be complete, delaunay, nearest:K or within:DISTANCE.")


def _with_radius(scene: Scene, radius: float) -> Scene:
    """Exact points become discs. In a matrix or on a network, a site gets every node within `radius` of its own."""
    if not 0 <= radius < math.inf:
        raise SceneError(f"radius: this should be a distance, 0 or more, not {radius}.")
    if not scene.space.on_nodes and scene.dimension != 2:
        raise SceneError(f"radius: a disc needs 2 coordinates, and this scene has {scene.dimension}.")
    sites = [_widened(scene, site, radius) or site for site in scene.sites]
    kept = sum(new is old for new, old in zip(sites, scene.sites, strict=True))
    note = [f"The radius was not applied to {counted(kept, 'site')} that already had a region."] if kept else []
    return scene.replace(sites=sites, notes=[*scene.notes, *note])


def _widened(scene: Scene, site: Site, radius: float) -> dict[str, Any] | None:
    if site.positions is None:
        region = site.region_on(scene.surface)
        is_exact = len(region.corners) == 1 and not region.curved
        return {"id": site.id, "disc": {"center": region.corners[0].tolist(), "radius": radius}} if is_exact else None
    if len(site.positions) > 1:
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
