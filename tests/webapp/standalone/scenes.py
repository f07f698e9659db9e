"""Seeded scenes that cross every shape with every space and edge rule."""

import numpy as np

from geometry import Scene
from geometry.instance import Instance
from geometry.random_scenes import site_name
from solvers.problems import PROBLEMS

SPACES = ("euclidean", "manhattan", "chebyshev", "line", "solid", "country", "world", "matrix", "roads", "cut roads")
RULES = ("complete", "delaunay", "nearest", "within")


def ruled_scene(kind, space, rule, count, seed=0):
    random = np.random.default_rng([seed, count, list(PROBLEMS).index(kind), SPACES.index(space), RULES.index(rule)])
    keys, regions = (_on_nodes if space.endswith(("matrix", "roads")) else _drawn)(space, count, random)
    ids = [site_name(number) for number in range(count)]
    sites = [{"id": name, **region} for name, region in zip(ids, regions, strict=True)]
    scene = Scene.from_dict({"sites": sites, "disc_points": 4, **keys})
    instance = Instance(scene)
    gaps = instance.lengths(instance.pairs, instance.centres)
    edges = {"nearest": {"nearest": 3}, "within": {"within": 1.01 * float(np.quantile(gaps, 0.7)) if len(gaps) else 1}}
    pairs = [random.choice(ids, 2, replace=False).tolist() for _ in range(3)]
    problem = {"kind": kind, "source": ids[0], "target": ids[1], "terminals": ids[:3], "size": 3, "count": 3}
    return scene.replace(
        edges=edges.get(rule, rule),
        allowed=pairs[:1],
        forced=pairs[1:2] if random.random() < 0.3 else [],
        forbidden=pairs[2:] if set(pairs[1]) != set(pairs[2]) else [],
        problem=problem | {"candidates": ids[-4:] if random.random() < 0.4 else None},
    )


def _on_nodes(space, count, random):
    nodes = 3 * count
    # With three nodes a site the medoid does not tie, and no two sites share a centre.
    regions = [{"positions": row[: random.choice([1, 3])].tolist()} for row in random.permutation(nodes).reshape(-1, 3)]
    if space == "matrix":
        upper = np.triu(random.uniform(1, 9, (nodes, nodes)), 1)
        return {"space": {"kind": "matrix", "distances": (upper + upper.T).tolist()}}, regions
    ends = [(int(random.integers(node)), node) for node in range(1, nodes - (space == "cut roads"))]
    ends += [random.choice(nodes - 1, 2, replace=False).tolist() for _ in range(count)]
    links = [[a, b, random.uniform(1, 9)] for a, b in ends]
    return {"space": {"kind": "network", "links": links, "nodes": random.uniform(0, 9, (nodes, 2)).tolist()}}, regions


def _drawn(space, count, random):
    on_globe, axes = space in ("country", "world"), {"line": 1, "solid": 3}.get(space, 2)
    low, high = {"country": ((170, 50), (190, 60)), "world": ((-180, -70), (180, 70))}.get(space, (0, 20))
    regions = []
    for centre in random.uniform(low, high, (count, axes)):
        corners, radii = centre + random.normal(0, 2, (6, axes)), random.uniform(0, 300 if on_globe else 3, 2)
        options = [{"point": centre.tolist()}, {"points": corners[:3].tolist()}, {"polygon": corners[:4].tolist()}]
        if axes == 2:
            options += [
                {"disc": {"center": centre.tolist(), "radius": radii[0]}},
                {"ellipse": {"center": centre.tolist(), "radii": radii.tolist(), "angle": random.uniform(0, 180)}},
                {"multipolygon": [[corners[:3].tolist()], [corners[3:].tolist()]]},
            ]
        regions.append(options[random.integers(len(options))])
    if on_globe:
        return {"space": {"kind": "globe"}, "unit": "km"}, regions
    return {"space": {"kind": space if space in ("manhattan", "chebyshev") else "euclidean"}}, regions
