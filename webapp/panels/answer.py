"""The Answer tab: the figures and what is proved of them, with the details folded away."""

from functools import partial
from importlib import import_module

import streamlit as st

from geometry.formats.notes import counted, is_warning
from geometry.instance import Instance
from solvers import Result
from solvers.analyses.scoring import length_at_centres
from solvers.problems import PROBLEMS
from webapp.controls import method, widgets
from webapp.figures.sentences import escape_markdown, length, summary, worst_case_length
from webapp.panels import chosen_edges, import_review
from webapp.what_if.findings.proved import proved_sentence, sampling_sentence
from webapp.workspace.page import Page


def render(page: Page) -> None:
    instance, result = page.instance, page.result
    with st.container(key="import-review"):
        import_review.beside_answer(page)
    with st.container(key="figures"):
        _purpose(page)
        if instance is not None and result is not None and result.cost is not None:
            _figures(
                instance, result, "Worst case" if page.answer.method in ("center", "given") else "Robust worst case"
            )
        elif page.scene.sites:
            st.info(escape_markdown(summary(result) if result else page.answer.message or "Looking for an answer…"))
        chosen_edges.while_choosing(page)
    with st.container(key="folds"):
        if page.scene.sites:
            widgets.fold("Proof", "proof", partial(_render_lazily, "proof", page))
            widgets.fold("Why: the mathematics", "why", partial(_render_lazily, "why", page))
            edges = f"The {counted(len(result.edges), 'chosen edge')}" if result and result.edges else "Chosen edges"
            widgets.fold(edges, "edges", partial(chosen_edges.render, page))
        widgets.fold("Method and settings", "method", partial(method.render, page))
    _notes(page)


def _render_lazily(name: str, page: Page) -> None:
    """These sections need Plotly, which would hold up the first picture."""
    import_module(f"webapp.panels.{name}").render(page)


def _purpose(page: Page) -> None:
    if problem := PROBLEMS.get(page.scene.problem.kind):
        st.markdown(
            f"{problem.description} Each site could be anywhere in its region. The **robust** {problem.noun} has "
            "the shortest worst case; the **ordinary** one is planned as if every site were at its centre."
        )


def _figures(instance: Instance, result: Result, title: str) -> None:
    """The title says whose they are, since the canvas may be showing the ordinary answer."""
    unit = instance.scene.unit
    with st.container(horizontal=True, gap="xsmall"):
        st.metric(title, escape_markdown(worst_case_length(result, unit)))
        st.metric("At the centres", escape_markdown(length(length_at_centres(instance, result.edges), unit)))
    st.markdown(escape_markdown(proved_sentence(result, unit)))
    if sampled := sampling_sentence(instance, result):
        st.caption(escape_markdown(sampled))


def _notes(page: Page) -> None:
    result = page.result
    # The first note of a result that has no answer is its summary, which stands above.
    remarks = result.notes[result.status == "infeasible" :] if result else ()
    for note in dict.fromkeys([*remarks, *page.scene.notes, page.scene.credit]):
        if note and not is_warning(note):
            st.caption(escape_markdown(note))
