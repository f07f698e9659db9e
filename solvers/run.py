"""One solve in progress: the best answer and the best bound so far. Neither ever gets worse."""

import math
import threading
from collections.abc import Callable, Iterable
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from geometry import SceneError
from geometry.edge_rules import tidy
from geometry.fields import Ints
from geometry.instance import Instance
from solvers.adversary import WorstCase, worst_case
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.core.result import OPTIMAL_GAP, Result, Status, relative_gap
from solvers.deterministic import weights
from solvers.theory.guarantees import Guarantee
from solvers.theory.metric_tests import metric_facts

_TIE = 1e-9
_SECONDS_BETWEEN_REPORTS = 0.1
_MOMENTS_KEPT = 400
_DISTANCES_A_SECOND = 150_000_000
# An answer is worth scoring even this long after the time limit.
_GRACE_SECONDS = 1.5


class Family(Protocol):
    """What a run itself needs of a `Problem`: which subgraphs are feasible, and what to call them."""

    kind: str
    noun: str

    def violation(self, instance: Instance, pairs: Ints) -> str | None: ...

    def nothing_fits(self, instance: Instance) -> str: ...


P = TypeVar("P", bound=Family)


class Run(Generic[P]):
    """An `inline` run is in the page's own process: it must be quick, and may load neither numba nor SCIP."""

    def __init__(
        self,
        instance: Instance,
        problem: P,
        method: str,
        budget: Budget,
        *,
        epsilon: float = 0.1,
        seed: int = 0,
        start: Iterable[tuple[str, str]] | None = None,
        known_bound: float | None = None,
        on_progress: Callable[[Result], None] | None = None,
        inline: bool = False,
        cores: int = 1,
    ) -> None:
        self._known_bound = float(known_bound or 0)
        if not 0 <= self._known_bound < math.inf:
            raise SceneError(f"The known bound must be a length, 0 or more, not {known_bound}.")
        self.instance, self.problem, self.method, self.budget = instance, problem, method, budget
        self.epsilon, self.seed, self.inline = epsilon, seed, inline
        self.start = None if start is None else [edge for edge in start if set(edge) <= instance.index.keys()]
        self.cores = cores
        # A search on a second core offers answers while the bound rises on the first.
        self._turn = threading.RLock()
        self.dmax = weights.maximum(instance, budget)
        self.pairs: Ints | None = None
        self.upper, self.lower = math.inf, self._known_bound
        self.infeasible: str | None = None
        self.guarantee = Guarantee(None, "This method promises no factor.")
        self.search_missed = False
        self.notes: list[str] = []
        self.details: dict[str, Any] = {}
        self._unscored: str | None = None
        self._answer: dict[str, Any] = {}
        self._history: list[tuple[float, float | None, float | None]] = []
        self._on_progress, self._reported, self._news = on_progress, -math.inf, False

    @property
    def settled(self) -> bool:
        """Whether the answer is proved optimal, or it is proved that there is none."""
        return self.infeasible is not None or self.upper <= self.lower * (1 + OPTIMAL_GAP)

    @property
    def over(self) -> bool:
        return self.settled or self.budget.spent

    @property
    def scored_exactly(self) -> bool:
        return self._answer.get("cost") == self._answer.get("cost_upper")

    def seconds_to_score(self, pairs: Ints) -> float:
        """About how long the adversary needs to look once at every pair of positions along these edges."""
        distances = float(self.instance.sizes[pairs].prod(axis=1).sum())
        return distances * weights.distance_effort(self.instance) / _DISTANCES_A_SECOND

    def require_time(self, pairs: Ints, what: str) -> None:
        """Raise OutOfTime, and keep the reason, if a pass over these edges would end long after the time limit."""
        if (seconds := self.seconds_to_score(pairs)) > self.budget.remaining + _GRACE_SECONDS:
            self._unscored = (
                f"Finding {what} would take about {seconds:,.0f} s, because sites have up to "
                f"{self.instance.sizes.max():,} positions. Allow more time, or use fewer positions (“disc_points”)."
            )
            raise OutOfTime

    def offer(self, pairs: Ints, share: float = 0.1) -> None:
        """Score a feasible subgraph, and keep it if it is better. The adversary may take `share` of the time left."""
        pairs = tidy(pairs, self.instance.n)
        if self.pairs is None or not np.array_equal(pairs, self.pairs):
            self.require_time(pairs, f"the worst case of one {self.problem.noun}")
            budgets = () if self.inline else (self.budget.part(share), self.budget)
            self.consider(pairs, worst_case(self.instance, pairs, *budgets))

    def refine(self, share: float = 1.0) -> None:
        """Give the adversary more time on the answer, if its worst case is not yet known exactly."""
        if self.pairs is not None and not (self.scored_exactly or self.inline or self.budget.spent):
            pairs = self.pairs  # The other core may find a better answer meanwhile.
            self.consider(pairs, worst_case(self.instance, pairs, self.budget.part(share), self.budget))

    def consider(self, pairs: Ints, worst: WorstCase) -> None:
        """Keep a feasible, tidy subgraph that is already scored, if it is better. A tie keeps the earlier one."""
        if worst.cost > self.upper:
            return
        dmax_cost = max(self.dmax.total(pairs), float(worst.cost))
        upper = min(float(worst.upper), dmax_cost)
        if upper * (1 + OPTIMAL_GAP) < self._known_bound:
            raise SceneError(
                f"The known bound {self._known_bound:.10g} is not of this scene: an answer costs only {upper:.10g}."
            )
        with self._turn:
            again = self.pairs is not None and np.array_equal(pairs, self.pairs)
            if upper <= self.upper if again else upper < self.upper * (1 - _TIE):
                self._keep(pairs, worst, upper, dmax_cost)

    def _keep(self, pairs: Ints, worst: WorstCase, upper: float, dmax_cost: float) -> None:
        instance, locations = self.instance, self.instance.at(worst.choice)
        self.pairs, self.upper = pairs, upper
        self._answer = {
            "edges": instance.named(pairs),
            "worst_case": {instance.ids[i]: instance.describe(locations[i]) for i in np.unique(pairs).tolist()},
            "cost": float(worst.cost),
            "cost_upper": upper,
            "dmax_cost": dmax_cost,
        }
        self._changed()

    def bound(self, lower: float) -> None:
        """Take in a proved lower bound on the optimum. An infinite one proves that nothing is feasible."""
        with self._turn:
            if lower == math.inf and self.pairs is None:
                self.infeasible = self.problem.nothing_fits(self.instance)
            elif (lower := min(float(lower), self.upper)) > self.lower:
                self.lower = lower
                self._changed()

    def offer_start(self) -> None:
        """Offer the caller's earlier answer, if it is feasible in this scene."""
        if self.start is not None:
            pairs = self.instance.numbered(self.start)
            if graphs.allowed(self.instance, pairs).all() and self.problem.violation(self.instance, pairs) is None:
                self.offer(pairs, share=0.02)

    def report(self, now: bool = False) -> None:
        """Pass on any news, unless some was passed on a moment ago."""
        with self._turn:
            due = now or self.budget.elapsed - self._reported >= _SECONDS_BETWEEN_REPORTS
            if self._on_progress is not None and self._news and self.pairs is not None and due:
                self._reported, self._news = self.budget.elapsed, False
                self._on_progress(self.result())

    def result(self) -> Result:
        notes = [*dict.fromkeys(self.notes), *self.instance.notes]
        if self.instance.scene.space.kind == "matrix" and (triple := metric_facts(self.instance).triple):
            notes.append(f"These distances break the triangle inequality, so some guarantees lapse. {triple.sentence}")
        if self.search_missed and not self.settled:
            notes.append(
                "Local search did not run: its compiled code was not ready. Building it happens once; solve again."
            )
        what = (self.problem.kind, self.method, self.budget.elapsed)
        if self.infeasible is not None:
            return Result("infeasible", *what, notes=(self.infeasible, *notes)).of(self.instance.scene)
        lower = min(self.lower, self.upper)
        gap = relative_gap(self._answer.get("cost_upper"), lower)
        status: Status = "optimal" if gap is not None and gap <= OPTIMAL_GAP else "feasible"
        if self.pairs is None:
            status = "unknown"
            notes.insert(0, self._unscored or f"No {self.problem.noun} was found in the time allowed.")
        return Result(
            status,
            *what,
            **self._answer,
            lower_bound=lower,
            gap=gap,
            guarantee=self.guarantee.factor,
            guarantee_reason=self.guarantee.reason,
            notes=tuple(notes),
            history=tuple(self._history),
            details=dict(self.details),
        ).of(self.instance.scene)

    def _changed(self) -> None:
        if len(self._history) >= _MOMENTS_KEPT:
            del self._history[1::2]
        self._history.append((self.budget.elapsed, self._answer.get("cost_upper"), min(self.lower, self.upper) or None))
        self._news = True
        self.report()
