"""The Compare tab: every method on the same scene, and the price of robustness."""

from functools import partial

import streamlit as st

from solvers.analyses import compare
from solvers.analyses.comparison import Comparison
from webapp.controls import widgets
from webapp.what_if.findings import comparison, overlays
from webapp.what_if.studies import Study, as_drawn, start, studies
from webapp.what_if.views import study_view
from webapp.what_if.views.report_button import report_button
from webapp.workspace.jobs.job import Job
from webapp.workspace.page import Page

_NAME = "comparison"
_NOTHING = ""


def render(page: Page) -> None:
    if study_view.answered(page) is None:
        return
    study, fresh = study_view.settled(page, _NAME, partial(_launch, page))
    if study is None:
        return
    finding = study.finding(page.palette)
    study_view.show_sentence(finding)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if fresh and len(study.outcome.answers) > 1:
            _overlay_two(page, study, study.outcome)
        st.space("stretch")
        report_button(page)
    study_view.show_evidence(page, _NAME, finding, study.effort)


def _launch(page: Page) -> Study:
    # Three methods may use all of their time; the others take little.
    limit = page.settings.time_limit
    seconds = min(limit, round(max(limit / 3, 1, len(page.scene.sites) / 400), 1))
    work = Job(compare, (page.scene, None, seconds), {"epsilon": page.settings.epsilon})
    return start(page, _NAME, comparison.finding, work, f"Each method has at most {seconds:g} s.")


def _overlay_two(page: Page, study: Study, outcome: Comparison) -> None:
    names, choices = comparison.ranked(outcome), studies().choices
    titles = {name: comparison.title_of(name) for name in names}
    naive = outcome.price.naive if outcome.price else names[-1]
    robust = outcome.price.robust if outcome.price and outcome.price.robust != naive else names[names[0] == naive]
    pair = []
    for label, default, options in (
        ("Draw on the canvas", robust, titles | {_NOTHING: "Only the current answer"}),
        ("Against", naive, titles),
    ):
        pair.append(choices[label] if choices.get(label) in options else default)
        widgets.choice(page, label, options, pair[-1], partial(choices.__setitem__, label), width=230)
        if pair[-1] == _NOTHING:
            return
    if (instance := as_drawn(page).instance) is not None:
        first, second = ((titles[name], outcome.answers[name].result) for name in pair)
        overlay = overlays.two_subgraphs(instance, first, second)
        page.overlay(_NAME, lambda: overlay if study.is_about(page.scene) else None)
