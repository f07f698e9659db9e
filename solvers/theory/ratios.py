"""The paper's bounds on c_max / c that apply to one subgraph.

They describe this subgraph only. A method's guarantee needs a ratio that holds for every feasible subgraph.
"""

import math
from dataclasses import dataclass, replace

from geometry.fields import Ints
from geometry.positions import Positions
from solvers.theory.metric_tests import metric_facts
from solvers.theory.true_discs import all_discs


@dataclass(frozen=True)
class RatioBound:
    """c_max ≤ factor · c. A bound on `true_discs` says nothing of their sampled points, so it is never `tightest`."""

    name: str
    factor: float
    reference: str
    reason: str
    tightest: bool = False
    true_discs: bool = False


@dataclass(frozen=True)
class _Piece:
    """What the bounds need to know about a connected component."""

    sites: int
    edges: int
    degree: int
    bipartite: bool

    @property
    def is_tree(self) -> bool:
        return self.edges == self.sites - 1

    @property
    def is_clique(self) -> bool:
        return self.edges == self.sites * (self.sites - 1) // 2

    @property
    def colours(self) -> int:
        """Enough colours for the edges: Δ for a bipartite graph (Kőnig) or an even clique, else Δ + 1 (Vizing)."""
        return self.degree + (not (self.bipartite or (self.is_clique and self.sites % 2 == 0)))


def applicable_bounds(instance: Positions, pairs: Ints) -> tuple[RatioBound, ...]:
    """Every bound that applies, the smallest first. There are none for a subgraph without edges."""
    pieces = _pieces(pairs)
    if not pieces:
        return ()
    facts = metric_facts(instance)
    metric, ptolemaic = bool(facts.metric), bool(facts.ptolemaic)
    bounds = _bounds(pieces, metric, ptolemaic)
    if len(pieces) > 1:
        factor = max(min(bound.factor for bound in _bounds([piece], metric, ptolemaic)) for piece in set(pieces))
        reason = f"The {len(pieces):,} components share no site, so the largest of their own best bounds holds for all."
        bounds.append(RatioBound("Disjoint union", factor, "Proposition 1", reason))
    if all(piece.is_tree for piece in pieces) and all_discs(instance, pairs):
        reason = "There is no cycle and every region is a disc or a point. It holds for true discs, not their samples."
        bounds.append(RatioBound("Tree of discs", 2 * math.sqrt(2), "Proposition 10", reason, true_discs=True))
    least = min(bound.factor for bound in bounds if not bound.true_discs)
    marked = (replace(bound, tightest=bound.factor == least) for bound in bounds)
    return tuple(sorted(marked, key=lambda bound: bound.factor))


def _bounds(pieces: list[_Piece], metric: bool, ptolemaic: bool) -> list[RatioBound]:
    each = "The subgraph is" if len(pieces) == 1 else "Each component is"
    degree, colours = max(piece.degree for piece in pieces), max(piece.colours for piece in pieces)
    forest = all(piece.is_tree for piece in pieces)
    stars = forest and all(piece.degree == piece.edges for piece in pieces)
    cliques = all(piece.is_clique for piece in pieces)
    triangles = cliques and all(piece.sites == 3 for piece in pieces)
    cycles = degree == 2 and not any(piece.is_tree for piece in pieces)
    matchings = "one matching" if colours == 1 else f"{colours} matchings"
    table = [
        (degree == 1, "Matching", 1, "Corollary 1", "No two edges share a site, so each takes its farthest pair."),
        (metric and triangles, "Triangle", 1.5, "Remark 2", f"{each} a triangle."),
        (forest and degree <= 2, "Path", 2, "Corollary 3", f"{each} a path."),
        (metric and cycles, "Cycle", 2, "Corollary 3", f"{each} a cycle."),
        (metric and cliques, "Clique", 2, "Proposition 5", f"{each} a clique."),
        (ptolemaic and stars, "Star, Ptolemaic", 2, "Proposition 7", f"{each} a star, and distances are Ptolemaic."),
        (metric and stars, "Star", 3, "Corollary 4", f"{each} a star."),
        (metric and forest, "Tree", 6, "Proposition 9", f"{each} a tree, which splits into two star forests."),
        (metric, "Degree", degree, "Proposition 2", f"The most edges at any one site is {degree}."),
        (True, "Edge colouring", colours, "Corollary 2", f"The edges fit into {matchings}."),
        (ptolemaic, "Any graph, Ptolemaic", 4, "Theorem 3", "Distances obey Ptolemy's inequality."),
        (metric, "Any graph", 9, "Theorem 4", "Distances obey the triangle inequality."),
    ]
    return [RatioBound(name, float(factor), source, why) for applies, name, factor, source, why in table if applies]


def _pieces(pairs: Ints) -> list[_Piece]:
    neighbours: dict[int, list[int]] = {}
    for i, j in pairs.tolist():
        neighbours.setdefault(i, []).append(j)
        neighbours.setdefault(j, []).append(i)
    side: dict[int, bool] = {}
    pieces = []
    for root in neighbours:
        if root in side:
            continue
        side[root], sites, bipartite = True, [root], True
        for site in sites:
            for other in neighbours[site]:
                if other not in side:
                    side[other] = not side[site]
                    sites.append(other)
                bipartite &= side[other] != side[site]
        degrees = [len(neighbours[site]) for site in sites]
        pieces.append(_Piece(len(sites), sum(degrees) // 2, max(degrees), bipartite))
    return pieces
