"""One open page: what its panels may read, and what they may do."""

import time
from collections.abc import Callable
from typing import Any

from geometry import Scene
from geometry.instance import Instance
from solvers import Result
from webapp.figures.palette import DARK, LIGHT, Palette
from webapp.workspace.document import Document
from webapp.workspace.jobs.job import Job
from webapp.workspace.jobs.pool import shared_pool
from webapp.workspace.kept import Kept, collection_text
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.ordinary import Ordinary
from webapp.workspace.overlay import Overlay
from webapp.workspace.records import Records
from webapp.workspace.settings import Settings

_WAIT_STEP_SECONDS = 0.02


class Page:
    """Panels run again, a moment after the pointer rests, whenever the scene, the answer or a job has changed."""

    def __init__(self, is_open: Callable[[], bool] = lambda: True) -> None:
        self.document = Document()
        # The shortcut answers on a thread of its own. It, each run of the page and each change hold this lock.
        self.lock = self.document.lock
        self.answer = LiveAnswer(self.scene, self.settings)
        self.kept = Kept(self.document)
        self.dark = False
        self.dragging = False
        self.presenting = False
        self.ordinary_wanted = False
        self.jobs: dict[str, Job] = {}
        self.overlays: dict[str, Callable[[], Overlay | None]] = {}
        self.wanted_tab: str | None = None
        self._variant: Callable[[Scene], Scene] | None = None
        self._ordinary: Ordinary | None = None
        self._records = Records()
        self._is_open = is_open
        self._touches = 0
        self._rendered: tuple[Any, ...] = ()

    @property
    def scene(self) -> Scene:
        return self.document.scene

    @property
    def settings(self) -> Settings:
        return self.document.settings

    @property
    def guest(self) -> str | None:
        """The key of the scene being visited, or None on the user's own."""
        return self.document.guest

    @property
    def instance(self) -> Instance | None:
        """The instance that `result` answers; None if the scene is past a limit."""
        return self.answer.instance

    @property
    def result(self) -> Result | None:
        """The best answer so far; None while there is none, and `answer.message` then says why."""
        return self.answer.result

    @property
    def ordinary(self) -> Result | None:
        """The answer that ignores uncertainty, with its own worst case; None while there is none to show."""
        return self._ordinary.result if self._ordinary else None

    @property
    def ordinary_running(self) -> bool:
        return self._ordinary is not None and self._ordinary.running

    @property
    def varied(self) -> bool:
        """Whether the answer is for a panel's variant of the scene."""
        return self.answer.scene is not self.scene and self.answer.scene != self.scene

    @property
    def palette(self) -> Palette:
        return DARK if self.dark else LIGHT

    def edit(self, **changes: Any) -> None:
        """Change keys of the scene, as one undoable step. Bad values raise SceneError and change nothing."""
        self.document.edit(changes, {})

    def configure(self, **settings: Any) -> None:
        self.document.edit({}, settings)

    def open(self, scene: Scene, in_place: bool = False) -> None:
        """Put another scene on the canvas, as one undoable step: a new kept scene, or `in_place` of the open one."""
        with self.lock:
            if not in_place:
                self.document.guest = None
            self.document.load("open", scene, self.settings, inPlace=in_place)

    def visit(self, key: str, label: str, scene: Scene, settings: Settings | None = None, entry: Any = None) -> None:
        """Show a scene beside the user's own, which is kept untouched: a link, a lesson, a puzzle."""
        with self.lock:
            self.document.guest = key
            self.document.load("visit", scene, settings or Settings(), guest={"key": key, "label": label}, entry=entry)

    def leave(self) -> None:
        """Go back to the user's own scene."""
        with self.lock:
            self.document.guest = None
            self.document.command("leave")

    def say(self, text: str, problem: bool = False) -> None:
        """Show plain text on the canvas for a moment; a problem stays until it is dismissed."""
        self.document.command("notice", text=text, problem=problem)

    def show_tab(self, title: str) -> None:
        self.wanted_tab = title
        self.touch()

    def show_layer(self, name: str, on: bool = True) -> None:
        self.document.command("layer", name=name, on=on)

    def present(self, on: bool = True) -> None:
        self.document.command("present", on=on)

    def share(self) -> None:
        self.document.command("share")

    def show_scenes(self) -> None:
        self.document.command("scenes")

    def keep_baseline(self) -> None:
        """Keep a copy of the open scene in the browser's list, as the baseline. `kept` shows it a moment later."""
        self.document.command("baseline", keep=True)

    def drop_baseline(self) -> None:
        self.document.command("baseline", keep=False)

    def receive_scenes(self, data: bytes) -> bool:
        """If a file holds a whole list of scenes, add them to the browser's list. Returns whether it does."""
        if (text := collection_text(data)) is not None:
            self.document.command("collection", text=text)
        return text is not None

    def overlay(self, name: str, build: Callable[[], Overlay | None]) -> None:
        """Draw on the canvas until a run of the page no longer asks for it.

        `build` is called at every exchange with the browser, during a drag too, so it must be quick. It may be
        called outside a run of the page, so it must not use Streamlit.
        """
        self.overlays[name] = build

    def solve_variant(self, vary: Callable[[Scene], Scene]) -> None:
        """Answer `vary(scene)` on the canvas in place of the scene. It lasts, and is called, like an overlay."""
        self._variant = vary

    def run(self, name: str, function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Job:
        """Start long work as `jobs[name]`, in place of any earlier job of that name."""
        with self.lock:
            if name in self.jobs:
                self.jobs[name].stop()
            self.jobs[name] = self._submit(Job(function, arguments, keywords))
            return self.jobs[name]

    def touch(self) -> None:
        """Have the panels run again, after a change that they cannot otherwise see."""
        self._touches += 1

    def solve(self, afresh: bool = False) -> None:
        """Bring the answer up to date with the scene."""
        scene = self._variant(self.scene) if self._variant else self.scene
        before = self.answer
        if afresh or self.settings != before.settings or (scene is not before.scene and scene != before.scene):
            self.stop()
            self.answer = LiveAnswer(scene, self.settings, before, self._records.of(scene, self.dragging))
            self._ordinary = None
        if not self.dragging:
            self._records.keep(self.answer.record)
        self.answer.advance(self._submit, self.dragging)

    def solve_ordinary(self) -> None:
        """Bring `ordinary` up to date with the answer."""
        self._ordinary = self._ordinary or Ordinary(self.answer)
        self._ordinary.advance(self._submit, self.dragging, self.ordinary_wanted)

    def wait(self, seconds: float) -> Result | None:
        """The answer once it is final, or the best one after `seconds`. It needs no editor."""
        deadline = time.monotonic() + seconds
        while True:
            with self.lock:
                self.solve()
                if not self.answer.running or time.monotonic() >= deadline:
                    return self.result
            time.sleep(_WAIT_STEP_SECONDS)

    def stop(self) -> None:
        """Stop looking for better answers, and keep the best so far."""
        self.answer.stop()
        if self._ordinary:
            self._ordinary.stop()

    def close(self) -> None:
        """Stop all of this page's work."""
        with self.lock:
            self.stop()
            for job in self.jobs.values():
                job.stop()

    @property
    def busy(self) -> bool:
        return self.answer.running or self.ordinary_running or any(job.running for job in self.jobs.values())

    @property
    def panels_outdated(self) -> bool:
        return self._rendered != self._state()

    def begin_panels(self) -> None:
        self.overlays, self._variant = {}, None
        self._rendered = self._state()

    def _state(self) -> tuple[Any, ...]:
        updates = {name: job.updates for name, job in self.jobs.items()}
        answer = (self.answer, self.result, self.answer.running, self.ordinary)
        return (self.scene, self.settings, self.guest, self.dark, self._touches, updates, *answer)

    def _submit(self, job: Job) -> Job:
        job.wanted = self._is_open
        return shared_pool().submit(job)
