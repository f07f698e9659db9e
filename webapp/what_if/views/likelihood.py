"""How likely the worst case is: lengths under random positions."""

from functools import partial

import streamlit as st

from solvers.analyses.changes import Edge
from webapp.what_if.findings import comparison, likelihood
from webapp.what_if.findings.sampling_job import sample_beside_rivals
from webapp.what_if.findings.side_by_side import ORDINARY
from webapp.what_if.studies import Study, start, studies
from webapp.what_if.views import study_view
from webapp.workspace.jobs.job import Job
from webapp.workspace.page import Page

QUESTION = likelihood.QUESTION
_NAME = "sampling"
Rivals = dict[str, tuple[Edge, ...]]


def render(page: Page) -> None:
    page.solve()  # A moment ago the canvas may have been answering a scaled copy.
    if (result := study_view.answered(page)) is None:
        return
    samples, samples_binding = study_view.remembered(page, "Draws", 10_000, restarts=_NAME)
    seed, seed_binding = study_view.remembered(page, "Seed of the draws", 0, restarts=_NAME)
    basis = (result.edges, _compared(page))
    known = studies().run.get(_NAME)
    # Sampling is quick, so it follows a better answer or a new comparison of the same scene unasked.
    if known and known.is_about(page.scene) and known.basis != basis and not (known.job.running or known.job.stopped):
        study_view.forget(_NAME)
    study, _ = study_view.settled(page, _NAME, partial(_launch, page, *basis, samples, seed), basis)
    if study is None:
        return
    study_view.show(page, _NAME, study.finding(page.palette), study.effort)
    with st.container(horizontal=True):
        st.number_input("Draws", 100, 200_000, samples, 10_000, width=170, **samples_binding)
        st.number_input("Seed of the draws", 0, 10**9, seed, width=170, **seed_binding)


def _compared(page: Page) -> Rivals:
    """The ordinary answer, and the methods' distinct answers if they have been compared on this scene."""
    rivals = {ORDINARY: page.ordinary.edges} if page.ordinary and page.ordinary.cost is not None else {}
    study = studies().run.get("comparison")
    if study is not None and study.outcome is not None and study.is_about(page.scene):
        for names in comparison.by_subgraph(study.outcome):
            rivals[comparison.title_of(names[0])] = study.outcome.answers[names[0]].result.edges
    return rivals


def _launch(page: Page, own: tuple[Edge, ...], rivals: Rivals, samples: int, seed: int) -> Study:
    seconds = min(page.settings.time_limit, max(2, len(page.scene.sites) / 400))
    work = Job(sample_beside_rivals, (page.scene, own, rivals, samples, seed, seconds))
    return start(page, _NAME, likelihood.finding, work, f"The seed is {seed}.", (own, rivals))
