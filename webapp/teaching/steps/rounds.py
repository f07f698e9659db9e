"""The rounds in which planner and adversary answer each other, and the lower bound that they prove."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from geometry import SceneError
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers import Result, mixture, trace
from solvers.core.budget import Budget
from solvers.deterministic import weights
from solvers.problems import PROBLEMS
from webapp.figures import drawing
from webapp.figures.sentences import rounded_outwards, worst_case_length
from webapp.teaching import sketch
from webapp.teaching.live_scene import LiveScene
from webapp.teaching.steps.frames import Frame
from webapp.workspace.overlay import Dot, LegendEntry, Overlay

_ROUNDS = 12
_SECONDS_A_REPLY = 0.02
_LEAST_SHARE_DRAWN = 0.01


def frames(live: LiveScene) -> list[Frame]:
    instance, result = live.instance, live.result()
    problem = PROBLEMS[result.problem]

    def planner(values: Floats) -> tuple[Ints, float]:
        plan = problem.relax(weights.listed(instance, values), Budget(_SECONDS_A_REPLY))
        return live.pairs() if plan.pairs is None else plan.pairs, plan.lower

    # The plain game, which every problem has: each reply is one position a site, and so can be drawn.
    with trace.recording() as steps:
        mixture.lower_bound(instance, planner, Budget(), forest=False, rounds=_ROUNDS)
    rounds = [step.data for step in steps if step.kind == "mixture.round"]
    if not rounds:
        raise SceneError("There is no edge to play for.")
    run = _Run(instance, result, rounds)
    turns = [partial(turn, index) for index in range(1, len(rounds)) for turn in (run.adversary, run.planner)]
    return [partial(run.planner, 0), *turns, run.closing]


def _floor(bound: float) -> str:
    return rounded_outwards(bound, bound)[0]


@dataclass(frozen=True)
class _Run:
    instance: Instance
    result: Result
    rounds: list[dict[str, Any]]

    def planner(self, index: int) -> Overlay:
        instance, played, problem = self.instance, self.rounds[index], PROBLEMS[self.result.problem]
        pairs = self._pairs(index)
        against = f"Round {index}: against the adversary’s mix so far" if index else "Against evenly random positions"
        feasible = problem.violation(instance, instance.numbered(instance.named(pairs))) is None
        reply = f"this {problem.noun}" if feasible else "these edges, under looser rules,"
        caption = (
            f"{against}, the planner picks {reply} and proves that no {problem.noun} "
            f"averages less than {_floor(played['bound'])}."
        )
        legend = [LegendEntry("the adversary’s mix: larger is more often", "worst", "dot")]
        lines = sketch.edges(instance, pairs, instance.centres, "region", width=3.5)
        return Overlay(lines, self._mix(played["shares"]), legend=legend, caption=caption)

    def adversary(self, index: int) -> Overlay:
        instance, pairs = self.instance, self._pairs(index - 1)
        locations = instance.at(np.array(self.rounds[index]["reply"]))
        caption = (
            f"Round {index}: the adversary answers the planner’s picks so far, and adds these positions to its mix."
        )
        lines = sketch.edges(instance, pairs, locations, "edge", width=3)
        legend = [LegendEntry("the adversary’s reply", "worst", "dot")]
        return Overlay(lines, sketch.placed(instance, range(instance.n), locations), legend=legend, caption=caption)

    def closing(self) -> Overlay:
        instance, result, noun = self.instance, self.result, PROBLEMS[self.result.problem].noun
        pairs, locations = instance.numbered(result.edges), drawing.worst_locations(instance, result)
        caption = (
            f"A worst case is never below an average, so no {noun} beats {_floor(self.rounds[-1]['best'])}, "
            f"and this one has {worst_case_length(result)}."
        )
        lines = sketch.edges(instance, pairs, locations, "edge", width=3)
        return Overlay(lines, sketch.placed(instance, np.unique(pairs), locations), caption=caption)

    def _pairs(self, index: int) -> Ints:
        return np.array(self.rounds[index]["pairs"], dtype=np.int64).reshape(-1, 2)

    def _mix(self, shares: list[list[float]]) -> list[Dot]:
        return [
            Dot(point, "worst", 9 * share**0.5)
            for site, row in enumerate(shares)
            for point, share in zip(sketch.position_points(self.instance, site), row, strict=True)
            if share >= _LEAST_SHARE_DRAWN
        ]
