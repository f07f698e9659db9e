"""The What-if tab: five questions, one at a time."""

import streamlit as st

from webapp.what_if.studies import studies
from webapp.what_if.views import change, compare, likelihood, scale, survey
from webapp.what_if.views.study_view import remembered
from webapp.workspace.page import Page

_CHOICE = "Question"
# Each is a module with `QUESTION` and `render(page)`.
_QUESTIONS = {"Compare": compare, "Variants": change, "Scale": scale, "Survey": survey, "Chance": likelihood}


def render(page: Page) -> None:
    chosen, binding = remembered(page, _CHOICE, next(iter(_QUESTIONS)))
    options = {"default": chosen, "required": True, "label_visibility": "collapsed", "width": "stretch"}
    st.segmented_control(_CHOICE, list(_QUESTIONS), **options, **binding)
    st.header(_QUESTIONS[chosen].QUESTION, anchor=False)
    _QUESTIONS[chosen].render(page)


def turn_to_scenes() -> None:
    """Have the tab show the ticked scenes."""
    studies().choices[_CHOICE] = "Variants"
