"""The answer's edges as a table, and choosing them by hand."""

from functools import partial

import streamlit as st

from geometry.instance import Instance
from solvers import Result
from webapp.controls import widgets
from webapp.figures import drawing
from webapp.figures.sentences import escape_markdown, unit_for
from webapp.workspace.overlay import Button, Line, Overlay
from webapp.workspace.page import Page


def render(page: Page) -> None:
    if page.instance is not None and page.result is not None and page.result.edges:
        _table(page.instance, page.result)
    if not _is_choosing(page):
        take_over = widgets.guarded(page, partial(_take_over, page))
        st.button("Choose the edges myself", on_click=take_over, disabled=len(page.scene.sites) < 2)


def while_choosing(page: Page) -> None:
    if _is_choosing(page):
        page.overlay("own-subgraph", partial(_own_overlay, page))
        st.button("Let the app choose the edges", on_click=lambda: page.configure(method="auto"))


def _is_choosing(page: Page) -> bool:
    return page.settings.method == "given" and page.scene.subgraph is not None


def _take_over(page: Page) -> None:
    edges = page.scene.subgraph or (page.result.edges if page.result else ())
    page.document.edit({"subgraph": edges}, {"method": "given"})


def _own_overlay(page: Page) -> Overlay:
    """An infeasible subgraph has no answer to draw, so its edges are drawn between the centres."""
    instance, lines = page.instance, []
    if instance is not None and not (page.result and page.result.edges):
        edges = drawing.drawn_edges(instance, instance.numbered(instance.scene.subgraph or ()), instance.centres)
        lines = [Line(edge.line, "muted") for edge in edges]
    done = Button("Done", lambda: page.configure(method="auto"))
    caption = "Click two sites to add their edge, or to take it away."
    return Overlay(lines=lines, caption=caption, controls=[done], on_pair=partial(_toggle, page))


def _toggle(page: Page, a: str, b: str) -> None:
    before = page.scene.subgraph or ()
    others = [pair for pair in before if set(pair) != {a, b}]
    page.edit(subgraph=others if len(others) < len(before) else [*others, (a, b)])


def _table(instance: Instance, result: Result) -> None:
    pairs = instance.numbered(result.edges)
    first, second = zip(*instance.named(pairs), strict=True)
    lengths = {
        "Worst case": instance.lengths(pairs, drawing.worst_locations(instance, result)),
        "At the centres": instance.lengths(pairs, instance.centres),
        "Longest alone": instance.dmax(pairs),
    }
    factor, unit = unit_for(float(lengths["Worst case"].max()), instance.scene.unit)
    columns = {title: factor * values for title, values in lengths.items()}
    st.dataframe({"From": first, "To": second, **columns}, hide_index=True)
    if unit:
        st.caption(escape_markdown(f"Lengths are in {unit}."))
