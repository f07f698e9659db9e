"""Scores hand-ins against the lecturer's puzzle."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import solvers
from geometry import Scene, SceneError
from geometry.instance import Instance
from solvers import Result
from solvers.adversary import WorstCase, worst_case
from solvers.core.budget import Budget
from solvers.problems import PROBLEMS
from webapp.figures.sentences import rounded_outwards
from webapp.teaching.homework.hand_in import HandIn

Edges = tuple[tuple[str, str], ...]
# A file's name, and its content or the reason why it could not be opened.
File = tuple[str, bytes | SceneError]

COLUMNS = ("file", "name", "feasible", "cost", "optimum", "ratio", "message")
SECONDS_TO_PROVE = 60.0
_SECONDS_AN_ANSWER = 2
_TIE = 1e-9


@dataclass(frozen=True)
class Mark:
    """`cost` is the worst case of `edges`. `optimum`, and with it `ratio`, is None unless it is proved."""

    file: str
    name: str = ""
    feasible: bool = False
    cost: float | None = None
    optimum: float | None = None
    ratio: float | None = None
    message: str = ""
    edges: Edges = ()

    def row(self) -> dict[str, str | float | bool | None]:
        return {column: getattr(self, column) for column in COLUMNS}


@dataclass(frozen=True)
class Marks:
    puzzle: Scene
    best: Result
    marks: list[Mark]


def mark_all(
    puzzle: Scene,
    files: Iterable[File],
    time_limit: float = SECONDS_TO_PROVE,
    on_progress: Callable[[Result], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> Marks:
    """A mark for each file, in order. A fault in a file goes into its mark; one in the puzzle raises SceneError."""
    best = solvers.solve(puzzle, time_limit=time_limit, on_progress=on_progress, stop=stop)
    if best.status == "infeasible":
        raise SceneError(f"This puzzle has no answer. {best.notes[0]}")
    marker = _Marker(puzzle, best)
    return Marks(puzzle, best, _with_namesakes([marker.mark(*file) for file in files]))


class _Marker:
    def __init__(self, puzzle: Scene, best: Result) -> None:
        self._puzzle, self._best, self._instance = puzzle, best, Instance(puzzle)
        self._optimum = best.cost if best.status == "optimal" else None
        self._worst: dict[Edges, WorstCase] = {}

    def mark(self, file: str, data: bytes | SceneError) -> Mark:
        mark = Mark(file, optimum=self._optimum)
        try:
            if isinstance(data, SceneError):
                raise data
            hand_in = HandIn.read(data, self._puzzle)
            mark = replace(mark, name=hand_in.name)
            mark = self._scored(mark, hand_in.edges(self._puzzle))
        except SceneError as error:
            return replace(mark, message=str(error))
        if not hand_in.is_of(self._puzzle):
            mark = _noted(mark, "Its scene is not the puzzle. Its edges were scored on the puzzle.")
        return mark if mark.name else _noted(mark, "It has no name.")

    def _scored(self, mark: Mark, listed: list[tuple[str, str]]) -> Mark:
        instance, problem = self._instance, PROBLEMS[self._puzzle.problem.kind]
        pairs = instance.numbered(listed)
        if fault := problem.violation(instance, pairs):
            return replace(mark, message=f"Not a feasible {problem.noun}. {fault}")
        edges = instance.named(pairs)
        if edges not in self._worst:
            quick = worst_case(instance, pairs)
            self._worst[edges] = quick if quick.exact else worst_case(instance, pairs, Budget(_SECONDS_AN_ANSWER))
        worst = self._worst[edges]
        mark = replace(mark, feasible=True, cost=worst.cost, ratio=self._ratio(worst.cost), edges=edges)
        if not worst.exact:
            mark = _noted(
                mark, "Its worst case is between {} and {}.".format(*rounded_outwards(worst.cost, worst.upper))
            )
        if self._optimum is None:
            upper = min(worst.upper, self._best.cost_upper or worst.upper)
            low, high = rounded_outwards(self._best.lower_bound or 0, upper)
            mark = _noted(mark, f"The optimum was not proved in time: it is between {low} and {high}.")
        return mark

    def _ratio(self, cost: float) -> float | None:
        if self._optimum is not None and abs(cost - self._optimum) <= _TIE * cost:
            return 1.0
        return cost / self._optimum if self._optimum else None


def _noted(mark: Mark, sentence: str) -> Mark:
    return replace(mark, message=f"{mark.message} {sentence}".lstrip())


def _with_namesakes(marks: list[Mark]) -> list[Mark]:
    """A student who hands in twice must not be counted as two without a word."""
    counts: defaultdict[str, int] = defaultdict(int)
    for mark in marks:
        counts[mark.name.casefold()] += bool(mark.name)
    return [
        _noted(mark, f"{count} hand-ins have this name.") if (count := counts[mark.name.casefold()]) > 1 else mark
        for mark in marks
    ]
