"""The exact method: against the baseline, on the sizes that it must prove, and on a long path."""

import json
import math
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import solvers
from benchmarks.harness import Figure, Row, timed
from geometry import Scene, random_scene
from solvers import compiled

_MEDIUM = Path(__file__).parents[1] / "tests" / "cases" / "medium.jsonl"
_BASELINE_LIMIT = 120
_PROOF_LIMIT = 60
_SEEDS = (0, 1, 2)
_PROOFS: dict[str, tuple[str, int, dict[str, Any]]] = {
    "tree": ("a tree of 25 sites", 25, {}),
    "tour": ("a tour of 18", 18, {}),
    "facilities": ("facilities on 100, 4 hubs", 100, {"count": 4}),
    "stars": ("stars on 100", 100, {}),
    "clique": ("a 5-clique among 40", 40, {"size": 5}),
    "clusters": ("4 clusters of 16", 16, {"count": 4}),
}


def _exact(scene: Scene, limit: float) -> solvers.Result:
    """One checked solve, with the compiled loops and SCIP already loaded, as they are in the app's workers."""
    compiled.load_all()
    solvers.solve(random_scene(4), "exact")
    result = solvers.solve(scene, "exact", limit)
    solvers.check(scene, result)
    return result


def _medium(*prefixes: str) -> Iterator[tuple[str, Scene, float]]:
    for line in _MEDIUM.read_text().splitlines():
        if (case := json.loads(line))["name"].startswith(prefixes):
            yield case["name"], Scene.from_dict(case["scene"]), case["optimum"]


def _proves(result: solvers.Result, optimum: float) -> bool:
    return result.status == "optimal" and math.isclose(result.cost or 0, optimum, rel_tol=1e-6)


def _race(work: str, factor: float, *prefixes: str) -> Iterator[Figure]:
    from benchmarks.baseline import cutting_planes

    ratios, right = [], True
    for name, scene, optimum in _medium(*prefixes):
        # One pause would distort a time this short, so it is the median of three, each on a newly loaded scene.
        runs = [_exact(Scene.from_dict(scene.to_dict()), _BASELINE_LIMIT) for _ in range(3)]
        result, baseline = sorted(runs, key=lambda run: run.seconds)[1], cutting_planes(scene, _BASELINE_LIMIT)
        right &= _proves(result, optimum)
        if baseline.lower > optimum * (1 + 1e-5) or baseline.upper < optimum * (1 - 1e-5):
            raise RuntimeError(f"The baseline's bounds on {name} do not hold the optimum: {baseline}")
        ratios.append(min(baseline.seconds, _BASELINE_LIMIT) / result.seconds)
        theirs = f"{baseline.seconds:.1f} s" if baseline.proved else f"open at {_BASELINE_LIMIT} s"
        yield Figure(name, f"{result.seconds:.2f} s, {result.status}; baseline {theirs}")
    ratio = statistics.geometric_mean(ratios)
    yield Figure(work, f"{ratio:.0f} times faster", f"at least {factor} times", right and ratio >= factor)


def trees_against_baseline() -> Iterator[Figure]:
    """`exact` against the baseline on five trees and Steiner trees (the baseline takes a minute or more)."""
    return _race("geometric mean of the five", 20, "tree", "steiner")


def tour_against_baseline() -> Iterator[Figure]:
    """`exact` against the baseline on a 15-site tour."""
    return _race("15-site tour", 5, "tour-15")


def known_optima() -> Iterator[Figure]:
    """`exact` on every scene of medium.jsonl."""
    results = [(_exact(scene, _PROOF_LIMIT), optimum) for _, scene, optimum in _medium("")]
    proved, seconds = sum(_proves(*pair) for pair in results), sum(result.seconds for result, _ in results)
    measured = f"{proved} of {len(results)} proved, {seconds:.1f} s in all"
    yield Figure("the optima of `medium.jsonl`", measured, "all", proved == len(results))


def _proof(kind: str) -> Iterator[Figure]:
    work, sites, keys = _PROOFS[kind]
    scenes = [random_scene(sites, seed, disc_points=8, problem={"kind": kind, **keys}) for seed in _SEEDS]
    results = [_exact(scene, _PROOF_LIMIT) for scene in scenes]
    figures = [f"{r.seconds:.1f} s" if r.status == "optimal" else f"{r.gap or math.inf:.1%} gap" for r in results]
    proved = all(result.status == "optimal" for result in results)
    yield Figure(f"{work}, three seeds", ", ".join(figures), f"proved in {_PROOF_LIMIT} s", proved)


def _proof_row(kind: str) -> Row:
    row = partial(_proof, kind)
    row.__doc__ = f"Proving {_PROOFS[kind][0]}."
    return row


def long_path() -> Iterator[Figure]:
    """`exact` from corner to corner across 10,000 sites."""
    scene = random_scene(10_000, disc_points=8, edges="delaunay")
    diagonal = np.array([sum(site.region.centre) for site in scene.sites])
    ends = {"source": scene.sites[diagonal.argmin()].id, "target": scene.sites[diagonal.argmax()].id}
    loaded = scene.replace(problem={"kind": "path", **ends}).to_dict()
    _exact(random_scene(20, edges="delaunay", problem={"kind": "path", "source": "A", "target": "B"}), _PROOF_LIMIT)
    # Each solve gets a newly loaded scene, so that none gains from what an earlier one worked out.
    scenes = [Scene.from_dict(loaded) for _ in range(3)]
    result, seconds = timed(lambda: solvers.solve(scenes.pop(), "exact", _PROOF_LIMIT), len(scenes))
    met = result.status == "optimal" and seconds < 1
    yield Figure("path across 10,000 sites", f"{seconds:.2f} s, {result.status}", "under 1 s", met)


ROWS: dict[str, Row] = {
    "exact-optima": known_optima,
    "exact-path": long_path,
    **{f"proof-{kind}": _proof_row(kind) for kind in _PROOFS},
    "baseline-trees": trees_against_baseline,
    "baseline-tour": tour_against_baseline,
}
