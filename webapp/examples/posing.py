"""Poses a problem on a scene so that it has an answer worth looking at, with nothing more to choose."""

from dataclasses import asdict
from typing import Any

import numpy as np

from geometry import Scene, SceneError
from geometry.instance import Instance
from geometry.scene import Nearest, Within
from solvers.problems import PROBLEMS

MOST_WITH_ALL_PAIRS = 1_000
# Delaunay neighbours always connect, but their long outer edges make short cuts. The last two serve tiny scenes.
_ROUTE_RULES = (Nearest(3), Nearest(4), Nearest(5), "delaunay", Nearest(2), Nearest(1))
# These need edges between sites that are not neighbours, so a sparse rule often leaves them no answer.
_DENSE_PROBLEMS = ("tour", "clique", "clusters", "facilities")


def posed(scene: Scene, kind: str) -> dict[str, Any]:
    """The changes that pose the problem: the keys that it lacks, and other allowed edges where it needs them."""
    problem = asdict(scene.problem) | {"kind": kind}
    changes: dict[str, Any] = {}
    if kind == "path" and scene.edges == "complete" and (routed := _routed(scene)):
        # With all pairs allowed, the direct edge is always a best path.
        changes["edges"] = routed.scene.edges
        if scene.problem.source is None and scene.problem.target is None:
            problem["source"], problem["target"] = _ends_of_a_long_route(routed)
    elif kind != "path" and _wants_all_pairs(scene, kind):
        changes["edges"] = "complete"
    suggested = PROBLEMS[kind].suggested_keys(scene.replace(problem=problem)) if kind in PROBLEMS else {}
    return changes | {"problem": problem | suggested}


def _wants_all_pairs(scene: Scene, kind: str) -> bool:
    by_rule = scene.edges == "delaunay" or isinstance(scene.edges, Nearest | Within)
    if not by_rule or len(scene.sites) > MOST_WITH_ALL_PAIRS:
        return False
    if kind in _DENSE_PROBLEMS:
        return True
    # The rule that was chosen for a path goes with it.
    routed = _routed(scene) if scene.problem.kind == "path" else None
    return routed is not None and routed.scene.edges == scene.edges


def _routed(scene: Scene) -> Instance | None:
    """The scene under the first rule that joins all its sites, and not all of them directly."""
    count = len(scene.sites)
    for rule in _ROUTE_RULES if count > 2 else ():
        try:
            instance = Instance(scene.replace(edges=rule))
            if len(instance.pairs) < count * (count - 1) // 2 and np.isfinite(_steps_from(instance, 0)).all():
                return instance
        except SceneError:
            continue
    return None


def _ends_of_a_long_route(instance: Instance) -> tuple[str, str]:
    first = int(_steps_from(instance, 0).argmax())
    ends = sorted([first, int(_steps_from(instance, first).argmax())])
    return instance.ids[ends[0]], instance.ids[ends[1]]


def _steps_from(instance: Instance, site: int) -> np.ndarray:
    """The fewest allowed edges that lead from this site to each."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import shortest_path

    rows, columns = instance.pairs.T.astype(np.int32)
    graph = csr_array((np.ones(len(rows)), (rows, columns)), shape=(instance.n, instance.n))
    return shortest_path(graph, directed=False, unweighted=True, indices=site)
