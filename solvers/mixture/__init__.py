"""Lower bounds from mixtures: against random positions, the best subgraph's mean length is at most the optimum."""

from solvers.mixture.game import MixtureBound, Planner, lower_bound
from solvers.mixture.planners import tour_bound, tree_bound

__all__ = ["MixtureBound", "Planner", "lower_bound", "tour_bound", "tree_bound"]
