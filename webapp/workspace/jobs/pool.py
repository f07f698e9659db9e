"""A bounded pool of workers, shared fairly among all open pages."""

import atexit
import contextlib
import math
import os
import pickle
import subprocess
import sys
import threading
import time
from functools import cache
from pathlib import Path

from webapp.workspace.jobs.job import Job
from webapp.workspace.jobs.worker import STOP, write

_MOST_WORKERS = 6
_TICK = 0.02
# A live job keeps its worker this long at least, once other pages are waiting.
_TURN = 1.0
# A job that has not heeded a stop by then loses its process.
_GRACE = 3.0
_DIED = "The solver process ended unexpectedly. The next edit starts a new one."


def _worker_environment() -> dict[str, str]:
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    root = Path(__file__).parents[3]
    # Streamlit's hosting runs a checkout without installing it.
    if (root / "pyproject.toml").exists():
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(root), environment.get("PYTHONPATH")]))
    return environment


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            # -P keeps files in the user's folder from shadowing the app's modules.
            [sys.executable, "-P", "-m", "webapp.workspace.jobs.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_worker_environment(),
        )
        self.job: Job | None = None
        self.alive = True
        # When the job was taken up. A process that is still starting has had no turn, and cannot yet heed a stop.
        self.started = math.inf
        self.asked_to_stop: float | None = None
        threading.Thread(target=self._listen, daemon=True).start()

    def start(self, job: Job) -> None:
        self.job, self.started, self.asked_to_stop = job, math.inf, None
        self._send((job.function, job.arguments, job.keywords))

    def halt(self) -> None:
        if self.asked_to_stop is None:
            self.asked_to_stop = time.monotonic()
            self._send(STOP)
        elif time.monotonic() - max(self.asked_to_stop, self.started) > _GRACE:
            self.process.kill()

    def bury(self) -> None:
        self.process.kill()
        with contextlib.suppress(OSError), self.process:
            pass  # Leaving the block closes the pipes and reaps the process.
        if self.job is not None:
            self.job.finish(error=None if self.job.stopped else _DIED)

    def _send(self, message: object) -> None:
        with contextlib.suppress(OSError):  # The listener notices a dead process.
            write(self.process.stdin, message)

    def _listen(self) -> None:
        assert self.process.stdout is not None
        try:
            while True:
                kind, value = pickle.load(self.process.stdout)
                job = self.job
                assert job is not None
                if kind == "begun":
                    self.started = time.monotonic()
                elif kind == "progress":
                    job.report(value)
                else:
                    job.finish(**{kind: value})
                    self.job = None
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            pass
        finally:
            self.alive = False


class Pool:
    def __init__(self, size: int) -> None:
        self._size = size
        self._workers: list[_Worker] = []
        self._waiting: list[Job] = []
        self._lock = threading.Lock()
        self._wake = threading.Event()
        self._closed = False
        self._manager = threading.Thread(target=self._manage, daemon=True)
        self._manager.start()

    def submit(self, job: Job) -> Job:
        with self._lock:
            self._waiting.append(job)
        self._wake.set()
        return job

    def close(self) -> None:
        self._closed = True
        self._wake.set()
        for job in [*self._waiting, *(job for _, job in self._running())]:
            job.stop()
        for worker in list(self._workers):
            worker.process.kill()
        self._manager.join()
        for worker in self._workers:
            worker.bury()
        for job in self._waiting:
            job.finish()

    def _manage(self) -> None:
        while not self._closed:
            self._wake.clear()
            for worker in [worker for worker in self._workers if not worker.alive]:
                self._workers.remove(worker)
                worker.bury()
            self._start_waiting_jobs()
            self._halt_unwanted_jobs()
            self._wake.wait(_TICK if self._waiting or self._running() else None)

    def _running(self) -> list[tuple[_Worker, Job]]:
        return [(worker, job) for worker in self._workers if (job := worker.job) is not None]

    def _start_waiting_jobs(self) -> None:
        with self._lock:
            waiting = list(self._waiting)
        for job in waiting:
            if job.stopped or not job.wanted():
                job.stop()
                job.finish()
            elif worker := self._free_worker(job):
                if "cores" in job.keywords:
                    job.keywords["cores"] = 2 if len(self._running()) + len(self._waiting) < self._size else 1
                worker.start(job)
            else:
                continue
            with self._lock:
                self._waiting.remove(job)

    def _free_worker(self, job: Job) -> _Worker | None:
        if not self._may_start(job):
            return None
        idle = next((worker for worker in self._workers if worker.job is None), None)
        if idle is None and len(self._workers) < self._size:
            self._workers.append(idle := _Worker())
        return idle

    def _may_start(self, job: Job) -> bool:
        """Analyses never take the last worker, so the canvas always gets a turn."""
        return job.live or sum(not other.live for _, other in self._running()) < self._size - 1

    def _halt_unwanted_jobs(self) -> None:
        with self._lock:
            queue = sum(map(self._may_start, self._waiting))
        for worker, job in sorted(self._running(), key=lambda pair: (not pair[1].stopped, pair[0].started)):
            if not job.wanted():
                job.stop()
            if queue > 0 and job.live and not job.stopped and time.monotonic() - worker.started > _TURN:
                job.gave_way = True
                job.stop()
            if job.stopped:
                queue -= 1
                worker.halt()


_creating = threading.Lock()


def shared_pool() -> Pool:
    with _creating:
        return _create_pool()


def close_shared_pool() -> None:
    """End all workers. The next job starts new ones."""
    with _creating:
        if _create_pool.cache_info().currsize:
            pool = _create_pool()
            _create_pool.cache_clear()
            atexit.unregister(pool.close)
            pool.close()


@cache
def _create_pool() -> Pool:
    pool = Pool(min(max(os.cpu_count() or 2, 2), _MOST_WORKERS))
    atexit.register(pool.close)
    return pool
