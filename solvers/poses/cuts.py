"""What keeps a Steiner tree in one piece: an arc must enter every set that holds a terminal but not the root."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.flows import starved
from solvers.deterministic.dual_ascent import ascend
from solvers.poses.game import Game

_ROUNDS_A_SEARCH = 40
_SELDOM_USED = 0.02


class Cuts:
    """The first cuts and their fines come from dual ascent. Later ones are those that the planner's average breaks."""

    def __init__(self, game: Game, budget: Budget) -> None:
        self._game, n, root = game, game.instance.n, game.poses.root
        self._arcs = np.column_stack([game.pairs[:, ::-1].ravel(), game.prices.sites])
        self._tails, self._heads = self._arcs.T.copy()
        self._ends: list[Ints] = []
        matrix, fines = np.full((n, n), np.inf), []
        matrix[self._heads, self._tails] = np.maximum(game.planner.weights, 0).repeat(2)

        def on_cut(inside: graphs.Mask, fine: float) -> None:
            self._ends.append(self._entering(inside))
            fines.append(fine)

        ascend(matrix, np.append(root, np.setdiff1d(game.shape.needed, root)), budget.part(0.3), on_cut)
        self._install(np.array(fines), np.zeros(len(fines)))

    def play(self, steps: Floats, budget: Budget) -> float:
        """As `Game.play`."""
        best = 0.0
        for start in range(0, len(steps), _ROUNDS_A_SEARCH):
            best = max(best, self._game.play(steps[start : start + _ROUNDS_A_SEARCH], budget))
            if budget.spent:
                break
            self._renew(budget)
        return best

    def _renew(self, budget: Budget) -> None:
        game, fines, pushes = self._game, self._game.planner.fines, self._game.planner.fine_pushes
        kept = np.flatnonzero((fines > 0) | (pushes > -0.5))
        known = {self._ends[cut].tobytes(): self._ends[cut] for cut in kept.tolist()}
        self._ends = [self._ends[cut] for cut in kept.tolist()]
        usage = np.where(game.usage > _SELDOM_USED, 1.1 * game.usage, 0)
        for _, inside in starved(self._arcs, usage, game.instance.n, game.poses.root, game.shape.needed, budget, False):
            if (ends := self._entering(inside)).tobytes() not in known:
                self._ends.append(ends)
        fresh = np.zeros(len(self._ends) - len(kept))
        self._install(np.append(fines[kept], fresh), np.append(pushes[kept], fresh))

    def _entering(self, inside: graphs.Mask) -> Ints:
        return np.flatnonzero(inside[self._heads] & ~inside[self._tails])

    def _install(self, fines: Floats, pushes: Floats) -> None:
        starts = np.cumsum([0, *map(len, self._ends)])
        self._game.fine(starts, np.concatenate([starts[:0], *self._ends]), fines, pushes)
