"""The scene as it stands, against a pinned baseline."""

from dataclasses import dataclass

import plotly.graph_objects as go

from geometry import Scene
from solvers import Result
from solvers.analyses.changes import difference
from webapp.figures.palette import Palette
from webapp.figures.sentences import number, quality, summary, worst_case_length
from webapp.what_if.findings.finding import Cell, Finding, axis_title, counted, listing, named_rows, share, span

QUESTION = "What if I change this?"


@dataclass(frozen=True)
class Solved:
    scene: Scene
    result: Result


def finding(before: Solved, after: Solved, palette: Palette) -> Finding:
    if after.result.cost is None:
        return Finding(QUESTION, sentence(before, after))
    remarks = [
        f"{name}: {worst_case_length(state.result, state.scene.unit)}, {quality(state.result)}."
        for name, state in (("Baseline", before), ("Now", after))
    ]
    remarks = [" ".join(remarks), *_edits(before.scene, after.scene)]
    return Finding(QUESTION, sentence(before, after), remarks, _chart(before, after, palette), _table(before, after))


def sentence(before: Solved, after: Solved) -> str:
    change, unit = difference(before.result, after.result), after.scene.unit
    if change.low is None or change.high is None:
        return f"There is no answer to set against the baseline. {summary(after.result)}"
    edges = f"{counted(len(change.added), 'edge')} added and {len(change.dropped):,} dropped"
    edges = edges if change.added or change.dropped else "the same edges"
    if before.scene.unit != unit:
        return f"The baseline has another unit, so the lengths cannot be compared; there are {edges}."
    low, high, noise = change.low, change.high, 1e-9 * (before.result.cost or 0)
    if max(-low, high) <= noise or (before.scene == after.scene and not change.added and not change.dropped):
        return f"The worst case is the same as the baseline's, with {edges}."
    if low < -noise and high > noise:
        return f"The worst case differs from the baseline's by {span(low, high, unit)}, with {edges}."
    way, low, high = ("longer", max(low, 0), high) if high > noise else ("shorter", max(-high, 0), -low)
    amount = span(low, high, unit) + (share(high, before.result.cost) if number(low) == number(high) else "")
    return f"The worst case is {amount} {way} than the baseline's, with {edges}."


def _edits(before: Scene, after: Scene) -> list[str]:
    old, new = {site.id: site for site in before.sites}, {site.id: site for site in after.sites}
    kinds = {
        "Sites added": [name for name in new if name not in old],
        "Sites removed": [name for name in old if name not in new],
        "Sites moved or resized": [name for name, site in new.items() if old.get(name, site) != site],
        "Forced in": [f"{a} – {b}" for a, b in after.forced if not {(a, b), (b, a)} & set(before.forced)],
        "Forced out": [f"{a} – {b}" for a, b in after.forbidden if not {(a, b), (b, a)} & set(before.forbidden)],
    }
    edits = [f"{kind}: {listing(names)}." for kind, names in kinds.items() if names]
    edits += ["The problem is another."] * (before.problem != after.problem)
    return [" ".join(edits)] if edits else []


def _chart(before: Solved, after: Solved, palette: Palette) -> go.Figure:
    results = [before.result, after.result]
    uppers = [result.cost_upper or 0 for result in results]
    doubt = [upper - (result.lower_bound or 0) for upper, result in zip(uppers, results, strict=True)]
    unproved = any(result.status != "optimal" for result in results)
    bars = go.Bar(x=uppers, y=[0, -1], orientation="h", marker_color=[palette.muted, palette.region])
    bars.update(
        text=[worst_case_length(result) for result in results],
        insidetextanchor="start",
        insidetextfont_color=palette.background,
        hoverinfo="text",
    )
    bars.update(error_x={"array": [0, 0], "arrayminus": doubt, "visible": unproved, "color": palette.text})
    figure = go.Figure(bars)
    named_rows(figure, ["Baseline", "Now"])
    title = axis_title("Worst-case length", after.scene) + ("; a whisker reaches down to the proved bound" * unproved)
    return figure.update_xaxes(title=title)


def _table(before: Solved, after: Solved) -> dict[str, list[Cell]]:
    change = difference(before.result, after.result)
    kinds = {"added": change.added, "dropped": change.dropped, "kept": change.kept}
    rows = [(*edge, kind) for kind, edges in kinds.items() for edge in edges]
    return {title: [row[column] for row in rows] for column, title in enumerate(("From", "To", "Change"))}
