"""A scene as a puzzle to set."""

import hashlib
import json
import re
from pathlib import Path

from geometry import Scene, SceneError
from geometry.formats.json_text import parse_json
from geometry.formats.text import decode
from geometry.instance import Instance
from solvers.core.budget import Budget
from solvers.solving import posed
from webapp import standalone
from webapp.teaching import sketch
from webapp.teaching.games.game import check_playable
from webapp.teaching.games.planner import brief
from webapp.workspace.editor_code import editor_page

_FOLDER = Path(__file__).parent
ENTRY = _FOLDER / "js" / "homework.js"
_SECONDS_TO_CHECK = 2
# The page carries its puzzle in the clear as well, so that the lecturer needs no other file to mark against.
_PUZZLE = '<script type="application/json" id="wiggleroom-puzzle">{}</script>'
_FIND_PUZZLE = re.compile(_PUZZLE.format("([^<]*)"))


def as_puzzle(scene: Scene) -> Scene:
    """The scene without an answer that it may hold. Raises SceneError if students could not solve it by drawing."""
    check_playable(scene, "A puzzle")
    problem, _ = posed(scene, "auto", 0.1)
    if obstacle := problem.obstacle(Instance(scene), Budget(_SECONDS_TO_CHECK)):
        raise SceneError(f"This puzzle has no answer. {obstacle}")
    if refusal := standalone.refusal(scene):
        raise SceneError(refusal)
    return scene.replace(subgraph=None)


def student_page(scene: Scene) -> str:
    """One HTML file with the editor, the check of feasibility and the adversary, and with no solver."""
    puzzle = as_puzzle(scene)
    instance, content = Instance(puzzle), json.dumps(puzzle.to_dict())
    data = standalone.scene_data(puzzle) | {
        "brief": f"{brief(puzzle)} Make the worst case as short as you can.",
        "centres": sketch.points(instance, instance.centres).tolist(),
        "key": f"wiggleroom.homework.{hashlib.sha256(content.encode()).hexdigest()[:16]}",
    }
    style = (_FOLDER / "homework.css").read_text(encoding="utf-8")
    page = editor_page(ENTRY, data, puzzle.title or "Homework", style)
    return page + _PUZZLE.format(content.replace("<", "\\u003c")) + "\n"


def puzzle_of_page(page: bytes) -> Scene:
    if not (found := _FIND_PUZZLE.search(decode(page)[0])):
        raise SceneError("This page holds no puzzle. Give the page that students got, or the puzzle’s scene file.")
    return Scene.from_dict(parse_json(found[1]))
