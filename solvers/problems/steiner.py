"""Trees that hold the terminals, and any other sites that help."""

from typing import Any

import numpy as np

from geometry import Scene
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic import dual_ascent
from solvers.deterministic.plan import Plan
from solvers.deterministic.routes import closure_tree
from solvers.deterministic.spanning import least_forest
from solvers.deterministic.weights import Weights, listed
from solvers.exact import dominance
from solvers.exact.connectivity import arborescence
from solvers.exact.program import EdgeProgram
from solvers.poses.arrays import STEINER
from solvers.poses.bound import raise_bound
from solvers.poses.game import Game, Shape
from solvers.problems.problem import Look, Problem, apart, numbers, spread_sites, unreachable
from solvers.problems.tree import FORCED_CYCLE
from solvers.run import Run
from solvers.theory.guarantees import TREE_RATIOS, Ratio, is_metric

_MOST_SITES_ASCENDED = 2_000
_SECONDS_A_SITE = 0.005
# With fewer, the integer model ends before the bound from poses would.
_MANY_TERMINALS = 14
# The most distances that one look for a junction may take.
_JUNCTION_EFFORT = 2_000_000


class Steiner(Problem):
    kind = "steiner"
    title = "Steiner tree"
    description = "Connect the terminals, through other sites where that helps."
    noun = "Steiner tree"
    keys = ("terminals",)
    forest = True
    kernel = "forest"
    provable_sites = 100
    patient_bound = True
    inline_sites = 3_000

    def suggested_keys(self, scene: Scene) -> dict[str, Any]:
        count = min(max(3, len(scene.sites) // 4), 8)
        return {} if scene.problem.terminals or not scene.sites else {"terminals": spread_sites(scene, count)}

    def missing(self, scene: Scene) -> str | None:
        return None if scene.problem.terminals else "A Steiner tree needs terminals. Choose the sites to connect."

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        return (
            FORCED_CYCLE if graphs.has_cycle(instance.forced, instance.n) else unreachable(instance, _needed(instance))
        )

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        if two := apart(instance, pairs, np.append(_terminals(instance), pairs)):
            return f"{two} are not connected."
        return "The edges form a cycle, and a tree has none." if graphs.has_cycle(pairs, instance.n) else None

    def look(self, instance: Instance, pairs: Ints) -> Look:
        return Look(unused=super().look(instance, pairs).unused - set(_terminals(instance).tolist()))

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        # With two terminals some best tree is a path, and Theorem 1 needs ρ₂ for one best subgraph only.
        is_path = len(_terminals(instance)) <= 2 and not len(instance.forced)
        return (Ratio(2, "nothing", "paths"),) if is_path else TREE_RATIOS

    def weights_needed(self, weights: Weights) -> int:
        return len(_needed(weights.instance)) ** 2 if _is_own_closure(weights) else 2 * super().weights_needed(weights)

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        instance, needed = weights.instance, _needed(weights.instance)
        pairs, n = graphs.clique_pairs(needed) if _is_own_closure(weights) else instance.pairs, instance.n
        is_forced = graphs.among(pairs, instance.forced, n)
        values = np.where(is_forced, 0, weights.of(pairs) if _is_own_closure(weights) else weights.values)
        paths, closure = closure_tree(pairs, values, n, needed)
        # The least tree on the sites that the paths visit is no heavier, and takes the forced edges first.
        inside = np.flatnonzero((graphs.degrees(paths, n) > 0)[pairs].all(axis=1))
        tree = pairs[inside[least_forest(pairs[inside], np.where(is_forced, -1, values)[inside], n)]]
        exact = len(needed) <= 2 or len(needed) == n
        lower = weights.total(instance.forced) + (closure if exact else closure / (2 - 2 / len(needed)))
        return Plan(graphs.without_spare_leaves(tree, needed, n), 1 if exact else 2, lower)

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        from solvers.search import trees

        terminals = _terminals(run.instance)
        if pairs is run.pairs:
            pairs = _with_junctions(run, pairs, budget.part(0.5))
        run.offer(trees.improve(run.instance, pairs, budget, run.seed, run.offer, terminals=terminals))
        if run.pairs is not None and run.pairs is not pairs:
            _with_junctions(run, run.pairs, budget)

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        posed = run.instance.n > self.provable_sites
        return self._pose_bound(run, budget) if posed else self._mixture_bound(run, budget)

    def prove(self, run: Run, through: Floats | None) -> None:
        if run.instance.n <= self.provable_sites and len(_needed(run.instance)) >= _MANY_TERMINALS:
            more = self._pose_bound(run, run.budget.part(0.3))
            through = through if more is None else more if through is None else np.maximum(through, more)
        if not run.over:
            super().prove(run, through)

    def _pose_bound(self, run: Run, budget: Budget) -> Floats | None:
        instance, needed = run.instance, _needed(run.instance)
        if instance.n > _MOST_SITES_ASCENDED or len(needed) < 2:
            return self._mixture_bound(run, budget)
        if (game := raise_bound(run, Shape(STEINER, needed), budget.part(0.75))) is None:
            return self._mixture_bound(run, budget)
        self._search_from(game, run, budget.part(0.9, at_most=_SECONDS_A_SITE * instance.n))
        return None if run.over else game.probe(budget)[0]

    def _search_from(self, game: Game, run: Run, budget: Budget) -> None:
        """The edges that the relaxation favours show where a best tree branches, which local moves seldom find."""
        unused = np.clip(1 - game.usage[::2] - game.usage[1::2], 0.01, 1)
        pairs = self.plan(listed(run.instance, unused * run.dmax.values), budget).pairs
        if pairs is not None and not run.over:
            self.improve(run, pairs, budget)

    def _mixture_bound(self, run: Run, budget: Budget) -> Floats | None:
        """The rounds use the quick closure. Dual ascent on the weights that they reach gives the bound that counts."""
        through = super().bound(run, budget)
        if through is not None and len(_needed(run.instance)) > 1:
            run.bound(through.min())
        return through

    def surcharged(self, weights: Weights, upper: float, budget: Budget) -> Floats:
        instance, needed = weights.instance, _needed(weights.instance)
        if len(needed) < 2 or instance.n > _MOST_SITES_ASCENDED:
            return weights.values
        return dual_ascent.trees_through(weights.matrix, needed, instance.pairs, budget)

    def dominated(self, run: Run, pairs: Ints) -> graphs.Mask:
        return dominance.detoured(run.dmax, pairs, _needed(run.instance))

    def formulate(self, program: EdgeProgram) -> None:
        arborescence(program, _needed(program.instance))


def _with_junctions(run: Run, pairs: Ints, budget: Budget) -> Ints:
    """The run's answer after adding one junction at a time, for as long as that helps."""
    from solvers.search.junctions import with_a_junction

    instance = run.instance
    while instance.complete and len(pairs) * instance.n * run.dmax.effort <= _JUNCTION_EFFORT and not budget.spent:
        for tree in with_a_junction(run.dmax, pairs, _needed(instance)):
            if not budget.spent:
                run.offer(tree)
        if run.pairs is None or run.pairs is pairs:
            break
        pairs = run.pairs
    return pairs


def _is_own_closure(weights: Weights) -> bool:
    """With all pairs in a metric, the shortest way between two terminals is their own edge."""
    return weights.metric and weights.instance.complete and is_metric(weights.instance)


def _terminals(instance: Instance) -> Ints:
    return numbers(instance, instance.scene.problem.terminals)


def _needed(instance: Instance) -> Ints:
    return np.union1d(_terminals(instance), instance.forced)
