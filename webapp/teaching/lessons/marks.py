"""What a lesson may draw on the canvas, beside the answer or in its place."""

import contextlib
import math
from collections.abc import Sequence

import numpy as np

from geometry import SceneError
from geometry.fields import Floats
from geometry.regions import hull_corners
from solvers.core import graphs
from solvers.methods import METHODS
from webapp.figures import drawing
from webapp.figures.sentences import number
from webapp.teaching import sketch
from webapp.teaching.lessons import terms
from webapp.teaching.lessons.chart import ratio_chart
from webapp.teaching.lessons.families import FAMILIES
from webapp.teaching.lessons.structure import hung, route_profile, star_forest
from webapp.teaching.lessons.terms import METHOD, ROUTE, Term, one_of, sites
from webapp.teaching.live_scene import LiveScene, Pending
from webapp.workspace.overlay import Dot, LegendEntry, Line, Overlay

# Marks are rebuilt at every step of a drag, and on a larger scene they would only hide it.
_MOST_SITES = 60
_MOST_LABELS = 16
_MOST_SITES_MEASURED = 6


def _subgraph(live: LiveScene) -> Overlay:
    """The answer without the result line, which can give a question away."""
    instance, pairs = live.instance, live.pairs()
    locations = drawing.worst_locations(instance, live.result())
    legend = [LegendEntry("worst-case position", "worst", "dot"), LegendEntry("chosen edge", "edge")]
    points = sketch.points(instance, locations)
    above = points[points[:, 1].argmax()] + (0, 0.08 * np.ptp(points[:, 1]))  # The topmost site's name goes there.
    return Overlay(
        sketch.edges(instance, pairs, locations, "edge", width=3),
        sketch.placed(instance, np.unique(pairs), locations),
        legend=legend if len(pairs) else [],
        room=[] if instance.scene.geographic else [above],
    )


def _plan(live: LiveScene, method: str) -> Overlay:
    lines = sketch.edges(live.instance, live.pairs(method), live.instance.centres, "rival", width=3, dashed=True)
    return Overlay(lines, legend=[LegendEntry(f"chosen by “{METHODS[method].title}”", "rival", "dashed")])


def _farthest(live: LiveScene) -> Overlay:
    drawn = drawing.farthest_pairs(live.instance, live.pairs())
    ends = [Dot(edge.line[end], "role", 9, hollow=True) for edge in drawn for end in (0, -1)]
    lines = [Line(edge.line, "role", 2.5, dashed=True) for edge in drawn]
    return Overlay(lines, ends, legend=[LegendEntry("an edge’s own farthest pair", "role", "dashed")])


def _lengths(live: LiveScene) -> Overlay:
    instance = live.instance
    drawn = drawing.drawn_edges(instance, live.pairs(), drawing.worst_locations(instance, live.result()))
    return Overlay(dots=sketch.lengths(instance, drawn, "edge", 0.72))


def _axis(live: LiveScene) -> Overlay:
    """On a line, an upright guide through the lanes at each coordinate in use."""
    instance, gap = live.instance, drawing.lane_gap(live.instance)
    if instance.scene.dimension != 1 or len(stops := np.unique(instance.locations).tolist()) > _MOST_LABELS:
        return Overlay()
    foot = -gap * (instance.n - 1) * 1.1
    guides = [Line([(x, 0), (x, foot)], "faint", 1.5) for x in stops]
    return Overlay(guides, [Dot((x, foot), "muted", 1, label=number(x)) for x in stops], room=[(stops[0], foot * 1.03)])


def _allowed(live: LiveScene) -> Overlay:
    lines = sketch.allowed(live.instance)
    return Overlay(lines, legend=[LegendEntry("allowed edge", "faint")] if lines else [])


def _rival(live: LiveScene, method: str) -> Overlay:
    instance, theirs = live.instance, live.pairs(method)
    differing = theirs[~graphs.among(theirs, live.pairs(), instance.n)]
    lines = sketch.edges(instance, differing, instance.centres, "rival", width=3, dashed=True)
    entry = LegendEntry(f"chosen by “{METHODS[method].title}” instead", "rival", "dashed")
    return Overlay(lines, legend=[entry] if lines else [])


def _medoids(live: LiveScene) -> Overlay:
    dots = [Dot(point, "role", 10, hollow=True) for point in sketch.points(live.instance, live.instance.medoids)]
    uncertain = [dot for dot, size in zip(dots, live.instance.sizes, strict=True) if size > 1]
    return Overlay(dots=uncertain, legend=[LegendEntry("medoid", "role", "ring")] if uncertain else [])


def _hulls(live: LiveScene) -> Overlay:
    instance, lines, dots = live.instance, [], []
    legend = [LegendEntry("the positions that count, and their hull", "role", "area")]
    for site in np.flatnonzero(instance.sizes > 1).tolist():
        corners = sketch.position_points(instance, site)
        lines.append(Line(hull_corners(corners), "role", 2, closed=True))
        dots += [Dot(corner, "role", 6, hollow=True) for corner in corners]
        if not instance.on_nodes and (region := instance.scene.regions[site]).curved:
            outer = hull_corners(region.enclosing(instance.scene.disc_points))
            lines.append(Line([*outer, outer[0]], "rival", 2))
            legend[1:] = [LegendEntry(f"grown to hold the {region.kind}", "rival")]
    return Overlay(lines, dots, legend=legend if dots else [])


