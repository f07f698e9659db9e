"""What if the uncertainty were larger or smaller?"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

from geometry import Scene
from geometry.instance import Instance
from geometry.scaling import check_scales, scaled
from solvers.analyses.centres import centre_based
from solvers.analyses.progress import OnProgress, Stop, after_grace
from solvers.analyses.scoring import Edges, adopting, bounded, scored
from solvers.analyses.series import Series, improves
from solvers.core.result import Result
from solvers.solving import posed


@dataclass(frozen=True)
class ScaleStep:
    """`centre` is the centre-based subgraph, scored at this scale. `changed` compares `robust` with the step below."""

    scale: float
    robust: Result
    centre: Result | None
    changed: bool


def sweep(
    scene: Scene,
    scales: Iterable[float],
    method: str = "auto",
    time_limit: float = 10,
    *,
    answer: Result | None = None,
    on_progress: OnProgress = None,
    stop: Stop = None,
) -> list[tuple[float, Result]]:
    """One result a scale, in the order given, with every region scaled about its centre.

    `time_limit` is for each scale. `answer`, a result of this very scene, is a warm start whose bound is trusted.
    After a stop, only the scales that were finished are listed.

    >>> sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [4, 0], "radius": 1}}]
    >>> scene = Scene.from_dict({"sites": sites})
    >>> [(scale, result.cost) for scale, result in sweep(scene, [0.0, 2.0])]
    [(0.0, 4.0), (2.0, 6.0)]
    """
    asked = [float(scale) for scale in scales]
    check_scales(scene, asked)
    posed(scene, method, epsilon=1)
    if not asked:
        return []
    rising = sorted(set(asked))
    series = Series(lambda step: scaled(scene, rising[step]), method, time_limit, stop)

    def nearest_answer(step: int) -> Edges | None:
        found = [other for other, result in series.results.copy().items() if result.cost is not None]
        return series.results[min(found, key=lambda other: abs(other - step))].edges if found else None

    # Work spreads outwards from the scene as drawn. Scale 0 is last in line, since it leaves nothing to search.
    first = min(range(len(rising)), key=lambda step: (rising[step] == 0, abs(rising[step] - 1)))
    series.solve_first(first, answer, same_scene=rising[first] == 1)
    series.solve_rest(sorted(range(len(rising)), key=lambda step: abs(step - first))[1:], nearest_answer, on_progress)
    results = {rising[step]: series.results[step] for step in sorted(series.results)}
    if improves(method):
        _share_findings(scene, results, after_grace(stop))
    return [(scale, results[scale]) for scale in asked if scale in results]


def sweep_against_centres(
    scene: Scene,
    scales: Iterable[float],
    method: str = "auto",
    time_limit: float = 10,
    *,
    answer: Result | None = None,
    on_progress: OnProgress = None,
    stop: Stop = None,
) -> list[ScaleStep]:
    """A `sweep` in rising order, beside the worst case of the subgraph that ignores uncertainty.

    >>> sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [4, 0], "radius": 1}}]
    >>> scene = Scene.from_dict({"sites": sites})
    >>> [(step.scale, step.robust.cost, step.centre.cost) for step in sweep_against_centres(scene, [2.0, 1.0])]
    [(1.0, 5.0, 5.0), (2.0, 6.0, 6.0)]
    """
    rising = sorted(set(scales))
    check_scales(scene, rising)
    naive = centre_based(Instance(scene), time_limit, stop)
    results = dict(sweep(scene, rising, method, time_limit, answer=answer, on_progress=on_progress, stop=stop))
    centres: dict[float, Result] = {}
    over = after_grace(stop)
    for scale, result in results.items():
        if naive.cost is None or over():
            break
        instance = Instance(scaled(scene, scale))
        centres[scale] = scored(instance, naive.edges, "center", result.lower_bound)
        if improves(method) and (result.cost is None or (centres[scale].cost_upper or 0) < result.cost * (1 - 1e-6)):
            results[scale] = adopting(instance, result, naive)
    steps, before = [], None
    for scale, result in results.items():
        changed = result.cost is not None and before is not None and result.edges != before
        steps.append(ScaleStep(scale, result, centres.get(scale), changed))
        before = before if result.cost is None else result.edges
    return steps


def _share_findings(scene: Scene, results: dict[float, Result], over: Callable[[], bool]) -> None:
    """Neighbours try each other's subgraphs. Where a region's hull holds its smaller copies, bounds carry upwards."""
    for smaller, larger in pairwise(results):
        if over():
            return
        instance = Instance(scaled(scene, larger))
        result = bounded(results[larger], results[smaller].lower_bound if instance.centres_dominated else None)
        results[larger] = adopting(instance, result, results[smaller])
    for larger, smaller in pairwise(reversed(results)):
        if over():
            return
        results[smaller] = adopting(Instance(scaled(scene, smaller)), results[smaller], results[larger])
