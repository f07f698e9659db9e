"""The problem, and the numbers that it needs. Sites get their roles on the canvas."""

from dataclasses import asdict
from functools import partial
from typing import Any

import streamlit as st

from geometry import Scene
from solvers.problems import PROBLEMS
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.workspace.page import Page

_NUMBERS = {"size": "Sites to choose", "count": "At most how many"}


def render(page: Page) -> None:
    spec = page.scene.problem
    titles = {kind: problem.title for kind, problem in PROBLEMS.items()}
    widgets.choice(page, "Problem", titles, spec.kind, lambda kind: page.edit(**posed(page.scene, kind)))
    if spec.kind not in PROBLEMS:
        return
    st.caption(escape_markdown(PROBLEMS[spec.kind].description))
    for key, label in _NUMBERS.items():
        if key in PROBLEMS[spec.kind].keys:
            widgets.number(page, label, getattr(spec, key), partial(_set, page, key), min_value=1, step=1)


def posed(scene: Scene, kind: str) -> dict[str, Any]:
    """The changes that pose a problem on a scene, with sensible values for the keys that it lacks."""
    suggested = PROBLEMS[kind].suggested_keys(scene) if kind in PROBLEMS else {}
    return {"problem": asdict(scene.problem) | {"kind": kind} | suggested}


def _set(page: Page, key: str, value: int) -> None:
    page.edit(problem=asdict(page.scene.problem) | {key: value})
