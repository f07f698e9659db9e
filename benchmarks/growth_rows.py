"""How time and memory grow from a tenth of a limit to the limit itself."""

import time
import tracemalloc
from collections.abc import Callable, Iterator

import solvers
from benchmarks.harness import Figure
from geometry import Scene, limits, random_scene
from geometry.formats import read
from solvers import compiled

# Room for logarithms, caches and noise above the job's own growth.
_SLACK = 2


def _cost(scene: Scene) -> tuple[float, float]:
    """Seconds and peak megabytes to read the scene's file and find its tree by `dmax`."""
    data = scene.to_json().encode()

    def work() -> None:
        assert solvers.solve(read(data, "scene.json"), "dmax", time_limit=600).cost is not None

    work()
    start = time.perf_counter()
    work()
    seconds = time.perf_counter() - start
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6


def growth() -> Iterator[Figure]:
    """Reading and solving at each limit and at a tenth of it."""
    compiled.load_all()
    jobs: list[tuple[str, int, int, Callable[[int], Scene]]] = [
        ("sites, Delaunay", limits.SITES, 10, lambda size: random_scene(size, edges="delaunay")),
        ("sites, all pairs", limits.SITES_WITH_ALL_PAIRS, 100, random_scene),
        ("points a disc, 200 sites", limits.DISC_POINTS, 100, lambda size: random_scene(200, disc_points=size)),
    ]
    for what, limit, needed, make in jobs:
        sizes = (round(limit / 10), limit)
        (seconds, megabytes), (more_seconds, more_megabytes) = (_cost(make(size)) for size in sizes)
        measured = f"{seconds:.2f} → {more_seconds:.2f} s, {megabytes:.0f} → {more_megabytes:.0f} MB"
        met = max(more_seconds / seconds, more_megabytes / megabytes) <= _SLACK * needed
        yield Figure(f"{sizes[0]:,} → {sizes[1]:,} {what}", measured, f"about {needed} times, or less", met)


ROWS = {"growth": growth}
