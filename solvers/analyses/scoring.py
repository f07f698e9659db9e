"""A subgraph found for one scene, scored in a variant of it that has the same feasible subgraphs."""

import dataclasses
from collections.abc import Iterable

from geometry.instance import Instance
from solvers.core.budget import Budget
from solvers.core.result import OPTIMAL_GAP, Result, relative_gap
from solvers.problems import PROBLEMS
from solvers.run import Run

Edges = Iterable[tuple[str, str]]
TIE = 1e-9
_SECONDS = 0.1


def scored(instance: Instance, edges: Edges, method: str, lower: float | None = None) -> Result:
    """The worst case of feasible `edges`, beside a bound on the optimum that is already proved."""
    run = Run(instance, PROBLEMS[instance.scene.problem.kind], method, Budget(_SECONDS))
    run.offer(instance.numbered(edges), share=1)
    run.bound(lower or 0)
    return run.result()


def adopting(instance: Instance, result: Result, other: Result) -> Result:
    """`result` with the other's edges, unless those are worse here. A tie goes to them, so no change is spurious."""
    if other.cost is None or result.status == "infeasible" or (result.cost is not None and other.edges == result.edges):
        return result
    trial = scored(instance, other.edges, result.method, result.lower_bound)
    if result.cost_upper is None:
        return dataclasses.replace(trial, seconds=result.seconds)
    if upper_of(trial) > result.cost_upper * (1 + TIE) or (result.status, trial.status) == ("optimal", "feasible"):
        return result
    keys = ("status", "edges", "worst_case", "cost", "cost_upper", "lower_bound", "gap", "dmax_cost")
    return dataclasses.replace(result, **{key: getattr(trial, key) for key in keys})


def bounded(result: Result, lower: float | None) -> Result:
    """`result` with a bound on its scene's optimum that was proved elsewhere, if that is better than its own."""
    if result.cost_upper is None or lower is None or lower <= (result.lower_bound or 0):
        return result
    lower = min(lower, result.cost_upper)
    gap = relative_gap(result.cost_upper, lower)
    proved = gap is not None and gap <= OPTIMAL_GAP
    return dataclasses.replace(result, lower_bound=lower, gap=gap, status="optimal" if proved else "feasible")


def upper_of(result: Result) -> float:
    return float("inf") if result.cost_upper is None else result.cost_upper


def length_at_centres(instance: Instance, edges: Edges) -> float:
    return float(instance.lengths(instance.numbered(edges), instance.centres).sum())
