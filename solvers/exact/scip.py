"""Branch and cut on SCIP, for a `Program`."""

import math
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_PARAMSETTING, SCIP_RESULT
from pyscipopt.scip import Expr, ExprCons, Term

from geometry.fields import Floats
from solvers.core.budget import Budget
from solvers.exact.program import SCALE, Program, Row, SolverFailed, TooLarge

P = TypeVar("P", bound=Program)

# A model of this many columns and entries takes SCIP about a gigabyte.
_MOST_ENTRIES = 1_500_000
# A smaller search ends before pseudo-costs mean anything, so it branches on the most fractional column.
_FEWEST_COLUMNS_TO_LEARN_FROM = 90
# Below this objective, SCIP's absolute tolerances would add up to more than the gap that counts as optimal.
_LEAST_TRUSTED = SCALE / 8
_ALL_TOLERANCES = 1e-3
_ORDINARY_ENDS = ("optimal", "infeasible", "timelimit", "userinterrupt")
_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.05
_SETTINGS: dict[str, Any] = {
    # The command turns Ctrl-C into a stop of its own.
    "misc/catchctrlc": False,
    # SCIP cannot see the rows that are added later, so it may not reason from their absence.
    "misc/allowstrongdualreds": False,
    "misc/allowweakdualreds": False,
    "misc/usesymmetry": 0,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
    "presolving/maxrestarts": 0,
    "conflict/enable": False,
    # The data is scaled already, and Devex pricing is the quickest on these small, degenerate programs.
    "lp/scaling": 0,
    "lp/pricing": "d",
    # Strong branching takes longer than the nodes that it saves.
    "branching/pscost/priority": 1_000_000,
    "limits/memory": 4_000,
}


@dataclass
class Watcher(Generic[P]):
    """What the caller hears during the solve. Bounds and the cutoff are lengths in the scene's own unit.

    Only solutions below `cutoff()` are looked for. It may fall at any time.
    """

    on_solution: Callable[[P, Floats], None]
    on_bound: Callable[[float], None]
    cutoff: Callable[[], float]


def minimise(build: Callable[[float], P], watcher: Watcher[P], ceiling: float = math.inf) -> None:
    """Solve until the program's budget ends. With nothing feasible below the cutoff, the last bound is the cutoff.

    `build(unit)` states the program with its lengths divided by `unit`, and leaves out whatever alone is longer than
    the cutoff. SCIP's tolerances are absolute, so it is called again whenever the cutoff has become small in that
    unit. While the cutoff is infinite, the unit comes from `ceiling`, which no solution exceeds.
    May raise OutOfTime, TooLarge or SolverFailed.
    """
    while (cutoff := watcher.cutoff()) > 0:
        unit = (cutoff if cutoff < math.inf else ceiling) / SCALE or 1
        if (program := build(unit)).size > _MOST_ENTRIES:
            raise TooLarge
        solve = _Solve(program, watcher, unit)
        _wait_for(solve)
        if program.budget.spent or not solve.needs_finer_unit or watcher.cutoff() == cutoff:
            return


def _wait_for(solve: "_Solve") -> None:
    # SCIP is deaf for the length of a linear program, which can be seconds. On its own thread it can be left behind.
    thread = threading.Thread(target=solve.run, name="SCIP")
    thread.start()
    try:
        while thread.is_alive() and not solve.program.budget.spent:
            thread.join(_POLL_SECONDS)
        thread.join(_GRACE_SECONDS)
    finally:
        with solve.turn:
            solve.abandoned = True
    if (failure := SolverFailed.of(solve.error)) is not None:
        raise failure from solve.error
    if solve.error is not None:
        raise solve.error


