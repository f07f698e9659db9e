"""The sweep and the site ranking, on 30-site trees with `search`."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from statistics import mean

import geometry
import solvers
from benchmarks.harness import Figure, timed
from geometry import Scene
from geometry.instance import Instance
from geometry.scaling import known_at_centre, scaled
from solvers import compiled

_SITES, _SEEDS, _STEPS, _TARGET_SECONDS = 30, (0, 1, 2), 20, 5.0
# One solve in this many is repeated from scratch, with the full time limit.
_CHECKED = 5
Solved = list[tuple[Scene, float | None]]


def sweep() -> Iterator[Figure]:
    """A sweep of 20 steps from scale 0 to 2, beside the centre-based answer, with the default time limit."""

    def work(scene: Scene) -> Solved:
        steps = solvers.sweep_against_centres(scene, [2 * step / _STEPS for step in range(_STEPS + 1)], "search")
        return [(scaled(scene, step.scale), step.robust.cost_upper) for step in steps]

    yield from _figures(f"{_STEPS}-step sweep", work)


def ranking() -> Iterator[Figure]:
    """The ranking of all 30 sites, with the default time limit."""

    def work(scene: Scene) -> Solved:
        instance, sites = Instance(scene), solvers.rank_sites(scene, "search").sites
        return [(known_at_centre(instance, [instance.index[entry.site]]), entry.cost_upper) for entry in sites]

    yield from _figures("site ranking", work)


def _figures(title: str, work: Callable[[Scene], Solved]) -> Iterator[Figure]:
    compiled.load_all()
    seconds, cores, excess = [], [], []
    for seed in _SEEDS:
        scene, start = geometry.random_scene(_SITES, seed), time.process_time()
        solved, wall = timed(partial(work, scene))
        seconds.append(wall)
        cores.append((time.process_time() - start) / wall)
        for variant, cost in solved[1::_CHECKED]:
            excess.append((cost or 0) / (solvers.solve(variant, "search").cost or 1) - 1)
    yield Figure(
        f"{title}, tree of {_SITES} sites, slowest of {len(_SEEDS)} scenes",
        f"{max(seconds):.1f} s, on {mean(cores):.1f} cores",
        f"within {_TARGET_SECONDS:g} s",
        max(seconds) <= _TARGET_SECONDS,
    )
    yield Figure(
        f"{title}, {len(excess)} of its answers against a full search from scratch",
        f"{mean(excess):+.3%} on average, {max(excess):+.3%} at most",
    )


ROWS = {"what-if-sweep": sweep, "what-if-ranking": ranking}
