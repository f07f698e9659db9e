"""Score the scene's own subgraph."""

from geometry import Scene
from solvers.methods.method import Method
from solvers.problems import Problem
from solvers.run import Run

_MOST_EDGES_INLINE = 2_000


class Given(Method):
    name = "given"
    title = "Your own subgraph"
    description = "Find the worst case of the subgraph that the scene holds."

    def refusal(self, scene: Scene) -> str | None:
        if scene.subgraph is None:
            return "The method “given” scores the scene's own “subgraph”, and this scene has none."
        return None

    def solve(self, run: Run[Problem]) -> None:
        pairs = run.instance.numbered(run.instance.scene.subgraph or ())
        if fault := run.problem.violation(run.instance, pairs):
            run.infeasible = f"The given subgraph is not a feasible {run.problem.noun}. {fault}"
        else:
            run.offer(pairs)

    def preview(self, run: Run[Problem]) -> bool:
        if len(run.instance.scene.subgraph or ()) > _MOST_EDGES_INLINE:
            return False
        self.solve(run)
        return True
