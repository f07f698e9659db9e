"""The problems, in menu order. A new one is a module here and an entry below."""

from solvers.problems import clique, clusters, facilities, matching, path, stars, steiner, tour, tree
from solvers.problems.problem import Look, Problem

PROBLEMS: dict[str, Problem] = {
    problem.kind: problem
    for problem in (
        tree.Tree(),
        path.Path(),
        tour.Tour(),
        steiner.Steiner(),
        matching.Matching(),
        stars.Stars(),
        clique.Clique(),
        facilities.Facilities(),
        clusters.Clusters(),
    )
}

__all__ = ["PROBLEMS", "Look", "Problem"]
