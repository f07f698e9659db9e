"""What regions lie on: a plane (of any dimension) or the globe.

Arrays of points broadcast, and their last axis holds the coordinates.
"""

import math
from dataclasses import dataclass

import numpy as np

from geometry.fields import Floats

EARTH_METRES = 6_371_008.8
_ARC_STEP = math.radians(1)
_LOWEST_ON_CHART = math.cos(math.radians(89))


def norm_distance(a: Floats, b: Floats, norm: float) -> Floats:
    """Distances between coordinate arrays that broadcast; the last axis holds the coordinates."""
    # One axis at a time is several times faster than reducing over a short last axis.
    total = np.zeros(np.broadcast_shapes(a.shape[:-1], b.shape[:-1]))
    for axis in range(a.shape[-1]):
        step = a[..., axis] - b[..., axis]
        if norm == 2:
            step *= step
            total += step
        elif norm == 1:
            total += np.abs(step)
        else:
            np.maximum(total, np.abs(step), out=total)
    return np.sqrt(total, out=total) if norm == 2 else total


@dataclass(frozen=True)
class Surface:
    """The plane, which is a sphere of infinite radius. `Globe` overrides what differs."""

    radius: float = math.inf

    def distance(self, a: Floats, b: Floats) -> Floats:
        return norm_distance(a, b, 2)

    def offset(self, start: Floats, end: Floats) -> Floats:
        """The way from one point to another, as long as their distance. On the globe it is (east, north)."""
        return end - start

    def reached(self, start: Floats, offset: Floats) -> Floats:
        """The inverse of `offset`."""
        return start + offset

    def mean(self, points: Floats) -> Floats:
        return points.mean(axis=0)

    def middle(self, points: Floats) -> Floats:
        """The middle of the points' bounding box."""
        return (points.min(axis=0) + points.max(axis=0)) / 2

    def embedded(self, points: Floats) -> Floats:
        """Coordinates in which the straight distance grows with the true one, as a k-d tree needs."""
        return points

    def chord(self, distance: float) -> float:
        """The straight distance between `embedded` points that lie so far apart."""
        return distance

    def path(self, points: Floats) -> Floats:
        """The line through the points, with enough points between them to be drawn in straight steps."""
        return points

    def to_chart(self, middle: Floats, points: Floats) -> Floats:
        """The points on a flat chart about `middle` that keeps areas in proportion."""
        return points

    def from_chart(self, middle: Floats, points: Floats) -> Floats:
        return points

    def straightened(self, points: Floats) -> Floats | None:
        """The points on a flat chart in which shortest lines are straight, or None if no such chart holds them."""
        return points

    def bulge(self, apart: Floats, reaches: Floats) -> Floats:
        """The most that each edge can add to a worst case when its ends may leave their hulls' corners.

        The hulls' centres lie `apart`, and each row of `reaches` holds their two radii. A norm is convex, so it is 0.
        """
        return np.zeros(len(apart))


