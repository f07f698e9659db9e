"""The What-if tab: four questions, one at a time."""

import streamlit as st

from webapp.what_if.views import change, likelihood, scale, survey
from webapp.what_if.views.report_button import report_button
from webapp.what_if.views.study_view import remembered
from webapp.workspace.page import Page

_QUESTIONS = {
    "More or less uncertainty?": scale.render,
    "Which site to survey?": survey.render,
    "How likely is the worst case?": likelihood.render,
    "What if I change this?": change.render,
}


def render(page: Page) -> None:
    question, binding = remembered(page, "Question", next(iter(_QUESTIONS)))
    with st.container(horizontal=True, vertical_alignment="center"):
        options = {"default": question, "required": True, "label_visibility": "collapsed"}
        st.segmented_control("Question", list(_QUESTIONS), **options, **binding)
        st.space("stretch")
        report_button(page)
    _QUESTIONS[question](page)
