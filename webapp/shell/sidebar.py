"""The sidebar: which scene, which problem, which edges, which method."""

import streamlit as st

from webapp.controls import edges, method, problem, scenes
from webapp.teaching import classroom
from webapp.workspace.page import Page


def render(page: Page) -> None:
    st.header("Wiggle Room", anchor=False)
    if page.guest is None:
        st.caption("Each site is somewhere in its region. Which edges are best in the worst case?")
    if not page.document.ready:
        return
    with st.container():
        classroom.render_sidebar(page)
    # Beside a lesson's text the settings fold away.
    with st.container() if page.guest in (None, "link", "file") else st.expander("Scene and method"):
        scenes.render(page)
        problem.render(page)
        edges.render(page)
        method.render(page)
