"""The button that saves the HTML report."""

from typing import Literal

import streamlit as st

from webapp.export import file_stem
from webapp.figures.palette import LIGHT
from webapp.what_if.findings import baseline
from webapp.what_if.findings.baseline import Solved
from webapp.what_if.report import Section, report_html
from webapp.what_if.studies import as_drawn, studies
from webapp.what_if.views.study_view import CUT_SHORT
from webapp.workspace.page import Page

_ORDER = ("comparison", "sweep", "ranking", "sampling")


def report_button(page: Page, width: Literal["content", "stretch"] = "content") -> None:
    live = as_drawn(page)
    scene, result, pinned = live.scene, live.result, studies().baseline
    finished = [study for name in _ORDER if (study := studies().run.get(name)) and study.outcome is not None]

    def write() -> str:
        sections = [
            Section(study.finding(LIGHT), study.scene, [study.effort, *[CUT_SHORT] * study.job.stopped])
            for study in finished
        ]
        if pinned is not None and pinned.result is not None and result is not None:
            before, after = Solved(pinned.scene, pinned.result), Solved(scene, result)
            sections.append(Section(baseline.finding(before, after, LIGHT), scene))
        return report_html(scene, result, sections)

    st.download_button(
        "Download a report",
        write,
        f"{file_stem(scene)}.report.html",
        "text/html",
        help="One HTML file with the scene, the answer, what is proved, and every analysis that you have run.",
        on_click="ignore",
        disabled=live.instance is None,
        width=width,
    )
