"""The largest scene that the engine takes. engine/limits.js has the same figures."""

from geometry import Scene
from geometry.instance import Instance

SITES = 200
POSITIONS = 5_000
POSITIONS_A_SITE = 256
# The engine keeps the distance from each node that a site uses to every node of the network.
ROAD_TABLE = 5_000_000


def refusal(scene: Scene) -> str | None:
    """Why a page with no server cannot solve the scene.

    >>> import geometry
    >>> refusal(geometry.random_scene(201))
    'A page with no server takes up to 200 sites, and this scene has 201.'
    """
    sizes = [(len(scene.sites), SITES, "sites")]
    if len(scene.sites) <= SITES:
        instance = Instance(scene)
        roads = len(instance.nodes) * scene.space.node_count if scene.space.kind == "network" else 0
        sizes += [
            (int(instance.sizes.max(initial=0)), POSITIONS_A_SITE, "positions a site"),
            (int(instance.sizes.sum()), POSITIONS, "positions"),
            (roads, ROAD_TABLE, "road distances"),
        ]
    for count, most, things in sizes:
        if count > most:
            return f"A page with no server takes up to {most:,} {things}, and this scene has {count:,}."
    return None
