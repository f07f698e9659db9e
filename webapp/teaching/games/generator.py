"""Draws puzzles in which the obvious answer loses. Their regions are polygons, so every worst case is exact."""

import math
import random
from functools import lru_cache
from typing import Any

import shapely

from geometry import Scene
from geometry.instance import Instance
from geometry.random_scenes import site_name
from solvers.adversary import worst_case
from solvers.deterministic import weights
from solvers.preview import first_answer
from webapp.teaching.games.lightest import lightest

Corners = list[list[float]]

# The ordinary answer's worst case is at least this many times the best one.
LEAST_EXCESS = 1.05
_SITES, _LONG_REGIONS = 8, 3
_WIDTH, _HEIGHT = 100, 64
# Between regions, and between centres: a finger must be able to tell them apart on a phone.
_GAP, _CENTRE_GAP = 3, 15
_FEWEST_EDGES = 3
_TRIES_A_LAYOUT = 24
_KEYS: dict[str, dict[str, Any]] = {
    "path": {"source": "A", "target": "H"},
    "steiner": {"terminals": ["A", "D", "H"]},
    "clique": {"size": 4},
    "facilities": {"count": 2},
    "clusters": {"count": 3},
}


@lru_cache(maxsize=64)
def generated(kind: str, seed: int) -> Scene:
    """Redraws one region at a time, keeping each change that does not help the ordinary answer, until that loses."""
    # Of Python's generators, only `random()` is promised to give the same numbers in every version.
    chance = random.Random(seed)
    while True:
        regions: list[Corners] = []
        for site in range(_SITES):
            regions.append(_region(site, regions, chance))
        excess = 0.0
        for attempt in range(_TRIES_A_LAYOUT):
            site = attempt % _SITES
            before, after = regions[:site], regions[site + 1 :]
            changed = [*before, _region(site, before + after, chance), *after]
            scene = _scene(kind, seed, changed)
            if (found := _excess(Instance(scene))) > LEAST_EXCESS:
                return scene
            if found >= excess:
                regions, excess = changed, found


def _excess(instance: Instance) -> float:
    """The ordinary answer against that of maximum distances. The best answer is no worse than the second."""
    ordinary, wary = (lightest(weigh(instance)) for weigh in (weights.at_centres, weights.maximum))
    if len(wary) < _FEWEST_EDGES:
        return 0
    cost, enough = worst_case(instance, ordinary).cost, worst_case(instance, wary).cost
    if cost >= LEAST_EXCESS * enough and (shown := first_answer(instance, "center").result):
        # The page's own ordinary answer can come from a heuristic, and must lose as well.
        cost = min(cost, shown.cost or 0)
    # Rounded, so that the last digits of a sum cannot steer the search differently on another machine.
    return round(cost / enough, 6)


def _scene(kind: str, seed: int, regions: list[Corners]) -> Scene:
    sites = [{"id": site_name(site), "polygon": corners} for site, corners in enumerate(sorted(regions, key=_middle))]
    # With all pairs allowed, the best way between given sites is the direct one.
    edges = "delaunay" if kind in ("path", "steiner") else "complete"
    problem = {"kind": kind, **_KEYS.get(kind, {})}
    return Scene.from_dict({"title": f"Puzzle {seed}", "edges": edges, "problem": problem, "sites": sites})


def _region(site: int, others: list[Corners], chance: random.Random) -> Corners:
    """A small triangle or a long kite, clear of the other regions."""
    while True:
        long = 14 + 12 * chance.random() if site < _LONG_REGIONS else 4 + chance.random()
        short, count = (4 + 3 * chance.random(), 4) if site < _LONG_REGIONS else (long, 3)
        tilt = 2 * math.pi * chance.random()
        x, y = _WIDTH * chance.random(), _HEIGHT * chance.random()
        corners = polygon_on_ellipse((x, y), (long, short), tilt, [corner / count for corner in range(count)])
        if _fits(corners, others):
            return corners


def polygon_on_ellipse(
    centre: tuple[float, float], radii: tuple[float, float], tilt: float, turns: list[float]
) -> Corners:
    corners = []
    for turn in turns:
        a, b = radii[0] * math.cos(2 * math.pi * turn), radii[1] * math.sin(2 * math.pi * turn)
        across, up = a * math.cos(tilt) - b * math.sin(tilt), a * math.sin(tilt) + b * math.cos(tilt)
        corners.append([round(centre[0] + across, 1), round(centre[1] + up, 1)])
    return corners


def _fits(corners: Corners, others: list[Corners]) -> bool:
    return (
        all(0 <= x <= _WIDTH and 0 <= y <= _HEIGHT for x, y in corners)
        and all(math.dist(_middle(corners), _middle(other)) > _CENTRE_GAP for other in others)
        and all(shapely.Polygon(corners).distance(shapely.Polygon(other)) > _GAP for other in others)
    )


def _middle(corners: Corners) -> list[float]:
    return [sum(values) / len(corners) for values in zip(*corners, strict=True)]
