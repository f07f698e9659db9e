"""The live file, and the data that any page without a server needs about its scene."""

from pathlib import Path
from typing import Any

import numpy as np

from geometry import Scene, SceneError
from geometry.instance import Instance
from solvers import Result, solve
from solvers.problems import PROBLEMS
from webapp.figures.maps import base_map
from webapp.standalone.limits import refusal
from webapp.standalone.script import plain_script
from webapp.workspace import parts
from webapp.workspace.editor_code import editor_page
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.settings import Settings

_HOST = Path(__file__).parent / "host"


def live_file(scene: Scene, result: Result | None = None) -> str:
    """One HTML page that opens on `result` and solves again at every edit. Past the engine's limit it is still.

    >>> import geometry
    >>> live_file(geometry.random_scene(5))[:15]
    '<!doctype html>'
    """
    if scene.problem.kind not in PROBLEMS:
        raise SceneError(f"problem.kind: there is no problem “{scene.problem.kind}”.")
    reason = refusal(scene)
    data = _ground(scene) | {"opening": _opening(scene, result)}
    if reason:
        data["still"] = f"This picture is not live. {reason}"
    else:
        titles = {kind: problem.title for kind, problem in PROBLEMS.items()}
        data |= {"ruled": _ruled(scene), "titles": titles, "worker": plain_script(_HOST / "worker.js")}
    style = (_HOST / "live-file.css").read_text(encoding="utf-8")
    return editor_page(_HOST / "live-file.js", data, scene.title or "Wiggle Room", style)


def scene_data(scene: Scene) -> dict[str, Any]:
    """What the engine needs to judge subgraphs of a scene within its limit. It holds no answer."""
    largest = None
    if scene.problem.kind == "matching" and len(scene.sites) > 1:
        instance = Instance(scene)
        largest = len(solve(scene.replace(edges=instance.named(instance.pairs), forced=[]), "center").edges)
    return _ground(scene) | {"ruled": _ruled(scene), "largestMatching": largest}


def _ground(scene: Scene) -> dict[str, Any]:
    # With no tile server there is no street map, so the page cannot make a request.
    outlines = base_map(scene, fine=False)
    return {
        "scene": scene.to_dict(),
        "layout": _plain(parts.layout(scene)),
        "map": outlines and outlines | {"tiles": None},
    }


def _ruled(scene: Scene) -> dict[str, Any] | None:
    """The pairs that the edge rule allows, so that its ties fall in the page as they do here."""
    if scene.edges == "complete" or isinstance(scene.edges, tuple) or len(scene.sites) < 2:
        return None
    instance = Instance(scene.replace(allowed=[], forbidden=[], forced=[]))
    return {
        "about": [scene.to_dict()["edges"], scene.space.kind, scene.unit, instance.ids],
        "centres": [np.atleast_1d(instance.describe(centre)).tolist() for centre in instance.centres],
        "pairs": instance.named(instance.pairs),
    }


def _opening(scene: Scene, result: Result | None) -> dict[str, Any]:
    live = LiveAnswer(scene, Settings())
    # A subgraph of the user's own that is infeasible says nothing about the scene.
    if result is None or (result.method == "given" and result.cost is None):
        result = live.result
    opening = {"frame": parts.frame(live), "answer": _plain(parts.answer(live, result)), "message": live.message}
    if result is None or result.cost is None:
        infeasible = result is not None and result.status == "infeasible"
        outcome = {"status": "infeasible", "reason": result.notes[0]} if result and infeasible else None
        return opening | {"outcome": outcome or {"status": "unknown"}}
    bounds = {"upper": result.cost_upper, "lower": result.lower_bound or 0}
    return opening | {
        "message": None,
        "outcome": {"status": result.status, "cost": result.cost, **bounds},
        "known": {"edges": result.edges, "worst": result.worst_case, **bounds},
    }


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value
