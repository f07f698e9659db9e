"""The adversary's dynamic programme on the answer: fold the leaves inwards, then place the sites outwards."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from geometry.fields import Ints
from geometry.instance import Instance
from solvers import trace
from solvers.adversary import WorstCase, worst_case
from solvers.trace import Step
from webapp.figures import drawing
from webapp.figures.sentences import number
from webapp.teaching import sketch
from webapp.teaching.live_scene import LiveScene
from webapp.teaching.steps.frames import Frame, spread, valued_positions
from webapp.workspace.overlay import Dot, LegendEntry, Line, Overlay

_LEGEND = (
    LegendEntry("not folded yet", "muted", "dashed"),
    LegendEntry("folded", "role", "dashed"),
    LegendEntry("best replies", "rival"),
    LegendEntry("placed", "worst", "dot"),
)


def frames(live: LiveScene) -> list[Frame]:
    with trace.recording() as steps:
        worst = worst_case(live.instance, live.pairs())
    run = _Run(live.instance, live.pairs(), worst, steps)
    return [run.opening, *(partial(run.step, index) for index in range(len(steps))), run.closing]


@dataclass(frozen=True)
class _Run:
    instance: Instance
    pairs: Ints
    worst: WorstCase
    steps: list[Step]

    def opening(self) -> Overlay:
        count = np.prod(self.instance.sizes[np.unique(self.pairs)].astype(float))
        ways = f"{count:,.0f}" if count < 1e15 else f"about 10^{round(np.log10(count))}"
        caption = f"The sites on these edges can be placed in {ways} ways, and the adversary wants the longest."
        return replace(self._state([]), caption=caption)

    def closing(self) -> Overlay:
        caption = f"Every site has its position, and the edges add up to the worst case, {number(self.worst.cost)}."
        if not self.worst.exact:
            caption = (
                f"These positions give {number(self.worst.cost)}, and it is proved that none give more than "
                f"about {number(self.worst.upper)}."
            )
        return replace(self._state(self.steps, finished=True), caption=caption)

    def step(self, index: int) -> Overlay:
        step = self.steps[index]
        tell = {
            "fold": self._fold,
            "root": self._root,
            "cycle": self._cycle,
            "tangle": self._tangle,
            "place": self._place,
        }
        own, state = tell[step.kind.removeprefix("adversary.")](step.data), self._state(self.steps[: index + 1])
        return replace(own, lines=[*state.lines, *own.lines], dots=[*state.dots, *own.dots], legend=_LEGEND)

    def _state(self, done: list[Step], finished: bool = False) -> Overlay:
        """Placed sites are at their positions and the others at their centres."""
        instance, placed = self.instance, np.zeros(self.instance.n, dtype=bool)
        folded = [{step.data["site"], step.data["into"]} for step in done if step.kind == "adversary.fold"]
        for step in done:
            if step.kind in ("adversary.root", "adversary.place"):
                placed[step.data["site"]] = True
            elif step.kind in ("adversary.tangle", "adversary.cycle"):
                # A cycle is settled only once all of its tries are over.
                trying = done[-1].kind == "adversary.cycle" and done[-1].data["sites"] == step.data["sites"]
                placed[step.data["sites"]] = not trying
        placed[self.pairs] |= finished
        locations = instance.centres.copy()
        locations[placed] = instance.at(self.worst.choice)[placed]
        lines = []
        for pair, edge in zip(self.pairs, drawing.drawn_edges(instance, self.pairs, locations), strict=True):
            if placed[pair].all():
                lines.append(Line(edge.line, "edge", 3))
            else:
                lines.append(Line(edge.line, "role" if set(pair.tolist()) in folded else "muted", 2, dashed=True))
        return Overlay(lines, sketch.placed(instance, np.flatnonzero(placed), locations))

    def _fold(self, data: dict[str, Any]) -> Overlay:
        instance, leaf, parent = self.instance, data["site"], data["into"]
        replies = sketch.position_points(instance, leaf)[data["replies"]]
        pairs = zip(sketch.position_points(instance, parent), replies, strict=True)
        lines = [Line([start, end], "rival", 1.8, opacity=0.7) for start, end in pairs]
        dots = [
            *(Dot(point, "rival", 4) for point in replies),
            *valued_positions(instance, parent, data["gains"], "rival"),
        ]
        child, holder = instance.ids[leaf], instance.ids[parent]
        caption = (
            f"Site {child} folds into {holder}: it notes its best reply to each position of {holder}, "
            f"and the branches at {holder} are then worth {spread(data['gains'])}."
        )
        return Overlay(lines, dots, caption=caption)

    def _root(self, data: dict[str, Any]) -> Overlay:
        name, best = self.instance.ids[data["site"]], number(max(data["gains"]))
        caption = (
            f"Its whole tree is now folded into site {name}, which takes its position with the largest total, {best}."
        )
        return Overlay(dots=valued_positions(self.instance, data["site"], data["gains"], "rival"), caption=caption)

    def _cycle(self, data: dict[str, Any]) -> Overlay:
        instance, ring = self.instance, np.array(data["sites"])
        points = drawing.place(instance, ring, instance.locations[instance.offsets[ring] + data["positions"]])
        caption = (
            f"Pinning {instance.ids[ring[0]]} at the ringed position opens the cycle into a path, "
            f"and the best way round is then {number(data['length'])}."
        )
        dots = [*(Dot(point, "rival", 5) for point in points), Dot(points[0], "rival", 11, hollow=True)]
        return Overlay([Line([*points, points[0]], "rival", 3)], dots, caption=caption)

    def _tangle(self, data: dict[str, Any]) -> Overlay:
        outcome = "which it finds exactly" if data["exact"] else "and keeps the best that it finds in the time"
        return Overlay(
            caption=f"These {len(data['sites'])} sites lie on several cycles, so no leaf is left to fold: "
            f"the adversary must search for their joint worst case, {outcome}."
        )

    def _place(self, data: dict[str, Any]) -> Overlay:
        name, parent = self.instance.ids[data["site"]], self.instance.ids[data["after"]]
        ring = Dot(sketch.position_points(self.instance, data["site"])[data["position"]], "worst", 12, hollow=True)
        return Overlay(
            dots=[ring], caption=f"With {parent} placed, site {name} takes the reply that it noted for that position."
        )
