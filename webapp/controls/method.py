"""The method, and the settings that most people never need."""

import streamlit as st

from geometry import limits
from geometry.spaces import NORMS
from solvers.methods import METHODS
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.workspace.live_answer import method_in_force
from webapp.workspace.page import Page
from webapp.workspace.settings import MOST_SECONDS


def render(page: Page) -> None:
    scene, settings = page.scene, page.settings
    name = method_in_force(scene, settings)
    titles = {key: method.title for key, method in METHODS.items() if key == name or method.refusal(scene) is None}
    widgets.choice(page, "Method", titles, name, lambda new: page.configure(method=new))
    st.caption(escape_markdown(METHODS[name].description))
    if name == "fptas":
        span = {"min_value": 0.001, "max_value": 10.0, "step": 0.05, "format": "%g"}
        widgets.number(page, "Error allowed, ε", settings.epsilon, lambda new: page.configure(epsilon=new), **span)
    _more(page)


def _more(page: Page) -> None:
    scene, seconds = page.scene, page.settings.time_limit
    span = {"min_value": 0.1, "max_value": MOST_SECONDS, "step": 5.0, "format": "%g"}
    widgets.number(page, "Time limit, seconds", seconds, lambda new: page.configure(time_limit=new), **span)
    if scene.space.norm is None:
        source = "follow great circles" if scene.space.on_globe else f"come from the scene's {scene.space.kind}"
        st.caption(f"Distances {source}.")
    else:
        norms = {kind: kind.title() for kind in NORMS}
        widgets.choice(page, "Distance", norms, scene.space.kind, lambda kind: page.edit(space={"kind": kind}))
    if not scene.space.on_nodes:
        counts = {"min_value": 3, "max_value": limits.DISC_POINTS}
        widgets.number(page, "Points on a rim", scene.disc_points, lambda new: page.edit(disc_points=new), **counts)
