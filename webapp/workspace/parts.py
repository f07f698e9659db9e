"""The parts of the picture that only the server can work out, as the editor wants them."""

from typing import Any

from geometry import Scene, SceneError
from solvers import Result
from solvers.preview import first_answer
from solvers.problems import PROBLEMS
from webapp.figures import drawing
from webapp.workspace.live_answer import LiveAnswer

_MOST_ALLOWED_DRAWN = 30_000


def answer(live: LiveAnswer) -> dict[str, Any] | None:
    if live.instance is None or live.result is None:
        return None
    drawn = drawing.drawn_answer(live.instance, live.result)
    longest = live.instance.dmax(live.instance.numbered(live.result.edges)).tolist()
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
    return scene.space.layout if scene.space.norm is None and scene.space.nodes is None else None


def frame(live: LiveAnswer) -> dict[str, Any]:
    scene = live.scene
    problem = PROBLEMS.get(scene.problem.kind)
    return {
        "keys": list(problem.keys) if problem else [],
        "noun": problem.noun if problem else "answer",
        "caveat": drawing.projection_caveat(scene),
        "laneGap": drawing.lane_gap(live.instance) if live.instance and scene.dimension == 1 else 0,
    }


def rival(live: LiveAnswer) -> Result | None:
    """The answer that ignores uncertainty, where it can be had at once."""
    if live.instance is None or live.method == "center":
        return None
    try:
        result = first_answer(live.instance, "center").result
    except SceneError:
        return None
    return result if result and result.edges else None


def wins_at_centres(live: LiveAnswer, other: Result) -> bool:
    """If it does not, `other` differs from the answer by a heuristic's bad luck, not by ignoring uncertainty."""
    if (instance := live.instance) is None or live.result is None:
        return False
    ours, theirs = (instance.lengths(instance.numbered(r.edges), instance.centres).sum() for r in (live.result, other))
    return theirs <= ours


def rival_edges(live: LiveAnswer, other: Result | None) -> list[tuple[str, str]]:
    """The edges that ignoring uncertainty would choose and the answer does not."""
    if other is None or live.result is None:
        return []
    chosen = set(map(frozenset, live.result.edges))
    return [edge for edge in other.edges if frozenset(edge) not in chosen]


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
