"""The analyses that one page has run, each tied to the scene that it was run on."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from geometry import Scene
from webapp.figures.palette import Palette
from webapp.what_if.findings.finding import Finding
from webapp.what_if.findings.overlays import Ghost
from webapp.workspace.jobs.job import Job
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.page import Page

Describe = Callable[[Scene, Any, Palette], Finding]


@dataclass(eq=False)
class Study:
    """`basis` is whatever else, besides the scene, the outcome depends on. `effort` says how it was computed."""

    scene: Scene
    basis: object
    effort: str
    job: Job
    describe: Describe
    _findings: dict[Palette, Finding] = field(default_factory=dict)

    @property
    def outcome(self) -> Any:
        return self.job.result

    def is_about(self, scene: Scene) -> bool:
        return scene is self.scene or scene == self.scene

    def finding(self, palette: Palette) -> Finding:
        if palette not in self._findings:
            self._findings[palette] = self.describe(self.scene, self.outcome, palette)
        return self._findings[palette]


@dataclass
class Studies:
    """Choices live here and not in widgets, which forget them when their tab is closed.

    `proving` names the studies that the user has asked to look for proofs. `kept` holds the answers of kept
    scenes, by their ids.
    """

    run: dict[str, Study] = field(default_factory=dict)
    choices: dict[str, Any] = field(default_factory=dict)
    proving: set[str] = field(default_factory=set)
    unscaled: LiveAnswer | None = None
    kept: dict[str, LiveAnswer] = field(default_factory=dict)
    ghost: tuple[object, Ghost] | None = None


def studies() -> Studies:
    return st.session_state.setdefault("studies", Studies())


def as_drawn(page: Page) -> LiveAnswer:
    """The answer to the scene itself, even while the canvas answers a scaled copy."""
    kept = studies().unscaled
    if page.answer.scene is page.scene or page.answer.scene == page.scene:
        kept = page.answer
    elif kept is None or (kept.scene, kept.settings) != (page.scene, page.settings):
        kept = LiveAnswer(page.scene, page.settings, page.answer)
    studies().unscaled = kept
    return kept


def start(page: Page, name: str, describe: Describe, work: Job, effort: str, basis: object = None) -> Study:
    """Run `work` in a worker, until it ends or the scene is edited."""
    # Merely passing through a view starts its study, which must not hold up the question that the user came for.
    for other_name, other in list(studies().run.items()):
        if other.job.running and other_name not in studies().proving and not _half_done(other.job):
            studies().run.pop(other_name).job.stop()
    job = page.run(name, work.function, *work.arguments, **work.keywords)
    study = studies().run[name] = Study(page.scene, basis, effort, job, describe)
    page_is_open = job.wanted
    job.wanted = lambda: page_is_open() and study.is_about(page.scene)
    page.touch()  # The new job may end with as many updates as the one that it replaces.
    return study


def _half_done(job: Job) -> bool:
    return job.progress is not None and 2 * job.progress.done >= job.progress.total
