"""Which site should be surveyed first?"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geometry import Scene
from geometry.instance import Instance
from geometry.scaling import known_at_centre
from solvers.analyses.changes import Edge, difference
from solvers.analyses.progress import OnProgress, Stop, after_grace
from solvers.analyses.scoring import TIE, adopting, bounded, upper_of
from solvers.analyses.series import Series, improves
from solvers.core.result import Result
from solvers.solving import posed

_AS_DRAWN = -1


@dataclass(frozen=True)
class SiteSaving:
    """`saving` is the fall between the two answers found. The fall of the true optimum is from `low` to `high`.

    With the site known, the answer has the edges `added` in place of those `dropped`, and costs at most `cost_upper`.
    """

    site: str
    saving: float
    low: float
    high: float
    cost_upper: float
    added: tuple[Edge, ...]
    dropped: tuple[Edge, ...]


@dataclass(frozen=True)
class Ranking:
    """`sites` has the largest saving first. Sites with one position are left out, and `unranked` were not reached."""

    base: Result | None
    sites: tuple[SiteSaving, ...]
    unranked: tuple[str, ...]


def rank_sites(
    scene: Scene,
    method: str = "auto",
    time_limit: float = 10,
    *,
    answer: Result | None = None,
    on_progress: OnProgress = None,
    stop: Stop = None,
) -> Ranking:
    """Solve again with each site in turn known to be at its centre. `time_limit` is for each solve.

    `answer`, a result of this very scene, is a warm start whose bound is trusted.

    >>> sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [4, 0], "radius": 1}}]
    >>> scene = Scene.from_dict({"sites": sites})
    >>> [(row.site, row.saving) for row in rank_sites(scene).sites]
    [('B', 1.0)]
    """
    posed(scene, method, epsilon=1)
    instance = Instance(scene)

    def scene_of(site: int) -> Scene:
        return scene if site == _AS_DRAWN else known_at_centre(instance, [site])

    series = Series(scene_of, method, time_limit, stop)
    series.solve_first(_AS_DRAWN, answer, same_scene=True)
    first = series.results.get(_AS_DRAWN)
    uncertain = np.flatnonzero(instance.sizes > 1).tolist()
    if first is None or first.cost is None:
        return Ranking(first, (), tuple(instance.ids[site] for site in uncertain))
    promise = _promise(instance, first)
    series.solve_rest(sorted(uncertain, key=lambda site: -promise[site]), lambda _: first.edges, on_progress)
    found = {site: result for site in uncertain if (result := series.results.get(site)) and result.cost is not None}
    base = _best_base(instance, first, list(found.values()), after_grace(stop)) if improves(method) else first
    over = after_grace(stop)
    for site, result in found.items():
        if base.edges != first.edges and not over():
            found[site] = adopting(Instance(scene_of(site)), result, base)
    if instance.centres_dominated:
        # Knowing a site never raises the optimum, so each variant's bound holds for the scene as drawn.
        base = bounded(base, max((result.lower_bound or 0 for result in found.values()), default=0))
    least = 0.0 if instance.centres_dominated else -np.inf
    savings = [_saving(instance.ids[site], base, result, least) for site, result in found.items()]
    unranked = tuple(instance.ids[site] for site in uncertain if site not in found)
    return Ranking(base, tuple(sorted(savings, key=lambda entry: -entry.saving)), unranked)


def _promise(instance: Instance, base: Result) -> list[float]:
    """Large regions on many edges go first, so that a ranking that is cut short has the likeliest sites."""
    degrees = np.bincount(instance.numbered(base.edges).ravel(), minlength=instance.n)
    diameters = instance.dmax(np.repeat(np.arange(instance.n), 2).reshape(-1, 2))
    return ((degrees + 0.5) * diameters).tolist()


def _best_base(instance: Instance, base: Result, others: list[Result], over: Callable[[], bool]) -> Result:
    """A subgraph that a later search came upon may be better anyway; that gain must not be credited to its site."""
    if base.status == "optimal":
        return base
    for other in {other.edges: other for other in others}.values():
        if not over() and upper_of(trial := adopting(instance, base, other)) < upper_of(base) * (1 - TIE):
            base = trial
    return base


def _saving(site: str, base: Result, known: Result, least: float) -> SiteSaving:
    """No saving is below `least`. Across the globe, a site's centre can be worse than each of its positions."""
    saving = upper_of(base) - upper_of(known)
    saving = 0.0 if abs(saving) <= TIE * upper_of(base) else saving
    if base.status == known.status == "optimal":
        saving = low = high = max(least, saving)
    else:
        low = max(least, (base.lower_bound or 0) - upper_of(known))
        high = max(low, upper_of(base) - (known.lower_bound or 0))
    change = difference(base, known)
    return SiteSaving(site, saving, low, high, upper_of(known), change.added, change.dropped)
