"""The first answer: quick enough to run in the page's own process at every step of a drag."""

from collections.abc import Iterable
from dataclasses import dataclass

from geometry import SceneError
from geometry.instance import Instance
from solvers.core.budget import Budget, OutOfTime
from solvers.core.result import Result
from solvers.run import Run
from solvers.solving import posed

# Sizes decide what runs inline, so that answers do not depend on the machine's load. This is only a backstop.
_BACKSTOP_SECONDS = 2.0


@dataclass(frozen=True)
class Preview:
    """`result` is None if it would take too long here. It is `final` if `solve` could add nothing."""

    result: Result | None
    final: bool


def first_answer(
    instance: Instance,
    method: str,
    start: Iterable[tuple[str, str]] | None = None,
    epsilon: float = 0.1,
    known_bound: float | None = None,
) -> Preview:
    problem, chosen = posed(instance.scene, method, epsilon)
    if instance.n == 1:
        raise SceneError("There is only one site, so there is nothing to join. Add another.")
    budget = Budget(_BACKSTOP_SECONDS)
    run = Run(instance, problem, method, budget, epsilon=epsilon, start=start, known_bound=known_bound, inline=True)
    try:
        run.infeasible = problem.obstacle(instance, Budget(0))
        complete = run.infeasible is None and chosen.preview(run)
    except OutOfTime:
        complete = False
    result = run.result()
    if result.status == "unknown":
        return Preview(None, False)
    return Preview(result, result.cost == result.cost_upper and (complete or run.settled))
