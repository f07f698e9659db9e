"""What if I change this: forced edges, and a pinned baseline."""

from functools import partial

import streamlit as st

from solvers.methods import METHODS
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.what_if.findings import baseline
from webapp.what_if.findings.baseline import Solved
from webapp.what_if.findings.finding import listing
from webapp.what_if.findings.overlays import Ghost
from webapp.what_if.studies import studies
from webapp.what_if.views import study_view
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.overlay import Overlay
from webapp.workspace.page import Page

_MOST_LISTED = 12


def render(page: Page) -> None:
    page.solve()  # A moment ago the canvas may have been answering a scaled copy.
    pinned = studies().baseline
    if pinned is None or pinned.result is None or pinned.instance is None:
        st.markdown("**Pin the answer as a baseline, then edit the scene to see what the change costs.**")
        _controls(page, None)
        return
    if (known := studies().ghost) is None or known[0] is not pinned.result:
        known = studies().ghost = (pinned.result, Ghost(pinned.instance, pinned.result))
    page.overlay("baseline", partial(_overlay, page, pinned, known[1]))
    if page.result is None:
        st.markdown(escape_markdown(page.answer.message or "Looking for an answer to set against the baseline…"))
        _controls(page, pinned)
        return
    finding = baseline.finding(Solved(pinned.scene, pinned.result), Solved(page.scene, page.result), page.palette)
    study_view.show_sentence(finding)
    _controls(page, pinned)
    study_view.show_evidence(page, "baseline", finding, "The search is still running." * page.answer.running)


def _overlay(page: Page, pinned: LiveAnswer, ghost: Ghost) -> Overlay | None:
    if page.instance is None or pinned.result is None:
        return None
    caption = ""
    # Between drags the panel says it; during one, only the canvas is live.
    if page.dragging and page.result is not None and page.result.cost is not None:
        caption = baseline.sentence(Solved(pinned.scene, pinned.result), Solved(page.answer.scene, page.result))
    return ghost.overlay(page.instance, page.result, caption)


def _controls(page: Page, pinned: LiveAnswer | None) -> None:
    with st.container(horizontal=True):
        has_answer = page.result is not None and page.result.cost is not None
        label = "Pin as the baseline" if pinned is None else "Pin this instead"
        st.button(label, on_click=partial(_pin, page), disabled=not has_answer or pinned is page.answer)
        if pinned is not None:
            st.button(
                "Go back to the baseline", on_click=page.open, args=(pinned.scene,), disabled=pinned.scene == page.scene
            )
            st.button("Unpin", on_click=_unpin)
    _forced_edges(page)


def _pin(page: Page) -> None:
    """The live answer itself is kept, so the baseline goes on improving until the next edit."""
    if page.result is not None and page.result.cost is not None:
        studies().baseline = page.answer


def _unpin() -> None:
    studies().baseline = studies().ghost = None


def _forced_edges(page: Page) -> None:
    scene = page.scene
    rules = [(key, pair) for key in ("forced", "forbidden") for pair in getattr(scene, key)]
    if not rules:
        st.caption("Click an edge on the canvas, or select two sites, and choose Force in or Force out.")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        for number, (key, (a, b)) in enumerate(rules[:_MOST_LISTED]):
            label = escape_markdown(f"Release {a} – {b} (forced {'in' if key == 'forced' else 'out'})")
            st.button(label, f"release-{number}", on_click=widgets.guarded(page, partial(_release, page, key, (a, b))))
        if len(rules) > 1:
            release = widgets.guarded(page, lambda: page.edit(forced=(), forbidden=()))
            st.button(f"Release all {len(rules):,}", on_click=release)
    free = scene.replace(forced=())
    if unable := [method.title for method in METHODS.values() if method.refusal(scene) and not method.refusal(free)]:
        st.caption(escape_markdown(f"{listing(unable)} cannot keep forced edges. Every other method does."))


def _release(page: Page, key: str, pair: tuple[str, str]) -> None:
    page.edit(**{key: [other for other in getattr(page.scene, key) if other != pair]})
