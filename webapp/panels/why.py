"""The mathematics of the Answer tab: how far c_max is from c for this subgraph, and what the paper says of that."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from geometry.instance import Instance
from solvers import Result
from solvers.theory.metric_tests import MetricFacts, metric_facts
from solvers.theory.ratios import applicable_bounds
from webapp.controls.charts import show_chart
from webapp.figures.sentences import escape_markdown, length, worst_case_length
from webapp.figures.text import plotly_text
from webapp.workspace.overlay import Dot, LegendEntry, Line, Overlay
from webapp.workspace.page import Page

_MOST_SITES_MAPPED = 150
_MOST_POSITIONS_MAPPED = 300
_C_MAX = r"c_{\max}"


def render(page: Page) -> None:
    instance, result = page.instance, page.result
    if instance is None or not instance.n:
        st.markdown("Once the scene has an answer, this explains it.")
        return
    if result is not None and result.cost is not None and result.edges:
        _ratio(page, result)
        _bounds(instance, result)
    _inequalities(page, instance, metric_facts(instance))
    if st.toggle("Show the distances as heat maps"):
        _heat_maps(page, instance)


def _ratio(page: Page, result: Result) -> None:
    cost, loose, unit = result.cost or 0, result.dmax_cost or 0, page.scene.unit
    ratio = f"{'' if result.cost == result.cost_upper else 'at most '}{loose / cost:.3f}" if cost else "undefined"
    st.markdown(
        "In the worst case, $c$, a site has **one** position, shared by all its edges. Letting every edge take its "
        rf"own farthest pair, $d_{{\max}}$ apart, gives ${_C_MAX}$: easier to minimise, but an overestimate."
    )
    figures = [worst_case_length(result, unit), length(loose, unit), ratio]
    _table(["Worst case $c$", f"Estimate ${_C_MAX}$", f"Ratio ${_C_MAX} / c$"], [list(map(escape_markdown, figures))])
    st.button("Draw the farthest pairs", on_click=page.show_layer, args=("farthest", True))
    if result.guarantee_reason:
        promise = "no factor" if result.guarantee is None else f"a factor of {result.guarantee:.4g}"
        st.markdown(escape_markdown(f"Before it runs, the method promises {promise}. {result.guarantee_reason}"))


def _bounds(instance: Instance, result: Result) -> None:
    rows = [
        [
            f"**{bound.factor:.4g}** (tightest)" if bound.tightest else f"{bound.factor:.4g}",
            f"**{bound.name}** ({bound.reference}). {bound.reason}",
        ]
        for bound in applicable_bounds(instance, instance.numbered(result.edges))
    ]
    _table(["Ratio at most", "Because, in the paper"], rows)


def _table(titles: list[str], rows: list[list[str]]) -> None:
    st.markdown("\n".join(f"| {' | '.join(cells)} |" for cells in [titles, ["---"] * len(titles), *rows]))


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
    _heat_map(page, "Distances between positions", distances, names, len(instance.locations))
    longest, title = instance.dmax(pairs).reshape(sites, sites), "<i>d</i><sub>max</sub> between sites"
    _heat_map(page, title, longest, list(instance.ids[:sites]), instance.n)


def _heat_map(page: Page, title: str, values: np.ndarray, names: list[str], total: int) -> None:
    labels = [plotly_text(name) for name in names]
    cells = np.where(np.isfinite(values), values, np.nan).astype(np.float32)
    hover = "%{y} to %{x}: %{z:.4~r}<extra></extra>"
    figure = go.Figure(go.Heatmap(z=cells, x=labels, y=labels, colorscale="Cividis", hovertemplate=hover))
    cut = f" (the first {len(names):,} of {total:,})" if total > len(names) else ""
    figure.update_layout(title={"text": title + cut, "font_size": 14}, xaxis_type="category", yaxis_type="category")
    figure.update_yaxes(autorange="reversed")
    show_chart(figure, page.palette, title, height=340)