class _Solve:
    """Once it is abandoned, it calls nothing of the caller's, and ends at SCIP's next callback."""

    def __init__(self, program: Program, watcher: Watcher, unit: float) -> None:
        self.program, self.watcher, self.unit = program, watcher, unit
        self.model: Any = None
        self.turn, self.abandoned = threading.RLock(), False
        self.error: BaseException | None = None
        self.cutoff = math.inf
        self.variables: list[Any] = []
        self.solving_variables: list[Any] = []
        self.terms: list[Any] = []

    @property
    def needs_finer_unit(self) -> bool:
        return self.watcher.cutoff() / self.unit < _LEAST_TRUSTED

    def run(self) -> None:
        try:
            self.model = pyscipopt.Model()
            try:
                if self.guarded(self._build, False):
                    self.model.optimizeNogil()
                    self.guarded(self._conclude, None)
            finally:
                self.model.free()
        except Exception as error:
            self.error = self.error or error

    def _build(self) -> bool:
        model, program = self.model, self.program
        model.hideOutput()
        # SCIP's own presolving, cuts and heuristics cost more than they save once a good answer is known.
        model.setPresolve(SCIP_PARAMSETTING.OFF)
        model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setHeuristics(SCIP_PARAMSETTING.OFF if self.watcher.cutoff() < math.inf else SCIP_PARAMSETTING.FAST)
        model.setParams(_SETTINGS)
        if program.integer.sum() < _FEWEST_COLUMNS_TO_LEARN_FROM:
            model.setParam("branching/mostinf/priority", 2_000_000)
        columns = zip(*(a.tolist() for a in (program.cost, program.lower, program.upper, program.integer)), strict=True)
        for cost, lower, upper, integer in _watched(columns, program.budget):
            kind = "C" if not integer else "B" if upper <= 1 else "I"
            self.variables.append(model.addVar(vtype=kind, lb=_finite(lower), ub=_finite(upper), obj=cost))
        self.terms = [Term(variable) for variable in self.variables]
        for row in _watched(program.listed(), program.budget):
            model.addCons(self.constraint(row))
        if program.separators:
            priorities: dict[str, Any] = {"sepapriority": 1, "enfopriority": -2_000_000, "chckpriority": -2_000_000}
            model.includeConshdlr(_LazyRows(self), "lazy", "", sepafreq=1, needscons=False, **priorities)
        model.includeEventhdlr(_Events(self), "watch", "")
        model.setParam("limits/time", min(program.budget.remaining, 1e9))
        self.tighten()
        return not program.budget.spent

    def _conclude(self) -> None:
        if (status := self.model.getStatus()) not in _ORDINARY_ENDS:
            raise MemoryError if status == "memlimit" else RuntimeError(f"SCIP: it ended as “{status}”")
        if status == "infeasible":
            self.pass_on(math.inf)
        elif self.model.getStage() >= pyscipopt.SCIP_STAGE.SOLVING:
            self.pass_on(self.model.getDualbound())

    def pass_on(self, bound: float) -> None:
        bound = min(bound, self.cutoff)
        self.watcher.on_bound(self.unit * (bound if bound >= _LEAST_TRUSTED else bound - _ALL_TOLERANCES))

    def constraint(self, row: Row) -> Any:
        terms = {self.terms[column]: value for column, value in zip(row.columns, row.coefficients, strict=True)}
        return ExprCons(Expr(terms), _finite(row.lower), _finite(row.upper))

    def values(self, solution: Any) -> Floats:
        if solution is None:
            return np.array([variable.getLPSol() for variable in self.solving_variables])
        return np.array([self.model.getSolVal(solution, variable) for variable in self.variables])

    def broken(self, values: Floats, whole: bool) -> list[Row]:
        rows: list[Row] = []
        for separator in self.program.separators:
            # A later separator may rely on whole values keeping the earlier ones' rows.
            if not (rows and whole):
                rows += separator(values, whole)
        return rows

    def tighten(self) -> None:
        if (cutoff := self.watcher.cutoff() / self.unit) < self.cutoff:
            self.cutoff = cutoff
            self.model.setObjlimit(cutoff)

    def guarded(self, step: Callable[[], Any], otherwise: Any) -> Any:
        """SCIP would swallow an exception in a callback, and go on to a wrong proof."""
        with self.turn:
            try:
                if self.error is None and not self.abandoned:
                    return step()
            except BaseException as error:
                self.error = error
            self.interrupt()
            return otherwise

    def interrupt(self) -> None:
        if self.model.getStage() in (pyscipopt.SCIP_STAGE.PRESOLVING, pyscipopt.SCIP_STAGE.SOLVING):
            self.model.interruptSolve()


