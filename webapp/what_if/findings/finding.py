"""What every analysis shows: one sentence, a chart and a table. All text here is plain, and is escaped where shown."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import plotly.graph_objects as go

from geometry import Scene
from solvers.analyses.changes import difference
from webapp.figures.sentences import unit_for
from webapp.figures.text import plotly_text
from webapp.what_if.findings.side_by_side import AT_CENTRES, WORST, Solved

Cell = str | float | None
# The title of a column of running times, which the report moves to its end.
SECONDS = "Seconds"


@dataclass(frozen=True)
class Finding:
    """`table` goes by column. `pictures` are (title, SVG). `scores` are answers to set side by side."""

    question: str
    sentence: str
    remarks: Sequence[str] = ()
    chart: go.Figure | None = None
    table: dict[str, list[Cell]] | None = None
    pictures: Sequence[tuple[str, str]] = ()
    scores: Sequence[Solved] = ()


def share(part: float, whole: float | None) -> str:
    """Such as “ (3.2%)”, or nothing if the whole is 0."""
    if not whole:
        return ""
    percent = 100 * part / whole
    return f" ({percent:,.0f}%)" if abs(percent) >= 10 else " (under 0.1%)" if percent < 0.1 else f" ({percent:.1f}%)"


def listing(words: Sequence[str], most: int = 5) -> str:
    shown = [*words[:most], f"{len(words) - most:,} more"] if len(words) > most else list(words)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def bounds_columns(title: str, lows: Sequence[float | None], highs: Sequence[float | None]) -> dict[str, list[Cell]]:
    """One column where every figure is exact, and otherwise one for each bound."""
    pairs = zip(lows, highs, strict=True)
    if all(low == high or (low and high and abs(high - low) <= 1e-9 * abs(high)) for low, high in pairs):
        return {title: list(highs)}
    return {f"{title}, at least": list(lows), f"{title}, at most": list(highs)}


def scores_table(rows: Sequence[Solved]) -> dict[str, list[Cell]]:
    changes = [difference(rows[0].result, row.result) for row in rows]
    return {
        "Name": [row.name for row in rows],
        AT_CENTRES: [row.at_centres for row in rows],
        **bounds_columns(WORST, [row.result.cost for row in rows], [row.result.cost_upper for row in rows]),
        "Unit": [row.scene.unit for row in rows],
        "Edges in": [len(change.added) for change in changes],
        "Edges out": [len(change.dropped) for change in changes],
    }


def length_axis(figure: go.Figure, axis: Literal["x", "y"], title: str, scene: Scene) -> go.Figure:
    """Title the axis that the lengths lie along, and convert them to the unit that suits the longest."""
    series = [np.array(trace[axis], dtype=float) for trace in figure.data]
    factor, unit = unit_for(max((np.nanmax(lengths, initial=0) for lengths in series), default=0), scene.unit)
    layout = figure.layout[f"{axis}axis"]
    layout.title = plotly_text(f"{title} ({unit})" if unit else title)
    if factor != 1:
        for trace, lengths in zip(figure.data, series, strict=True):
            trace[axis], whiskers = factor * lengths, trace[f"error_{axis}"]
            for side in ("array", "arrayminus"):
                whiskers[side] = None if whiskers[side] is None else factor * np.array(whiskers[side])
        layout.range = layout.range and [end and factor * end for end in layout.range]
    return figure


def named_rows(figure: go.Figure, names: Sequence[str], row_height: int = 30) -> None:
    """Label the rows y = 0, −1, ... Numbers keep the rows apart even where two names read alike."""
    labels = [plotly_text(name if len(name) <= 36 else f"{name[:35]}…") for name in names]
    figure.update_yaxes(tickvals=[-row for row in range(len(names))], ticktext=labels, zeroline=False, automargin=True)
    figure.update_layout(height=110 + row_height * len(names))


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity:.2f})"
