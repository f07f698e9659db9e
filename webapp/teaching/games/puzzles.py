"""Seeded puzzles. Their regions are polygons, so the worst case that a player chases is exact."""

import math
import random
from dataclasses import dataclass

from geometry import Scene, SceneError
from geometry.formats.notes import quoted
from geometry.random_scenes import site_name
from solvers.problems import PROBLEMS
from webapp.teaching.lessons.terms import suggestion

MOST_SEED = 999_999_999
_COLUMNS, _ROWS, _CELL = 5, 2, 30
_SITES = 8


@dataclass(frozen=True)
class Puzzle:
    kind: str
    seed: int

    @classmethod
    def named(cls, kind: str, seed: str) -> "Puzzle":
        """A puzzle as a link gives it."""
        if kind not in PROBLEMS:
            raise SceneError(f"There is no problem {quoted(kind)}. {suggestion(kind, PROBLEMS)}")
        if not (seed.isascii() and seed.isdigit() and len(seed) <= len(str(MOST_SEED))):
            raise SceneError(f"A puzzle’s seed is a whole number from 0 to {MOST_SEED:,}, not {quoted(seed)}.")
        return cls(kind, int(seed))

    def scene(self) -> Scene:
        # Of Python's generators, only `random()` is promised to give the same numbers in every version.
        chance, problem = random.Random(self.seed), PROBLEMS[self.kind]
        cells = sorted(sorted(range(_COLUMNS * _ROWS), key=lambda _: chance.random())[:_SITES])
        sites = [{"id": site_name(number), "polygon": _polygon(cell, chance)} for number, cell in enumerate(cells)]
        # With all pairs allowed, the best way between given sites is the direct one.
        edges = "delaunay" if {"source", "terminals"} & set(problem.keys) else "complete"
        scene = Scene.from_dict({"title": f"Puzzle {self.seed}", "edges": edges, "sites": sites})
        return scene.replace(problem={"kind": self.kind, **problem.suggested_keys(scene)})


def _polygon(cell: int, chance: random.Random) -> list[list[float]]:
    """A convex polygon on a tilted ellipse, inside its own cell of the grid."""
    long = _CELL * (0.14 + 0.32 * chance.random())
    short, tilt, count = long * (0.5 + 0.4 * chance.random()), math.pi * chance.random(), 3 + int(3 * chance.random())
    x, y = (_CELL * place + (0.95 * _CELL - 2 * long) * (chance.random() - 0.5) for place in divmod(cell, _ROWS))
    corners = []
    for corner in range(count):
        angle = 2 * math.pi * (corner + 0.3 * chance.random()) / count
        a, b = long * math.cos(angle), short * math.sin(angle)
        across, up = a * math.cos(tilt) - b * math.sin(tilt), a * math.sin(tilt) + b * math.cos(tilt)
        corners.append([round(x + across, 1), round(y + up, 1)])
    return corners