def _totals(live: LiveScene, name: str) -> Overlay:
    """The answer's length with one site at each of its corners and at its centre, and the others held still."""
    instance, pairs, site = live.instance, live.pairs(), int(live.numbers(name)[0])
    region = None if instance.on_nodes else instance.scene.regions[site]
    corners = instance.of(site) if region is None or region.curved else region.corners
    spots = np.concatenate([corners, instance.centres[[site]]])
    locations, own = drawing.worst_locations(instance, live.result()), (pairs == site).any(axis=1)
    neighbours = locations[pairs[own].sum(axis=1) - site]
    totals = instance.distance(spots[:, None], neighbours[None]).sum(axis=1)
    totals += instance.lengths(pairs[~own], locations).sum()
    points = drawing.place(instance, np.full(len(spots), site), spots)
    shown = np.argsort(-totals)[:: math.ceil(len(spots) / _MOST_LABELS)]
    return Overlay(dots=[Dot(points[spot], "edge", 9, True, number(totals[spot])) for spot in shown])


def _distances(live: LiveScene) -> Overlay:
    instance = live.instance
    pairs = graphs.clique_pairs(np.arange(min(instance.n, _MOST_SITES_MEASURED)))
    drawn = drawing.drawn_edges(instance, pairs, instance.centres)
    # Off the middle, where two diagonals would cross.
    labels = sketch.lengths(instance, drawn, "edge", 0.62)
    return Overlay([Line(edge.line, "muted", 2) for edge in drawn], labels)


def _circle(live: LiveScene, *names: str) -> Overlay:
    a, b, c = sketch.points(live.instance, live.instance.centres)[live.numbers(*names)]
    sides = np.array([b - a, c - a])
    if abs(np.linalg.det(sides)) <= 1e-6 * (sides**2).sum():
        return Overlay()
    offset = np.linalg.solve(2 * sides, (sides**2).sum(axis=1))
    angles = np.linspace(0, 2 * math.pi, 181)
    rim = a + offset + np.linalg.norm(offset) * np.column_stack([np.cos(angles), np.sin(angles)])
    return Overlay([Line(rim, "role", 2, dashed=True)])


def _forests(live: LiveScene) -> Overlay:
    instance, pairs, lines, legend = live.instance, live.pairs(), [], []
    locations = drawing.worst_locations(instance, live.result())
    for which, colour, depth in ((1, "role", "odd"), (2, "rival", "even")):
        forest = star_forest(instance, pairs, which)
        lines += sketch.edges(instance, forest, locations, colour, width=4.5, dashed=which == 2)
        legend.append(LegendEntry(f"forest {which}: {depth} depth", colour, "dashed" if which == 2 else "line"))
    legend.append(LegendEntry("worst-case position", "worst", "dot"))
    return Overlay(lines, sketch.placed(instance, np.unique(pairs), locations), legend=legend)


def _diameters(live: LiveScene) -> Overlay:
    instance, worst, lines = live.instance, live.worst_points(), []
    for parent, child in hung(instance, live.pairs())[0].tolist():
        disc = instance.scene.regions[child] if instance.norm else None
        if disc and disc.radius and (along := disc.centre - worst[parent]).any():
            across = np.array([-along[1], along[0]]) * disc.radius / np.linalg.norm(along)
            lines.append(Line([disc.centre - across, disc.centre + across], "role", 3))
    return Overlay(lines, legend=[LegendEntry("diameter square to the line from the parent", "role")] if lines else [])


def _profile(live: LiveScene, *names: str) -> Overlay:
    instance, route = live.instance, live.numbers(*names)
    profile, picks = route_profile(instance, route)
    colour, lines, labels = ("role", "rival")[route[1] % 2], [], []
    for value, choice in list(zip(profile.tolist(), picks, strict=True))[:_MOST_LABELS]:
        line: Floats = drawing.place(instance, route, instance.locations[instance.offsets[route] + choice])
        lines.append(Line(line, colour, 7, opacity=0.3))
        labels.append(sketch.beside(instance, line[:2], number(value), colour, 0.25))
    return Overlay(lines, labels, legend=[LegendEntry(f"profile of {'–'.join(names)}", colour)])


MARKS: dict[str, Term[Overlay]] = {
    "answer": Term(lambda live: Overlay()),
    "subgraph": Term(_subgraph),
    "plan": Term(_plan, METHOD),
    "chart": Term(ratio_chart, one_of(*FAMILIES)),
    "farthest": Term(_farthest),
    "lengths": Term(_lengths),
    "axis": Term(_axis),
    "allowed": Term(_allowed),
    "rival": Term(_rival, METHOD),
    "medoids": Term(_medoids),
    "hulls": Term(_hulls),
    "totals": Term(_totals, sites(1)),
    "distances": Term(_distances),
    "circle": Term(_circle, sites(3)),
    "forests": Term(_forests),
    "diameters": Term(_diameters),
    "profile": Term(_profile, ROUTE),
}


def drawn(show: Sequence[str], live: LiveScene) -> list[Overlay]:
    """The named marks, less any that the scene as it stands cannot give."""
    overlays = []
    for mark in show if 0 < len(live.answer.scene.sites) <= _MOST_SITES else ():
        with contextlib.suppress(SceneError, Pending):
            overlays.append(terms.evaluate(MARKS, mark, live))
    return overlays
