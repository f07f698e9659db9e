"""The paper's constructions that come in every size, for a lesson's slider and chart."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from geometry import Scene
from geometry.instance import Instance
from geometry.random_scenes import site_name
from solvers.adversary import worst_case


@dataclass(frozen=True)
class Family:
    """`keys(size)` are the keys of a scene file. Every allowed edge is in the subgraph; c_max / c tends to `limit`."""

    keys: Callable[[int], dict[str, Any]]
    sizes: range
    letter: str
    limit: int


def _clique(size: int) -> dict[str, Any]:
    """Proposition 6: every site is at 0 or 1."""
    return {
        "space": {"kind": "euclidean"},
        "edges": "complete",
        "problem": {"kind": "clique", "size": size},
        "sites": [{"id": str(number + 1), "points": [[0], [1]]} for number in range(size)],
    }


def _star(size: int) -> dict[str, Any]:
    """Proposition 8. Nodes are the hub's positions and then the leaves, each drawn opposite its far position."""
    leaves = size - 1

    def distance(a: int, b: int) -> float:
        if a // leaves == b // leaves:
            return 0 if a == b else 2 / 3
        return 1 if a % leaves == b % leaves else 1 / 3

    angles = [math.pi / 4 + 2 * math.pi * leaf / leaves for leaf in range(leaves)]
    nodes = [[round(r * math.cos(angle), 3), round(r * math.sin(angle), 3)] for r in (-0.3, 1) for angle in angles]
    distances = [[distance(a, b) for b in range(2 * leaves)] for a in range(2 * leaves)]
    names = [site_name(leaf) for leaf in range(leaves)]
    return {
        "space": {"kind": "matrix", "distances": distances, "nodes": nodes},
        "edges": [["Hub", name] for name in names],
        "problem": {"kind": "tree"},
        "sites": [
            {"id": "Hub", "positions": list(range(leaves))},
            *({"id": name, "positions": [leaves + leaf]} for leaf, name in enumerate(names)),
        ],
    }


FAMILIES = {"clique": Family(_clique, range(2, 13), "k", 2), "star": Family(_star, range(3, 17), "n", 3)}


@cache
def ratios(name: str) -> dict[int, float]:
    """c_max / c for each size, as the adversary finds it."""
    found = {}
    for size in FAMILIES[name].sizes:
        instance = Instance(Scene.from_dict(FAMILIES[name].keys(size)))
        found[size] = float(instance.dmax(instance.pairs).sum()) / worst_case(instance, instance.pairs).cost
    return found
