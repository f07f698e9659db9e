"""The problem, and the numbers that it needs. Sites get their roles on the canvas."""

from dataclasses import asdict
from functools import partial

from solvers.problems import PROBLEMS
from webapp.controls import widgets
from webapp.examples.posing import posed
from webapp.workspace.page import Page

_NUMBERS = {"size": "Sites to choose", "count": "At most how many"}


def render(page: Page) -> None:
    spec = page.scene.problem
    titles = {kind: problem.title for kind, problem in PROBLEMS.items()}
    widgets.choice(page, "Problem", titles, spec.kind, partial(pose, page))
    for key, label in _NUMBERS.items():
        if spec.kind in PROBLEMS and key in PROBLEMS[spec.kind].keys:
            widgets.number(page, label, getattr(spec, key), partial(_set, page, key), min_value=1, step=1)


def pose(page: Page, kind: str) -> None:
    changes = posed(page.scene, kind)
    page.edit(**changes)
    if changes.get("edges") == "complete":
        page.say("All pairs are now allowed as edges.")
    elif "edges" in changes:
        page.say("Only neighbours may now be joined, so that the path has a route to find.")


def _set(page: Page, key: str, value: int) -> None:
    page.edit(problem=asdict(page.scene.problem) | {key: value})
