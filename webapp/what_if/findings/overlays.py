"""What the analyses draw on the canvas."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from geometry import Scene
from geometry.fields import Floats
from geometry.formats.notes import counted
from geometry.instance import Instance
from solvers import Result
from solvers.analyses.changes import difference
from solvers.analyses.survey import Ranking
from webapp.figures import drawing
from webapp.figures.palette import Palette
from webapp.figures.sentences import length
from webapp.what_if.findings.side_by_side import Solved
from webapp.workspace.overlay import Dot, LegendEntry, Line, Overlay

# Overlays are sent again at every step of a drag, so large ones would slow the canvas.
MOST_EDGES = 2_000
MOST_OUTLINES = 300
_CIRCLE = np.exp(2j * np.pi * np.arange(48) / 48).view(float).reshape(-1, 2)
_PLACES = ("1st", "2nd", "3rd")
# A baseline is outlined at every step of a drag.
_drawn_sites = lru_cache(maxsize=2)(drawing.drawn_sites)


def two_answers(first: Solved, second: Solved, shown: Scene) -> Overlay:
    """Two answers over the `shown` scene, drawn between their sites' centres so that shared edges coincide."""
    if not (_same_space(first.scene, shown) and _same_space(second.scene, shown)):
        return Overlay(caption="Scenes can be overlaid only on an open scene that has the same map or distances.")
    one, other = _centre_lines(first), _centre_lines(second)
    both = {key: line for key, line in one.items() if key in other}
    kinds = [
        (both, LegendEntry("in both", "edge"), 2),
        ({key: one[key] for key in one if key not in both}, LegendEntry(f"“{first.name}”", "role"), 4),
        ({key: other[key] for key in other if key not in both}, LegendEntry(f"“{second.name}”", "rival", "dashed"), 3),
    ]
    if len(one) + len(other) - 2 * len(both) > MOST_EDGES:
        return Overlay(caption=f"These answers differ in over {MOST_EDGES:,} edges: too many to draw.")
    caption = shared_edges(first, second)
    if len(both) > MOST_EDGES:
        kinds, caption = kinds[1:], f"{caption} Only those that differ are drawn."
    lines = [
        Line(line, entry.colour, width, dashed=entry.mark == "dashed")
        for edges, entry, width in kinds
        for line in edges.values()
    ]
    dots: list[Dot] = []
    for answer, colour in ((first, "role"), (second, "rival")):
        rings, marks = outlines(answer.instance, _sites_not_in(shown, answer.scene), colour)
        lines, dots = [*rings, *lines], [*marks, *dots]
    elsewhere = [np.asarray(line.points) for line in lines] if first.scene != shown or second.scene != shown else []
    room = [pick(np.concatenate(elsewhere), axis=0) for pick in (np.min, np.max)] if elsewhere else []
    legend = [entry for edges, entry, _ in kinds if edges]
    foreign = set(_sites_not_in(first.scene, shown)) & set(_sites_not_in(second.scene, shown))
    faded = {shown.sites[number].id: "faint" for number in foreign}
    return Overlay(lines, dots, site_colours=faded, legend=legend, room=room, caption=caption, hide_answer=True)


def shared_edges(first: Solved, second: Solved) -> str:
    shared, names = len(difference(first.result, second.result).kept), f"“{first.name}” and “{second.name}”"
    one, other = len(first.result.edges), len(second.result.edges)
    if one == other == shared:
        return f"{names} choose the same {counted(shared, 'edge')}."
    whole = counted(one, "edge") if one == other else f"{one:,} and {other:,} edges"
    return f"{names} share {f'{shared:,}' if shared else 'none'} of their {whole}."


def _centre_lines(answer: Solved) -> dict[object, Floats]:
    """Each edge's line, under a key that another scene's edge has only if its ends lie at the same places."""
    instance = answer.instance
    edges = drawing.drawn_edges(instance, instance.numbered(answer.result.edges), instance.centres)
    return {frozenset(zip(edge.ends, map(tuple, edge.line[[0, -1]]), strict=True)): edge.line for edge in edges}


def _same_space(first: Scene, second: Scene) -> bool:
    if first.space.norm is not None and second.space.norm is not None:
        return first.projection == second.projection
    return first.space is second.space or first.space == second.space


def _sites_not_in(other: Scene, scene: Scene) -> list[int]:
    """The numbers of the sites of `scene` that `other` lacks, or has in another form."""
    present = {site.id: site for site in other.sites}
    return [number for number, site in enumerate(scene.sites) if present.get(site.id) != site][:MOST_OUTLINES]


def answer_marks(instance: Instance, result: Result, colour: str) -> tuple[list[Line], list[Dot]]:
    """An answer other than the canvas's own: its edges between its worst-case positions."""
    drawn = drawing.drawn_answer(instance, result)
    lines = [Line(edge.line, colour, 2.8) for edge in drawn.edges]
    return lines, [Dot(point, "worst", 5.5 if len(drawn.worst) < 100 else 3) for point in drawn.worst.values()]


def outlines(instance: Instance, numbers: Sequence[int], colour: str, **style: Any) -> tuple[list[Line], list[Dot]]:
    """The regions of the sites with these numbers."""
    drawn = _drawn_sites(instance) if numbers else []
    sites = [drawn[number] for number in numbers]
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
        LegendEntry(f"knowing it saves {length(most, instance.scene.unit)}", "role", "dot"),
        LegendEntry("saves nothing", "faint", "dot"),
    ]
    return Overlay(dots=dots, site_colours=colours, legend=legend)


class Ghost:
    """A baseline's edges where they were, and the old outlines of the sites that have changed since."""

    def __init__(self, instance: Instance, result: Result) -> None:
        self._instance = instance
        self._edges = drawing.drawn_answer(instance, result).edges

    def overlay(self, now: Instance, result: Result | None, caption: str) -> Overlay:
        before = self._instance.scene
        if not _same_space(now.scene, before):
            return Overlay(caption=f"{caption} The baseline is in another space, so it is not drawn.")
        chosen = set(map(frozenset, result.edges if result else ()))
        dropped = [edge for edge in self._edges if frozenset(edge.ends) not in chosen]
        ghosts = self._edges if len(self._edges) <= MOST_EDGES else dropped[:MOST_EDGES]
        rings, dots = outlines(self._instance, _sites_not_in(now.scene, before), "muted", opacity=0.7)
        lines = [Line(edge.line, "muted", 8, opacity=0.32) for edge in ghosts]
        return Overlay([*rings, *lines], dots, legend=[LegendEntry("baseline", "faint")], caption=caption)
