"""Answers set side by side: the robust and the ordinary one, or those of several scenes. It needs no Plotly."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from geometry import Scene
from geometry.instance import Instance
from solvers import Result
from solvers.analyses.changes import difference
from solvers.analyses.scoring import length_at_centres
from webapp.figures.palette import Palette
from webapp.figures.sentences import length, quality, worst_case_length
from webapp.figures.text import xml_text

ROBUST, ORDINARY = "Robust", "Ordinary"
WORST, AT_CENTRES, CHANGED = "Worst case", "At the centres", "Edges changed"


@dataclass(frozen=True, eq=False)
class Solved:
    """`is_judged` is false for the ordinary answer, which makes no claim to be the best in the worst case."""

    name: str
    instance: Instance
    result: Result
    is_judged: bool = True

    @property
    def scene(self) -> Scene:
        return self.instance.scene

    @cached_property
    def at_centres(self) -> float | None:
        return None if self.result.cost is None else length_at_centres(self.instance, self.result.edges)

    @property
    def standing(self) -> str:
        if self.result.cost is None:
            return "no answer exists" if self.result.status == "infeasible" else "no answer found"
        return quality(self.result) if self.is_judged else "ignores uncertainty"


def figures(row: Solved, first: Solved) -> dict[str, str]:
    """A row's cells in words. Its edges are set against those of the first row."""
    if row.at_centres is None:
        return dict.fromkeys((WORST, AT_CENTRES, CHANGED), "–")
    change, unit = difference(first.result, row.result), row.scene.unit
    changed = f"{len(change.added):,} in, {len(change.dropped):,} out" if change.added or change.dropped else "none"
    return {
        WORST: worst_case_length(row.result, unit),
        AT_CENTRES: length(row.at_centres, unit),
        CHANGED: "–" if row is first or first.result.cost is None else changed,
    }


def scores_html(rows: Sequence[Solved], palette: Palette) -> str:
    """A table for scores.css. Under each row, a bar runs to its length at the centres and on to its worst case."""
    has_bars = len({row.scene.unit for row in rows}) == 1
    longest = max(row.result.cost_upper or 0 for row in rows) if has_bars else 0
    marks = {WORST: palette.worst, AT_CENTRES: palette.region} if longest else {}
    titles = "".join(
        f'<th scope="col" style="--mark: {marks.get(title, "transparent")}">{title}</th>'
        for title in (AT_CENTRES, WORST, CHANGED)
    )
    lines = [f'<table class="scores"><thead><tr><td></td>{titles}</tr></thead><tbody>']
    for row in rows:
        cells = {title: xml_text(text) for title, text in figures(row, rows[0]).items()}
        lines.append(
            f'<tr style="{_bar(row, longest, palette)}">'
            f'<th scope="row">{xml_text(row.name)} <small>{row.standing}</small></th>'
            f"<td>{cells[AT_CENTRES]}</td><td><b>{cells[WORST]}</b></td><td>{cells[CHANGED]}</td></tr>"
        )
    return "\n".join([*lines, "</tbody></table>"])


def _bar(row: Solved, longest: float, palette: Palette) -> str:
    if not longest or row.at_centres is None:
        return ""
    centres, worst = (f"{value / longest:.1%}" for value in (row.at_centres, row.result.cost_upper or 0))
    stops = f"{palette.region} {centres}, {palette.worst} 0 {worst}, {palette.background} 0"
    return f"--bar: linear-gradient(90deg, {stops})"
