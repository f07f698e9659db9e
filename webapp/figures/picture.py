"""What a picture of a scene holds, layer by layer, on the chart that suits the scene."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from geometry import Scene
from geometry.fields import Floats
from geometry.formats.notes import is_warning
from geometry.instance import Instance
from solvers import Result
from webapp.figures import drawing, natural_earth
from webapp.figures.charts import Chart, chart_of
from webapp.figures.crowding import fading
from webapp.figures.drawing import DrawnAnswer, DrawnSite
from webapp.figures.map_layers import map_layers
from webapp.figures.marks import Areas, Dots, Layer, Lines
from webapp.figures.palette import Palette
from webapp.figures.sentences import length, summary

_LABELLED_SITES = 120
_ROOMY_SITES = 60
# A full picture's width in pixels, and the most that its height is of its width.
_WIDTH, _TALLEST = 860, 0.75


@dataclass(frozen=True)
class Picture:
    """A layer with a name has a place in the legend. All points, and `low` and `high`, are on `chart`."""

    scene: Scene
    palette: Palette
    layers: list[Layer]
    labels: list[tuple[Floats, str]]
    captions: list[str]
    low: Floats
    high: Floats
    chart: Chart

    @property
    def backdrop(self) -> Floats:
        """The lower left and upper right corners of the scene's background picture."""
        return _backdrop(self.scene, self.chart)


def picture_of(scene: Scene, result: Result | None, palette: Palette, thumbnail: bool = False) -> Picture:
    """A thumbnail has finer marks and no words."""
    instance, chart = Instance(scene), chart_of(scene)
    drawn = drawing.drawn_sites(instance)
    sites = [_charted(site, chart) for site in drawn]
    answer = drawing.drawn_answer(instance, result) if result else DrawnAnswer([], {}, set(), {}, set())
    size = max(0.4, min(1, (_ROOMY_SITES / max(instance.n, 1)) ** 0.35)) * (0.6 if thumbnail else 1)
    spots = {site.id: chart.place(answer.worst[site.id]) if site.id in answer.worst else site.centre for site in sites}
    marks = _answer(answer, chart, scene.unit, palette, size)
    roads = Lines("Road", palette.faint, 1.2, list(drawing.roads(scene)))
    low, high = _bounds(scene, chart, sites, [roads, *marks])
    pixel = float(((high - low) / (1, _TALLEST)).max()) / (_WIDTH / 3 if thumbnail else _WIDTH)
    ground = map_layers(scene, chart, low, high, pixel, palette)
    regions = [Lines(None, palette.faint, size, _spokes(drawn, chart)), *_regions(sites, answer, palette, size, pixel)]
    layers = [*ground, roads, *regions, *marks, *_roles(sites, answer, spots, palette, size)]
    labels = [(spot, name) for name, spot in spots.items()] if instance.n <= _LABELLED_SITES and not thumbnail else []
    captions = [summary(result, scene.unit) if result else None, drawing.projection_caveat(scene), scene.credit]
    captions += [*(note for note in scene.notes if is_warning(note)), f"{natural_earth.CREDIT}." if ground else None]
    shown = [caption for caption in captions if caption and not thumbnail]
    return Picture(scene, palette, list(filter(_has_marks, layers)), labels, shown, low, high, chart)


def _charted(site: DrawnSite, chart: Chart) -> DrawnSite:
    rings = [piece for ring in site.rings for piece in chart.rings(ring)]
    return replace(site, centre=chart.place(site.centre), rings=rings, dots=chart.place(site.dots))


def _spokes(sites: list[DrawnSite], chart: Chart) -> list[Floats]:
    """Lines that tie the points of a point set to its centre."""
    spokes = (np.array([site.centre, dot]) for site in sites if len(site.dots) > 1 for dot in site.dots)
    return [piece for spoke in spokes for piece in chart.route(spoke)]


def _box(site: DrawnSite) -> Floats:
    """Left, bottom, right, top."""
    points = np.vstack([site.centre, *site.rings, site.dots])
    return np.concatenate([points.min(axis=0) - (site.radius or 0), points.max(axis=0) + (site.radius or 0)])


