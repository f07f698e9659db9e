"""The cutting-plane method of the authors' companion paper, for trees, Steiner trees and tours.

Minimise ω over a flow model of the feasible set, starting from the row of mean distances. At each integer solution,
add the row of its worst positions. It is one branch-and-cut run on the same SCIP, with SCIP's own presolving, cuts and
heuristics, and the same adversary as `exact`.
"""

import time
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_RESULT, quicksum

from geometry import Scene
from geometry.fields import Floats
from geometry.instance import Instance
from solvers.adversary import worst_case


@dataclass(frozen=True)
class Outcome:
    upper: float
    lower: float
    seconds: float
    proved: bool


def cutting_planes(scene: Scene, time_limit: float) -> Outcome:
    start = time.perf_counter()
    instance, model = Instance(scene), pyscipopt.Model()
    model.hideOutput()
    x = [model.addVar(vtype="B") for _ in instance.pairs]
    omega = model.addVar(obj=1)
    _flow_model(model, instance, x)
    rows = _WorstRows(instance, x, omega)
    model.addCons(rows.row(instance.dmean(instance.pairs)))
    model.includeConshdlr(rows, "worst", "", enfopriority=-2_000_000, chckpriority=-2_000_000, needscons=False)
    # SCIP cannot see the rows to come, so the symmetry that it finds would be false.
    model.setParams({"misc/usesymmetry": 0, "limits/time": max(0, time_limit - (time.perf_counter() - start))})
    model.optimize()
    return Outcome(
        model.getPrimalbound(), model.getDualbound(), time.perf_counter() - start, model.getStatus() == "optimal"
    )


def _flow_model(model: Any, instance: Instance, x: list[Any]) -> None:
    """Direct each chosen edge, and send a unit of flow from the root to each site that must be reached.

    A few terminals get a commodity each. When every site must be reached, one shared commodity solves faster.
    """
    spec, pairs = instance.scene.problem, instance.pairs
    root, *targets = [instance.index[name] for name in spec.terminals or instance.ids]
    arcs = np.concatenate([pairs, pairs[:, ::-1]])
    leaving, entering = ([np.flatnonzero(end == site) for site in range(instance.n)] for end in arcs.T)
    along = [model.addVar(ub=1) for _ in arcs]
    for edge, chosen in enumerate(x):
        model.addCons(along[edge] + along[edge + len(x)] == chosen)
    for site in range(instance.n):
        inward = quicksum(along[arc] for arc in entering[site])
        if spec.kind == "tour":
            model.addCons(inward == 1)
            model.addCons(quicksum(along[arc] for arc in leaving[site]) == 1)
        else:
            model.addCons(inward == 1 if site in targets else inward <= int(site != root))
    for served in [[target] for target in targets] if spec.terminals else [targets]:
        flow = [model.addVar() for _ in arcs]
        for carried, capacity in zip(flow, along, strict=True):
            model.addCons(carried <= len(served) * capacity)
        for site in range(instance.n):
            net = quicksum(flow[arc] for arc in leaving[site]) - quicksum(flow[arc] for arc in entering[site])
            model.addCons(net == len(served) * (site == root) - (site in served))


class _WorstRows(pyscipopt.Conshdlr):
    def __init__(self, instance: Instance, x: list[Any], omega: Any) -> None:
        self.instance, self.x, self.omega = instance, x, omega

    def row(self, lengths: Floats) -> Any:
        return self.omega >= quicksum(length * x for length, x in zip(lengths.tolist(), self.x, strict=True))

    def broken(self, solution: Any) -> Floats | None:
        instance = self.instance
        chosen = np.array([self.model.getSolVal(solution, x) > 0.5 for x in self.x])
        worst = worst_case(instance, instance.pairs[chosen])
        if worst.cost > self.model.getSolVal(solution, self.omega) * (1 + 1e-6):
            return instance.lengths(instance.pairs, instance.at(worst.choice))
        return None

    def conscheck(self, constraints: Any, solution: Any, *flags: Any) -> dict[str, Any]:
        return {"result": SCIP_RESULT.FEASIBLE if self.broken(solution) is None else SCIP_RESULT.INFEASIBLE}

    def consenfolp(self, *arguments: Any) -> dict[str, Any]:
        if (lengths := self.broken(None)) is None:
            return {"result": SCIP_RESULT.FEASIBLE}
        # The subgraph is feasible, so with its true cost it is an incumbent.
        model, solution = self.model, self.model.createSol(initlp=True)
        cost = sum(length for length, x in zip(lengths.tolist(), self.x, strict=True) if model.getSolVal(None, x) > 0.5)
        if cost < model.getPrimalbound() and model.getTransformedVar(self.omega).getUbGlobal() >= cost:
            model.setSolVal(solution, self.omega, cost)
            model.trySol(solution, printreason=False)
        else:
            model.freeSol(solution)
        model.addCons(self.row(lengths))
        return {"result": SCIP_RESULT.CONSADDED}

    def consenfops(self, *arguments: Any) -> dict[str, Any]:
        return self.consenfolp()

    def conslock(self, constraint: Any, kind: Any, up: int, down: int) -> None:
        for x in self.x:
            self.model.addVarLocksType(self.model.getTransformedVar(x), kind, down, up)
        self.model.addVarLocksType(self.model.getTransformedVar(self.omega), kind, up, down)
