"""What does ignoring uncertainty cost?"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from geometry import Scene, SceneError
from geometry.instance import Instance
from solvers.analyses.centres import shorter_at_centres
from solvers.analyses.changes import difference
from solvers.analyses.progress import OnProgress, Progress, Stop
from solvers.analyses.scoring import TIE, bounded, length_at_centres, upper_of
from solvers.analyses.series import improves
from solvers.core.budget import Budget
from solvers.core.result import Result
from solvers.methods import METHODS
from solvers.solving import posed, solve

BEST_AT_CENTRES = "center+"


@dataclass(frozen=True)
class Contender:
    """`mean` is the length averaged over every choice of positions. The result's bound is the best of all methods."""

    result: Result
    at_centres: float
    mean: float


@dataclass(frozen=True)
class Price:
    """Against the `naive` method's subgraph, the `robust` one is longer by `paid` at the centres.

    Its worst case is shorter by between `saved_low` and `saved_high`.
    """

    robust: str
    naive: str
    paid: float
    saved_low: float
    saved_high: float


@dataclass(frozen=True)
class Comparison:
    """Both dictionaries go by method name. `left_out` says why a method has no answer."""

    answers: dict[str, Contender]
    left_out: dict[str, str]
    price: Price | None


def compare(
    scene: Scene,
    methods: Iterable[str] | None = None,
    time_limit: float = 10,
    *,
    epsilon: float = 0.1,
    on_progress: OnProgress = None,
    stop: Stop = None,
) -> Comparison:
    """Run `methods`, or all of them, one at a time and from scratch, each within `time_limit`.

    Where a subgraph is found that is shorter at the centres than the answer of "center", it is added as "center+".

    >>> sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [4, 0], "radius": 1}}]
    >>> scene = Scene.from_dict({"sites": sites})
    >>> answer = compare(scene, ["dmax", "center"]).answers["dmax"]
    >>> answer.result.cost, answer.at_centres
    (5.0, 4.0)
    """
    names = list(METHODS if methods is None else dict.fromkeys(methods))
    for name in ["auto", *(name for name in names if name not in METHODS)]:
        posed(scene, name, epsilon)
    if not time_limit > 0:
        raise SceneError(f"The time limit must be more than 0 seconds, not {time_limit}.")
    instance, whole = Instance(scene), Budget(stop=stop)
    left_out = {name: refusal for name in names if (refusal := METHODS[name].refusal(scene))}
    # The quick ones go first, so that a comparison that is cut short still has a finding.
    queue = sorted((name for name in reversed(names) if name not in left_out), key=improves)
    results: dict[str, Result] = {}
    for done, name in enumerate(queue):
        if on_progress is not None:
            on_progress(Progress(done, len(queue)))
        outcome = _attempt(scene, name, time_limit, epsilon, whole)
        if isinstance(outcome, str):
            left_out[name] = outcome
            continue
        results[name] = outcome
        budget = whole.part(at_most=time_limit)
        if name == "center" and (shorter := shorter_at_centres(instance, outcome, budget)):
            results[BEST_AT_CENTRES] = replace(shorter, seconds=outcome.seconds + budget.elapsed)
    lower = max((result.lower_bound or 0 for result in results.values()), default=0)
    answers = {
        name: _contender(instance, bounded(results[name], lower))
        for name in (*names, BEST_AT_CENTRES)
        if name in results
    }
    return Comparison(answers, left_out, _price(answers))


def _attempt(scene: Scene, method: str, time_limit: float, epsilon: float, whole: Budget) -> Result | str:
    """An answer, or why there is none."""
    try:
        settings: dict[str, Any] = {"epsilon": epsilon, "stop": lambda: whole.spent, "cores": 1}
        result = None if whole.spent else solve(scene, method, time_limit, **settings)
    except SceneError as error:
        return str(error)
    if result is None or whole.spent:
        return "The comparison was stopped before this method had finished."
    return result.notes[0] if result.cost is None else result


def _contender(instance: Instance, result: Result) -> Contender:
    mean = float(instance.dmean(instance.numbered(result.edges)).sum())
    return Contender(result, length_at_centres(instance, result.edges), mean)


def _price(answers: dict[str, Contender]) -> Price | None:
    naive = BEST_AT_CENTRES if BEST_AT_CENTRES in answers else "center"
    if naive not in answers:
        return None
    least = min(upper_of(answer.result) for answer in answers.values())
    tied = [name for name in (naive, *answers) if upper_of(answers[name].result) <= least * (1 + TIE)]
    robust = naive if naive in tied else min(tied, key=lambda name: answers[name].at_centres)
    if robust == naive:
        return Price(robust, naive, 0.0, 0.0, 0.0)
    rise = difference(answers[robust].result, answers[naive].result)
    return Price(robust, naive, answers[robust].at_centres - answers[naive].at_centres, rise.low or 0, rise.high or 0)
