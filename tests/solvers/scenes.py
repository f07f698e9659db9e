"""Seeded scenes that are small enough for brute force, and awkward: ties, twins, odd spaces, forced edges."""

from itertools import combinations

import numpy as np

from geometry import Scene, random_scene
from solvers.problems import PROBLEMS

SPACES = ("euclidean", "grid", "manhattan", "chebyshev", "network", "matrix")


def awkward_scene(kind, seed):
    random = np.random.default_rng([seed, list(PROBLEMS).index(kind)])
    count = int(random.choice([2, 3, 4, 5, 5, 6, 6, 6]))
    ids = list("ABCDEF"[:count])
    space, regions = _space_and_regions(SPACES[seed % len(SPACES)], count, random)
    pairs = [list(pair) for pair in combinations(ids, 2)]
    sparse = random.random() < 0.5 or (count == 6 and kind in ("tree", "steiner"))
    edges = [pair for pair in pairs if random.random() < 0.7] if sparse else "complete"

    def some(most, options):
        return [options[i] for i in random.permutation(len(options))[: random.integers(1, most + 1)]]

    keys = {
        "source": ids[0],
        "target": ids[-1],
        "terminals": some(4, ids),
        "size": int(random.integers(1, 5)),
        "count": int(random.integers(1, 4)),
        "candidates": some(3, ids) if random.random() < 0.4 else None,
    }
    forced = some(2, pairs) if random.random() < 0.35 else []
    forbidden = [pair for pair in some(2, pairs) if pair not in forced] if random.random() < 0.2 else []
    return Scene.from_dict(
        {
            "space": space,
            "disc_points": int(random.choice([3, 4])),
            "sites": [{"id": name, **region} for name, region in zip(ids, regions, strict=True)],
            "edges": edges,
            "forced": forced,
            "forbidden": forbidden,
            "problem": {"kind": kind} | {key: keys[key] for key in PROBLEMS[kind].keys},
        }
    )


def _space_and_regions(name, count, random):
    if name in ("network", "matrix"):
        regions = [{"positions": random.integers(0, 9, random.integers(1, 4)).tolist()} for _ in range(count)]
        if name == "network":
            links = [[int(random.integers(0, node)), node, int(random.integers(0, 6))] for node in range(1, 9)]
            return {"kind": name, "links": [*links, [0, 8, 3], [3, 7, 2]]}, regions
        # These distances seldom obey the triangle inequality.
        upper = np.triu(random.integers(0, 12, (9, 9)), 1)
        return {"kind": name, "distances": (upper + upper.T).tolist()}, regions
    if name == "grid":
        return {}, [{"points": random.integers(0, 3, (random.integers(1, 4), 2)).tolist()} for _ in range(count)]
    regions = []
    for centre in random.uniform(0, 10, (count, 2)):
        options = [
            {"point": centre.tolist()},
            {"disc": {"center": centre.tolist(), "radius": float(random.uniform(0, 4))}},
            {"polygon": (centre + random.normal(0, 2, (4, 2))).tolist()},
            {"points": (centre + random.normal(0, 3, (3, 2))).tolist()},
        ]
        regions.append(options[random.integers(4)])
    return {"kind": name}, regions


def posed_scene(kind, count, seed=0, **keys):
    """Random discs with the problem's suggested keys, on Delaunay edges if it is a path."""
    keys.setdefault("edges", "delaunay" if "source" in PROBLEMS[kind].keys else "complete")
    scene = random_scene(count, seed, **keys)
    return scene.replace(problem={"kind": kind} | PROBLEMS[kind].suggested_keys(scene))
