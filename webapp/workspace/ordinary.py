"""The answer that ignores uncertainty, for the other side of the switch. It never delays the robust one."""

from collections.abc import Callable
from contextlib import suppress

from geometry import Scene, SceneError
from geometry.instance import Instance
from solvers import Result
from solvers.core.result import OPTIMAL_GAP
from solvers.preview import first_answer
from webapp.workspace.jobs.job import Job
from webapp.workspace.live_answer import LiveAnswer

# Up to this many sites it comes with the robust answer, even during a drag.
_AT_ONCE = 30
# Up to this many it is worked out in the server, one exchange later. Beyond, a worker does it.
_INLINE = 300
_MOST_SECONDS = 10.0
_TIE = 1e-9


class Ordinary:
    """Belongs to one `LiveAnswer`."""

    def __init__(self, live: LiveAnswer) -> None:
        self.live = live
        self._found: Result | None = None
        self._job: Job | None = None
        self._previewed = self._final = False
        self._waited = False
        # The robust edges and the ordinary answer that were last compared, and whether that one is the shorter.
        self._judged: tuple[object, Result, bool] | None = None

    @property
    def applies(self) -> bool:
        """Whether there is an answer to set it against, and any uncertainty to ignore."""
        instance, result = self.live.instance, self.live.result
        if instance is None or result is None or not result.edges or self.live.method == "center":
            return False
        return len(instance.locations) > instance.n

    @property
    def running(self) -> bool:
        return self.applies and not self._final

    @property
    def result(self) -> Result | None:
        """The shortest answer known between the centres. That may be the robust one, where a heuristic was unlucky."""
        instance, robust, found = self.live.instance, self.live.result, self._found
        if not self.applies or instance is None or robust is None or found is None:
            return None
        if self._judged is None or self._judged[0] is not robust.edges or self._judged[1] is not found:
            self._judged = (
                robust.edges,
                found,
                _at_centres(instance, robust) * (1 + _TIE) >= _at_centres(instance, found),
            )
        if set(found.edges) == set(robust.edges):
            return robust
        return found if self._judged[2] else robust if self._final else None

    def advance(self, submit: Callable[[Job], Job], dragging: bool, wanted: bool) -> None:
        instance = self.live.instance
        if instance is None or not self.running:
            return
        if not self._previewed:
            urgent = instance.n <= (_INLINE if wanted else _AT_ONCE)
            waited, self._waited = self._waited, not dragging
            if not urgent and (dragging or not waited):
                return
            self._preview(instance)
        # With a rough one to show, the worker is left to the robust answer first.
        if not (self._final or self._job or dragging or (self.live.running and self.result)):
            seconds = min(self.live.settings.time_limit, _MOST_SECONDS)
            self._job = submit(Job(_best_at_centres, (self.live.scene, seconds), live=not self.live.running))
        if self._job is not None and not self._job.running:
            self._final = True
            if self._job.result is not None and self._job.result.edges:
                self._found = self._job.result

    def stop(self) -> None:
        self._final = self._final or self._previewed
        if self._job is not None:
            self._job.stop()

    def _preview(self, instance: Instance) -> None:
        self._previewed = True
        if instance.n <= _INLINE:
            with suppress(SceneError):
                preview = first_answer(instance, "center")
                if preview.result is not None and preview.result.edges:
                    self._found = preview.result
                    shortest = _at_centres(instance, self._found) <= (self._found.lower_bound or 0) * (1 + OPTIMAL_GAP)
                    self._final = preview.final and shortest


def _best_at_centres(scene: Scene, seconds: float, on_progress: object, stop: Callable[[], bool]) -> Result:
    # Only a worker needs the analyses.
    from solvers.analyses.centres import centre_based

    return centre_based(Instance(scene), seconds, stop)


def _at_centres(instance: Instance, result: Result) -> float:
    return float(instance.lengths(instance.numbered(result.edges), instance.centres).sum())
