"""Local search, the mixture bound, the adversary on cliques, and what compiling them costs."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import geometry
import solvers
from benchmarks.harness import Figure, timed
from geometry.instance import Instance
from solvers import compiled
from solvers.adversary import worst_case
from solvers.core.budget import Budget

_ROOT = Path(__file__).parents[1]
_TSPLIB = _ROOT.parent / "shared" / "real"
_ROUNDING = 1e-9


def search_trees() -> Iterator[Figure]:
    """`search` for 2 s on each spanning tree of large.jsonl, against the best known cost and bound."""
    compiled.load_all()
    for case in map(json.loads, (_ROOT / "tests" / "cases" / "large.jsonl").read_text().splitlines()):
        result = solvers.solve(geometry.Scene.from_dict(case["scene"]), "search", 2)
        cost, bound, known, proved = result.cost or np.inf, result.lower_bound, case["best_known"], case["best_bound"]
        yield Figure(f"{case['name']}, cost", f"{cost:.2f}", f"at most {known:.2f}", cost <= known * (1 + _ROUNDING))
        yield Figure(f"{case['name']}, bound", f"{bound:.2f}", f"at least {proved:.2f}", bound >= proved)


def search_tours() -> Iterator[Figure]:
    """`search` for up to 10 s on two TSPLIB tours with no uncertainty, against their published optima."""
    compiled.load_all()
    for name, optimum, allowed in (("berlin52", 7_542, 0.0), ("pr1002", 259_045, 0.02)):
        target = f"within {allowed:.0%}" if allowed else "optimal"
        if not (path := _TSPLIB / f"{name}.tsp").exists():
            yield Figure(name, f"not run: {path.name} is missing", target)
            continue
        scene = geometry.load(path).replace(problem={"kind": "tour"})
        result, seconds = timed(partial(solvers.solve, scene, "search", 10))
        instance = Instance(scene)
        # TSPLIB's optima are for lengths rounded to whole numbers.
        length = np.floor(instance.lengths(instance.numbered(result.edges), instance.centres) + 0.5).sum()
        measured = f"{length:,.0f}, {length / optimum - 1:.2%} above the optimum, in {seconds:.1f} s"
        yield Figure(name, measured, target, bool(length <= optimum * (1 + allowed)))


def adversary_cliques() -> Iterator[Figure]:
    """The exact worst case of a clique of 8 unit discs of 16 points: the slowest of five seeds."""
    compiled.load("adversary")
    for side, name in ((1.0, "centres within one radius"), (0.1, "within a tenth of it"), (0.0, "coincident")):
        runs = []
        for seed in range(5 if side else 1):
            centres = np.random.default_rng(seed).uniform(0, side, (8, 2)).tolist()
            sites = [{"id": str(i), "disc": {"center": centre, "radius": 1}} for i, centre in enumerate(centres)]
            instance = Instance(geometry.Scene.from_dict({"sites": sites}))
            runs.append(timed(partial(worst_case, instance, instance.pairs, Budget(30))))
        seconds, exact = max(seconds for _, seconds in runs), all(found.exact for found, _ in runs)
        yield Figure(f"8 discs, {name}", f"{seconds:.2f} s", "exact within 1 s", exact and seconds <= 1)


def compilation() -> Iterator[Figure]:
    """Loading every compiled loop in a new process: the first time, and from the cache."""
    command = [sys.executable, "-c", "from solvers import compiled; compiled.load_all()"]
    with tempfile.TemporaryDirectory() as cache:
        for name in ("first run", "later runs"):
            _, seconds = timed(partial(subprocess.check_call, command, env=os.environ | {"NUMBA_CACHE_DIR": cache}))
            yield Figure(f"loading all compiled loops, {name}", f"{seconds:.1f} s")


ROWS = {
    "search-trees": search_trees,
    "search-tours": search_tours,
    "adversary-cliques": adversary_cliques,
    "compilation": compilation,
}
