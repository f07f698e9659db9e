"""Solves a series of similar scenes, each starting from an earlier answer."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed

from geometry import Scene
from solvers import compiled
from solvers.analyses.progress import OnProgress, Progress, Stop
from solvers.analyses.scoring import Edges, bounded
from solvers.core.budget import Budget
from solvers.core.result import Result
from solvers.methods import METHODS
from solvers.methods.search import Search
from solvers.problems import PROBLEMS
from solvers.solving import solve

# The compiled loops and SCIP release the interpreter's lock, so threads share the work and no process is started.
THREADS = min(2, os.cpu_count() or 1)
# From a neighbour's answer, a short search finds nearly all that a long one would.
_SEARCH_SECONDS_A_SITE = 0.007
_LEAST_SEARCH_SECONDS = 0.2
_FIRST_SEARCH_SHARES = 3


def improves(method: str) -> bool:
    """Whether the method seeks the least worst case, so that a better subgraph from elsewhere may replace its own."""
    return isinstance(METHODS[method], Search)


class Series:
    """`results[k]` answers `scene_of(k)`. A solve that a stop cuts short is left out."""

    def __init__(self, scene_of: Callable[[int], Scene], method: str, time_limit: float, stop: Stop) -> None:
        self.results: dict[int, Result] = {}
        self._scene_of, self._method, self._time_limit, self._stop = scene_of, method, time_limit, stop
        self._abandoned = threading.Event()
        self._searching = method == Search.name

    def solve_first(self, key: int, known: Result | None, same_scene: bool) -> None:
        """Start from a `known` answer; if it is to the same scene, what it proves is kept."""
        if known is not None and same_scene and known.status == "optimal" and improves(self._method):
            self.results[key] = known
            return
        scene, start = self._scene_of(key), None if known is None else known.edges
        result = solve(scene, self._method, self._first_seconds(scene), start=start, stop=self._stop, cores=1)
        self._keep(key, bounded(result, known.lower_bound) if known is not None and same_scene else result)

    def _first_seconds(self, scene: Scene) -> float:
        """Searches are short, so their compiled code is waited for before the first one starts."""
        if not self._searching:
            return self._time_limit
        budget = Budget(self._time_limit, self._stop)
        if (kernel := PROBLEMS[scene.problem.kind].kernel) is not None:
            compiled.load(kernel, budget.part(0.7))
        return min(max(budget.remaining, 0.3 * self._time_limit), _FIRST_SEARCH_SHARES * _search_seconds(scene))

    def solve_rest(self, keys: list[int], start_of: Callable[[int], Edges | None], on_progress: OnProgress) -> None:
        total = len(self.results) + len(keys)
        with ThreadPoolExecutor(THREADS) as threads:
            try:
                for future in as_completed([threads.submit(self._solve, key, start_of) for key in keys]):
                    future.result()
                    if on_progress is not None and not self._stopped():
                        on_progress(Progress(len(self.results), total))
            finally:
                self._abandoned.set()

    def _solve(self, key: int, start_of: Callable[[int], Edges | None]) -> None:
        if self._stopped():
            return
        scene, start = self._scene_of(key), start_of(key)
        seconds = min(self._time_limit, _search_seconds(scene)) if self._searching and start else self._time_limit
        self._keep(key, solve(scene, self._method, seconds, start=start, stop=self._stopped, cores=1))

    def _keep(self, key: int, result: Result) -> None:
        if not self._stopped():
            self.results[key] = result

    def _stopped(self) -> bool:
        return self._abandoned.is_set() or (self._stop is not None and self._stop())


def _search_seconds(scene: Scene) -> float:
    return max(_LEAST_SEARCH_SECONDS, _SEARCH_SECONDS_A_SITE * len(scene.sites))
