"""The distributions of length under random positions."""

import numpy as np
import plotly.graph_objects as go

from geometry import Scene
from geometry.fields import Floats
from solvers.analyses.likelihood import Distribution
from solvers.problems import PROBLEMS
from webapp.figures.palette import Palette
from webapp.figures.sentences import length
from webapp.figures.text import plotly_text
from webapp.what_if.findings.finding import Cell, Finding, bounds_columns, length_axis, named_rows, translucent
from webapp.what_if.findings.proved import span
from webapp.what_if.findings.side_by_side import ORDINARY

QUESTION = "How likely is the worst case?"
_BINS = 100


def finding(scene: Scene, distributions: dict[str, Distribution], palette: Palette) -> Finding:
    """The first distribution is that of the answer on the canvas."""
    own = next(iter(distributions.values()))
    remarks = [
        "Each draw puts every site, independently and uniformly, anywhere in its region. "
        "The marked worst case is over the whole regions, so a disc or an ellipse counts whole."
    ]
    if ORDINARY in distributions:
        wins = np.mean(own.lengths < distributions[ORDINARY].lengths * (1 - 1e-12))
        remarks.insert(0, f"The robust answer was shorter than the ordinary one in {_often(float(wins))} of the draws.")
    chart = _chart(scene, distributions, palette)
    return Finding(QUESTION, _sentence(scene, own), remarks, chart, _table(distributions))


def _sentence(scene: Scene, own: Distribution) -> str:
    unit, lengths, worst = scene.unit, own.lengths, span(own.worst_low, own.worst_high, scene.unit)
    start = f"In {len(lengths):,} random draws this {PROBLEMS[scene.problem.kind].noun}"
    start += f" averaged {length(float(lengths.mean()), unit)}"
    if reached := float(np.mean(lengths >= own.worst_high * (1 - 1e-9))):
        return f"{start}, and reached its worst case of {worst} in {_often(reached)} of them."
    return f"{start} and at its longest was {length(float(lengths.max()), unit)}; its worst case is {worst}."


def _often(fraction: float) -> str:
    if fraction in (0, 1):
        return "all" if fraction else "none"
    return "under 0.1%" if fraction < 0.001 else "over 99.9%" if fraction > 0.999 else f"{fraction:.1%}"


def _chart(scene: Scene, distributions: dict[str, Distribution], palette: Palette) -> go.Figure:
    low = min(float(entry.lengths.min()) for entry in distributions.values())
    high = max(entry.worst_high for entry in distributions.values())
    margin = 0.01 * (high - low) if high - low > 1e-9 * high else 0.01 * high or 1
    borders = np.linspace(low - margin, high + margin, _BINS + 1)
    counts = [np.histogram(entry.lengths, borders)[0] for entry in distributions.values()]
    figure = go.Figure()
    for row, (name, count) in enumerate(zip(distributions, counts, strict=True)):
        colour = palette.rival if name == ORDINARY else palette.muted if row else palette.region
        x, y = _outline(borders, 0.85 * count / np.max(counts))
        area = {"fill": "toself", "fillcolor": translucent(colour, 0.45), "line": {"color": colour, "width": 1}}
        figure.add_scatter(x=x, y=y - row, mode="lines", showlegend=False, hoverinfo="skip", **area)
    entries = list(distributions.values())
    doubt = [entry.worst_high - entry.worst_low for entry in entries]
    figure.add_scatter(
        x=[entry.worst_high for entry in entries],
        y=[0.3 - row for row in range(len(entries))],
        error_x={"array": [0] * len(doubt), "arrayminus": doubt, "color": palette.worst, "width": 0},
        hovertext=[plotly_text(span(entry.worst_low, entry.worst_high, scene.unit)) for entry in entries],
        hoverinfo="text",
        mode="markers",
        marker={"symbol": "line-ns", "size": 26, "line": {"color": palette.worst, "width": 3}},
        name="Worst case over the whole regions",
        showlegend=True,
    )
    named_rows(figure, list(distributions), row_height=70)
    return length_axis(figure, "x", "Length", scene)


def _outline(borders: Floats, heights: Floats) -> tuple[Floats, Floats]:
    """A histogram's steps, from its first bin that holds a draw to its last."""
    first, last = np.flatnonzero(heights)[[0, -1]]
    return np.repeat(borders[first : last + 2], 2), np.r_[0, np.repeat(heights[first : last + 1], 2), 0]


def _table(distributions: dict[str, Distribution]) -> dict[str, list[Cell]]:
    entries = list(distributions.values())
    marks = {"Shortest draw": 0, "Median": 0.5, "95% of draws are within": 0.95, "Longest draw": 1}
    return {
        "Answer": list(distributions),
        "Mean of the draws": [float(entry.lengths.mean()) for entry in entries],
        **{title: [float(np.quantile(entry.lengths, mark)) for entry in entries] for title, mark in marks.items()},
        **bounds_columns("Worst case", [entry.worst_low for entry in entries], [entry.worst_high for entry in entries]),
    }
