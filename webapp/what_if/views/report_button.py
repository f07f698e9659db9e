"""The button that saves the HTML report."""

import streamlit as st

from webapp.export import file_stem
from webapp.figures.palette import LIGHT
from webapp.what_if import answers
from webapp.what_if.report import Section, report_html
from webapp.what_if.studies import studies
from webapp.what_if.views.study_view import CUT_SHORT
from webapp.workspace.page import Page

_ORDER = ("sweep", "ranking", "sampling", "comparison")


def report_button(page: Page) -> None:
    scene, result, ordinary = page.scene, page.result, page.ordinary
    chosen = [row for entry in answers.chosen_scenes(page) if (row := entry.solved)]
    finished = [study for name in _ORDER if (study := studies().run.get(name)) and study.outcome is not None]

    def write() -> str:
        sections = [
            Section(study.finding(LIGHT), study.scene, [CUT_SHORT] * study.job.stopped, study.effort)
            for study in finished
        ]
        return report_html(scene, result, sections, ordinary=ordinary, chosen=chosen)

    name = f"{file_stem(scene)}.report.html"
    st.download_button("Report", write, name, "text/html", on_click="ignore", width="stretch")
