"""The profile recursion: routes grow from the target, and each is kept or dropped."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from geometry.fields import Ints
from geometry.formats.notes import counted
from geometry.instance import Instance
from solvers import trace
from solvers.adversary import worst_case
from solvers.core.budget import Budget
from solvers.problems.path import ends
from solvers.profiles import ProfileOutcome, recursion
from webapp.figures.sentences import number
from webapp.teaching import sketch
from webapp.teaching.lessons.values import profile_text
from webapp.teaching.live_scene import LiveScene
from webapp.teaching.steps.frames import Frame, spread, valued_positions
from webapp.workspace.overlay import LegendEntry, Line, Overlay

_MOST_STEPS = 1_500
_MOST_VALUES_SPELT = 4


def frames(live: LiveScene) -> list[Frame]:
    instance, answer = live.instance, live.answer
    epsilon = answer.settings.epsilon if answer.method == "fptas" else None
    with trace.recording() as steps:
        outcome = recursion(instance, *ends(instance), Budget(stop=lambda: len(steps) >= _MOST_STEPS), epsilon)
    run = _Run(instance, [step.data for step in steps], outcome, epsilon)
    return [*(partial(run.step, index) for index in range(len(steps))), run.closing]


@dataclass(frozen=True)
class _Run:
    instance: Instance
    offers: list[dict[str, Any]]
    outcome: ProfileOutcome
    epsilon: float | None

    def step(self, index: int) -> Overlay:
        offer = self.offers[index]
        path, rivals = offer["path"], offer["displaces"] or [offer["dominated_by"] or []]
        colour = "role" if offer["fate"] == "kept" else "worst"
        lines = [
            *sketch.allowed(self.instance),
            *self._lines(self._kept(index), "region", width=3, opacity=0.5),
            *self._lines(rivals, "rival", width=7, opacity=0.5),
            *self._lines([path], colour, width=4, dashed=offer["fate"] != "kept"),
        ]
        legend = [
            LegendEntry("routes kept so far", "region"),
            LegendEntry("kept now", "role"),
            LegendEntry("dropped", "worst", "dashed"),
            LegendEntry("the route it is compared with", "rival"),
        ]
        dots = valued_positions(self.instance, path[0], offer["profile"], colour)
        return Overlay(lines, dots, legend=legend, caption=self._sentence(offer))

    def closing(self) -> Overlay:
        instance, pairs = self.instance, self.outcome.pairs
        assert pairs is not None
        worst = worst_case(instance, pairs)
        if not self.outcome.finished:
            claim = f"The recording stops after {_MOST_STEPS:,} steps, and this is the best path so far"
        else:
            best = (
                "a best path" if self.epsilon is None else f"within a factor of {number(1 + self.epsilon)} of the best"
            )
            claim = f"No route is left to extend, {counted(self.outcome.kept, 'profile')} kept, and this is {best}"
        locations = instance.at(worst.choice)
        lines = [*sketch.allowed(instance), *sketch.edges(instance, pairs, locations, "edge", width=3)]
        dots = sketch.placed(instance, np.unique(pairs), locations)
        return Overlay(lines, dots, caption=f"{claim}: its worst case is {number(worst.cost)}.")

    def _sentence(self, offer: dict[str, Any]) -> str:
        path, values = offer["path"], offer["profile"]
        site = self.instance.ids[path[0]]
        if len(path) == 1:
            return f"Routes grow backwards from the target {site}, whose profile is 0 at every position."
        shown = profile_text(values) if len(values) <= _MOST_VALUES_SPELT else f"from {spread(values)}"
        opening = f"{self._name(path)} has the {'' if self.epsilon is None else 'rounded '}profile {shown}"
        if offer["fate"] == "dominated":
            return f"{opening}: dominated, since {self._name(offer['dominated_by'])} is as good wherever {site} is."
        if offer["fate"] != "kept":
            return f"{opening}: dropped, since it cannot lead to a better path than one that is already known."
        if beaten := offer["displaces"]:
            others = f" and {len(beaten) - 1} more" if len(beaten) > 1 else ""
            return f"{opening}: kept, and it dominates {self._name(beaten[0])}{others}."
        return f"{opening}: kept, since no other route from {site} so far is as good at every position."

    def _kept(self, count: int) -> list[list[int]]:
        """The routes that are still kept after `count` steps."""
        kept: set[tuple[int, ...]] = set()
        for offer in self.offers[:count]:
            kept -= set(map(tuple, offer["displaces"]))
            if offer["fate"] == "kept":
                kept.add(tuple(offer["path"]))
        return [list(path) for path in kept]

    def _lines(self, paths: list[list[int]], colour: str, **style: Any) -> list[Line]:
        links = sorted({(min(link), max(link)) for path in paths for link in pairwise(path)})
        pairs: Ints = np.array(links, dtype=np.int64).reshape(-1, 2)
        return sketch.edges(self.instance, pairs, self.instance.centres, colour, **style)

    def _name(self, path: list[int]) -> str:
        return "–".join(self.instance.ids[site] for site in path)
