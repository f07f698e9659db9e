"""What does ignoring uncertainty cost? Two rows at once, and every method on request."""

from functools import partial

import streamlit as st

from solvers.analyses import compare
from webapp.controls import widgets
from webapp.what_if import answers
from webapp.what_if.findings import comparison, overlays, price
from webapp.what_if.findings.side_by_side import Solved
from webapp.what_if.studies import Study, as_drawn, start
from webapp.what_if.views import study_view
from webapp.workspace.jobs.job import Job
from webapp.workspace.page import Page

QUESTION = price.QUESTION
_NAME = "comparison"


def render(page: Page) -> None:
    page.solve()  # A moment ago the canvas may have been answering a scaled copy.
    if study_view.answered(page) is None:
        return
    rows = answers.robust_and_ordinary(page)
    with st.container():
        if rows:
            study_view.show_sentence(price.finding(*rows))
            study_view.show_scores(page, rows)
        else:
            st.markdown(_why_no_rows(page))
    place = st.container()
    with st.container(key="folds"):
        widgets.fold("Every method", "methods", partial(_every_method, page, rows))
    with place:
        if pair := study_view.chosen_pair(page, _NAME, rows):
            scene, overlay = page.scene, overlays.two_answers(*pair, page.scene)
            page.overlay(_NAME, lambda: overlay if page.scene is scene else None)


def _why_no_rows(page: Page) -> str:
    if page.ordinary_running:
        return "Looking for the ordinary answer…"
    if page.answer.method == "center":
        return "The chosen method ignores uncertainty itself. Choose another in the Answer tab."
    if page.instance is not None and len(page.instance.locations) == page.instance.n:
        return "Nothing here: every site's position is known."
    return "There is no ordinary answer to set against this one."


def _every_method(page: Page, rows: list[Solved]) -> None:
    """The methods' answers join `rows`, so that they can be overlaid too."""
    study, fresh = study_view.settled(page, _NAME, partial(_launch, page))
    if study is None:
        return
    study_view.show(page, _NAME, study.finding(page.palette), study.effort, leads=False)
    if fresh and (instance := as_drawn(page).instance) is not None:
        outcome = study.outcome
        for name in comparison.ranked(outcome):
            rows.append(Solved(comparison.title_of(name), instance, outcome.answers[name].result))


def _launch(page: Page) -> Study:
    # Three methods may use all of their time; the others take little.
    limit = page.settings.time_limit
    seconds = min(limit, round(max(limit / 3, 1, len(page.scene.sites) / 400), 1))
    work = Job(compare, (page.scene, None, seconds), {"epsilon": page.settings.epsilon})
    return start(page, _NAME, comparison.finding, work, f"Each method has at most {seconds:g} s.")
