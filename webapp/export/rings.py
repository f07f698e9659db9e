"""Polygons and lines as RFC 7946 wants them: outlines anticlockwise, holes clockwise, and none across 180°."""

import math
from itertools import pairwise

import numpy as np
import shapely

from geometry.fields import Floats

Part = list[Floats]
# Ten centimetres. A corner that a projection moved off the antimeridian by less goes back, and leaves no sliver.
_HAIR = 1e-6


def wound(part: Part) -> list[list[list[float]]]:
    """Closed rings that keep their first corners. Each has at least four positions, even with no area."""
    rings = []
    for number, ring in enumerate(part):
        corners = ring.tolist()
        if len(corners) < 4 or corners[-1] != corners[0]:
            corners += corners[:1] * max(1, 4 - len(corners))
        x, y = (np.array(corners) - corners[0]).T
        area = x[:-1] @ y[1:] - x[1:] @ y[:-1]
        rings.append(corners[::-1] if (area > 0 if number else area < 0) else corners)
    return rings


def cut_part(part: Part) -> list[Part]:
    """A polygon in longitude and latitude, as pieces that stay within ±180°. It may hold a pole."""
    rings = [_unrolled(ring) for ring in part]
    pieces = [_windows(ring) for ring in rings]
    if all(len(windows) == 1 for windows in pieces):
        return [[windows[0] for windows in pieces]]
    if all(len(ring) >= 3 and shapely.Polygon(ring).is_valid for ring in rings):
        outline, *holes = (_folded(windows) for windows in pieces)
        faces = shapely.get_parts(shapely.difference(outline, shapely.union_all(holes)) if holes else outline)
        if cut := [[shapely.get_coordinates(ring) for ring in shapely.get_rings(face)] for face in faces if face.area]:
            return cut
    # Shapely cannot clip a ring that crosses itself or has no area.
    outlines, *holes = ([_clipped(window) for window in windows] for windows in pieces)
    inner = [piece for hole in holes for piece in hole]
    return [[ring, *(hole for hole in inner if _overlap(ring, hole))] for ring in outlines]


def cut_line(line: list[list[float]]) -> list[list[list[float]]]:
    """Maps would draw an uncut edge the long way round the world."""
    pieces = [[line[0]]]
    for (x0, y0), (x1, y1) in pairwise(line):
        if abs(x1 - x0) > 180:
            side, span = math.copysign(180, x0), 360 - abs(x1 - x0)
            y = y0 + (y1 - y0) * (abs(side - x0) / span if span else 0)
            pieces[-1].append([side, y])
            pieces.append([[-side, y]])
        pieces[-1].append([x1, y1])
    return [piece for piece in pieces if any(point != piece[0] for point in piece)] or pieces[:1]


def _unrolled(ring: Floats) -> Floats:
    """The ring with no jump in longitude. One that goes round or through a pole is closed along that pole's edge."""
    x, y = ring.T
    x = np.where(np.abs(x) > 180 - _HAIR, np.copysign(180, x), x)
    at_pole = np.abs(y) > 90 - _HAIR
    round_a_pole = np.round(np.diff(x, append=x[0]) / 360).sum() != 0
    if at_pole.all() or not (at_pole.any() or round_a_pole):
        return np.column_stack([_unwrapped(x), y])
    # From the corner nearest to the pole, a meridian reaches it without meeting the ring.
    pole = math.copysign(90, y[at_pole][0] if at_pole.any() else y.mean())
    start = int(np.argmax(y * pole))
    order = np.roll(np.arange(len(x)), -start)
    order = order[np.abs(y[order] - pole) > _HAIR] if at_pole.any() else np.append(order, start)
    x = _unwrapped(x[order])
    return np.vstack([np.column_stack([x, y[order]]), (x[-1], pole), (x[0], pole)])


def _unwrapped(longitudes: Floats) -> Floats:
    return longitudes - 360 * np.cumsum(np.round(np.diff(longitudes, prepend=longitudes[0]) / 360))


def _windows(ring: Floats) -> list[Floats]:
    """A copy of an unrolled ring for each turn of the globe that it enters, shifted into view."""
    first, last = math.floor((ring[:, 0].min() + 180) / 360), math.ceil((ring[:, 0].max() - 180) / 360)
    return [(ring - (360 * turn, 0)).round(9) for turn in range(min(first, last), last + 1)]


def _folded(windows: list[Floats]) -> shapely.Geometry:
    world = shapely.box(-180, -90, 180, 90)
    return shapely.union_all(
        [shapely.intersection(shapely.make_valid(shapely.Polygon(ring)), world) for ring in windows]
    )


def _clipped(ring: Floats) -> Floats:
    """Sutherland and Hodgman's clipping to ±180°, which keeps an even-odd fill."""
    for side in (-180, 180):
        after, inside = np.roll(ring, -1, axis=0), ring[:, 0] / side <= 1
        crosses = inside != np.roll(inside, -1)
        shares = (side - ring[:, 0]) / np.where(crosses, after[:, 0] - ring[:, 0], 1)
        meetings = np.column_stack([np.full(len(ring), side), ring[:, 1] + shares * (after[:, 1] - ring[:, 1])])
        ring = np.stack([ring, meetings], axis=1)[np.column_stack([inside, crosses])]
    return ring


def _overlap(outline: Floats, hole: Floats) -> bool:
    return bool(hole[:, 0].min() < outline[:, 0].max() and hole[:, 0].max() > outline[:, 0].min())
