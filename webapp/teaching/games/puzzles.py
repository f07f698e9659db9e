"""A puzzle, as a link or a command names it."""

import math
import random
from collections.abc import Mapping
from dataclasses import dataclass

from geometry import Scene, SceneError
from geometry.formats.notes import quoted
from geometry.random_scenes import site_name
from solvers.problems import PROBLEMS
from webapp.teaching.games.generator import Corners, generated, polygon_on_ellipse
from webapp.teaching.lessons.terms import suggestion

MOST_SEED = 999_999_999
_COLUMNS, _ROWS, _CELL = 5, 2, 30
_SITES = 8


@dataclass(frozen=True)
class Puzzle:
    """Links with `puzzle=` name generated puzzles. Those with `seed=` keep their `unscreened` ones, in which the
    obvious answer may well win."""

    kind: str
    seed: int
    unscreened: bool = False

    @classmethod
    def named(cls, kind: str, seed: str, unscreened: bool = False) -> "Puzzle":
        if kind not in PROBLEMS:
            raise SceneError(f"There is no problem {quoted(kind)}. {suggestion(kind, PROBLEMS)}")
        if not (seed.isascii() and seed.isdigit() and len(seed) <= len(str(MOST_SEED))):
            raise SceneError(f"A puzzle’s seed is a whole number from 0 to {MOST_SEED:,}, not {quoted(seed)}.")
        return cls(kind, int(seed), unscreened)

    @classmethod
    def from_link(cls, link: Mapping[str, str]) -> "Puzzle":
        return cls.named(link.get("problem", "tree"), link.get("puzzle", link.get("seed", "1")), "puzzle" not in link)

    @property
    def key(self) -> str:
        """What autosave knows it by."""
        return f"{self.kind}:{self.seed}" + ("" if self.unscreened else ":generated")

    @property
    def link(self) -> dict[str, str]:
        return {"problem": self.kind, "seed" if self.unscreened else "puzzle": str(self.seed)}

    @property
    def following(self) -> "Puzzle":
        return Puzzle(self.kind, (self.seed + 1) % (MOST_SEED + 1))

    def scene(self) -> Scene:
        return _on_grid(self.kind, self.seed) if self.unscreened else generated(self.kind, self.seed)


def _on_grid(kind: str, seed: int) -> Scene:
    chance, problem = random.Random(seed), PROBLEMS[kind]
    cells = sorted(sorted(range(_COLUMNS * _ROWS), key=lambda _: chance.random())[:_SITES])
    sites = [{"id": site_name(number), "polygon": _in_cell(cell, chance)} for number, cell in enumerate(cells)]
    edges = "delaunay" if kind in ("path", "steiner") else "complete"
    scene = Scene.from_dict({"title": f"Puzzle {seed}", "edges": edges, "sites": sites})
    return scene.replace(problem={"kind": kind, **problem.suggested_keys(scene)})


def _in_cell(cell: int, chance: random.Random) -> Corners:
    long = _CELL * (0.14 + 0.32 * chance.random())
    short, tilt, count = long * (0.5 + 0.4 * chance.random()), math.pi * chance.random(), 3 + int(3 * chance.random())
    x, y = (_CELL * place + (0.95 * _CELL - 2 * long) * (chance.random() - 0.5) for place in divmod(cell, _ROWS))
    turns = [(corner + 0.3 * chance.random()) / count for corner in range(count)]
    return polygon_on_ellipse((x, y), (long, short), tilt, turns)
