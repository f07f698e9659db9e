"""Find the network whose worst case is shortest, among sites whose positions are uncertain.

>>> import wiggleroom
>>> scene = wiggleroom.Scene(sites=[{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [4, 0], "radius": 1}}])
>>> wiggleroom.solve(scene).cost
5.0
"""

from geometry import Scene, SceneError, from_networkx, load, random_scene, to_networkx
from solvers import (
    CheckError,
    Result,
    check,
    compare,
    difference,
    rank_sites,
    sample_lengths,
    solve,
    sweep,
    sweep_against_centres,
)
from webapp import figure
from webapp.notebook import widget

__all__ = [
    "CheckError",
    "Result",
    "Scene",
    "SceneError",
    "check",
    "compare",
    "difference",
    "figure",
    "from_networkx",
    "load",
    "random_scene",
    "rank_sites",
    "sample_lengths",
    "solve",
    "sweep",
    "sweep_against_centres",
    "to_networkx",
    "widget",
]
