"""A proof by branching on edges. In each branch the adversary adapts its prices, starting from the parent's."""

import heapq
import itertools
from dataclasses import dataclass

import numpy as np

from geometry.edge_rules import tidy
from geometry.fields import Floats, Ints
from solvers.poses.arrays import FREE, IN, OUT
from solvers.poses.game import Game, cooling
from solvers.run import Run

MOST_EDGES = 2_000
# Subgraphs within this of the answer are not looked for. It is well inside the gap that counts as optimal.
_MARGIN = 2e-7
_ROOT_ROUNDS = (100, 600)
_STEPS = np.geomspace(0.1, 0.004, 40)
_LIFT = 2.3
_MOST_BYTES = 200_000_000
_NEARLY_WHOLE = 0.15
# Rounds come near a tie but never reach it. So branching gives up if most of its work falls this near the answer.
_NEAR_TIE, _FEWEST_TO_GIVE_UP = 1e-3, 400


@dataclass(frozen=True)
class _Saved:
    """A parent's prices, on the ends that are not out."""

    ends: Ints
    parts: Floats
    shifts: Floats
    usage: Floats


_Branch = tuple[float, int, Ints, _Saved]


def branch(run: Run, game: Game) -> None:
    """Until the answer is proved, time is up, or ties stop the bound from rising. Some best subgraph is in the game.

    The branch with the least bound goes first. While too many wait, each is finished depth first.
    """
    for rounds in _ROOT_ROUNDS:
        run.bound(min(bound := game.play(cooling(rounds), run.budget), _cutoff(run)))
        if run.over:
            return
        if (states := _fixed(run, game)[0]) is None:
            run.bound(_cutoff(run))
            return
        game.restrict(states)
    numbers, saved = itertools.count(), _save(game, game.states)
    waiting: list[_Branch] = [(bound, next(numbers), game.states, saved)]
    diving: list[_Branch] = []
    most_waiting, near_tie = _MOST_BYTES // (saved.parts.nbytes + game.states.nbytes), 0
    for visited in itertools.count():
        least = min([_cutoff(run), *(entry[0] for entry in waiting[:1] + diving)])
        run.bound(least)
        near_tie += least > run.upper * (1 - _NEAR_TIE)
        if run.over or near_tie > max(_FEWEST_TO_GIVE_UP, visited / 2):
            return
        bound, _, states, saved = diving.pop() if diving else heapq.heappop(waiting)
        children = _split(run, game, bound, states, saved) if bound < _cutoff(run) else []
        if run.budget.spent:
            return
        for bound, states, saved in children:
            if len(waiting) < most_waiting:
                heapq.heappush(waiting, (bound, next(numbers), states, saved))
            else:
                diving.append((bound, 0, states, saved))


def _cutoff(run: Run) -> float:
    return run.upper * (1 - _MARGIN)


def _save(game: Game, states: Ints) -> _Saved:
    ends = np.flatnonzero((states != OUT).repeat(2))
    return _Saved(ends, game.prices.parts[ends], game.prices.shifts[ends], game.usage[ends])


def _fixed(run: Run, game: Game) -> tuple[Ints | None, Floats]:
    """The states that a better subgraph must keep to, or None if there is none; and the bounds that showed it."""
    bounds = game.probe(run.budget)
    without, within = bounds >= _cutoff(run)
    states = np.where(without, OUT, np.where(within, IN, game.states))
    return None if (without & within).any() else states, bounds


def _split(run: Run, game: Game, floor: float, states: Ints, saved: _Saved) -> list[tuple[float, Ints, _Saved]]:
    game.prices.parts[saved.ends], game.prices.shifts[saved.ends] = saved.parts, saved.shifts
    game.usage[saved.ends] = saved.usage
    game.restrict(states)
    bound = max(floor, game.play(_STEPS, run.budget, goal=run.upper, lift=_LIFT))
    if bound >= _cutoff(run):
        return []
    fixed, bounds = _fixed(run, game)
    if fixed is None:
        return []
    free, usage = np.flatnonzero(fixed == FREE), game.usage[::2] + game.usage[1::2]
    doubt = np.minimum(usage, 1 - usage)[free]
    if doubt.max(initial=0) < _NEARLY_WHOLE:
        pairs = tidy(game.pairs[(fixed == IN) | ((fixed == FREE) & (usage > 0.5))], run.instance.n)
        if run.problem.violation(run.instance, pairs) is None:
            run.offer(pairs)
    if not len(free):
        return []
    edge, saved, children = free[(doubt * game.prices.ranges[free]).argmax()], _save(game, fixed), []
    for row, state in enumerate((IN, OUT)):
        child = fixed.copy()
        child[edge] = state
        children.append((max(bound, float(bounds[row, edge])), child, saved))
    return children
