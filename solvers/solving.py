"""From a scene to a result."""

import contextlib
import math
import os
from collections.abc import Callable, Iterable
from typing import Any

from geometry import Scene, SceneError
from geometry.formats.overrides import override
from geometry.instance import Instance
from solvers.core.budget import Budget, OutOfTime
from solvers.core.result import Result
from solvers.methods import METHODS
from solvers.methods.method import Method
from solvers.problems import PROBLEMS
from solvers.problems.problem import Problem
from solvers.run import Run


def solve(
    scene: Scene,
    method: str = "auto",
    time_limit: float = 10,
    *,
    epsilon: float = 0.1,
    seed: int = 0,
    start: Iterable[tuple[str, str]] | None = None,
    known_bound: float | None = None,
    on_progress: Callable[[Result], None] | None = None,
    stop: Callable[[], bool] | None = None,
    cores: int | None = None,
    **flags: Any,
) -> Result:
    """Solve the scene's problem within `time_limit` seconds, or until `stop()` is true.

    `start` is an earlier answer's edges: `auto`, `search` and `exact` begin from it if it is still feasible, and keep
    it on a tie. `known_bound` is the `lower_bound` of an earlier result for this very scene, and is taken on trust.
    `on_progress` hears of better answers and bounds. A scene that cannot be posed raises SceneError.
    The search runs beside the bound if there is a second core; `cores=1` keeps the solve to one.

    The other keywords override the scene, as the command's flags do: `problem`, `source`, `target`, `terminals`,
    `candidates`, `size`, `count`, `edges`, `disc_points` and `radius`.

    >>> corners = {"A": [0, 0], "B": [3, 0], "C": [3, 4]}
    >>> scene = Scene.from_dict({"sites": [{"id": name, "point": at} for name, at in corners.items()]})
    >>> solve(scene)
    <Result: optimal tree, worst case 7, 2 edges>
    >>> solve(scene, problem="tour").cost
    12.0
    """
    if not time_limit > 0:
        raise SceneError(f"The time limit must be more than 0 seconds, not {time_limit}.")
    budget = Budget(time_limit, stop)
    scene = override(scene, **flags)
    problem, chosen = posed(scene, method, epsilon)
    run = Run(
        Instance(scene),
        problem,
        method,
        budget,
        epsilon=epsilon,
        seed=seed,
        start=start,
        known_bound=known_bound,
        on_progress=on_progress,
        cores=cores or _usable_cores(),
    )
    with contextlib.suppress(OutOfTime):
        run.infeasible = problem.obstacle(run.instance, budget)
        if run.infeasible is None:
            chosen.solve(run)
            run.refine()
    return run.result()


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def posed(scene: Scene, method: str, epsilon: float) -> tuple[Problem, Method]:
    """The scene's problem and the named method, or a SceneError that says what to do next."""
    if method not in METHODS:
        raise SceneError(f"There is no method “{method}”. Choose one of {', '.join(METHODS)}.")
    if scene.problem.kind not in PROBLEMS:
        raise SceneError(
            f"problem.kind: there is no problem “{scene.problem.kind}”. Choose one of {', '.join(PROBLEMS)}."
        )
    if not 0 < epsilon < math.inf:
        raise SceneError(f"ε must be a number above 0, not {epsilon}.")
    if not scene.sites:
        raise SceneError("The scene has no sites. Add some.")
    problem = PROBLEMS[scene.problem.kind]
    if fault := problem.missing(scene) or METHODS[method].refusal(scene):
        raise SceneError(fault)
    return problem, METHODS[method]
