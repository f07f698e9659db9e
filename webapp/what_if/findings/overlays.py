"""What the analyses draw on the canvas."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geometry.fields import Floats
from geometry.instance import Instance
from solvers import Result
from solvers.analyses.changes import Edge, difference
from solvers.analyses.survey import Ranking
from webapp.figures import drawing
from webapp.figures.palette import Palette
from webapp.figures.sentences import number
from webapp.what_if.findings.finding import counted
from webapp.workspace.overlay import Dot, LegendEntry, Line, Overlay

# Overlays are sent again at every step of a drag, so large ones would slow the canvas.
MOST_EDGES = 2_000
MOST_OUTLINES = 300
_CIRCLE = np.exp(2j * np.pi * np.arange(48) / 48).view(float).reshape(-1, 2)
_PLACES = ("1st", "2nd", "3rd")


def two_subgraphs(instance: Instance, first: tuple[str, Result], second: tuple[str, Result]) -> Overlay:
    """Two titled answers, drawn between the centres so that shared edges coincide."""
    change = difference(first[1], second[1])
    kinds: list[tuple[Sequence[Edge], LegendEntry, float]] = [
        (change.kept, LegendEntry("in both", "edge"), 2),
        (change.dropped, LegendEntry(f"only in “{first[0]}”", "role"), 4),
        (change.added, LegendEntry(f"only in “{second[0]}”", "rival", "dashed"), 3),
    ]
    shared, differing = counted(len(change.kept), "edge"), len(change.added) + len(change.dropped)
    caption = f"“{first[0]}” and “{second[0]}” "
    caption += f"share {shared} and differ in {differing:,}." if differing else f"choose the same {shared}."
    if len(change.kept) > MOST_EDGES:
        kinds, caption = kinds[1:], f"{caption} Only those that differ are drawn."
    if differing > MOST_EDGES:
        return Overlay(caption=f"These answers differ in over {MOST_EDGES:,} edges: too many to draw.")
    lines = [
        Line(edge.line, entry.colour, width, dashed=entry.mark == "dashed")
        for edges, entry, width in kinds
        for edge in drawing.drawn_edges(instance, instance.numbered(edges), instance.centres)
    ]
    legend = [entry for edges, entry, _ in kinds if edges]
    return Overlay(lines=lines, legend=legend, caption=caption, hide_answer=True)


def answer_marks(instance: Instance, result: Result, colour: str) -> tuple[list[Line], list[Dot]]:
    """An answer other than the canvas's own: its edges between its worst-case positions."""
    drawn = drawing.drawn_answer(instance, result)
    lines = [Line(edge.line, colour, 2.8) for edge in drawn.edges]
    return lines, [Dot(point, "worst", 5.5 if len(drawn.worst) < 100 else 3) for point in drawn.worst.values()]


def outlines(sites: Sequence[drawing.DrawnSite], colour: str, **style: Any) -> tuple[list[Line], list[Dot]]:
    rings: list[Floats] = [ring for site in sites for ring in site.rings]
    rings += [site.centre + site.radius * _CIRCLE[:: 1 + len(sites) // 100] for site in sites if site.radius]
    dots = [Dot(dot, colour, 4, hollow=True) for site in sites for dot in site.dots]
    return [Line(ring, colour, 1.5, dashed=True, closed=True, **style) for ring in rings], dots


def ranked_sites(instance: Instance, ranking: Ranking, palette: Palette) -> Overlay:
    most = max((entry.saving for entry in ranking.sites), default=0)
    if most <= 0:
        return Overlay()
    ends = [np.array(list(bytes.fromhex(colour[1:]))) for colour in (palette.faint, palette.role)]
    colours = {
        entry.site: "#" + bytes((ends[0] + max(0, entry.saving / most) * (ends[1] - ends[0])).astype(np.uint8)).hex()
        for entry in ranking.sites
    }
    leaders = [instance.index[entry.site] for entry in ranking.sites[: len(_PLACES)] if entry.saving > 0]
    centres = drawing.place(instance, np.array(leaders), instance.centres[leaders])
    dots = [Dot(centre, "text", 7, hollow=True, label=place) for centre, place in zip(centres, _PLACES, strict=False)]
    legend = [
        LegendEntry(f"knowing it saves {number(most, instance.scene.unit)}", "role", "dot"),
        LegendEntry("saves nothing", "faint", "dot"),
    ]
    return Overlay(dots=dots, site_colours=colours, legend=legend)


class Ghost:
    """A baseline's edges where they were, and the old outlines of the sites that have changed since."""

    def __init__(self, instance: Instance, result: Result) -> None:
        self._sites = list(zip(instance.scene.sites, drawing.drawn_sites(instance), strict=True))
        self._edges = drawing.drawn_answer(instance, result).edges
        self._space = instance.scene.space

    def overlay(self, now: Instance, result: Result | None, caption: str) -> Overlay:
        if now.scene.space is not self._space and now.scene.space != self._space:
            return Overlay(caption=f"{caption} The baseline is in another space, so it is not drawn.")
        chosen = set(map(frozenset, result.edges if result else ()))
        dropped = [edge for edge in self._edges if frozenset(edge.ends) not in chosen]
        ghosts = self._edges if len(self._edges) <= MOST_EDGES else dropped[:MOST_EDGES]
        present = {site.id: site for site in now.scene.sites}
        changed = [drawn for site, drawn in self._sites if present.get(site.id) != site]
        rings, dots = outlines(changed[:MOST_OUTLINES], "muted", opacity=0.7)
        lines = [Line(edge.line, "muted", 8, opacity=0.32) for edge in ghosts]
        return Overlay([*rings, *lines], dots, legend=[LegendEntry("baseline", "faint")], caption=caption)
