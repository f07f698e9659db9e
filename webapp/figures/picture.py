"""What a picture of a scene holds, layer by layer, in the scene's own coordinates."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from geometry import Scene
from geometry.fields import Floats
from geometry.formats.notes import is_warning
from geometry.instance import Instance
from solvers import Result
from webapp.figures import drawing
from webapp.figures.drawing import DrawnAnswer, DrawnSite
from webapp.figures.palette import Palette
from webapp.figures.sentences import number, summary

_LABELLED_SITES = 120
_ROOMY_SITES = 60


@dataclass(frozen=True)
class Areas:
    """Discs as (centre, radius), and shapes as rings that are filled even-odd."""

    name: str | None
    colour: str
    opacity: float
    discs: list[tuple[Floats, float]]
    shapes: list[list[Floats]]


@dataclass(frozen=True)
class Lines:
    name: str | None
    colour: str
    width: float
    lines: list[Floats]
    hints: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Dots:
    name: str | None
    colour: str
    radius: float
    points: list[Floats]
    hollow: bool = False
    hints: list[str] = field(default_factory=list)


Layer = Areas | Lines | Dots


@dataclass(frozen=True)
class Picture:
    """Widths and the dots' radii are in pixels. A layer with a name has a place in the legend."""

    scene: Scene
    palette: Palette
    layers: list[Layer]
    labels: list[tuple[Floats, str]]
    captions: list[str]
    low: Floats
    high: Floats


def picture_of(scene: Scene, result: Result | None, palette: Palette, thumbnail: bool = False) -> Picture:
    """A thumbnail has finer marks and no words."""
    instance = Instance(scene)
    sites = drawing.drawn_sites(instance)
    answer = drawing.drawn_answer(instance, result) if result else DrawnAnswer([], {}, set(), {}, set())
    size = max(0.4, min(1, (_ROOMY_SITES / max(instance.n, 1)) ** 0.35)) * (0.6 if thumbnail else 1)
    spots = {site.id: answer.worst.get(site.id, site.centre) for site in sites}
    layers: list[Layer] = [
        Lines("Road", palette.faint, 1.2, list(drawing.roads(scene))),
        *_regions(sites, answer, palette, size),
        *_answer(answer, scene.unit, palette, size),
        *_roles(sites, answer, spots, palette, size),
    ]
    low, high = _bounds(scene, sites, layers)
    labels = [(spot, name) for name, spot in spots.items()] if instance.n <= _LABELLED_SITES and not thumbnail else []
    captions = [summary(result, scene.unit) if result else None, drawing.projection_caveat(scene), scene.credit]
    captions += [note for note in scene.notes if is_warning(note)]
    shown = [caption for caption in captions if caption and not thumbnail]
    return Picture(scene, palette, [layer for layer in layers if _has_marks(layer)], labels, shown, low, high)


def _regions(sites: list[DrawnSite], answer: DrawnAnswer, palette: Palette, size: float) -> list[Layer]:
    styles: defaultdict[tuple[str | None, str], list[DrawnSite]] = defaultdict(list)
    for site in sites:
        if site.id in answer.groups:
            styles[None, palette.group(answer.groups[site.id])].append(site)
        else:
            styles[("Unused", palette.muted) if site.id in answer.unused else ("Region", palette.region)].append(site)
    areas: list[Layer] = []
    dots: list[Layer] = []
    for (name, colour), members in styles.items():
        discs = [(site.centre, site.radius) for site in members if site.radius]
        shapes = [site.rings for site in members if site.rings]
        areas.append(Areas(name, colour, 0.06 if name == "Unused" else 0.14, discs, shapes))
        spokes = [np.array([site.centre, dot]) for site in members if len(site.dots) > 1 for dot in site.dots]
        areas.append(Lines(None, palette.faint, size, spokes))
        marked = [(site.id, dot) for site in members for dot in ([site.centre] if site.radius == 0 else site.dots)]
        label = None if name is None or discs or shapes else name.replace("Region", "Possible position")
        dots.append(Dots(label, colour, 3 * size, [dot for _, dot in marked], hints=[site for site, _ in marked]))
    return areas + dots


def _answer(answer: DrawnAnswer, unit: str | None, palette: Palette, size: float) -> list[Layer]:
    lengths = [f"{edge.ends[0]} to {edge.ends[1]}: {number(edge.length, unit)}" for edge in answer.edges]
    return [
        Lines("Chosen edge", palette.edge, 2.4 * size, [edge.line for edge in answer.edges], lengths),
        Dots("Worst-case position", palette.worst, 5 * size, list(answer.worst.values()), hints=list(answer.worst)),
    ]


def _roles(
    sites: list[DrawnSite], answer: DrawnAnswer, spots: dict[str, Floats], palette: Palette, size: float
) -> list[Layer]:
    roles = sorted({role for site in sites for role in site.roles})
    given = [spots[site.id] for site in sites if site.roles]
    hubs = [spots[site.id] for site in sites if site.id in answer.hubs]
    return [
        Dots(" or ".join(roles).capitalize(), palette.role, 9 * size, given, hollow=True),
        Dots("Hub", palette.edge, 12 * size, hubs, hollow=True),
    ]


def _has_marks(layer: Layer) -> bool:
    if isinstance(layer, Areas):
        return bool(layer.discs or layer.shapes)
    return bool(layer.lines if isinstance(layer, Lines) else layer.points)


def _bounds(scene: Scene, sites: list[DrawnSite], layers: list[Layer]) -> tuple[Floats, Floats]:
    parts = [site.centre + sign * (site.radius or 0) for site in sites for sign in (-1, 1)]
    parts += [part for site in sites for part in (*site.rings, site.dots)]
    parts += [line for layer in layers if isinstance(layer, Lines) for line in layer.lines]
    if picture := scene.background:
        parts += [np.array(picture.origin) + np.array([[0, 0], [picture.width, picture.height]])]
    points = np.vstack(parts or [np.zeros(2)])
    low, high = points.min(axis=0), points.max(axis=0)
    margin = 0.04 * (high - low).max() or max(1, 1e-6 * np.abs(high).max())
    return low - margin, high + margin
