"""What if I change this: the open scene against a baseline, the ticked scenes, and forced edges."""

from functools import partial

import streamlit as st

from solvers.methods import METHODS
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.what_if import answers
from webapp.what_if.findings import baseline, overlays
from webapp.what_if.findings.finding import listing
from webapp.what_if.findings.side_by_side import Solved
from webapp.what_if.studies import studies
from webapp.what_if.views import study_view
from webapp.workspace.overlay import Overlay
from webapp.workspace.page import Page

QUESTION = baseline.QUESTION
_NAME = "variants"
_MOST_LISTED = 12


def render(page: Page) -> None:
    page.solve()  # A moment ago the canvas may have been answering a scaled copy.
    chosen = answers.chosen_scenes(page)
    rows = [row for scene in chosen if (row := scene.solved)]
    with st.container():
        if len(rows) > 1:
            finding = baseline.finding(rows)
            study_view.show_sentence(finding)
            study_view.show_scores(page, rows)
            _overlay(page, rows)
        elif len(chosen) < 2:
            st.markdown(
                "Keep this scene as a baseline and edit it, to see what the change costs. "
                "Or tick scenes in the list, to see them side by side."
            )
            st.caption("To force an edge in or out, click it on the canvas, or select its two sites.")
        for scene in chosen:
            if scene.answer.result is None or scene.answer.running:
                st.caption(escape_markdown(f"“{scene.name}”: {scene.answer.message or 'the search is still running.'}"))
    _buttons(page)
    with st.container():
        _forced_edges(page)
    if len(rows) > 1:
        study_view.show_details(page, _NAME, finding)


def _overlay(page: Page, rows: list[Solved]) -> None:
    has_open_scene = any(row.instance is page.instance for row in rows)
    if (pair := study_view.chosen_pair(page, _NAME, rows, at_first=has_open_scene)) is None:
        return
    before, after = pair
    if page.kept.baseline and before is rows[0] and after.instance is page.instance:
        if (known := studies().ghost) is None or known[0] is not before.result:
            known = studies().ghost = (before.result, overlays.Ghost(before.instance, before.result))
        page.overlay(_NAME, partial(_under_live_answer, page, before, after.name, known[1]))
    else:
        scene, overlay = page.scene, overlays.two_answers(before, after, page.scene)
        page.overlay(_NAME, lambda: overlay if page.scene is scene else None)


def _under_live_answer(page: Page, before: Solved, name: str, ghost: overlays.Ghost) -> Overlay | None:
    if page.instance is None:
        return None
    caption = ""
    # Between drags the panel says it; during one, only the canvas is live.
    if page.dragging and page.result is not None and page.result.cost is not None:
        caption = baseline.sentence(before, Solved(name, page.instance, page.result))
    return ghost.overlay(page.instance, page.result, caption)


def _buttons(page: Page) -> None:
    kept = page.kept.baseline
    with st.container(horizontal=True, gap="xsmall"):
        if kept is None:
            has_answer = page.result is not None and page.result.cost is not None
            st.button("Keep as the baseline", on_click=page.keep_baseline, disabled=not has_answer)
        else:
            actions = {
                "Make this scene the baseline": page.keep_baseline,
                "Go back to the baseline": lambda: page.open(kept.scene.replace(title=page.scene.title), in_place=True),
                "Drop the baseline": page.drop_baseline,
            }
            if action := st.menu_button("Baseline", list(actions)):
                actions[action]()
        st.button("Tick scenes", on_click=page.show_scenes)


def _forced_edges(page: Page) -> None:
    scene = page.scene
    rules = [(key, pair) for key in ("forced", "forbidden") for pair in getattr(scene, key)]
    if not rules:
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
