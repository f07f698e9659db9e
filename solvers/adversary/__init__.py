"""The adversary: one position a site, chosen to make a given subgraph as long as possible."""

from solvers.adversary.evaluate import WorstCase, worst_case

__all__ = ["WorstCase", "worst_case"]
