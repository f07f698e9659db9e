"""Plane coordinates for things that have more, fewer or none."""

from collections.abc import Callable

import numpy as np

from geometry.fields import Floats, Ints

_LANDMARKS = 120
_STRESS_ROUNDS = 60


def in_plane(coordinates: Floats) -> Floats:
    """The first two coordinates along the last axis; a lone coordinate lies on the x axis."""
    if coordinates.shape[-1] >= 2:
        return coordinates[..., :2]
    return np.concatenate([coordinates, np.zeros_like(coordinates)], axis=-1)


def scaled_layout(count: int, table: Callable[[Ints, Ints], Floats]) -> Floats:
    """Multidimensional scaling of `count` nodes, through landmarks so that the work stays linear."""
    if count < 2:
        return np.zeros((count, 2))
    landmarks = np.unique(np.linspace(0, count - 1, _LANDMARKS).astype(np.int64))
    distances = table(landmarks, np.arange(count))
    reachable = np.isfinite(distances)
    distances[~reachable] = 1.5 * distances[reachable].max()
    squares = distances**2
    among = squares[:, landmarks]
    means = among.mean(axis=1)
    values, vectors = np.linalg.eigh(-0.5 * (among - means - means[:, None] + means.mean()))
    values, vectors = values[:-3:-1], vectors[:, :-3:-1]
    useful = values > max(1e-9 * values[0], 0)
    axes = vectors * useful / np.sqrt(np.where(useful, values, 1))
    layout = -0.5 * (squares - means[:, None]).T @ axes
    return _reduce_stress(layout, distances) if len(landmarks) == count else layout


def _reduce_stress(layout: Floats, distances: Floats) -> Floats:
    """Stress majorisation, which parts the nodes that a projection puts on top of each other."""
    layout = layout + np.random.default_rng(0).normal(size=layout.shape) * 1e-3 * distances.max()
    for _ in range(_STRESS_ROUNDS):
        drawn = np.linalg.norm(layout[:, None] - layout, axis=2)
        pull = np.divide(distances, drawn, out=np.zeros_like(drawn), where=drawn > 0)
        layout = (pull.sum(axis=1)[:, None] * layout - pull @ layout) / len(layout)
    return layout
