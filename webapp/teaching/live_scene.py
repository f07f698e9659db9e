"""What a lesson reads its numbers and marks from: the scene as it stands, and each method's answer to it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry import SceneError
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers import Result
from webapp.figures import drawing
from webapp.workspace.live_answer import LiveAnswer


class Pending(Exception):
    """A worker has not handed in the answer yet."""


@dataclass(frozen=True)
class LiveScene:
    """`answer` is the one on the canvas. Whatever an edit has made meaningless raises SceneError with the reason.

    `awaited` says whose answers count only once their method has ended.
    """

    answer: LiveAnswer
    answer_by: Callable[[str], LiveAnswer]
    awaited: Literal["none", "other methods", "all"] = "other methods"

    @property
    def instance(self) -> Instance:
        if self.answer.instance is None:
            raise SceneError(self.answer.message)
        return self.answer.instance

    def result(self, method: str | None = None) -> Result:
        """A result that has a subgraph, and so a cost."""
        answer = self.answer if method in (None, self.answer.method) else self.answer_by(method or "")
        awaited = self.awaited == "all" or (self.awaited == "other methods" and answer is not self.answer)
        if answer.running and (answer.result is None or awaited):
            raise Pending
        if answer.result is None:
            raise SceneError(answer.message)
        if answer.result.cost is None:
            raise SceneError(answer.result.notes[0])
        return answer.result

    def pairs(self, method: str | None = None) -> Ints:
        return self.instance.numbered(self.result(method).edges)

    def numbers(self, *names: str) -> Ints:
        for name in names:
            if name not in self.instance.index:
                raise SceneError(f"There is no site “{name}” any more.")
        return np.array([self.instance.index[name] for name in names], dtype=np.int64)

    def distances(self, *names: str) -> Floats:
        """The table of distances between these sites' centres."""
        centres = self.instance.centres[self.numbers(*names)]
        table = self.instance.distance(centres[:, None], centres[None])
        if np.isinf(table).any():
            raise SceneError("No road joins two of these sites.")
        return table

    def worst_points(self) -> Floats:
        """Where each site is drawn in the worst case of the answer on the canvas."""
        instance = self.instance
        return drawing.place(instance, np.arange(instance.n), drawing.worst_locations(instance, self.result()))
