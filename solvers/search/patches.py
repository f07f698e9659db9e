"""Annealing one patch of neighbouring sites at a time, and keeping it only if it gained.

A run over a large scene is lucky in some places and unlucky in others. Patches keep the luck of each place.
"""

from collections.abc import Callable

import numpy as np

from solvers.search.ground import Ground

_SIZES = (8, 28)
_MOVES_A_SITE = 120
_STAGES = 6
# A sweep covers each site about twice, within these numbers of patches.
_PATCHES_A_SWEEP = (30, 300)
_HEAT = (0.7, 1.8)


class Patches:
    """`state` holds every array that a move may change."""

    def __init__(self, ground: Ground, state: tuple[np.ndarray, ...]) -> None:
        self._ground, self._state = ground, state
        self._saved = [array.copy() for array in state]
        self._random = np.random.default_rng(ground.dice[0])

    def save(self) -> None:
        for saved, array in zip(self._saved, self._state, strict=True):
            saved[:] = array

    def restore(self) -> None:
        for saved, array in zip(self._saved, self._state, strict=True):
            array[:] = saved

    def widen(self) -> None:
        """Put every site back in focus."""
        self._ground.focus[:] = np.arange(len(self._ground.focus))

    def sweep(
        self, advance: Callable[[int, float], float], hottest: float, coldest: float, stop: Callable[[], bool]
    ) -> float:
        """Rework some patches, from the saved state. Returns the change in cost."""
        count, total = len(self._ground.focus) - 1, 0.0
        for _ in range(np.clip(count // 8, *_PATCHES_A_SWEEP)):
            size = self._focus(int(self._random.integers(count)), int(self._random.integers(*_SIZES)))
            top, change = hottest * self._random.uniform(*_HEAT), 0.0
            heats = np.geomspace(top, 2 * coldest, _STAGES - 1) if top else np.zeros(0)
            for heat in (*heats, 0.0):
                if stop():
                    self.restore()
                    return total
                change += advance(size * _MOVES_A_SITE // _STAGES, heat)
            if change <= 0:
                total += change
                self.save()
            else:
                self.restore()
        return total

    def _focus(self, centre: int, size: int) -> int:
        """Put about `size` sites round `centre` in focus, and return how many there are."""
        near, sites = self._ground.near, [centre]
        for site in sites:
            if len(sites) < size:
                sites += [
                    other
                    for other in near.heads[near.starts[site] : near.starts[site + 1]][:size].tolist()
                    if other not in sites
                ]
        sites = sites[:size]
        self._ground.focus[: len(sites)], self._ground.focus[-1] = sites, len(sites)
        return len(sites)
