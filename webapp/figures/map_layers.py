"""The base map of an exported picture."""

import math

import numpy as np

from geometry import Scene
from geometry.fields import Floats
from webapp.figures import clipping
from webapp.figures.charts import Chart
from webapp.figures.marks import Areas, Layer, Lines
from webapp.figures.natural_earth import Level, world
from webapp.figures.palette import Palette

# In metres a pixel. The outlines are good to a few kilometres: closer up they would put a harbour in the sea.
_FINE_FROM = 9000
_GONE_FROM = 100


def pixel_length(scene: Scene, chart: Chart, point: Floats, pixel: float) -> float:
    """The length, in the scene's unit, of a pixel of this size at a point of the chart."""
    if not scene.space.on_globe:
        return pixel
    return pixel * math.radians(scene.surface.radius) / chart.stretch(chart.latitude(point))


def map_layers(scene: Scene, chart: Chart, low: Floats, high: Floats, pixel: float, palette: Palette) -> list[Layer]:
    """Sea, land, borders and lakes between two corners of the chart, in as much detail as pixels of this size show."""
    metres = pixel_length(scene, chart, (low + high) / 2, pixel) * (1000 if scene.unit == "km" else 1)
    if not scene.geographic or metres < _GONE_FROM or not (found := _outlines(scene, chart, metres < _FINE_FROM)):
        return []
    frame, level = found
    box = (*low, *high)

    def filled(rings: list[Floats], colour: str) -> Areas:
        seen = [ring for ring in _simplified(clipping.rings_in(box, rings), pixel) if len(ring) > 2]
        return Areas(None, colour, 1, [], [seen] if seen else [], outline=0)

    def drawn(lines: list[Floats], colour: str, width: float) -> Lines:
        return Lines(None, colour, width, _simplified(clipping.lines_in(box, lines), pixel))

    return [
        filled([frame], palette.sea),
        filled(level.land, palette.land),
        drawn(level.borders, palette.coast, 0.5),
        filled(level.lakes, palette.sea),
        drawn([clipping.closed(ring) for ring in level.land + level.lakes], palette.coast, 0.7),
    ]


def _outlines(scene: Scene, chart: Chart, fine: bool) -> tuple[Floats, Level] | None:
    """The map's edge and what it holds, on the chart."""
    if scene.space.on_globe:
        source = world(fine)
        land, lakes = ([part for ring in rings for part in chart.rings(ring)] for rings in (source.land, source.lakes))
        return chart.frame, Level(land, lakes, [piece for line in source.borders for piece in chart.lines(line)])
    from webapp.figures.plane_maps import plane_map  # pyproj is slow to import, and most scenes have no projection.

    plane = plane_map(scene)
    return (plane.frame, plane.level(fine)) if plane else None


def _simplified(lines: list[Floats], pixel: float) -> list[Floats]:
    return clipping.simplified([line for line in lines if np.ptp(line, axis=0).sum() > 1.5 * pixel], 0.35 * pixel)
