"""What to choose: the subgraph whose worst case is shortest. Only `__all__` is public."""

from solvers.checker import CheckError, check
from solvers.result import Result
from solvers.solving import solve

__all__ = ["CheckError", "Result", "check", "solve"]
