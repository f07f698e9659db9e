"""The sweep over scales."""

from collections.abc import Sequence

import plotly.graph_objects as go

from geometry import Scene
from geometry.formats.notes import counted
from solvers import Result
from solvers.analyses.scales import ScaleStep
from solvers.problems import PROBLEMS
from webapp.figures.palette import Palette
from webapp.figures.sentences import percent_at_most
from webapp.what_if.findings.finding import Cell, Finding, bounds_columns, length_axis, listing, translucent
from webapp.what_if.findings.proved import span
from webapp.what_if.findings.side_by_side import ORDINARY, ROBUST

QUESTION = "What if the regions were larger or smaller?"


def finding(scene: Scene, outcome: Sequence[ScaleStep], palette: Palette) -> Finding:
    steps = [step for step in outcome if step.robust.cost is not None]
    if not steps:
        return Finding(QUESTION, outcome[0].robust.notes[0] if outcome else "No scale was solved.")
    remarks = []
    if lost := [f"×{step.scale:g}" for step in outcome if step.robust.cost is None]:
        remarks.append(f"Nothing was found in time at {listing(lost)}.")
    if gaps := [step.robust.gap for step in steps if step.robust.status != "optimal"]:
        how_far = "" if None in gaps else f", at most {percent_at_most(max(gap or 0 for gap in gaps))} above optimal"
        remarks.append(
            f"Not proved optimal at {len(gaps)} of {counted(len(steps), 'scale')}: those are the best found{how_far}. "
            "The true optimum lies in the shaded band."
        )
    return Finding(QUESTION, _sentence(scene, steps, not gaps), remarks, _chart(scene, steps, palette), _table(steps))


def _sentence(scene: Scene, steps: list[ScaleStep], proved: bool) -> str:
    noun, last = PROBLEMS[scene.problem.kind].noun, steps[-1]
    changes = [number for number, step in enumerate(steps) if step.changed]
    start = f"From ×{steps[0].scale:g} to ×{last.scale:g} the best {noun}{'' if proved else ' found'}"
    if changes:
        when = f"between ×{steps[changes[0] - 1].scale:g} and ×{steps[changes[0]].scale:g}"
        times = {1: "once,", 2: "twice, first"}.get(len(changes), f"{len(changes)} times, first")
        start += f" changes {times} {when}"
    else:
        start += " stays the same"
    if last.centre is None:
        return f"{start}."
    low = (last.centre.cost or 0) - (last.robust.cost_upper or 0)
    high = (last.centre.cost_upper or 0) - (last.robust.cost or 0)
    if last.centre.edges == last.robust.edges or high <= 1e-9 * (last.robust.cost or 0):
        return f"{start}; at ×{last.scale:g}, the ordinary one does just as well."
    longer = span(low, high, scene.unit)
    return f"{start}; at ×{last.scale:g}, the ordinary one's worst case is {longer} longer."


def _chart(scene: Scene, steps: list[ScaleStep], palette: Palette) -> go.Figure:
    """A point's custom data is its scale, and 1 if it is on the ordinary curve."""
    figure = go.Figure()
    scales = [step.scale for step in steps]
    if any(step.robust.status != "optimal" for step in steps):
        outline = [step.robust.cost_upper for step in steps] + [step.robust.lower_bound for step in reversed(steps)]
        band = {"fill": "toself", "fillcolor": translucent(palette.region, 0.16), "line_width": 0, "hoverinfo": "skip"}
        figure.add_scatter(x=scales + scales[::-1], y=outline, mode="lines", name="Where the optimum lies", **band)
    naive = [(step.scale, step.centre) for step in steps if step.centre is not None]
    _curve(figure, ORDINARY, naive, 1, line={"color": palette.rival, "dash": "dash"})
    _curve(figure, ROBUST, [(step.scale, step.robust) for step in steps], 0, line={"color": palette.region})
    if changes := [(step.scale, step.robust) for step in steps if step.changed]:
        marker = {"color": palette.worst, "symbol": "diamond", "size": 13}
        _curve(figure, "The edges change", changes, 0, mode="markers", marker=marker)
    if scales[0] <= 1 <= scales[-1]:
        figure.add_vline(1, line={"color": palette.muted, "width": 1, "dash": "dot"}, annotation_text="as drawn")
    figure.update_xaxes(title="Size of the regions", tickprefix="×")
    return length_axis(figure, "y", "Worst case", scene).update_layout(height=320, hovermode="closest")


def _curve(figure: go.Figure, name: str, points: list[tuple[float, Result]], naive: int, **style: object) -> None:
    doubt = [(result.cost_upper or 0) - (result.cost or 0) for _, result in points]
    figure.add_scatter(
        x=[scale for scale, _ in points],
        y=[result.cost_upper for _, result in points],
        error_y={"array": [0] * len(doubt), "arrayminus": doubt, "visible": any(doubt)},
        customdata=[[scale, naive] for scale, _ in points],
        hovertemplate="%{x}: %{y:,.4~r}",
        name=name,
        unselected={"marker": {"opacity": 1}},
        **{"mode": "lines+markers", "marker": {"size": 7}} | style,
    )


def _table(steps: list[ScaleStep]) -> dict[str, list[Cell]]:
    robust, naive = [step.robust for step in steps], [step.centre for step in steps]
    return {
        "Scale": [step.scale for step in steps],
        **bounds_columns(ROBUST, [result.cost for result in robust], [result.cost_upper for result in robust]),
        "Proved lower bound": [result.lower_bound for result in robust],
        **bounds_columns(
            ORDINARY,
            [result.cost if result else None for result in naive],
            [result.cost_upper if result else None for result in naive],
        ),
        "Status": [result.status for result in robust],
        "The edges change": ["yes" if step.changed else "no" for step in steps],
    }
