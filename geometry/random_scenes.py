"""Seeded random scenes, for examples, puzzles and benchmarks."""

from typing import Any

import numpy as np

from geometry.scene import Scene

_SIDE = 100


def site_name(number: int) -> str:
    """A, B, ..., Z, AA, AB, ... for 0, 1, ..."""
    prefix, letter = divmod(number, 26)
    return (site_name(prefix - 1) if prefix else "") + chr(ord("A") + letter)


def random_scene(count: int, seed: int = 0, spread: float = 0.5, **keys: Any) -> Scene:
    """`count` discs with centres uniform in a 100 × 100 square and radii U(0.2, 1) · spread · 100 / √count.

    Other keywords are keys of the scene file, such as `problem` or `disc_points`.

    >>> random_scene(12, seed=1, problem={"kind": "tour"})
    <Scene: 12 sites, euclidean, tour>
    """
    generator = np.random.default_rng(seed)
    centres = generator.uniform(0, _SIDE, (count, 2)).round(4)
    radii = (generator.uniform(0.2, 1, count) * spread * _SIDE / max(count, 1) ** 0.5).round(4)
    sites = [
        {"id": site_name(number), "disc": {"center": centre, "radius": radius}}
        for number, (centre, radius) in enumerate(zip(centres.tolist(), radii.tolist(), strict=True))
    ]
    return Scene.from_dict({"sites": sites, **keys})
