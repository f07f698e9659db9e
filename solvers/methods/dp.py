"""The paper's profile recursion for paths, which is exact."""

from geometry import Scene
from solvers.methods.method import Method
from solvers.problems.path import Path, ends
from solvers.run import Run
from solvers.theory.guarantees import Guarantee


class Dp(Method):
    name = "dp"
    title = "Profile recursion"
    description = "The paper's exact dynamic programme for paths."

    def refusal(self, scene: Scene) -> str | None:
        if scene.problem.kind != Path.kind:
            return f"The method “{self.name}” is for paths only. Choose another method, or the problem “path”."
        if scene.forced:
            return f"The method “{self.name}” cannot keep forced edges. Release them, or choose “exact”."
        return None

    def rounding(self, run: Run) -> float | None:
        return None

    def promise(self, run: Run) -> Guarantee:
        return Guarantee(1.0, "The recursion keeps every profile that no other dominates, so it finds a best path.")

    def solve(self, run: Run) -> None:
        from solvers.profiles import recursion

        found = recursion(run.instance, *ends(run.instance), run.budget.part(0.95), self.rounding(run))
        run.details["profiles_kept"] = found.kept
        if found.finished:
            run.guarantee = self.promise(run)
        else:
            run.guarantee = Guarantee(None, "The recursion was cut short, so its factor does not apply.")
            run.notes.append("The recursion did not finish; this is the best path found before it stopped.")
        if found.pairs is not None:
            run.offer(found.pairs)
        run.bound(found.lower_bound)

    def preview(self, run: Run) -> bool:
        if run.instance.n > 12 or run.instance.sizes.max() > 32:
            return False
        self.solve(run)
        return run.guarantee.factor is not None
