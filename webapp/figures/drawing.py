"""A scene and its answer as plain coordinates (y up; on the globe, longitude and latitude), for every picture."""

import math
from dataclasses import dataclass

import numpy as np

from geometry import Scene
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from geometry.layout import in_plane
from geometry.positions import Locations
from geometry.regions import Region
from solvers import Result
from solvers.problems import PROBLEMS

_ROLE_KEYS = {"source": "source", "target": "target", "terminals": "terminal", "candidates": "candidate"}


@dataclass(frozen=True)
class DrawnSite:
    """A disc in the plane has a `radius`, any other area has `rings` (filled even-odd), and the rest have `dots`."""

    id: str
    centre: Floats
    radius: float | None
    rings: list[Floats]
    dots: Floats
    roles: tuple[str, ...]


@dataclass(frozen=True)
class DrawnEdge:
    ends: tuple[str, str]
    length: float
    line: Floats


@dataclass(frozen=True)
class DrawnAnswer:
    edges: list[DrawnEdge]
    worst: dict[str, Floats]
    hubs: set[str]
    groups: dict[str, int]
    unused: set[str]


def drawn_sites(instance: Instance) -> list[DrawnSite]:
    centres = place(instance, np.arange(instance.n), instance.centres)
    roles = site_roles(instance.scene)
    sites = []
    for number, site in enumerate(instance.scene.sites):
        if instance.on_nodes:
            radius, rings, dots = None, list[Floats](), instance.drawn(instance.of(number))
        else:
            lane = np.array([0, centres[number, 1] if instance.scene.dimension == 1 else 0])
            radius, rings, dots = _drawn_region(instance.scene.regions[number], lane)
        sites.append(DrawnSite(site.id, centres[number], radius, rings, dots, roles.get(site.id, ())))
    return sites


def drawn_answer(instance: Instance, result: Result) -> DrawnAnswer:
    """The result's edges between its worst-case positions, and the look that its problem gives it."""
    pairs = instance.numbered(result.edges)
    locations = worst_locations(instance, result)
    points = place(instance, np.arange(instance.n), locations)
    ids = instance.ids
    worst = {name: points[instance.index[name]] for name in result.worst_case}
    if result.cost is None:
        return DrawnAnswer([], {}, set(), {}, set())
    look = PROBLEMS[result.problem].look(instance, pairs)
    return DrawnAnswer(
        drawn_edges(instance, pairs, locations),
        worst,
        {ids[i] for i in look.hubs},
        {ids[i]: int(group) for i, group in look.groups.items()},
        {ids[i] for i in look.unused},
    )


def worst_locations(instance: Instance, result: Result) -> Locations:
    """One location a site: its worst-case position, or its first position if it is on no edge."""
    locations = instance.locations[instance.offsets[:-1]]
    if result.worst_case:
        sites = [instance.index[name] for name in result.worst_case]
        stated = np.array(list(result.worst_case.values()))
        locations[sites] = np.searchsorted(instance.nodes, stated) if instance.on_nodes else stated
    return locations


def drawn_edges(instance: Instance, pairs: Ints, locations: Locations) -> list[DrawnEdge]:
    """Edges with site i at `locations[i]`."""
    return edges_between(instance, pairs, locations[pairs[:, 0]], locations[pairs[:, 1]])


def edges_between(instance: Instance, pairs: Ints, starts: Locations, ends: Locations) -> list[DrawnEdge]:
    """Edges that each have their own two locations. On a network they follow the roads."""
    lengths = instance.distance(starts, ends).tolist()
    lines = list(np.stack([place(instance, pairs[:, 0], starts), place(instance, pairs[:, 1], ends)], axis=1))
    space = instance.scene.space
    if space.kind == "network":
        for number, (start, end) in enumerate(zip(instance.nodes[starts], instance.nodes[ends], strict=True)):
            if len(route := space.network.route(int(start), int(end), lengths[number])) > 2:
                lines[number] = space.layout[route]
    return [DrawnEdge(*edge) for edge in zip(instance.named(pairs), lengths, lines, strict=True)]


def farthest_pairs(instance: Instance, pairs: Ints) -> list[DrawnEdge]:
    """Each edge between its own two farthest positions: the lengths that c_max adds up."""
    chosen = np.zeros_like(pairs)
    for number, (i, j) in enumerate(pairs.tolist()):
        chosen[number] = divmod(int(instance.block(i, j).argmax()), int(instance.sizes[j]))
    rows = instance.offsets[pairs] + chosen
    return edges_between(instance, pairs, instance.locations[rows[:, 0]], instance.locations[rows[:, 1]])


def place(instance: Instance, sites: Ints, locations: Locations) -> Floats:
    """Where the given sites' locations are drawn. On a line each site has a lane, so none hides another."""
    points = instance.drawn(locations)
    if instance.scene.dimension == 1:
        points[:, 1] = -sites * lane_gap(instance)
    return points


def lane_gap(instance: Instance) -> float:
    """The distance between the lanes of a one-dimensional scene. Its coarse steps keep lanes still in a drag."""
    extent = float(np.ptp(instance.locations)) if instance.n else 0
    return 3.0 ** round(math.log(extent or 1, 3)) * 0.6 / max(instance.n, 3)


def roads(scene: Scene) -> Floats:
    """A network's links as an (m, 2, 2) array of segments; empty in other spaces."""
    if not scene.space.links:
        return np.empty((0, 2, 2))
    return scene.space.layout[np.array([link[:2] for link in scene.space.links])]


def site_roles(scene: Scene) -> dict[str, tuple[str, ...]]:
    """The parts that sites play in the scene's problem: source, target, terminal or candidate."""
    roles: dict[str, tuple[str, ...]] = {}
    problem = PROBLEMS.get(scene.problem.kind)
    for key, role in _ROLE_KEYS.items():
        named = getattr(scene.problem, key) if problem and key in problem.keys else None
        for name in (named,) if isinstance(named, str) else named or ():
            roles[name] = (*roles.get(name, ()), role)
    return roles


def projection_caveat(scene: Scene) -> str | None:
    """What a viewer must know when lengths in the picture are not the scene's distances."""
    if scene.space.on_nodes and scene.space.nodes is None:
        return "Laid out by multidimensional scaling: lengths in the picture are approximate."
    if scene.space.kind == "matrix":
        return "Distances come from a matrix, not from the picture."
    if scene.dimension == 1:
        return "One dimension: each site has its own row, and only left and right count."
    if scene.dimension > 2:
        return f"Showing the first two of {scene.dimension} coordinates."
    if scene.space.kind in ("manhattan", "chebyshev"):
        return f"Lengths are {scene.space.kind.title()} distances; edges are drawn straight."
    return None


def _drawn_region(region: Region, lane: Floats) -> tuple[float | None, list[Floats], Floats]:
    nothing = np.empty((0, 2))
    if region.axes and not region.reach:
        return None, [], region.corners
    if region.radius and region.surface.radius == math.inf:
        return region.radius, [], nothing
    dots = in_plane(region.dots) + lane if len(region.dots) else nothing
    return None, [in_plane(ring) + lane for ring in region.rings()], dots