def _regions(sites: list[DrawnSite], answer: DrawnAnswer, palette: Palette, size: float, pixel: float) -> list[Layer]:
    styles: defaultdict[tuple[str | None, str], list[DrawnSite]] = defaultdict(list)
    for site in sites:
        if site.id in answer.groups:
            styles[None, palette.group(answer.groups[site.id])].append(site)
        else:
            styles[("Unused", palette.muted) if site.id in answer.unused else ("Region", palette.region)].append(site)
    boxes = {site.id: _box(site) for site in sites if site.radius or site.rings}
    fades = dict(zip(boxes, zip(*fading(np.reshape(list(boxes.values()), (-1, 4))), strict=True), strict=True))
    tiny = {name for name, box in boxes.items() if (box[2:] - box[:2]).max() < 3 * pixel}
    areas: list[Layer] = []
    dots: list[Layer] = []
    for (name, colour), members in styles.items():
        filled = _areas(name, colour, [site for site in members if site.id in boxes], fades)
        areas += filled
        marked = [(site.id, dot) for site in members for dot in ([site.centre] if site.id in tiny else site.dots)]
        label = None if name is None or filled else name.replace("Region", "Possible position")
        dots.append(Dots(label, colour, 3 * size, [dot for _, dot in marked], hints=[site for site, _ in marked]))
    return areas + dots


def _areas(name: str | None, colour: str, sites: list[DrawnSite], fades: dict[str, tuple[float, float]]) -> list[Layer]:
    """One layer for each degree of fading. The plainest has the name."""
    crowds = defaultdict(list)
    for site in sites:
        crowds[fades[site.id]].append(site)
    opacity = 0.06 if name == "Unused" else 0.14
    layers: list[Layer] = []
    for (fill, outline), crowd in sorted(crowds.items(), key=lambda entry: entry[0], reverse=True):
        discs = [(site.centre, site.radius) for site in crowd if site.radius]
        shapes = [site.rings for site in crowd if site.rings]
        layers.append(Areas(None if layers else name, colour, opacity * float(fill), discs, shapes, float(outline)))
    return layers


def _answer(answer: DrawnAnswer, chart: Chart, unit: str | None, palette: Palette, size: float) -> list[Layer]:
    pieces = [(edge, piece) for edge in answer.edges for piece in chart.route(edge.line)]
    lengths = [f"{edge.ends[0]} to {edge.ends[1]}: {length(edge.length, unit)}" for edge, _ in pieces]
    worst = [chart.place(point) for point in answer.worst.values()]
    return [
        Lines("Chosen edge", palette.edge, 2.4 * size, [piece for _, piece in pieces], lengths),
        Dots("Worst-case position", palette.worst, 5 * size, worst, hints=list(answer.worst)),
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


def _backdrop(scene: Scene, chart: Chart) -> Floats:
    if not (picture := scene.background):
        return np.empty((0, 2))
    return chart.place(np.array(picture.origin) + np.array([[0, 0], [picture.width, picture.height]]))


def _bounds(scene: Scene, chart: Chart, sites: list[DrawnSite], layers: list[Layer]) -> tuple[Floats, Floats]:
    parts = [_box(site).reshape(2, 2) for site in sites]
    parts += [line for layer in layers if isinstance(layer, Lines) for line in layer.lines]
    points = np.vstack([*parts, _backdrop(scene, chart)])
    if not len(points):
        points = chart.frame if scene.space.on_globe else np.zeros((1, 2))
    low, high = points.min(axis=0), points.max(axis=0)
    margin = 0.04 * (high - low).max() or max(1, 1e-6 * np.abs(high).max())
    low, high = low - margin, high + margin
    if not scene.geographic:
        return low, high
    # A map fills the sheet's width, and is never a thin strip.
    width, height = high - low
    spare = np.maximum(np.array([height / _TALLEST - width, 0.4 * width - height]), 0) / 2
    return low - spare, high + spare
