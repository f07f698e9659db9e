"""A proof of optimality, or the best answer and bound at the time limit."""

from solvers.methods.search import Search


class Exact(Search):
    name = "exact"
    title = "Exact"
    description = "Prove the best answer, or give the best found and its gap when time runs out."
