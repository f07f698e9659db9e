"""Cliques on a given number of sites."""

from typing import Any

import numpy as np

from geometry import Scene
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic import groups
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import cliques
from solvers.exact.program import EdgeProgram
from solvers.problems.problem import Problem, advice, names, too_large
from solvers.run import Run
from solvers.theory.guarantees import Ratio, clique_ratios, is_metric


def _size(instance: Instance) -> int:
    return instance.scene.problem.size or 0


class Clique(Problem):
    kind = "clique"
    title = "Tightest group"
    description = "Choose a given number of sites that are closest together, counting every pair."
    noun = "clique"
    keys = ("size",)
    kernel = "groups"
    provable_sites = 1_000

    def suggested_keys(self, scene: Scene) -> dict[str, Any]:
        return {} if scene.problem.size else {"size": max(2, min(4, len(scene.sites) - 1))}

    def missing(self, scene: Scene) -> str | None:
        size = scene.problem.size
        if size is None:
            return "A clique needs a size. Choose how many sites it holds."
        return too_large(self.noun, scene, size * (size - 1) // 2 if size <= len(scene.sites) else 0)

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        size, forced = _size(instance), np.unique(instance.forced)
        if size > instance.n:
            return (
                f"A clique of {size:,} needs more sites than the scene's {instance.n:,}. Lower the size, or add sites."
            )
        if len(forced) > size:
            return f"The forced edges touch {len(forced):,} sites, and the clique holds {size:,}. Release one of them."
        among_forced = graphs.clique_pairs(forced)
        for pair in among_forced[~graphs.allowed(instance, among_forced)][:1]:
            return f"The forced edges put {names(instance, pair)} in the clique, and no edge is allowed between them."
        if (graphs.allowed_degrees(instance) >= size - 1).sum() < size:
            remedy = advice(instance, "Lower the size, or allow more edges.")
            return f"Too few sites have {size - 1:,} allowed edges each. {remedy}"
        return None

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        size, sites = _size(instance), np.unique(pairs)
        if len(sites) != (size if size > 1 else 0):
            return f"The edges touch {len(sites):,} sites, and the clique must hold {size:,}."
        return unjoined(instance, graphs.clique_pairs(sites), pairs)

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        return clique_ratios(_size(instance))

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        """The site whose nearest neighbours are nearest, with them: within a factor of 2 in a metric on all pairs."""
        instance, size, forced = weights.instance, _size(weights.instance), np.unique(weights.instance.forced)
        if size == 1:
            return Plan(graphs.NO_PAIRS, 1, 0)
        stars = groups.lightest_stars(weights.matrix, size)
        order = np.argsort(stars, kind="stable")
        found = [groups.grown_clique(weights.matrix, size, forced[None] if len(forced) else order[:, None])]
        free = instance.complete and not len(forced)
        if free:
            found.append(groups.nearest_sites(weights.matrix, order[0], size))
        pairs = min(
            (graphs.clique_pairs(sites) for sites in found if sites is not None), key=weights.total, default=None
        )
        if pairs is not None and (size in (2, len(forced), instance.n)):
            return Plan(pairs, 1, weights.total(pairs))
        return Plan(pairs, 2 if free and is_metric(instance) else None, float(stars[order[:size]].sum()) / 2)

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        from solvers.search.cliques import improve

        run.offer(improve(run.instance, pairs, budget, run.seed, run.offer, size=_size(run.instance)))

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        # The proof drops no edges by this bound, so it gets only enough time to show a first gap.
        return super().bound(run, budget.part(0.25))

    def prove(self, run: Run, through: Floats | None) -> None:
        cliques.prove(run, _size(run.instance))

    def formulate(self, program: EdgeProgram) -> None:
        size = _size(program.instance)
        member = program.columns(program.instance.n, integer=True)
        program.row(member, 1, size, size)
        program.site_rows(program.pairs, program.x, 0, 0, own=(member, 1 - size))
        for end in program.pairs.T:
            program.rows(np.column_stack([program.x, member[end]]), (1, -1), upper=0)


def unjoined(instance: Instance, needed: Ints, pairs: Ints) -> str | None:
    for pair in needed[~np.isin(graphs.keys(needed, instance.n), graphs.keys(pairs, instance.n))][:1]:
        return f"{names(instance, pair)} are in one group, so they need an edge too."
    return None