class _LazyRows(pyscipopt.Conshdlr):
    def __init__(self, solve: _Solve) -> None:
        self.solve = solve

    def conscheck(self, constraints: Any, solution: Any, *flags: Any) -> dict[str, Any]:
        solve = self.solve
        broken = solve.guarded(lambda: solve.broken(solve.values(solution), True), True)
        return {"result": SCIP_RESULT.INFEASIBLE if broken else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *arguments: Any) -> dict[str, Any]:
        return {"result": self.solve.guarded(self._enforce, SCIP_RESULT.CUTOFF)}

    def consenfops(self, *arguments: Any) -> dict[str, Any]:
        return {"result": SCIP_RESULT.SOLVELP}

    def conssepalp(self, *arguments: Any) -> dict[str, Any]:
        return {"result": self.solve.guarded(self._separate, SCIP_RESULT.DIDNOTRUN)}

    def conslock(self, constraint: Any, kind: Any, up: int, down: int) -> None:
        for variable in self.solve.variables:
            self.model.addVarLocksType(self.model.getTransformedVar(variable), kind, up + down, up + down)

    def _enforce(self) -> Any:
        solve = self.solve
        rows = solve.broken(solve.values(None), True)
        solve.tighten()
        for row in rows:
            self.model.addCons(solve.constraint(row), removable=True)
        return SCIP_RESULT.CONSADDED if rows else SCIP_RESULT.FEASIBLE

    def _separate(self) -> Any:
        model, variables = self.model, self.solve.solving_variables
        rows = self.solve.broken(self.solve.values(None), False)
        for row in rows:
            cut = model.createEmptyRowUnspec(lhs=_finite(row.lower), rhs=_finite(row.upper), local=False)
            model.cacheRowExtensions(cut)
            for column, value in zip(row.columns, row.coefficients, strict=True):
                model.addVarToRow(cut, variables[column], value)
            model.flushRowExtensions(cut)
            hopeless = model.addCut(cut, forcecut=True)
            model.releaseRow(cut)
            if hopeless:
                return SCIP_RESULT.CUTOFF
        return SCIP_RESULT.SEPARATED if rows else SCIP_RESULT.DIDNOTFIND


class _Events(pyscipopt.Eventhdlr):
    def __init__(self, solve: _Solve) -> None:
        self.solve = solve

    def eventinit(self) -> None:
        self.solve.solving_variables = [self.model.getTransformedVar(variable) for variable in self.solve.variables]
        for kind in ("BESTSOLFOUND", "NODESOLVED", "LPEVENT", "PRESOLVEROUND"):
            self.model.catchEvent(getattr(SCIP_EVENTTYPE, kind), self)

    def eventexec(self, event: Any) -> None:
        self.solve.guarded(lambda: self._hear(event), None)

    def _hear(self, event: Any) -> None:
        solve, model = self.solve, self.model
        if event.getType() == SCIP_EVENTTYPE.BESTSOLFOUND:
            solve.watcher.on_solution(solve.program, solve.values(model.getBestSol()))
        elif model.getStage() == pyscipopt.SCIP_STAGE.SOLVING and not model.isInfinity(bound := model.getDualbound()):
            solve.pass_on(bound)
        if solve.program.budget.spent or solve.needs_finer_unit:
            solve.interrupt()


def _finite(side: float) -> float | None:
    return side if math.isfinite(side) else None


def _watched(items: Iterable[Any], budget: Budget) -> Iterable[Any]:
    for number, item in enumerate(items):
        if number % 256 == 0:
            budget.check()
        yield item
