"""The answer for the scene on the canvas: a first one at once, then better ones from a worker."""

from collections.abc import Callable
from typing import Any

import solvers
from geometry import Scene, SceneError
from geometry.instance import Instance
from solvers import Result
from solvers.methods import METHODS
from solvers.preview import first_answer
from webapp.workspace.jobs.job import Job
from webapp.workspace.records import Record
from webapp.workspace.settings import Settings

# With no inline answer, a worker's first one is worth this short wait: it keeps a drag live.
_FIRST_NEWS_SECONDS = 0.15


def method_in_force(scene: Scene, settings: Settings) -> str:
    """The chosen method, or the default while the chosen one does not apply."""
    chosen = METHODS.get(settings.method)
    return settings.method if chosen is not None and chosen.refusal(scene) is None else "auto"


class LiveAnswer:
    """Each belongs to one scene and one choice of settings, so it can never hold another scene's result."""

    def __init__(
        self, scene: Scene, settings: Settings, before: "LiveAnswer | None" = None, record: Record | None = None
    ) -> None:
        self.scene, self.settings, self.record = scene, settings, record or Record(())
        self.method = method_in_force(scene, settings)
        self.instance: Instance | None = None
        self.result: Result | None = None
        self.message: str | None = None
        self.job: Job | None = None
        self._final = True
        self._heard: Result | None = None
        try:
            self.instance = Instance(scene)
            known = self.record.best or (before.result if before else None)
            start = known.edges if known else None
            preview = first_answer(self.instance, self.method, start=start, epsilon=settings.epsilon)
        except SceneError as error:
            self.message = str(error)
            return
        self._final = preview.final
        self._offer(preview.result)
        if before is not None and before.record is self.record and before.method == self.method == "auto":
            self._offer(before.result)
        if self.method == "auto" and self.result is not None and self.result.status == "optimal":
            self._final = self._final or self.result.cost == self.result.cost_upper

    @property
    def running(self) -> bool:
        return not self._final

    def advance(self, submit: Callable[[Job], Job], dragging: bool) -> None:
        """Start the long solve if it is due, and take in its news."""
        if self._final:
            return
        if self.job is None:
            if dragging and self.result is not None:
                return
            keywords: dict[str, Any] = {
                "epsilon": self.settings.epsilon,
                "start": self.result.edges if self.result else None,
                "cores": 1,
            }
            if self.method == "auto":
                # Any other method is chosen to be seen at work, so it is not told where it could stop.
                keywords["known_bound"] = self.record.bound
            arguments = (self.scene, self.method, self.settings.time_limit)
            self.job = submit(Job(solvers.solve, arguments, keywords, live=True))
            if self.result is None:
                self.job.heard.wait(_FIRST_NEWS_SECONDS)
        self._read(self.job)

    def stop(self) -> None:
        if self.job is None:
            self._final = True
        else:
            self.job.stop()

    def _read(self, job: Job) -> None:
        if not job.running:
            self._final, self.message = True, job.error
            # Work that was cut short may have got less far than the inline answer.
            if job.result is not None and not job.stopped and job.result.status != "unknown":
                self.result = self.record.take(job.result).of(self.scene)
                return
        if (news := job.result or job.progress) is not self._heard:
            self._heard = news
            self._offer(news)
        if self._final and self.result is None and self.message is None:
            self.message = "Stopped before an answer was found."

    def _offer(self, news: Result | None) -> None:
        if news is None:
            return
        news = self.record.take(news)
        # A worse answer may still bring a better bound.
        self.result = (
            news if self.result is None or _no_worse(news, self.result) else self.record.take(self.result)
        ).of(self.scene)


def _no_worse(new: Result, old: Result) -> bool:
    if old.cost_upper is None:
        return True
    return new.cost_upper is not None and new.cost_upper <= old.cost_upper * (1 + 1e-9)
