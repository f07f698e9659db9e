"""Algorithm 2 on a large tree, against the way that one would first write it."""

import math
import multiprocessing
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

import numpy as np

import solvers
from benchmarks.harness import Figure, Row, timed
from geometry import Scene, random_scene

_SITES = 1_000


def _plain(scene: Scene) -> float:
    """A site's maximum distances to all later sites in one NumPy expression, then networkx's spanning tree."""
    import networkx as nx

    x, y = np.array([site.region.positions(scene.disc_points) for site in scene.sites]).transpose(2, 0, 1)
    graph = nx.Graph()
    for i in range(len(x) - 1):
        squares = (x[i + 1 :, :, None] - x[i]) ** 2 + (y[i + 1 :, :, None] - y[i]) ** 2
        longest = np.sqrt(squares.max(axis=(1, 2))).tolist()
        graph.add_weighted_edges_from((i, j, weight) for j, weight in enumerate(longest, i + 1))
    return float(nx.minimum_spanning_tree(graph).size(weight="weight"))


def _ours() -> tuple[float, float, float]:
    """The tree's weight, the seconds that a whole solve takes, and the process's peak megabytes."""
    import psutil

    solvers.solve(random_scene(100), "dmax")
    scenes = [random_scene(_SITES) for _ in range(5)]
    result, seconds = timed(lambda: solvers.solve(scenes.pop(), "dmax"), len(scenes))
    if psutil.WINDOWS:
        return result.dmax_cost or 0, seconds, getattr(psutil.Process().memory_info(), "peak_wset", math.inf) / 1e6
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return result.dmax_cost or 0, seconds, peak / (1e6 if psutil.MACOS else 1e3)


def large_tree() -> Iterator[Figure]:
    """`dmax` on a tree of 1,000 discs of 16 points with all pairs, against plain NumPy with networkx."""
    # A child inherits its parent's peak memory, unless it comes from a fresh server process.
    start = "forkserver" if "forkserver" in multiprocessing.get_all_start_methods() else "spawn"
    with ProcessPoolExecutor(1, multiprocessing.get_context(start)) as pool:
        weight, seconds, megabytes = pool.submit(_ours).result()
    _plain(random_scene(10))
    scene = random_scene(_SITES)
    plain_weight, plain_seconds = timed(lambda: _plain(scene))
    ratio = plain_seconds / seconds
    measured = f"{seconds * 1000:.0f} ms against {plain_seconds:.1f} s: {ratio:.0f} times faster"
    yield Figure(
        "tree of 1,000 discs", measured, "at least 20 times", ratio >= 20 and math.isclose(weight, plain_weight)
    )
    yield Figure("the whole process's peak memory", f"{megabytes:.0f} MB", "under 500 MB", megabytes < 500)


ROWS: dict[str, Row] = {"dmax-tree": large_tree}
