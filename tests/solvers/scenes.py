"""Seeded scenes that are small enough for brute force, and awkward: ties, twins, odd spaces, forced edges."""

from itertools import combinations

import numpy as np

from geometry import Scene, random_scene
from solvers.problems import PROBLEMS

SPACES = ("euclidean", "grid", "manhattan", "chebyshev", "network", "matrix")
# Longitudes, latitudes and the regions' size in km: the world, the antimeridian, a pole and a street.
PLACES = (
    ((-180, 180), (-85, 85), 6_000),
    ((175, 185), (-20, -10), 400),
    ((-180, 180), (86, 90), 400),
    ((2.35, 2.351), (48.85, 48.851), 0.04),
)


def awkward_scene(kind, seed, count=None):
    random = np.random.default_rng([seed, list(PROBLEMS).index(kind)])
    count = count or int(random.choice([2, 3, 4, 5, 5, 6, 6, 6]))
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


def curved_scene(kind, seed):
    """An awkward scene with ellipses: in the plane under two norms, or on the globe at one of the `PLACES`."""
    scene, random = awkward_scene(kind, seed, count=5), np.random.default_rng([seed, 2])
    if (style := seed % (len(PLACES) + 2)) < len(PLACES):
        return placed(scene, PLACES[style], random)
    sites = [
        {"id": site.id, **_ellipse(random.uniform(0, 10, 2), 4, random)} if number else {"id": site.id, "point": [5, 5]}
        for number, site in enumerate(scene.sites)
    ]
    return scene.replace(space={"kind": "manhattan" if style == len(PLACES) else "euclidean"}, sites=sites)


def placed(scene, place, random):
    """The scene's sites as ellipses, discs, pairs of points and points, on the globe."""
    longitudes, latitudes, kilometres = place

    def somewhere():
        return [(random.uniform(*longitudes) + 180) % 360 - 180, random.uniform(*latitudes)]

    sites = []
    for site in scene.sites:
        options = [
            _ellipse(np.array(somewhere()), kilometres, random),
            {"disc": {"center": somewhere(), "radius": random.uniform(0, kilometres)}},
            {"points": [somewhere(), somewhere()]},
            {"point": somewhere()},
        ]
        sites.append({"id": site.id, **options[random.choice(4, p=[0.5, 0.25, 0.15, 0.1])]})
    return scene.replace(space={"kind": "globe"}, unit="km", sites=sites)


def _ellipse(centre, size, random):
    """One in five is flat: a line segment."""
    radii = random.uniform(0, size, 2) * [1, random.random() > 0.2]
    return {"ellipse": {"center": centre.tolist(), "radii": radii.tolist(), "angle": random.uniform(-180, 180)}}


def mixed_magnitude_scene(kind, seed):
    """An awkward scene whose lengths span far more than any solver's tolerances."""
    scene, random = awkward_scene(kind, seed, count=6), np.random.default_rng([seed, 1])
    ids, style = [site.id for site in scene.sites], seed % 6
    if style < 4:
        space, regions = _mixed_table(style, len(ids), random)
    else:
        space, regions = {"kind": random.choice(["euclidean", "manhattan"])}, _mixed_regions(style, len(ids), random)
    return scene.replace(space=space, sites=[{"id": name, **region} for name, region in zip(ids, regions, strict=True)])


def _mixed_table(style, count, random):
    """A huge number for "no edge" between whole sites (0) or single positions (1), or lengths of every size (2, 3)."""
    owner = np.repeat(np.arange(count), random.integers(1, 3, count))
    regions, shape = [{"positions": np.flatnonzero(owner == site).tolist()} for site in range(count)], [len(owner)] * 2
    if style < 2:
        table = random.integers(1, 21, shape) * random.choice([1e-12, 0.05, 1])
        gone = random.random((count, count))[np.ix_(owner, owner)] < 0.4 if style == 0 else random.random(shape) < 0.15
        table[gone] = random.choice([1e6, 1e9, 2147483647, 1e12, 1e15])
    else:
        table = random.uniform(0.1, 1, shape) * random.choice([1e-30, 1e-9, 1e-4, 1, 1e7, 1e14], shape)
    if style == 3:
        links = [(i, j) for j in range(len(owner)) for i in range(j) if i == j - 1 or random.random() < 0.2]
        return {"kind": "network", "links": [[i, j, float(table[i, j])] for i, j in links]}, regions
    return {"kind": "matrix", "distances": (np.triu(table, 1) + np.triu(table, 1).T).tolist()}, regions


def _mixed_regions(style, count, random):
    """Groups that are far apart for their size (4), or one so far from the origin that its points are rounded (5)."""
    size = random.choice([1e-9, 1e-3, 1]) if style == 4 else 1
    homes = random.uniform(0, 1, (2, 2)) * size * random.choice([1e7, 1e12]) if style == 4 else np.full((1, 2), 9e14)
    regions = []
    for centre in homes[random.integers(len(homes), size=count)] + random.uniform(0, size, (count, 2)):
        disc = {"disc": {"center": centre.tolist(), "radius": float(size * random.uniform(0, 0.5))}}
        points = {"points": (centre + size * random.normal(0, 0.2, (2, 2))).tolist()}
        regions.append((disc, points)[random.integers(2)])
    return regions
