"""The Answer tab: what is known about the subgraph on the canvas, and its edges."""

from functools import partial

import streamlit as st

from geometry import limits
from geometry.instance import Instance
from solvers import Result
from solvers.methods import METHODS
from solvers.theory.true_discs import disc_interval
from webapp.controls import widgets
from webapp.figures import drawing
from webapp.figures.sentences import escape_markdown, number, rounded_outwards, summary
from webapp.workspace.overlay import Button, Line, Overlay
from webapp.workspace.page import Page


def render(page: Page) -> None:
    instance, result = page.instance, page.result
    if instance is not None and result is not None and result.cost is not None:
        _findings(page, instance, result)
    else:
        st.markdown(escape_markdown(summary(result) if result else page.answer.message or "Looking for an answer…"))
    for note in dict.fromkeys([*page.scene.notes, *(result.notes if result else ()), page.scene.credit]):
        if note and not (result and result.status == "infeasible" and note == result.notes[0]):
            st.caption(escape_markdown(note))
    _own_subgraph(page)
    if instance is not None and result is not None and result.edges:
        listing = st.expander(f"The {len(result.edges):,} chosen edges", key="edge-list", on_change="rerun")
        if listing.open:
            with listing:
                _edge_table(instance, result)


def _findings(page: Page, instance: Instance, result: Result) -> None:
    unit, pairs = page.scene.unit, instance.numbered(result.edges)
    at_centres = number(float(instance.lengths(pairs, instance.centres).sum()), unit)
    sentences = [summary(result, unit), f"With every site at its centre it would be {at_centres}."]
    st.markdown(escape_markdown(" ".join(sentences)))
    if interval := disc_interval(instance, pairs):
        count, (low, high) = page.scene.disc_points, rounded_outwards(interval.low, interval.high)
        finer = min(2 * count, limits.DISC_POINTS)
        with st.container(horizontal=True, vertical_alignment="center"):
            text = f"Each disc counts as {count} points on its circle. Over the true discs, these edges' worst case "
            st.markdown(
                escape_markdown(f"{text}lies between {low} and {high}{f' {unit}' if unit else ''}."), width="content"
            )
            if finer > count:
                st.button(f"Use {finer} points", on_click=lambda: page.edit(disc_points=finer))
    st.caption(escape_markdown(f"Method: {METHODS[result.method].title}, {result.seconds:.2g} s."))


def _own_subgraph(page: Page) -> None:
    drawing_own = page.settings.method == "given" and page.scene.subgraph is not None
    if drawing_own:
        page.overlay("own-subgraph", lambda: _own_overlay(page))
        st.button("Let the app choose the edges", on_click=lambda: page.configure(method="auto"))
    elif len(page.scene.sites) > 1:
        st.button("Choose the edges myself", on_click=widgets.guarded(page, partial(_take_over, page)))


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


def _edge_table(instance: Instance, result: Result) -> None:
    pairs = instance.numbered(result.edges)
    first, second = zip(*instance.named(pairs), strict=True)
    columns = {
        "From": first,
        "To": second,
        "In the worst case": instance.lengths(pairs, drawing.worst_locations(instance, result)),
        "Between centres": instance.lengths(pairs, instance.centres),
        "Longest on its own": instance.dmax(pairs),
    }
    st.dataframe(columns, hide_index=True)
