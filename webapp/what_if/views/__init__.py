"""The What-if tab: five questions, one at a time."""

import streamlit as st

from webapp.what_if.findings import baseline, likelihood, price, scales, survey
from webapp.what_if.studies import studies
from webapp.what_if.views import change, compare, scale
from webapp.what_if.views import likelihood as likelihood_view
from webapp.what_if.views import survey as survey_view
from webapp.what_if.views.study_view import remembered
from webapp.workspace.page import Page

_CHOICE = "Question"
_QUESTIONS = {
    "Compare": (price.QUESTION, compare.render),
    "Variants": (baseline.QUESTION, change.render),
    "Scale": (scales.QUESTION, scale.render),
    "Survey": (survey.QUESTION, survey_view.render),
    "Chance": (likelihood.QUESTION, likelihood_view.render),
}


def render(page: Page) -> None:
    chosen, binding = remembered(page, _CHOICE, next(iter(_QUESTIONS)))
    options = {"default": chosen, "required": True, "label_visibility": "collapsed", "width": "stretch"}
    st.segmented_control(_CHOICE, list(_QUESTIONS), **options, **binding)
    question, answer = _QUESTIONS[chosen]
    st.header(question, anchor=False)
    answer(page)


def turn_to_scenes() -> None:
    """Have the tab show the ticked scenes."""
    studies().choices[_CHOICE] = "Variants"
