"""What every method must say about itself."""

from abc import ABC, abstractmethod

from geometry import Scene
from solvers.problems import Problem
from solvers.run import Run


class Method(ABC):
    name: str
    title: str
    description: str

    def refusal(self, scene: Scene) -> str | None:
        """Why the method does not apply to this scene. It is cheap, so menus can ask."""
        return None

    @abstractmethod
    def solve(self, run: Run[Problem]) -> None:
        """Offer answers and bounds to `run` until its budget ends or there is nothing to add."""

    @abstractmethod
    def preview(self, run: Run[Problem]) -> bool:
        """Do what can be done at once on an inline run, and say whether that is all that `solve` would do."""
