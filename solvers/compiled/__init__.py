"""Loading the compiled loops in the background, so that a time limit holds even while they first compile.

Importing a kernel module compiles it, or reads it from numba's cache. Importing this module does neither.
"""

import atexit
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from types import ModuleType

from solvers.core.budget import Budget

_MODULES = {
    "forest": "solvers.search.forest_kernel",
    "adversary": "solvers.adversary.branch_kernel",
    "tour": "solvers.search.tour_kernel",
    "chains": "solvers.search.chains_kernel",
    "poses": "solvers.poses.rounds_kernel",
    "paths": "solvers.profiles.guided_kernel",
    "groups": "solvers.search.groups_kernel",
    "hubs": "solvers.search.hubs_kernel",
    "stars": "solvers.search.stars_kernel",
}
_POLL_SECONDS = 0.02
_SECONDS_FROM_CACHE = 2.0
_on_long_wait: Callable[[], object] | None = None


class _Loader:
    """One thread that imports the modules in its queue, and ends when the queue is empty."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._queue: list[str] = []
        self._modules: dict[str, Future[ModuleType]] = {}
        self._thread: threading.Thread | None = None

    def request(self, name: str, urgent: bool) -> Future[ModuleType]:
        with self._lock:
            if name not in self._modules:
                self._modules[name] = Future()
                self._queue.append(name)
            if urgent and name in self._queue:
                self._queue.remove(name)
                self._queue.insert(0, name)
            if self._queue and self._thread is None:
                self._thread = threading.Thread(target=self._work, name="kernel loader", daemon=True)
                self._thread.start()
            return self._modules[name]

    def finish(self) -> None:
        """Let the module in hand reach the cache: leaving in the middle of LLVM can crash the interpreter."""
        with self._lock:
            self._queue.clear()
            thread = self._thread
        if thread is not None:
            thread.join()

    def _work(self) -> None:
        while (name := self._next()) is not None:
            try:
                self._modules[name].set_result(import_module(_MODULES[name]))
            except Exception as error:
                self._modules[name].set_exception(error)

    def _next(self) -> str | None:
        with self._lock:
            if self._queue:
                return self._queue.pop(0)
            self._thread = None
            return None


_loader = _Loader()
atexit.register(_loader.finish)


def start_warm_up() -> None:
    """Start loading every kernel, without waiting for any."""
    # numba imports this, and two threads that import SciPy at once can deadlock on its circular imports.
    import_module("scipy.linalg")
    for name in _MODULES:
        _loader.request(name, urgent=False)


def load(name: str, budget: Budget | None = None) -> ModuleType | None:
    """A kernel module, or None if the budget ends before it is ready."""
    if budget is not None and budget.spent:
        return None
    module = _loader.request(name, urgent=True)
    if budget is not None and _on_long_wait is not None:
        _wait_uncounted(module, budget, _on_long_wait)
    while budget is not None and not module.done():
        if budget.spent:
            return None
        wait([module], min(_POLL_SECONDS, budget.remaining))
    return module.result()


@contextmanager
def waiting(on_long_wait: Callable[[], object]) -> Iterator[None]:
    """Inside the block, a solve waits for its kernels and its clock stands still. `on_long_wait` hears of compiling."""
    global _on_long_wait
    _on_long_wait = cache(on_long_wait)
    try:
        yield
    finally:
        _on_long_wait = None


def _wait_uncounted(module: Future[ModuleType], budget: Budget, on_long_wait: Callable[[], object]) -> None:
    began = time.perf_counter()
    while not (module.done() or budget.stopped):
        wait([module], _POLL_SECONDS)
        if time.perf_counter() - began > _SECONDS_FROM_CACHE:
            on_long_wait()
    budget.excuse(time.perf_counter() - began)


def is_ready(name: str) -> bool:
    """Whether `load` would return at once."""
    return _loader.request(name, urgent=False).done()


def load_all() -> None:
    """Wait for every kernel."""
    for name in _MODULES:
        load(name)
