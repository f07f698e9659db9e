"""Exact clustering, on one weight an edge or on the worst case, by set partitioning."""

import numpy as np

from geometry.edge_rules import tidy
from solvers.adversary import WorstCase, worst_case
from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic import weights
from solvers.deterministic.plan import Plan
from solvers.exact import cluster_columns, subsets
from solvers.exact.cluster_columns import Cluster, Costs, edges_of
from solvers.exact.program import SolverFailed, TooLarge
from solvers.run import Run


def optimise(given: weights.Weights, start: Plan, count: int, budget: Budget) -> Plan:
    assert start.pairs is not None
    best, upper, lower, note = start.pairs, given.total(start.pairs), start.lower, None

    def settle(partition: list[Cluster]) -> list[float]:
        nonlocal best, upper
        costs = [given.total(edges_of([cluster])) for cluster in partition]
        if sum(costs) < upper:
            best, upper = edges_of(partition), sum(costs)
        return costs

    def on_bound(bound: float) -> None:
        nonlocal lower
        lower = max(lower, bound)

    try:
        if upper > lower:
            costs = Costs(given.matrix, lambda sets: subsets.weigh(given.matrix, sets), settle, lambda: upper, on_bound)
            cluster_columns.solve(costs, best, count, given.instance.forced, budget)
    except (OutOfTime, TooLarge):
        pass
    except SolverFailed as failure:
        note = str(failure)
    return Plan(best, 1 if upper <= lower * (1 + 5e-7) else None, min(lower, upper), note)


def prove(run: Run, count: int) -> None:
    assert run.pairs is not None
    instance, budget = run.instance, run.budget
    known: dict[Cluster, WorstCase] = {}

    def settle(partition: list[Cluster]) -> list[float]:
        for cluster in partition:
            if cluster not in known:
                known[cluster] = worst_case(instance, edges_of([cluster]), budget.part(0.2))
        parts = [known[cluster] for cluster in partition]
        choice = np.sum([part.choice for part in parts], axis=0)
        whole = WorstCase(sum(part.cost for part in parts), sum(part.upper for part in parts), choice)
        run.consider(tidy(edges_of(partition), instance.n), whole)
        return [part.cost for part in parts]

    matrix = weights.mean(instance, budget).matrix
    costs = Costs(matrix, lambda sets: subsets.bad_cases(instance, sets, budget), settle, lambda: run.upper, run.bound)
    cluster_columns.solve(costs, run.pairs, count, instance.forced, budget)
