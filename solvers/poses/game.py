"""The relaxation, on a list of edges that can grow.

A pose is two positions of a site, taken with equal chance. An edge between two poses has the mean length of the longer
way to pair them. Along a forest those pairings are one random choice of positions, and so they are along a tour if
one site keeps to single positions. So whatever pose each site takes, given its star (its edges in the subgraph), the
subgraph's worst case is at least the sum of those lengths.

Prices split each such length between the two ends and the planner. Then the sites' cheapest stars, each in its
dearest pose, and the planner's cheapest subgraph add up to a lower bound, for any prices.
"""

from dataclasses import dataclass
from types import ModuleType

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.compiled.arrays import LANES, links_of
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.neighbours import reaches
from solvers.core.rounding import sum_error
from solvers.core.sample import Sample
from solvers.poses.arrays import FREE, IN, OUT, TOUR, Planner, Prices, Stars

_POSITIONS_PAIRED = 8
_MOST_CELLS = 24_000_000
_EDGES_AT_ONCE = 500
_ENDS_BETWEEN_CHECKS = 40_000
_FINE_LENGTH = 0.3
_FIRST_STEP, _LAST_STEP = 0.15, 0.001


def cooling(rounds: int) -> Floats:
    """The steps of one run."""
    return np.geomspace(_FIRST_STEP, _LAST_STEP, rounds)


@dataclass(frozen=True)
class Shape:
    """The family of subgraphs: one of the kinds in `arrays`, and the sites that a subgraph must hold."""

    kind: int
    needed: Ints


