"""The built-in scenes. Each is an ordinary scene file in this folder."""

import json
from functools import cache
from pathlib import Path

from geometry import Scene
from solvers.problems import PROBLEMS

_HERE = Path(__file__).parent


@cache
def _load(path: Path) -> Scene:
    return Scene.from_dict(json.loads(path.read_text(encoding="utf-8")))


def opening() -> Scene:
    """What a first visit shows: the ordinary tree runs through two very uncertain sites, the robust one past them."""
    return _load(_HERE / "tree.json")


@cache
def catalogue() -> dict[str, Scene]:
    """All examples by title: those named after a problem, in the problems' order, then the globe, then the rest."""
    rank = {kind: number for number, kind in enumerate(PROBLEMS)}
    paths = sorted(_HERE.rglob("*.json"))
    paths.sort(key=lambda path: (rank.get(path.stem, len(rank)), not _load(path).space.on_globe))
    return {_load(path).title or path.stem: _load(path) for path in paths}
