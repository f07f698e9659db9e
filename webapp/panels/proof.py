"""The Proof tab: the best answer and the proved bound, as they closed in on each other."""

import plotly.graph_objects as go
import streamlit as st

from solvers import Result
from webapp.controls.charts import show_chart
from webapp.figures.palette import Palette
from webapp.figures.sentences import escape_markdown, number, quality, rounded_outwards
from webapp.workspace.page import Page


def render(page: Page) -> None:
    result = page.result
    if result is None or result.cost_upper is None:
        st.markdown("Once the scene has an answer, this tab shows how close to optimal it is proved to be.")
        return
    st.markdown(escape_markdown(_finding(result, result.cost_upper, page.scene.unit)))
    if page.answer.running:
        st.button("Stop looking", on_click=page.answer.stop)
    elif result.status != "optimal":
        _offer_more(page)
    show_chart(_bounds_chart(result, page.palette), page.palette, "bounds-chart")
    facts = [f"{name.replace('_', ' ').capitalize()}: {value}." for name, value in result.details.items()]
    if facts:
        st.caption(escape_markdown(" ".join(facts)))


def _finding(result: Result, upper: float, unit: str | None) -> str:
    if result.status == "optimal":
        return f"This answer is optimal: no feasible subgraph has a worst case below its {number(upper, unit)}."
    if not result.lower_bound:
        return "No lower bound has been proved, so this answer may be far from the best."
    low, high = rounded_outwards(result.lower_bound, upper)
    return f"The best possible worst case lies between {low} and {high}, so this answer is {quality(result)}."


def _offer_more(page: Page) -> None:
    if page.answer.method not in ("auto", "exact"):
        st.button("Look for a proof", on_click=lambda: page.configure(method="auto"))
    elif (longer := 6 * page.settings.time_limit) <= 3600:
        st.button(f"Try for {longer:g} seconds", on_click=lambda: page.configure(time_limit=longer))


def _bounds_chart(result: Result, palette: Palette) -> go.Figure:
    seconds, uppers, lowers = zip(*result.history, (result.seconds, result.cost_upper, result.lower_bound), strict=True)
    figure = go.Figure()
    for name, values, colour, dash in (
        ("Best answer so far", uppers, palette.worst, "solid"),
        ("Proved lower bound", lowers, palette.region, "dash"),
    ):
        line = {"color": colour, "shape": "hv", "dash": dash}
        figure.add_scatter(x=seconds, y=values, name=name, mode="lines+markers", line=line, marker_size=5)
    figure.update_layout(xaxis_title="Seconds", yaxis_title="Worst-case length", xaxis_rangemode="tozero")
    return figure
