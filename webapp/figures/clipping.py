"""Cuts lines and rings to a box, and those on the globe at a meridian. A box is (left, bottom, right, top)."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from geometry.fields import Floats
from geometry.surfaces import wrapped

Box = Sequence[float]


def closed(ring: Floats) -> Floats:
    return np.concatenate([ring, ring[:1]])


def rings_in(box: Box, rings: Iterable[Floats]) -> list[Floats]:
    """Rings that fill the same part of the box, even-odd. They may run along its sides."""
    kept = []
    for ring in rings:
        low, high = ring.min(axis=0), ring.max(axis=0)
        if (low > box[2:]).any() or (high < box[:2]).any():
            continue
        for axis in (0, 1):
            ring = _on_one_side(ring, axis, box[axis], 1) if low[axis] < box[axis] else ring
            ring = _on_one_side(ring, axis, box[axis + 2], -1) if high[axis] > box[axis + 2] else ring
        kept.append(ring)
    return [ring for ring in kept if len(ring) > 2]


def lines_in(box: Box, lines: Iterable[Floats]) -> list[Floats]:
    whole = [shapely.linestrings(line) for line in lines if len(line) > 1]
    pieces = shapely.get_parts(shapely.clip_by_rect(whole, *box)) if whole else []
    return [shapely.get_coordinates(piece) for piece in pieces if not piece.is_empty]


def simplified(lines: Iterable[Floats], tolerance: float) -> list[Floats]:
    thinned = (shapely.simplify(shapely.linestrings(line), tolerance, preserve_topology=False) for line in lines)
    return [points for line in thinned if len(points := shapely.get_coordinates(line))]


def pole_inside(ring: Floats) -> int:
    """The pole that a ring on the globe goes round: 1 for north, -1 for south, 0 for neither."""
    steps = wrapped(np.diff(closed(ring)[:, 0]))
    return 0 if abs(steps.sum()) < 180 else 1 if steps @ ring[:, 1] / steps.sum() >= 0 else -1


def unrolled_line(line: Floats, middle: float) -> list[Floats]:
    """A line of short steps on the globe, as pieces whose longitudes lie within 180° of `middle`."""
    line = _continuous(line, middle)
    if np.abs(line[:, 0] - middle).max() <= 180:
        return [line]
    return lines_in((middle - 180, -91, middle + 180, 91), (_shifted(line, turn) for turn in (-360, 0, 360)))


def unrolled_ring(ring: Floats, middle: float) -> list[Floats]:
    """The same for a ring. One that goes round a pole is closed along the pole's edge of the map."""
    line = _continuous(closed(ring), middle)
    turn = line[-1, 0] - line[0, 0]
    if abs(turn) < 180 and np.abs(line[:, 0] - middle).max() <= 180:
        return [line[:-1]]
    if pole := pole_inside(ring):
        lid = np.array([(middle + count * turn, 90 * pole) for count in (3, -3)])
        copies = [np.concatenate([*(_shifted(line[:-1], count * turn) for count in range(-2, 3)), lid])]
    else:
        copies = [_shifted(line[:-1], shift) for shift in (-360, 0, 360)]
    return rings_in((middle - 180, -90, middle + 180, 90), copies)


def _shifted(line: Floats, degrees: float) -> Floats:
    return line + np.array([degrees, 0])


def _continuous(line: Floats, middle: float) -> Floats:
    longitudes = np.unwrap(middle + wrapped(line[:, 0] - middle), period=360)
    return np.column_stack([longitudes, line[:, 1]])


def _on_one_side(ring: Floats, axis: int, bound: float, side: int) -> Floats:
    """One step of Sutherland and Hodgman's clipping."""
    inside, before = side * (ring[:, axis] - bound) >= 0, np.roll(ring, 1, axis=0)
    crosses = inside != np.roll(inside, 1)
    shares = (bound - before[:, axis]) / np.where(crosses, ring[:, axis] - before[:, axis], 1)
    candidates = np.stack([before + shares[:, None] * (ring - before), ring], axis=1)
    return candidates[np.column_stack([crosses, inside])]
