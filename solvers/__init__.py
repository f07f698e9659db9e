"""What to choose: the subgraph whose worst case is shortest. Only `__all__` is public."""

from solvers.analyses import compare, difference, rank_sites, sample_lengths, sweep, sweep_against_centres
from solvers.checker import CheckError, check
from solvers.core.result import Result
from solvers.solving import solve

__all__ = [
    "CheckError",
    "Result",
    "check",
    "compare",
    "difference",
    "rank_sites",
    "sample_lengths",
    "solve",
    "sweep",
    "sweep_against_centres",
]
