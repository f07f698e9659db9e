"""Variants of a scene made apart from the code under test, and their optima by brute force."""

import numpy as np

from geometry import Scene
from geometry.instance import Instance
from tests.solvers import brute_force


def optimum(scene):
    return brute_force.optimum(Instance(scene))


def worst_case(scene, edges):
    instance = Instance(scene)
    return brute_force.worst_case_cost(instance, brute_force.edges(instance.numbered(edges).tolist()))


def at_scale(scene, scale):
    """Each site becomes the set of its positions, moved towards or away from its centre."""
    instance = Instance(scene)
    sites = [
        {"id": name, "points": (centre + scale * (instance.of(i) - centre)).tolist()}
        for i, (name, centre) in enumerate(zip(instance.ids, instance.centres, strict=True))
    ]
    return Scene.from_dict(scene.to_dict() | {"sites": sites})


def with_known(scene, name):
    instance = Instance(scene)
    centre = instance.centres[instance.index[name]]
    known = {"point": centre.tolist()} if np.ndim(centre) else {"positions": [int(instance.nodes[centre])]}
    sites = [{"id": name, **known} if site["id"] == name else site for site in scene.to_dict()["sites"]]
    return Scene.from_dict(scene.to_dict() | {"sites": sites})


def fork(radius=2.0, **keys):
    """From S to T through M, a disc half-way (2·√(36 + r²) at worst), or round by the point D (13)."""
    sites = [
        {"id": "S", "point": [0, 0]},
        {"id": "T", "point": [12, 0]},
        {"id": "M", "disc": {"center": [6, 0], "radius": radius}},
        {"id": "D", "point": [6, 2.5]},
    ]
    edges = [["S", "M"], ["M", "T"], ["S", "D"], ["D", "T"]]
    problem = {"kind": "path", "source": "S", "target": "T"}
    return Scene.from_dict({"sites": sites, "edges": edges, "problem": problem, "disc_points": 4, **keys})
