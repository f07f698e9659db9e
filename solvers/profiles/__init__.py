"""Robust shortest paths by profiles: a path's worst-case length for each position of the site where it ends."""

from solvers.profiles.guided import best_first
from solvers.profiles.outcome import ProfileOutcome
from solvers.profiles.rounds import recursion

__all__ = ["ProfileOutcome", "best_first", "recursion"]
