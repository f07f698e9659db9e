"""Algorithm 2 from end to end: regions, extreme points, d_max, the subgraph, its worst case."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry import SceneError
from geometry.fields import Ints
from geometry.formats.notes import counted
from geometry.instance import Instance
from solvers import Result
from solvers.preview import first_answer
from solvers.problems import PROBLEMS
from webapp.figures import drawing
from webapp.figures.drawing import DrawnEdge
from webapp.figures.sentences import number, worst_case_length
from webapp.teaching import sketch
from webapp.teaching.live_scene import LiveScene
from webapp.teaching.steps.frames import Frame
from webapp.workspace.overlay import Dot, Line, Overlay

_MOST_PAIRS_DRAWN = 300


def frames(live: LiveScene) -> list[Frame]:
    shown = live.answer.method == "dmax"
    result = live.result() if shown else first_answer(live.instance, "dmax").result
    if result is None or not result.edges:
        raise SceneError("Maximum distances give no quick answer for this scene, so there is nothing to step through.")
    run = _Pipeline(live.instance, result, live.instance.numbered(result.edges))
    return [run.regions, run.extremes, run.one_edge, run.all_edges, run.subgraph, run.farthest, run.worst_case]


@dataclass(frozen=True)
class _Pipeline:
    instance: Instance
    result: Result
    pairs: Ints

    def regions(self) -> Overlay:
        return Overlay(caption=f"Each of the {self.instance.n} sites may be anywhere in its region.")

    def extremes(self) -> Overlay:
        instance, count = self.instance, counted(len(self.instance.locations), "position")
        if instance.on_nodes:
            return Overlay(dots=self._positions(), caption=f"In a {instance.scene.space.kind}, all {count} count.")
        if not instance.convex:
            caption = f"This far apart on the globe, corners are not enough: outlines are sampled, at {count}."
            return Overlay(dots=self._positions(), caption=caption)
        sampled = f", with each curve sampled at {instance.scene.disc_points}" if instance.scene.curved else ""
        return Overlay(dots=self._positions(), caption=f"Only extreme points matter, which leaves {count}{sampled}.")

    def one_edge(self) -> Overlay:
        instance = self.instance
        pair = self.pairs[(instance.dmax(self.pairs) - instance.lengths(self.pairs, instance.centres)).argmax()]
        starts, ends = (sketch.position_points(instance, site) for site in pair)
        every = [Line([start, end], "muted", 1, opacity=0.25) for start in starts for end in ends]
        (longest,) = drawing.farthest_pairs(instance, pair[None])
        caption = (
            f"Between {' and '.join(longest.ends)}, the farthest of {counted(len(every), 'pair')} of positions "
            f"gives that edge its d_max, {number(longest.length)}."
        )
        lines = [*every[:: 1 + len(every) // _MOST_PAIRS_DRAWN], Line(longest.line, "role", 4)]
        return Overlay(lines, self._positions(), caption=caption)

    def all_edges(self) -> Overlay:
        caption = f"Every allowed edge gets its d_max in the same way: {counted(len(self.instance.pairs), 'weight')}."
        return self._measured(self._weighed(self.instance.pairs), "muted", 1.2, caption)

    def subgraph(self) -> Overlay:
        noun, total = PROBLEMS[self.result.problem].noun, number(self.result.dmax_cost or 0)
        solver = "The ordinary algorithm" if self.result.guarantee else "A quick solver"
        caption = f"{solver} picks this {noun} on those weights, which add up to c_max = {total}."
        return self._measured(self._weighed(self.pairs), "edge", 3, caption)

    def farthest(self) -> Overlay:
        drawn = drawing.farthest_pairs(self.instance, self.pairs)
        dots = [Dot(edge.line[end], "role", 5) for edge in drawn for end in (0, -1)]
        caption = "c_max lets every edge place its own two ends, even if that puts one site in several places."
        return self._measured(drawn, "role", 3, caption, dots)

    def worst_case(self) -> Overlay:
        instance, result = self.instance, self.result
        locations = drawing.worst_locations(instance, result)
        drawn = drawing.drawn_edges(instance, self.pairs, locations)
        caption = (
            f"The adversary must give each site one position, so the worst case c is {worst_case_length(result)}, "
            f"against c_max = {number(result.dmax_cost or 0)}."
        )
        return self._measured(drawn, "edge", 3, caption, sketch.placed(instance, np.unique(self.pairs), locations))

    def _positions(self) -> list[Dot]:
        sites = range(self.instance.n)
        return [Dot(point, "role", 3.5) for site in sites for point in sketch.position_points(self.instance, site)]

    def _weighed(self, pairs: Ints) -> list[DrawnEdge]:
        """Edges between centres, with d_max for their length."""
        drawn = drawing.drawn_edges(self.instance, pairs, self.instance.centres)
        weights = self.instance.dmax(pairs).tolist()
        return [DrawnEdge(edge.ends, weight, edge.line) for edge, weight in zip(drawn, weights, strict=True)]

    def _measured(
        self, drawn: list[DrawnEdge], colour: str, width: float, caption: str, dots: Sequence[Dot] = ()
    ) -> Overlay:
        lines = [Line(edge.line, colour, width) for edge in drawn]
        return Overlay(lines, [*dots, *sketch.lengths(self.instance, drawn, colour)], caption=caption)