@dataclass(frozen=True)
class Globe(Surface):
    """A sphere. Points are (longitude, latitude) in degrees, and lengths are in the unit of `radius`."""

    def distance(self, a: Floats, b: Floats) -> Floats:
        return 2 * self.radius * np.arcsin(np.minimum(norm_distance(_vectors(a), _vectors(b), 2) / 2, 1))

    def offset(self, start: Floats, end: Floats) -> Floats:
        turn, latitude = np.radians(end[..., 0] - start[..., 0]), np.radians(end[..., 1])
        x, east, z = np.cos(latitude) * np.cos(turn), np.cos(latitude) * np.sin(turn), np.sin(latitude)
        sine, cosine = np.sin(np.radians(start[..., 1])), np.cos(np.radians(start[..., 1]))
        north = z * cosine - x * sine
        length, bearing = (
            self.radius * np.arctan2(np.hypot(east, north), x * cosine + z * sine),
            np.arctan2(east, north),
        )
        return np.stack([length * np.sin(bearing), length * np.cos(bearing)], axis=-1)

    def reached(self, start: Floats, offset: Floats) -> Floats:
        east, north = offset[..., 0] / self.radius, offset[..., 1] / self.radius
        arc = np.hypot(east, north)
        up, aside = np.cos(arc), np.sinc(arc / np.pi)
        sine, cosine = np.sin(np.radians(start[..., 1])), np.cos(np.radians(start[..., 1]))
        x, y, z = up * cosine - north * aside * sine, east * aside, up * sine + north * aside * cosine
        longitude = wrapped(start[..., 0] + np.degrees(np.arctan2(y, x)))
        return np.stack([longitude, np.where(arc, np.degrees(np.arctan2(z, np.hypot(x, y))), start[..., 1])], axis=-1)

    def mean(self, points: Floats) -> Floats:
        return _under(_vectors(points).sum(axis=0))

    def middle(self, points: Floats) -> Floats:
        """The box is taken in space, which has no antimeridian."""
        return _under(super().middle(_vectors(points)))

    def embedded(self, points: Floats) -> Floats:
        return self.radius * _vectors(points)

    def chord(self, distance: float) -> float:
        return 2 * self.radius * math.sin(distance / self.radius / 2) if distance < math.pi * self.radius else math.inf

    def path(self, points: Floats) -> Floats:
        """Great circles, in steps of at most a degree of arc, and shorter ones where longitude changes fast."""
        starts, ways = points[:-1], self.offset(points[:-1], points[1:])
        arcs = np.hypot(*ways.T) / self.radius
        turns = np.radians(np.abs(wrapped(np.diff(points[:, 0])))) * (arcs > 1e-12)
        steps = np.maximum(np.ceil(np.maximum(arcs, turns) / _ARC_STEP), 1).astype(np.int64)
        side = np.repeat(np.arange(len(starts)), steps)
        shares = (np.arange(len(side)) - (np.cumsum(steps) - steps)[side]) / steps[side]
        return np.concatenate([self.reached(starts[side], ways[side] * shares[:, None]), points[-1:]])

    def to_chart(self, middle: Floats, points: Floats) -> Floats:
        """Lambert's azimuthal projection."""
        local = _vectors(points) @ _frame(middle).T
        height = 1 + local[..., 2:]
        # The antipode is the chart's whole rim.
        return self.radius * np.where(height > 1e-12, local[..., :2] * np.sqrt(2 / np.maximum(height, 1e-12)), (0, 2))

    def from_chart(self, middle: Floats, points: Floats) -> Floats:
        flat = points / self.radius
        drop = np.minimum((flat * flat).sum(axis=-1, keepdims=True) / 2, 2)
        return _under(np.concatenate([flat * np.sqrt(1 - drop / 2), 1 - drop], axis=-1) @ _frame(middle))

    def straightened(self, points: Floats) -> Floats | None:
        """The gnomonic projection, which holds less than half of the globe."""
        vectors = _vectors(points)
        local = vectors @ _frame(_under(super().middle(vectors))).T
        return local[:, :2] / local[:, 2:] if local[:, 2].min() > _LOWEST_ON_CHART else None

    def bulge(self, apart: Floats, reaches: Floats) -> Floats:
        """On the unit sphere the second derivative of a distance d along a great circle is at least min(0, cot d).

        Within r of a centre c, that of (1 - cos d(c, x)) / cos r is at least 1. Adding -cot d times this function
        makes the length convex, and adds at most -cot d · (1 / cos r - 1). Where that fails, near the antipode or
        in a hull wider than a hemisphere, an end moves by no more than its hull's diameter.
        """
        arcs = reaches / self.radius
        farthest = apart / self.radius + arcs.sum(axis=1)
        bend = np.tan(np.clip(farthest, np.pi / 2, np.pi) - np.pi / 2)
        by_bend = bend * (1 / np.cos(np.minimum(arcs, np.pi / 2)) - 1).sum(axis=1)
        by_diameter = np.minimum(2 * arcs.sum(axis=1), np.pi)
        smooth = (farthest < np.pi) & (arcs < np.pi / 2).all(axis=1)
        return self.radius * np.where(smooth, np.minimum(by_bend, by_diameter), by_diameter)


PLANE = Surface()
GLOBES = {"m": Globe(EARTH_METRES), "km": Globe(EARTH_METRES / 1000)}


def wrapped(longitudes: Floats) -> Floats:
    """The same meridians, from -180 to 180. One that is already there keeps every digit."""
    return longitudes - 360 * np.round(longitudes / 360)


def _vectors(points: Floats) -> Floats:
    longitude, latitude = np.radians(points[..., 0]), np.radians(points[..., 1])
    vectors, ring = np.empty((*points.shape[:-1], 3)), np.cos(latitude)
    vectors[..., 0], vectors[..., 1], vectors[..., 2] = (
        ring * np.cos(longitude),
        ring * np.sin(longitude),
        np.sin(latitude),
    )
    return vectors


def _under(vectors: Floats) -> Floats:
    """The points of the globe in these directions from its centre."""
    x, y, z = vectors[..., 0], vectors[..., 1], vectors[..., 2]
    points = np.empty((*vectors.shape[:-1], 2))
    points[..., 0], points[..., 1] = np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))
    return np.degrees(points)


def _frame(point: Floats) -> Floats:
    """Unit vectors east, north and up at the point, one a row."""
    longitude, latitude = math.radians(point[0]), math.radians(point[1])
    x, y, ring, z = math.cos(longitude), math.sin(longitude), math.cos(latitude), math.sin(latitude)
    return np.array([[-y, x, 0], [-z * x, -z * y, ring], [ring * x, ring * y, z]])
