"""Simple paths from a source to a target."""

from typing import Any

import numpy as np

from geometry import Scene
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic.plan import Plan
from solvers.deterministic.routes import shortest_path
from solvers.deterministic.weights import Weights
from solvers.exact.connectivity import arborescence
from solvers.exact.program import EdgeProgram
from solvers.problems.problem import Problem, apart, names, overloaded, spread_sites, unreachable
from solvers.problems.tree import FORCED_CYCLE
from solvers.run import Run
from solvers.theory.guarantees import Ratio, is_metric


def ends(instance: Instance) -> tuple[int, int]:
    spec = instance.scene.problem
    assert spec.source is not None and spec.target is not None
    return instance.index[spec.source], instance.index[spec.target]


class Path(Problem):
    kind = "path"
    title = "Shortest path"
    description = "Go from the source to the target along allowed edges."
    noun = "path"
    keys = ("source", "target")
    forest = True
    kernel = "paths"
    inline_sites = 5_000
    provable_sites = 100_000

    def suggested_keys(self, scene: Scene) -> dict[str, Any]:
        given = scene.problem.source or scene.problem.target
        lacking = [key for key in self.keys if getattr(scene.problem, key) is None]
        return dict(zip(lacking, [name for name in spread_sites(scene, 2, given) if name != given], strict=False))

    def missing(self, scene: Scene) -> str | None:
        lacking = [f"a {key}" for key in self.keys if getattr(scene.problem, key) is None]
        return f"A path needs {' and '.join(lacking)}. Choose from the sites." if lacking else None

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        if site := overloaded(instance, instance.forced, _most_edges(instance)):
            return f"More edges are forced at {site} than a path can have there. Release one of them."
        if graphs.has_cycle(instance.forced, instance.n):
            return FORCED_CYCLE
        return unreachable(instance, np.append(ends(instance), instance.forced))

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        if site := overloaded(instance, pairs, _most_edges(instance)):
            return f"The path branches, or runs past its end, at {site}."
        if apart(instance, pairs, np.array(ends(instance))):
            return f"The edges do not yet join {names(instance, ends(instance))}."
        if apart(instance, pairs, np.append(ends(instance), pairs)):
            return "Some edges are not on the way from the source to the target."
        return None

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        return (Ratio(2, "nothing", "paths"),)

    def weights_needed(self, weights: Weights) -> int:
        return 1 if _direct_is_best(weights.instance) else super().weights_needed(weights)

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        instance = weights.instance
        if weights.metric and _direct_is_best(instance):
            pairs = np.array([ends(instance)])
        else:
            pairs = shortest_path(instance.pairs, weights.values, instance.n, *ends(instance))
        if graphs.among(pairs, instance.forced, instance.n).sum() < len(instance.forced):
            return Plan(None, None, weights.total(pairs))
        return Plan(pairs, 1, weights.total(pairs))

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        """The profile search is both the search and the proof, but knows nothing of forced edges."""
        from solvers.profiles import best_first

        if _direct_is_best(run.instance):
            run.bound(run.dmax.total(np.array([ends(run.instance)])))
            return
        found = best_first(run.instance, *ends(run.instance), budget, upper=run.upper)
        run.details["profiles_kept"] = found.kept
        if found.pairs is not None and self.violation(run.instance, found.pairs) is None:
            run.offer(found.pairs)
        run.bound(found.lower_bound)

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        return super().bound(run, budget) if len(run.instance.forced) else None

    def prove(self, run: Run, through: Floats | None) -> None:
        if len(run.instance.forced) or run.pairs is None:
            super().prove(run, through)
        else:
            self.improve(run, run.pairs, run.budget)

    def formulate(self, program: EdgeProgram) -> None:
        source, target = ends(program.instance)
        used = arborescence(program, np.unique(np.append(program.instance.forced, (source, target))), source)
        at_an_end = np.isin(np.arange(program.instance.n), (source, target))
        level = np.where(at_an_end, _most_edges(program.instance) - 2, 0)
        program.site_rows(program.pairs, program.x, level, level, own=(used, -2))


def _most_edges(instance: Instance) -> Ints:
    most = np.full(instance.n, 2)
    np.subtract.at(most, list(ends(instance)), 1)
    return most


def _direct_is_best(instance: Instance) -> bool:
    """In a metric, no way round is shorter than the direct edge, wherever the sites are."""
    source, target = ends(instance)
    return source != target and not len(instance.forced) and instance.complete and is_metric(instance)
