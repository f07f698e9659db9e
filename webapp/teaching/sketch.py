"""Shorthand for the marks that lessons, step-throughs and games put on the canvas."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from geometry.positions import Locations
from webapp.figures import drawing
from webapp.figures.sentences import number
from webapp.workspace.overlay import Dot, Line

_MOST_EDGES_LABELLED = 16
# In heights of a scene that fills the canvas.
_LABEL_GAP = 0.055
_MOST_EDGES_FAINT = 300


def points(instance: Instance, locations: Locations) -> Floats:
    """Where the sites are drawn when site i is at `locations[i]`."""
    return drawing.place(instance, np.arange(instance.n), locations)


def position_points(instance: Instance, site: int) -> Floats:
    return drawing.place(instance, np.full(instance.sizes[site], site), instance.of(site))


def edges(instance: Instance, pairs: Ints, locations: Locations, colour: str, **style: Any) -> list[Line]:
    return [Line(edge.line, colour, **style) for edge in drawing.drawn_edges(instance, pairs, locations)]


def lengths(instance: Instance, drawn: Sequence[drawing.DrawnEdge], colour: str, along: float = 0.5) -> list[Dot]:
    """Each edge's length, written beside it, while there are few enough to read."""
    if len(drawn) > _MOST_EDGES_LABELLED:
        return []
    return [beside(instance, edge.line, _short(edge.length), colour, along) for edge in drawn]


def _short(length: float) -> str:
    """Thirds are common in the paper's constructions, and 0.3333 takes twice the room."""
    return {1.0: "1/3", 2.0: "2/3"}.get(round(3 * length, 9)) or number(length)


def beside(instance: Instance, line: Floats, text: str, colour: str, along: float) -> Dot:
    """A label just off a line's middle segment, where the line does not strike it through."""
    start, end = line[len(line) // 2 - 1 : len(line) // 2 + 1]
    owners = np.repeat(np.arange(instance.n), instance.sizes)
    width, height = np.ptp(drawing.place(instance, owners, instance.locations), axis=0)
    across = np.array([start[1] - end[1], end[0] - start[0]]) / (np.linalg.norm(end - start) or 1)
    # Text is wider than it is tall, so it needs more room beside an upright line.
    room = np.array([0.55 + 0.17 * len(text), 0.75]) * _LABEL_GAP * max(height, width / 2.4)
    return label(start + along * (end - start) + room * (across if across[1] >= 0 else -across), text, colour)


def allowed(instance: Instance) -> list[Line]:
    """The allowed edges, faintly, unless that is all pairs or too many to tell apart."""
    if instance.complete or len(instance.pairs) > _MOST_EDGES_FAINT:
        return []
    return edges(instance, instance.pairs, instance.centres, "muted", width=1.2, opacity=0.45)


def placed(instance: Instance, sites: Iterable[int], locations: Locations) -> list[Dot]:
    """The adversary's dots, as the canvas draws worst-case positions."""
    where = points(instance, locations)
    return [Dot(where[site], "worst", 6) for site in sites]


def label(at: Floats, text: str, colour: str = "edge") -> Dot:
    return Dot(at, colour, 0, label=text)
