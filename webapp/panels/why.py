"""The Why tab: how far c_max is from c for this subgraph, and what the paper says of that."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from geometry.instance import Instance
from solvers import Result
from solvers.theory.metric_tests import MetricFacts, metric_facts
from solvers.theory.ratios import applicable_bounds
from webapp.controls.charts import show_chart
from webapp.figures.sentences import escape_markdown, number, worst_case_length
from webapp.figures.text import plotly_text
from webapp.workspace.overlay import Dot, LegendEntry, Line, Overlay
from webapp.workspace.page import Page

_MOST_SITES_MAPPED = 150
_MOST_POSITIONS_MAPPED = 300


def render(page: Page) -> None:
    instance, result = page.instance, page.result
    if instance is None or not instance.n:
        st.markdown("Once the scene has an answer, this tab explains it.")
        return
    if result is not None and result.cost is not None and result.edges:
        _ratio(page, result)
        _bounds(instance, result)
    _inequalities(page, instance, metric_facts(instance))
    _heat_maps(page, instance)


def _ratio(page: Page, result: Result) -> None:
    cost, loose, unit = result.cost or 0, result.dmax_cost or 0, page.scene.unit
    ratio = f"{'' if result.cost == result.cost_upper else 'at most '}{loose / cost:.3f}" if cost else "undefined"
    st.markdown(
        "A site has **one** position, shared by all its edges. Letting every edge take its own farthest pair "
        "is easier to minimise, but it overestimates."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.metric("c: the worst case", escape_markdown(worst_case_length(result, unit)))
        st.metric("c_max: each edge on its own", escape_markdown(number(loose, unit)))
        st.metric("c_max / c", ratio)
        st.button("Draw the farthest pairs", on_click=lambda: page.document.command("layer", name="farthest", on=True))
    if result.guarantee_reason:
        promise = "no factor" if result.guarantee is None else f"a factor of {result.guarantee:.4g}"
        st.markdown(escape_markdown(f"Before it runs, the method promises {promise}. {result.guarantee_reason}"))


def _bounds(instance: Instance, result: Result) -> None:
    lines = ["| Bound | c_max / c is at most | Because | In the paper |", "| --- | --- | --- | --- |"]
    for bound in applicable_bounds(instance, instance.numbered(result.edges)):
        factor = f"**{bound.factor:.4g} (tightest)**" if bound.tightest else f"{bound.factor:.4g}"
        lines.append(f"| {bound.name} | {factor} | {bound.reason} | {bound.reference} |")
    st.markdown("\n".join(lines))


def _inequalities(page: Page, instance: Instance, facts: MetricFacts) -> None:
    violations = [violation for violation in (facts.triple, facts.quadruple) if violation]
    st.markdown(escape_markdown(" ".join([facts.reason, *(violation.sentence for violation in violations)])))
    if violations and st.toggle("Show these positions on the canvas"):
        points = instance.drawn(violations[0].locations)
        dots = [Dot(point, "rival", 9, True, label) for point, label in zip(points, violations[0].labels, strict=True)]
        legend = [LegendEntry("positions that break the inequality", "rival", "area")]
        overlay = Overlay(lines=[Line(points, "rival", closed=True, dashed=True)], dots=dots, legend=legend)
        page.overlay("violation", lambda: overlay if page.instance is instance else None)


def _heat_maps(page: Page, instance: Instance) -> None:
    sites = min(instance.n, _MOST_SITES_MAPPED)
    pairs = np.indices((sites, sites)).reshape(2, -1).T
    rows = min(len(instance.locations), _MOST_POSITIONS_MAPPED)
    owners = np.repeat(np.arange(instance.n), instance.sizes)[:rows]
    names = [f"{instance.ids[i]} · {row - instance.offsets[i]}" for row, i in enumerate(owners)]
    distances = instance.distance(instance.locations[:rows, None], instance.locations[None, :rows])
    left, right = st.columns(2)
    with left:
        _heat_map(page, "Distances between positions", distances, names, len(instance.locations))
    with right:
        longest = instance.dmax(pairs).reshape(sites, sites)
        _heat_map(page, "d_max between sites", longest, list(instance.ids[:sites]), instance.n)


def _heat_map(page: Page, title: str, values: np.ndarray, names: list[str], total: int) -> None:
    labels = [plotly_text(name) for name in names]
    cells = np.where(np.isfinite(values), values, np.nan).astype(np.float32)
    hover = "%{y} to %{x}: %{z:.4~r}<extra></extra>"
    figure = go.Figure(go.Heatmap(z=cells, x=labels, y=labels, colorscale="Cividis", hovertemplate=hover))
    cut = f" (the first {len(names):,} of {total:,})" if total > len(names) else ""
    figure.update_layout(title={"text": title + cut, "font_size": 14}, xaxis_type="category", yaxis_type="category")
    figure.update_yaxes(autorange="reversed")
    show_chart(figure, page.palette, title, height=400)
