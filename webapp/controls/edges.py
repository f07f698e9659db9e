"""The edge rule, and the exceptions that were made to it on the canvas."""

from typing import Any

import numpy as np
import streamlit as st

from geometry import Scene
from geometry.instance import Instance
from geometry.scene import Nearest, Within
from webapp.controls import widgets
from webapp.workspace.page import Page

_RULES = {
    "complete": "All pairs",
    "delaunay": "Neighbours (Delaunay)",
    "nearest": "Each site's nearest few",
    "within": "Within a distance",
    "listed": "Only those I draw",
}
_SAMPLE = 200
_MOST_LISTED = 20_000


def render(page: Page) -> None:
    scene, rule = page.scene, page.scene.edges
    name = rule if isinstance(rule, str) else {Nearest: "nearest", Within: "within"}.get(type(rule), "listed")
    widgets.choice(page, "Allowed edges", _RULES, name, lambda new: page.edit(edges=_rule_named(new, page)))
    if isinstance(rule, Nearest):
        widgets.number(page, "Neighbours", rule.nearest, lambda k: page.edit(edges={"nearest": k}), min_value=1)
    elif isinstance(rule, Within):
        limits = {"min_value": 0.0, "step": float(f"{rule.within / 10 or 1:.1g}"), "format": "%g"}
        widgets.number(page, "Between centres", rule.within, lambda far: page.edit(edges={"within": far}), **limits)
    elif rule == "complete" and scene.problem.kind == "path" and len(scene.sites) > 2:
        st.caption("With all pairs allowed, the direct edge is always a best path.")
        st.button("Allow only neighbours", width="stretch", on_click=lambda: page.edit(edges="delaunay"))
    if count := len(scene.allowed) + len(scene.forbidden) + len(scene.forced):
        label = f"Clear {count:,} edge change{'s' if count > 1 else ''}"
        st.button(label, width="stretch", on_click=lambda: page.edit(allowed=[], forbidden=[], forced=[]))


def _rule_named(name: str, page: Page) -> Any:
    if name == "nearest":
        return {"nearest": 4}
    if name == "within":
        return {"within": _neighbourly_distance(page.scene)}
    if name != "listed":
        return name
    # A sparse rule's edges are a better start for drawing than none.
    instance = page.instance
    sparse = instance is not None and page.scene.edges != "complete" and len(instance.pairs) <= _MOST_LISTED
    return instance.named(instance.pairs) if instance is not None and sparse else []


def _neighbourly_distance(scene: Scene) -> float:
    """A round distance within which most sites have a few others."""
    instance = Instance(scene.replace(edges="delaunay"))
    if instance.n < 2:
        return 1.0
    sample = instance.centres[:: max(1, instance.n // _SAMPLE)]
    distances = np.sort(instance.distance(sample[:, None], instance.centres[None]), axis=1)[:, 1:5]
    return float(f"{1.1 * np.quantile(np.nan_to_num(distances, posinf=0).max(axis=1), 0.8):.2g}")