class Poses:
    """Site i has `counts[i]` poses, and pose p is its positions `ones[i, p]` and `others[i, p]` of the sample."""

    def __init__(self, instance: Instance, shape: Shape) -> None:
        self.sample = Sample(instance)
        self.root = int(shape.needed[reaches(instance)[shape.needed].argmin()])
        sizes = self.sample.real.sum(axis=1)
        lists = {size: _poses_of(size) for size in set(sizes.tolist())}
        self.width = -(-max(map(len, lists.values())) // LANES) * LANES
        self.counts = np.zeros(instance.n, dtype=np.int64)
        self.ones, self.others = np.zeros((2, instance.n, self.width), dtype=np.int64)
        for size, poses in lists.items():
            self.counts[sizes == size] = len(poses)
            self.ones[sizes == size, : len(poses)], self.others[sizes == size, : len(poses)] = poses.T
        if shape.kind == TOUR:
            self.counts[self.root] = sizes[self.root]
        self.most_edges = _MOST_CELLS // self.width**2


def _poses_of(size: int) -> Ints:
    """The single positions come first."""
    paired = np.unique(np.arange(_POSITIONS_PAIRED) * size // _POSITIONS_PAIRED)
    return np.concatenate([np.arange(size).repeat(2).reshape(-1, 2), graphs.clique_pairs(paired)])


class Game:
    """`answer` is a feasible subgraph that costs `upper`. It sizes the steps, and no distance counts for more."""

    def __init__(self, kernel: ModuleType, poses: Poses, shape: Shape, answer: Ints, upper: float) -> None:
        self.kernel, self.poses, self.shape, self.upper = kernel, poses, shape, upper
        self.instance = instance = poses.sample.instance
        self.unit = upper / len(answer)
        degrees = graphs.degrees(answer, instance.n)
        around = np.bincount(answer.ravel(), instance.dmax(answer).repeat(2), instance.n) / np.maximum(degrees, 1)
        self._site_lengths = np.maximum(np.where(degrees > 0, around, self.unit), self.unit / 20)
        whole, width = np.empty(0, dtype=np.int64), poses.width
        self.prices = Prices(whole, poses.counts, np.empty((0, width, width)), np.empty((0, width)), *np.empty((3, 0)))
        self.states, self.usage = whole, np.empty(0)
        self._cuts = (np.zeros(1, dtype=np.int64), whole, np.empty(0), np.empty(0))

    @property
    def pairs(self) -> Ints:
        return self.prices.sites.reshape(-1, 2)

    def add(self, pairs: Ints, budget: Budget, levels: Floats | None = None) -> None:
        """More edges. On average over its poses, an end's price starts at its site's entry in `levels`."""
        poses, old, count = self.poses, len(self.states), len(pairs)
        sites = np.append(self.prices.sites, pairs)
        tables = np.zeros((old + count, poses.width, poses.width))
        tables[:old] = self.prices.tables
        parts = np.concatenate([self.prices.parts, np.full((2 * count, poses.width), -np.inf)])
        shifts, ranges = (
            np.append(self.prices.shifts, np.zeros(2 * count)),
            np.append(self.prices.ranges, np.zeros(count)),
        )
        lengths = self._site_lengths[sites].reshape(-1, 2).mean(axis=1)
        prices = Prices(sites, poses.counts, tables, parts, shifts, lengths, ranges)
        for start in range(0, count, _EDGES_AT_ONCE):
            budget.check()
            blocks = np.minimum(poses.sample.blocks(pairs[start : start + _EDGES_AT_ONCE]), self.upper)
            ranges[old + start : old + start + len(blocks)] = np.ptp(blocks, axis=(1, 2))
            self.kernel.open_prices(prices, old + start, blocks, poses.ones, poses.others, np.empty(poses.width))
        fresh = parts[2 * old :]
        means = fresh.mean(axis=1, where=np.isfinite(fresh))
        shifts[2 * old :] = (0 if levels is None else levels[pairs.ravel()]) - means
        forced = graphs.among(pairs, self.instance.forced, self.instance.n)
        self.prices, self.usage = prices, np.append(self.usage, np.zeros(2 * count))
        self.restrict(np.append(self.states, np.where(forced, IN, FREE)))

    def restrict(self, states: Ints) -> None:
        """Take these as the edges' states."""
        prices, kind, n = self.prices, self.shape.kind, self.instance.n
        self.states, live = states, np.flatnonzero(states != OUT)
        weights = -prices.shifts[::2] - prices.shifts[1::2]
        order = live[np.argsort(weights[live])]
        ends = (2 * order[:, None] + (0, 1)).ravel()
        self.live_ends, self._pushes = ends, np.zeros(len(prices.sites))
        links = links_of(n, np.column_stack([prices.sites[ends], ends]))
        degree = int(np.diff(links.starts).max())
        needed = np.zeros(n, dtype=np.int64)
        needed[self.shape.needed] = 1
        self.stars = Stars(
            links.starts,
            np.ascontiguousarray(links.heads),
            fewest=np.full(n, 2) if kind == TOUR else 2 - needed,
            most=2 if kind == TOUR else n + 2,
            needed=needed,
            chosen=np.zeros_like(prices.sites),
            values=np.zeros(n),
            poses=np.zeros_like(needed),
            work=np.zeros((3, degree + 1, self.poses.width)),
            trail=np.zeros(2 * degree, dtype=np.int64),
            free=np.zeros(degree, dtype=np.int64),
        )
        taken, reduced = np.zeros_like(prices.sites), np.zeros(len(prices.sites))
        self.planner = Planner(
            kind, self.poses.root, order, weights, taken, *self._cuts, reduced, np.zeros_like(needed)
        )

    def fine(self, starts: Ints, ends: Ints, fines: Floats, pushes: Floats) -> None:
        """Take these as a Steiner tree's cuts."""
        self._cuts = (starts, ends, fines, pushes)
        self.planner = self.planner._replace(cut_starts=starts, cut_ends=ends, fines=fines, fine_pushes=pushes)

    def play(self, steps: Floats, budget: Budget, goal: float = np.inf, lift: float = 1.0) -> float:
        """A round for each step while time lasts. Returns a bound on the subgraphs that keep to the edges' states."""
        at_once = 2 * (1 + _ENDS_BETWEEN_CHECKS // (1 + len(self.live_ends)))
        fixed = (self.prices, self.stars, self.planner, self.states)
        for start in range(0, max(len(steps), 1), at_once):
            some = steps[start : start + at_once]
            value = self.kernel.play(*fixed, some, _FINE_LENGTH * self.unit, lift, goal, self._pushes, self.usage)
            if value >= goal or budget.spent:
                break
        return float(value) - self.error

    def probe(self, budget: Budget) -> Floats:
        """Row 0 bounds the subgraphs that also hold each free edge, and row 1 those that lack it. The rest is 0."""
        bounds, free = np.zeros((2, len(self.states))), np.flatnonzero(self.states == FREE)
        for start in range(0, len(free), _EDGES_AT_ONCE):
            if not budget.spent:
                some = free[start : start + _EDGES_AT_ONCE]
                self.kernel.probe(self.prices, self.stars, self.planner, self.states, some, bounds)
        return bounds - self.error

    @property
    def error(self) -> float:
        """The most that rounding can have added to a bound from the present prices."""
        parts, shifts = self.prices.parts[self.live_ends], self.prices.shifts[self.live_ends]
        largest = float(np.abs(parts).max(initial=0, where=np.isfinite(parts)) + np.abs(shifts).max(initial=0))
        return sum_error(len(parts) * largest + self.instance.n * float(self.planner.fines.sum()))
