"""The factor ρ₁ρ₂ that Theorem 1 promises before a method runs.

The theorem applies ρ₂ to the unknown optimum, so it must hold for every feasible subgraph, not just for the answer.
"""

import math
from dataclasses import dataclass
from typing import Literal

from geometry.instance import Instance
from solvers.core import graphs
from solvers.theory.metric_tests import metric_facts

Need = Literal["nothing", "metric", "ptolemaic", "true discs"]


@dataclass(frozen=True)
class Ratio:
    """c_max ≤ `factor` · c for `family`, where the distances are as it `needs`."""

    factor: float
    needs: Need
    family: str


@dataclass(frozen=True)
class Guarantee:
    factor: float | None
    reason: str


TREE_RATIOS = (
    Ratio(6, "metric", "trees in any metric"),
    Ratio(2 * math.sqrt(2), "true discs", "trees on true discs"),
)
STAR_RATIOS = (Ratio(2, "ptolemaic", "stars under Ptolemaic distances"), Ratio(3, "metric", "stars in any metric"))
MATCHING_RATIO = Ratio(1, "nothing", "edges that share no site")
TRIANGLE_RATIO = Ratio(1.5, "metric", "triangles")
_ANY_GRAPH = (
    Ratio(4, "ptolemaic", "any graph under Ptolemaic distances"),
    Ratio(9, "metric", "any graph in any metric"),
)


def clique_ratios(size: int) -> tuple[Ratio, ...]:
    """For disjoint cliques of at most `size` sites."""
    if size <= 2:
        return (MATCHING_RATIO,)
    return (TRIANGLE_RATIO,) if size == 3 else (Ratio(2, "metric", "cliques"),)


def best_ratio(instance: Instance, own: tuple[Ratio, ...], true_discs: bool = False) -> Ratio | None:
    """The least ρ₂ that is proved here, among a problem's `own` and those for any graph."""
    degree = int(graphs.allowed_degrees(instance).max(initial=0))
    by_degree = Ratio(degree, "metric", f"graphs with at most {degree} edges at a site")
    ratios = [*own, *_ANY_GRAPH, MATCHING_RATIO if degree <= 1 else by_degree]
    if instance.sizes.max(initial=1) == 1:
        ratios.insert(0, Ratio(1, "nothing", "sites with no uncertainty"))
    ratios.sort(key=lambda ratio: ratio.factor)
    return next((ratio for ratio in ratios if _holds(ratio.needs, instance, true_discs)), None)


def _holds(need: Need, instance: Instance, true_discs: bool) -> bool:
    if need == "metric":
        return is_metric(instance)
    if need == "ptolemaic":
        return metric_facts(instance).ptolemaic is True
    return need == "nothing" or true_discs


def is_metric(instance: Instance) -> bool:
    """Whether the triangle inequality is known to hold. Only an explicit matrix needs a test."""
    return instance.scene.space.kind != "matrix" or metric_facts(instance).metric is True


def theorem_one(first: float | None, second: Ratio | None) -> Guarantee:
    """The guarantee of a ρ₁-approximation on maximum distances."""
    if first is None:
        return Guarantee(None, "No factor is promised: the problem on maximum distances was solved by a heuristic.")
    if second is None:
        return Guarantee(None, "No factor is promised: these distances are not known to be a metric.")
    solved = "exactly" if first == 1 else f"within a factor of {first:.4g}"
    return Guarantee(
        float(first * second.factor),
        f"The problem on maximum distances is solved {solved} (ρ₁ = {first:.4g}), and maximum distances overestimate "
        f"the worst case of {second.family} by a factor of at most ρ₂ = {second.factor:.4g}.",
    )
