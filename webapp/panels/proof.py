"""The Answer tab's proof: the best answer and the proved bound, as they closed in on each other."""

import plotly.graph_objects as go
import streamlit as st

from geometry import limits
from solvers import Result
from webapp.controls import widgets
from webapp.controls.charts import show_chart
from webapp.figures.sentences import escape_markdown
from webapp.what_if.findings.finding import length_axis
from webapp.what_if.findings.proved import effort_sentences
from webapp.workspace.page import Page
from webapp.workspace.settings import MOST_SECONDS


def render(page: Page) -> None:
    result = page.result
    if result is None or result.cost_upper is None:
        st.markdown("Once the scene has an answer, this shows how close to optimal it is proved to be.")
        return
    st.markdown("No answer can lie below the lower bound. Where the two lines meet, the answer is optimal.")
    show_chart(_bounds_chart(page, result), page.palette, "bounds-chart", height=230)
    st.caption(escape_markdown(" ".join(effort_sentences(result))))
    with st.container(horizontal=True, gap="xsmall"):
        if page.answer.running:
            st.button("Stop looking", on_click=page.answer.stop)
        elif result.status != "optimal":
            _offer_more(page)
        finer = min(2 * page.scene.disc_points, limits.DISC_POINTS)
        if page.scene.curved and finer > page.scene.disc_points:
            st.button(f"Use {finer} points a rim", on_click=widgets.guarded(page, lambda: page.edit(disc_points=finer)))


def _offer_more(page: Page) -> None:
    if page.answer.method not in ("auto", "exact"):
        st.button("Look for a proof", on_click=lambda: page.configure(method="auto"))
    elif (longer := 6 * page.settings.time_limit) <= MOST_SECONDS:
        st.button(f"Try for {longer:g} seconds", on_click=lambda: page.configure(time_limit=longer))


def _bounds_chart(page: Page, result: Result) -> go.Figure:
    seconds, uppers, lowers = zip(*result.history, (result.seconds, result.cost_upper, result.lower_bound), strict=True)
    figure = go.Figure()
    for name, values, colour, dash in (
        ("Best answer so far", uppers, page.palette.worst, "solid"),
        ("Proved lower bound", lowers, page.palette.region, "dash"),
    ):
        line = {"color": colour, "shape": "hv", "dash": dash}
        figure.add_scatter(x=seconds, y=values, name=name, mode="lines+markers", line=line, marker_size=5)
    return length_axis(figure.update_xaxes(title="Seconds", rangemode="tozero"), "y", "Worst case", page.scene)
