"""Be the adversary: place the sites so that the given edges are as long as they can be."""

import math
from functools import partial

import numpy as np

from geometry import Scene, SceneError
from geometry.fields import Ints
from geometry.instance import Instance
from geometry.positions import Locations
from solvers.adversary import WorstCase, worst_case
from solvers.core import graphs
from solvers.preview import first_answer
from solvers.theory.true_discs import disc_interval
from webapp.figures.sentences import number, rounded_outwards
from webapp.teaching import sketch
from webapp.teaching.games.game import Game
from webapp.workspace.overlay import Button, Dot, Handle, LegendEntry, Overlay
from webapp.workspace.settings import Settings

_ROUNDING = 1e-9


class AdversaryGame(Game):
    role = "adversary"
    title = "Be the adversary"
    rules = (
        "The planner has chosen these edges. Drag each orange dot within its region, to make their total length as "
        "great as you can.\n\nA site has one position, so moving it to stretch one edge may shorten another."
    )

    _round: "_Round | None" = None

    def _set_up(self, scene: Scene) -> tuple[Scene, Settings]:
        if not self.puzzle and self._page.guest == "link" and scene.subgraph:
            return scene, Settings("dmax")  # A shared game brings its edges.
        # A puzzle takes the quick answer, which depends on nothing but the seed.
        result = first_answer(Instance(scene), "dmax").result if self.puzzle else self._page.result
        if result is None or not result.edges:
            raise SceneError("This scene has no answer with edges, so the adversary has nothing to stretch.")
        return scene.replace(subgraph=result.edges), Settings("dmax")

    def _board(self, instance: Instance) -> Overlay:
        if self._round is None or self._round.instance.scene != instance.scene:
            self._round = _Round(instance)
        return self._round.board()


class _Round:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self._pairs: Ints = instance.numbered(instance.scene.subgraph or ())
        if not len(self._pairs) or not np.isfinite(instance.dmax(self._pairs)).all():
            raise SceneError("This scene has no edges to stretch. Start a game again from the Learn tab.")
        self._worst: WorstCase = worst_case(instance, self._pairs)
        # A player may use all of a disc, where the solver has only its sampled points.
        discs = disc_interval(instance, self._pairs)
        self._most = discs.high if discs else self._worst.upper
        self._locations, self._shown = _inside(instance), False

    def board(self) -> Overlay:
        instance, pairs, points = self.instance, self._pairs, sketch.points(self.instance, self._locations)
        movable = np.flatnonzero((graphs.degrees(pairs, instance.n) > 0) & (instance.sizes > 1)).tolist()
        lines, dots = sketch.edges(instance, pairs, self._locations, "edge", width=3), []
        legend = [LegendEntry("your position: drag it", "worst", "dot")]
        if self._shown:
            worst = instance.at(self._worst.choice)
            lines += sketch.edges(instance, pairs, worst, "rival", dashed=True)
            dots = [Dot(point, "rival", 13, hollow=True) for point in sketch.points(instance, worst)[movable]]
            legend.append(LegendEntry("the solver’s worst case", "rival", "dashed"))
        return Overlay(
            lines,
            dots,
            [Handle(instance.ids[site], points[site], partial(self._move, site)) for site in movable],
            legend=legend,
            controls=[
                Button(f"{'Hide' if self._shown else 'Show'} the worst case", self._toggle),
                Button("Start again", self._restart),
            ],
            caption=self._score(),
        )

    def _score(self) -> str:
        length, least, most = (
            float(self.instance.lengths(self._pairs, self._locations).sum()),
            self._worst.cost,
            self._most,
        )
        unit = self.instance.scene.unit
        if length >= most * (1 - _ROUNDING):
            return f"Your length is {number(length, unit)}. That is the worst case: nobody can do more."
        share = f"{math.floor(1000 * length / most) / 10:g}%"
        if most <= least * (1 + _ROUNDING):
            return f"Your length is {number(length, unit)}: {share} of the worst case, {number(most, unit)}."
        low, high = rounded_outwards(max(least, length), most)
        worst = f"the worst case, which is between {low} and {high}"
        return f"Your length is {number(length, unit)}: at least {share} of {worst}."

    def _move(self, site: int, point: list[float]) -> None:
        """The canvas has already kept the point within the region."""
        instance = self.instance
        if instance.on_nodes:
            nearest = np.linalg.norm(sketch.position_points(instance, site) - point, axis=1).argmin()
            self._locations[site] = instance.of(site)[nearest]
        else:
            self._locations[site] = point[: instance.scene.dimension]

    def _toggle(self) -> None:
        self._shown = not self._shown

    def _restart(self) -> None:
        self._locations = _inside(self.instance)
        self._shown = False


def _inside(instance: Instance) -> Locations:
    """A position to start each site from: its centre, or its medoid where the centre is not in the region."""
    locations = instance.medoids.copy()
    for site, region in enumerate(instance.scene.regions):
        if not region.finite and region.covers(instance.centres[[site]])[0]:
            locations[site] = instance.centres[site]
    return locations
