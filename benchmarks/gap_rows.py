"""The gaps that `auto` proves in its default time, the larger proofs, and how soon the search is done."""

import math
import statistics
from collections.abc import Iterator
from functools import partial

import solvers
from benchmarks.harness import Figure, Row
from geometry import Scene, random_scene
from solvers import compiled
from solvers.problems import PROBLEMS

_LIMIT, _PROOF_LIMIT, _SEARCH_LIMIT = 10, 60, 0.5
_SEEDS = range(5)
_TARGETS = {
    "tree": {100: 0.03, 1_000: 0.045},
    "tour": {30: 0.025, 100: 0.05, 1_000: 0.09},
    "clusters": {100: 0.08},
    "steiner": {100: 0.03, 1_000: 0.05},
    "stars": {1_000: 0.03},
    "matching": {1_000: 1e-6},
}
_KEYS = {"clique": {"size": 5}, "facilities": {"count": 4}, "clusters": {"count": 4}}
# The baseline's model of a larger scene cannot be built in the time.
_BASELINE_KINDS, _BASELINE_SITES = ("tree", "tour", "steiner"), 100


def _scene(kind: str, sites: int, seed: int) -> Scene:
    scene = random_scene(sites, seed, disc_points=8, edges="delaunay" if kind in ("path", "steiner") else "complete")
    if kind == "steiner":
        return scene.replace(problem={"kind": kind, "terminals": [site.id for site in scene.sites[: sites // 5]]})
    return scene.replace(problem={"kind": kind, **(_KEYS.get(kind) or PROBLEMS[kind].suggested_keys(scene))})


def _solved(scene: Scene, limit: float) -> solvers.Result:
    """With the compiled loops and SCIP already loaded, as they are in the app's workers."""
    compiled.load_all()
    solvers.solve(random_scene(4), "exact")
    return solvers.solve(scene, "auto", limit)


def _in_words(gap: float) -> str:
    return "optimal" if gap <= 1e-6 else "no bound" if gap == math.inf else f"{gap:.1%}"


def _baseline(scene: Scene) -> str:
    from benchmarks.baseline import cutting_planes

    outcome = cutting_planes(scene, _LIMIT)
    if outcome.upper >= 1e19:  # SCIP's infinity
        return "no answer"
    return _in_words(outcome.upper / outcome.lower - 1 if outcome.lower > 0 else math.inf)


def _gaps(kind: str) -> Iterator[Figure]:
    for sites in (30, 100, 1_000):
        results = [_solved(_scene(kind, sites, seed), _LIMIT) for seed in _SEEDS]
        gap = statistics.median(math.inf if result.gap is None else result.gap for result in results)
        measured = f"{_in_words(gap)}, in at most {max(result.seconds for result in results):.1f} s"
        if kind in _BASELINE_KINDS and sites <= _BASELINE_SITES:
            measured += f"; baseline on the first seed: {_baseline(_scene(kind, sites, 0))}"
        work, target = f"{kind}, {sites:,} sites, median of five seeds", _TARGETS.get(kind, {}).get(sites)
        yield Figure(work, measured) if target is None else Figure(work, measured, _in_words(target), gap <= target)


def _proofs(kind: str, sites: int) -> Iterator[Figure]:
    results = [_solved(_scene(kind, sites, seed), _PROOF_LIMIT) for seed in _SEEDS]
    figures = [f"{r.seconds:.1f} s" if r.status == "optimal" else f"{r.gap or math.inf:.1%} gap" for r in results]
    met = sum(result.status == "optimal" for result in results) >= 4
    yield Figure(f"a {kind} of {sites} sites, five seeds", ", ".join(figures), f"four proved in {_PROOF_LIMIT} s", met)


def search_at_thirty() -> Iterator[Figure]:
    """Every problem at 30 sites: the answer after half a second, against the answer after ten."""
    for kind in PROBLEMS:
        quick, best = (_solved(_scene(kind, 30, 0), limit).cost or math.inf for limit in (_SEARCH_LIMIT, _LIMIT))
        excess = max(quick / best - 1, 0)
        yield Figure(f"{kind}, 30 sites", f"{excess:.2%} above the best known", "the best known", excess <= 1e-6)


def _described(row: Row, description: str) -> Row:
    row.__doc__ = description
    return row


ROWS: dict[str, Row] = {
    **{f"gap-{kind}": _described(partial(_gaps, kind), f"The proved gap of `auto`: {kind}.") for kind in PROBLEMS},
    "proof-tour-thirty": _described(partial(_proofs, "tour", 30), "Proving tours of 30 sites."),
    "proof-tree-thirty-five": _described(partial(_proofs, "tree", 35), "Proving trees of 35 sites."),
    "search-thirty": search_at_thirty,
}
