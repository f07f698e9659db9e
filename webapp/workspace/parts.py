"""The parts of the picture that only the server can work out, as the editor wants them."""

from typing import Any

from geometry import Scene, SceneError
from solvers import Result
from solvers.problems import PROBLEMS
from webapp.figures import drawing
from webapp.workspace.live_answer import LiveAnswer

_MOST_ALLOWED_DRAWN = 30_000


def answer(live: LiveAnswer, result: Result | None) -> dict[str, Any] | None:
    if live.instance is None or result is None:
        return None
    drawn = drawing.drawn_answer(live.instance, result)
    longest = live.instance.dmax(live.instance.numbered(result.edges)).tolist()
    # An edge's two ends are the worst-case positions; only the bends of a road are spelt out.
    edges = [
        (*edge.ends, edge.length, dmax, edge.line[1:-1] if len(edge.line) > 2 else None)
        for edge, dmax in zip(drawn.edges, longest, strict=True)
    ]
    return {
        "edges": edges,
        "worst": [(name, *point.tolist()) for name, point in drawn.worst.items()],
        "hubs": list(drawn.hubs),
        "groups": list(drawn.groups.items()),
        "unused": list(drawn.unused),
    }


def layout(scene: Scene) -> Any:
    """Where to draw nodes that have no coordinates of their own."""
    return scene.space.layout if scene.space.on_nodes and scene.space.nodes is None else None


def frame(live: LiveAnswer) -> dict[str, Any]:
    scene = live.scene
    problem = PROBLEMS.get(scene.problem.kind)
    return {
        "keys": list(problem.keys) if problem else [],
        "noun": problem.noun if problem else "answer",
        "caveat": drawing.projection_caveat(scene),
        "laneGap": drawing.lane_gap(live.instance) if live.instance and scene.dimension == 1 else 0,
    }


def allowed(live: LiveAnswer) -> dict[str, Any] | None:
    if live.instance is None:
        return None
    instance = live.instance
    try:
        count = instance.n * (instance.n - 1) // 2 if instance.complete else len(instance.pairs)
    except SceneError:
        return None
    pairs = instance.named(instance.pairs) if count <= _MOST_ALLOWED_DRAWN else None
    return {"count": count, "pairs": pairs}


def farthest(live: LiveAnswer) -> list[Any] | None:
    if live.instance is None or live.result is None:
        return None
    edges = drawing.farthest_pairs(live.instance, live.instance.numbered(live.result.edges))
    return [edge.line for edge in edges]


# Parts that are worked out only while their layer is switched on.
LAYERS = {"allowed": allowed, "farthest": farthest}
