"""Which site to survey: the ranking, with the canvas coloured by it."""

from functools import partial

from solvers import Result
from solvers.analyses import rank_sites
from webapp.what_if.findings import overlays, survey
from webapp.what_if.studies import Study, as_drawn, start
from webapp.what_if.views import study_view
from webapp.workspace.jobs.job import Job
from webapp.workspace.page import Page

QUESTION = survey.QUESTION
_NAME = "ranking"


def render(page: Page) -> None:
    if (result := study_view.answered(page)) is None:
        return
    study, fresh = study_view.settled(page, _NAME, partial(_launch, page, result))
    if study is None:
        return
    study_view.show(page, _NAME, study.finding(page.palette), study.effort)
    if any(entry.low != entry.high for entry in study.outcome.sites):
        study_view.offer_proof(page, _NAME)
    if fresh and (instance := as_drawn(page).instance) is not None:
        overlay = overlays.ranked_sites(instance, study.outcome, page.palette)
        page.overlay(_NAME, lambda: overlay if study.is_about(page.scene) else None)


def _launch(page: Page, result: Result) -> Study:
    method, seconds, effort = study_view.solving_effort(page, _NAME, len(page.scene.sites) + 1)
    work = Job(rank_sites, (page.scene, method, seconds), {"answer": result})
    return start(page, _NAME, survey.finding, work, effort)
