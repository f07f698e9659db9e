"""What is known of a page's recent scenes, so that no change of method, and no undo, loses a proof."""

from collections import deque
from dataclasses import dataclass, fields, replace
from typing import Any

from geometry import Scene
from solvers import Result
from solvers.core.result import OPTIMAL_GAP, relative_gap

_SCENES_KEPT = 16
_LARGE = 500
# No length depends on these, and nothing that is feasible.
_DESCRIPTIVE = ("title", "credit", "notes", "background", "subgraph")


@dataclass(eq=False)
class Record:
    """The highest proved bound and the best answer for one question."""

    question: tuple[Any, ...]
    bound: float = 0.0
    best: Result | None = None
    large_space: object = None

    def take(self, result: Result) -> Result:
        """Note a result, and return it with the best bound that is known."""
        if result.cost_upper is None:
            return result
        self.bound = max(self.bound, result.lower_bound or 0)
        if self.best is None or result.cost_upper < (self.best.cost_upper or 0):
            self.best = result
        lower = min(self.bound, result.cost_upper)
        if lower <= (result.lower_bound or 0):
            return result
        gap = relative_gap(result.cost_upper, lower)
        proved = gap is not None and gap <= OPTIMAL_GAP
        return replace(result, lower_bound=lower, gap=gap, status="optimal" if proved else "feasible")


class Records:
    def __init__(self) -> None:
        self._recent: deque[Record] = deque(maxlen=_SCENES_KEPT)

    def of(self, scene: Scene, passing: bool) -> Record:
        """A `passing` scene, one step of a drag, takes no other's place until it is asked for again at rest."""
        record = Record(tuple(getattr(scene, key.name) for key in fields(scene) if key.name not in _DESCRIPTIVE))
        if passing:
            return record
        # A large scene is remembered only while it is the one being edited, since edits share its space and sites.
        for known in list(self._recent):
            if known.large_space is not None and known.large_space is not scene.space:
                self._recent.remove(known)
        if len(scene.sites) > _LARGE or (scene.space.on_nodes and scene.space.node_count > _LARGE):
            record.large_space = scene.space
        return self.keep(next((known for known in self._recent if known.question == record.question), record))

    def keep(self, record: Record) -> Record:
        if record not in self._recent:
            self._recent.appendleft(record)
        return record
