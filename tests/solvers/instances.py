"""Small seeded instances of every kind of space, and the plain enumeration that the kernels are tested against."""

import itertools

import numpy as np

from geometry import Scene
from geometry.instance import Instance

SPACES = ("euclidean", "manhattan", "chebyshev", "network", "matrix")


def small_instance(seed, count, most=3, space=None, **keys):
    """Overlapping sets of 1 to `most` positions on a coarse grid, so with ties. The matrix is seldom a metric."""
    random = np.random.default_rng(seed)
    space = space or SPACES[seed % len(SPACES)]
    sizes = np.maximum(random.integers(1, most + 1, count), random.integers(1, most + 1, count))
    if space in ("network", "matrix"):
        nodes = 2 * count + most
        sites = [{"positions": random.choice(nodes, size, replace=False).tolist()} for size in sizes]
        table = np.triu(random.integers(0, 10, (nodes, nodes)), 1)
        links = [[i, int(random.integers(i)), int(random.integers(1, 9))] for i in range(1, nodes) for _ in range(2)]
        content = {"distances": (table + table.T).tolist()} if space == "matrix" else {"links": links}
    else:
        dimension, reach = 2 + seed % 7 // 6, random.choice([3, 8, 25])
        spots = [random.integers(0, reach, dimension) + random.integers(0, 6, (size, dimension)) for size in sizes]
        sites, content = [{"points": points.tolist()} for points in spots], {}
    sites = [{"id": str(number), **site} for number, site in enumerate(sites)]
    return Instance(Scene.from_dict({"space": {"kind": space, **content}, "sites": sites, **keys}))


def random_pairs(seed, count, density):
    pairs = np.column_stack(np.triu_indices(count, 1))
    return pairs[np.random.default_rng(seed).random(len(pairs)) < density]


def enumerated_cost(instance, pairs):
    """The greatest length over every choice of positions."""
    total = np.zeros([1] * instance.n)
    for i, j in np.sort(np.reshape(pairs, (-1, 2)), axis=1).tolist():
        shape = [size if site in (i, j) else 1 for site, size in enumerate(instance.sizes)]
        total = total + instance.block(i, j).reshape(shape)
    return float(total.max())


def as_set(pairs):
    return {tuple(sorted(pair)) for pair in np.reshape(pairs, (-1, 2)).tolist()}


def clique(sites):
    return np.array(list(itertools.combinations(sites, 2)), dtype=np.int64).reshape(-1, 2)
