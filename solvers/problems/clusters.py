"""Partitions of the sites into at most a given number of cliques."""

import contextlib
from typing import Any

import numpy as np

from geometry import Scene
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget, OutOfTime
from solvers.deterministic import groups
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import cluster_edges
from solvers.exact.program import EdgeProgram, TooLarge
from solvers.problems.clique import unjoined
from solvers.problems.problem import Look, Problem, advice, names, too_large
from solvers.run import Run
from solvers.theory.guarantees import Ratio, clique_ratios


def _count(instance: Instance) -> int:
    return min(instance.scene.problem.count or 0, instance.n)


class Clusters(Problem):
    kind = "clusters"
    title = "Clusters"
    description = "Split the sites into a given number of groups, counting every pair within a group."
    noun = "clustering"
    keys = ("count",)
    inline_sites = 200
    kernel = "groups"
    provable_sites = 40
    patient_bound = True

    def suggested_keys(self, scene: Scene) -> dict[str, Any]:
        return {} if scene.problem.count else {"count": max(2, round(len(scene.sites) / 4))}

    def missing(self, scene: Scene) -> str | None:
        if scene.problem.count is None:
            return "Clustering needs a count. Choose the most clusters to allow."
        return too_large(self.noun, scene, cluster_edges.fewest_edges(len(scene.sites), scene.problem.count))

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        if instance.complete:
            return None
        implied = graphs.partition_pairs(graphs.components(instance.forced, instance.n))
        for pair in implied[~graphs.allowed(instance, implied)][:1]:
            return f"The forced edges put {names(instance, pair)} in one cluster, and no edge is allowed between them."
        # A site with d allowed edges is in a cluster of at most d + 1, so it makes up at least 1 / (d + 1) of one.
        if (1 / (graphs.allowed_degrees(instance) + 1)).sum() > _count(instance) + 1e-9:
            return (
                f"Every pair in a cluster needs an edge, and too few are allowed for a count of {_count(instance):,}. "
                + advice(instance, "Raise the count, or allow all pairs.")
            )
        return None

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        pieces = graphs.components(pairs, instance.n)
        if pieces.max() >= _count(instance):
            return (
                f"There are {pieces.max() + 1:,} clusters, counting lone sites, and the most is {_count(instance):,}."
            )
        return unjoined(instance, graphs.partition_pairs(pieces), pairs)

    def look(self, instance: Instance, pairs: Ints) -> Look:
        return Look(groups=dict(enumerate(graphs.components(pairs, instance.n).tolist())))

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        return clique_ratios(instance.n)

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        instance, count = weights.instance, _count(weights.instance)
        matrix = weights.finite(weights.matrix)
        tied = graphs.components(instance.forced, instance.n)
        if len(instance.forced):
            order = np.argsort(tied, kind="stable")
            starts = np.flatnonzero(np.diff(tied[order], prepend=-1))
            matrix = np.add.reduceat(np.add.reduceat(matrix[order], starts)[:, order], starts, axis=1)
            np.fill_diagonal(matrix, 0)
        pairs = graphs.partition_pairs(groups.moved_partition(matrix, count, weights.budget.part(0.5))[tied])
        lower = 0.0
        if instance.n <= self.inline_sites or not budget.spent:
            with contextlib.suppress(OutOfTime):
                lower = groups.partition_bound(weights.matrix, count, weights.budget)
        if not graphs.allowed(instance, pairs).all():
            return Plan(None, None, lower)
        return Plan(pairs, 1, weights.total(pairs)) if count in (1, instance.n) else Plan(pairs, None, lower)

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        from solvers.search import partitions

        run.offer(partitions.improve(run.instance, pairs, budget, run.seed, run.offer, count=_count(run.instance)))

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        from threadpoolctl import threadpool_limits

        from solvers.mixture import semidefinite

        instance, count = run.instance, _count(run.instance)
        if run.pairs is None or count < 2 or not semidefinite.within_reach(instance.n, budget):
            return super().bound(run, budget)
        clusters = graphs.components(run.pairs, instance.n)
        # Whenever a core is busy, BLAS threads spend far longer waiting for each other than working.
        with threadpool_limits(1):
            semidefinite.partition_bound(instance, count, clusters, run.upper, budget, run.bound)
        return None

    def optimise(self, weights: Weights, start: Plan, budget: Budget) -> Plan:
        from solvers.exact import cluster_columns, clustering

        if start.pairs is None:
            return super().optimise(weights, start, budget)
        if not cluster_columns.within_reach(weights.instance.n, _count(weights.instance)):
            return start
        return clustering.optimise(weights, start, _count(weights.instance), budget)

    def prove(self, run: Run, through: Floats | None) -> None:
        from solvers.exact import cluster_columns, clustering

        if run.pairs is None:
            super().prove(run, through)
        elif cluster_columns.within_reach(run.instance.n, _count(run.instance)):
            if cluster_columns.takes_long(run.instance.n, _count(run.instance)):
                # The proof seldom finds better answers, and on a busy machine the first search was cut short.
                self.improve(run, run.pairs, run.budget.part(0.3))
            clustering.prove(run, _count(run.instance))
        else:
            raise TooLarge

    def formulate(self, program: EdgeProgram) -> None:
        cluster_edges.formulate(program, _count(program.instance))
