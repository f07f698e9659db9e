"""The profile recursion with its values rounded up, which bounds the number of profiles."""

from solvers.methods.dp import Dp
from solvers.run import Run
from solvers.theory.guarantees import Guarantee


class Fptas(Dp):
    name = "fptas"
    title = "Rounded profiles (FPTAS)"
    description = "The paper's approximation scheme for paths: within 1 + ε of the best."

    def rounding(self, run: Run) -> float | None:
        return run.epsilon

    def promise(self, run: Run) -> Guarantee:
        return Guarantee(1 + run.epsilon, f"Rounding the profiles loses at most ε = {run.epsilon:.4g} of the optimum.")
