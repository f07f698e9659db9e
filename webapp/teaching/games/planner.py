"""Be the planner: draw a subgraph, watch the adversary answer it, and compare with the best."""

from dataclasses import replace

import numpy as np

from geometry import Scene
from geometry.fields import Ints
from geometry.formats.notes import counted
from geometry.instance import Instance
from solvers.adversary import WorstCase, worst_case
from solvers.core import graphs
from solvers.problems import PROBLEMS
from solvers.solving import posed
from webapp.figures.sentences import number, quality, rounded_outwards, worst_case_length
from webapp.teaching import sketch
from webapp.teaching.games.game import Game
from webapp.workspace.overlay import Button, LegendEntry, Overlay
from webapp.workspace.settings import Settings

_SECONDS_A_MOVE = 0.45
_MOST_MOVES = 10
_TIE = 1e-6


class PlannerGame(Game):
    """The player's edges are the scene's `subgraph`, so undo and a reload keep them."""

    role = "planner"
    title = "Be the planner"
    rules = (
        "Click two sites to join them, and again to take the edge away. When your edges are feasible, let the "
        "adversary answer.\n\nShort at the centres is not enough: the lowest worst case wins."
    )

    # The scene that was handed in, with the adversary's answer to it, and how many sites it has moved so far.
    _handed_in: tuple[Scene, WorstCase] | None = None
    _moved = 0

    def _set_up(self, scene: Scene) -> tuple[Scene, Settings]:
        posed(scene, "auto", Settings.epsilon)
        return scene.replace(subgraph=()), Settings()

    def _posed(self, scene: Scene) -> Scene:
        return replace(scene, subgraph=None)

    def _board(self, instance: Instance) -> Overlay:
        scene = instance.scene
        posed(scene, "auto", Settings.epsilon)
        pairs = instance.numbered(scene.subgraph or ())
        if self._handed_in and self._handed_in[0] == scene:
            return self._answered(instance, pairs, self._handed_in[1])
        return self._drawing(instance, pairs)

    def _drawing(self, instance: Instance, pairs: Ints) -> Overlay:
        problem = PROBLEMS[instance.scene.problem.kind]
        fault = problem.violation(instance, pairs)
        if not len(pairs):
            caption = f"{brief(instance.scene)} Click two sites to join them."
        elif fault:
            caption = f"Not a feasible {problem.noun} yet. {fault}"
        else:
            length = number(float(instance.lengths(pairs, instance.centres).sum()), instance.scene.unit)
            caption = f"A feasible {problem.noun} of {counted(len(pairs), 'edge')}, {length} long at the centres."
        allowed = sketch.allowed(instance)
        return Overlay(
            [*allowed, *sketch.edges(instance, pairs, instance.centres, "edge", width=3)],
            legend=[LegendEntry("your edge", "edge"), *([LegendEntry("allowed edge", "faint")] if allowed else [])],
            controls=[
                Button("Let the adversary answer", lambda: self._hand_in(instance, pairs), disabled=fault is not None),
                Button("Clear", lambda: self._page.edit(subgraph=()), disabled=not len(pairs)),
            ],
            caption=caption,
            on_pair=self._toggle,
        )

    def _answered(self, instance: Instance, pairs: Ints, worst: WorstCase) -> Overlay:
        sites, locations = np.unique(pairs), instance.centres.copy()
        moved = sites[: self._moved * (1 + len(sites) // _MOST_MOVES)]
        locations[moved] = instance.at(worst.choice)[moved]
        board = Overlay(
            sketch.edges(instance, pairs, locations, "edge", width=3),
            sketch.placed(instance, moved, locations),
            legend=[LegendEntry("your edge", "edge"), LegendEntry("worst-case position", "worst", "dot")],
            controls=[Button("Change my edges", self._take_back)],
        )
        if len(moved) < len(sites):
            length = number(float(instance.lengths(pairs, locations).sum()), instance.scene.unit)
            caption = f"The adversary is moving the sites. Your length is now {length}."
            return replace(board, caption=caption, on_tick=self._move_one, tick_seconds=_SECONDS_A_MOVE)
        verdict, better = self._verdict(instance, worst)
        others = sketch.edges(
            instance, better[~graphs.among(better, pairs, instance.n)], instance.centres, "rival", dashed=True
        )
        legend = [*board.legend, *([LegendEntry("what the solver uses instead", "rival", "dashed")] if others else [])]
        return replace(board, lines=[*board.lines, *others], legend=legend, caption=verdict)

    def _verdict(self, instance: Instance, worst: WorstCase) -> tuple[str, Ints]:
        """The comparison with the solver's answer, and that answer's edges if it is the better one."""
        best, unit = self._page.result, instance.scene.unit
        span = "between {} and {}".format(*rounded_outwards(worst.cost, worst.upper))
        yours = f"Your worst case is {number(worst.cost, unit) if worst.exact else span}."
        if best is None or best.cost_upper is None:
            return f"{yours} The solver has no answer to compare it with yet.", graphs.NO_PAIRS
        if worst.upper <= (best.lower_bound or 0) * (1 + _TIE):
            return f"{yours} That is optimal: nobody can do better.", graphs.NO_PAIRS
        theirs = f"{worst_case_length(best, unit)} ({quality(best)})"
        if worst.cost <= best.cost_upper * (1 + _TIE):
            return f"{yours} The solver has found nothing that is surely better: it has {theirs}.", graphs.NO_PAIRS
        excess = f", so yours is {100 * (worst.cost / best.cost_upper - 1):,.1f}% longer" if best.cost_upper else ""
        return f"{yours} The solver’s is {theirs}{excess}.", instance.numbered(best.edges)

    def _toggle(self, a: str, b: str) -> None:
        before = self._page.scene.subgraph or ()
        others = [pair for pair in before if set(pair) != {a, b}]
        self._page.edit(subgraph=others if len(others) < len(before) else [*others, (a, b)])

    def _hand_in(self, instance: Instance, pairs: Ints) -> None:
        if PROBLEMS[instance.scene.problem.kind].violation(instance, pairs) is None:
            self._handed_in, self._moved = (instance.scene, worst_case(instance, pairs)), 0

    def _move_one(self) -> None:
        self._moved += 1

    def _take_back(self) -> None:
        self._handed_in = None


def brief(scene: Scene) -> str:
    """What to draw: the problem's description, with the numbers and the sites that it leaves open."""
    problem, given = PROBLEMS[scene.problem.kind], scene.problem
    count = given.size if "size" in problem.keys else given.count
    roles = {
        "source": f"The source is {given.source}, and the target is {given.target}.",
        "terminals": f"The terminals are {', '.join(given.terminals or ())}.",
        "candidates": f"The hubs may be {', '.join(given.candidates)}." if given.candidates else "",
    }
    description = problem.description.replace("a given number of", str(count))
    return " ".join([description, *filter(None, map(roles.get, problem.keys))])
