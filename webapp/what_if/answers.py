"""The answers that a page sets side by side: the robust and the ordinary one, and those of the chosen scenes."""

from collections import Counter
from dataclasses import dataclass
from functools import partial

from geometry import Scene
from webapp.what_if.findings.baseline import is_same_work
from webapp.what_if.findings.side_by_side import ORDINARY, ROBUST, Solved
from webapp.what_if.studies import studies
from webapp.workspace.jobs.job import Job
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.page import Page
from webapp.workspace.settings import Settings


@dataclass(frozen=True)
class Chosen:
    """A scene of the comparison, whose answer may still be on its way."""

    name: str
    answer: LiveAnswer

    @property
    def solved(self) -> Solved | None:
        instance, result = self.answer.instance, self.answer.result
        return None if instance is None or result is None else Solved(self.name, instance, result)


def robust_and_ordinary(page: Page) -> list[Solved]:
    """The two answers of the canvas's switch, or none while either is missing."""
    instance, robust, ordinary = page.instance, page.result, page.ordinary
    if instance is None or robust is None or ordinary is None or robust.cost is None or ordinary.cost is None:
        return []
    return [Solved(ROBUST, instance, robust), Solved(ORDINARY, instance, ordinary, is_judged=False)]


def chosen_scenes(page: Page) -> list[Chosen]:
    """The baseline, then the ticked scenes. The open scene joins a baseline, or a scene that is ticked alone."""
    kept, open_id = page.kept, None if page.guest else page.kept.current
    entries = {entry.id: entry for entry in filter(None, [kept.baseline, *kept.ticked])}
    scenes = [
        (entry.name, page.answer if key == open_id else _answer(page, key, entry.scene, entry.settings))
        for key, entry in entries.items()
    ]
    if open_id not in entries and (kept.baseline or len(entries) == 1):
        scenes.append(((None if page.guest else kept.name) or page.scene.title or "The open scene", page.answer))
    known = studies().kept
    for key in [key for key in known if key not in entries or key == open_id]:
        _drop(page, known.pop(key))
    return [
        Chosen(name, answer) for name, (_, answer) in zip(_apart([name for name, _ in scenes]), scenes, strict=True)
    ]


def _answer(page: Page, key: str, scene: Scene, settings: Settings) -> LiveAnswer:
    known = studies().kept.get(key)
    if known is None or known.settings != settings or not (known.scene is scene or is_same_work(known.scene, scene)):
        if known is not None:
            _drop(page, known)
        # A copy of the open scene shares its answer, so that the two cannot differ by the luck of a search.
        is_copy = settings == page.answer.settings and is_same_work(scene, page.answer.scene)
        known = studies().kept[key] = page.answer if is_copy else LiveAnswer(scene, settings)
    if known is not page.answer:
        known.advance(partial(_submit, page, key), dragging=False)
    return known


def _submit(page: Page, key: str, job: Job) -> Job:
    return page.run(f"kept {key}", job.function, *job.arguments, **job.keywords)


def _drop(page: Page, answer: LiveAnswer) -> None:
    if answer is not page.answer:
        answer.stop()


def _apart(names: list[str]) -> list[str]:
    """Names that can be told apart."""
    counts = Counter(names)
    return [f"{name} [{place}]" if counts[name] > 1 else name for place, name in enumerate(names, 1)]
