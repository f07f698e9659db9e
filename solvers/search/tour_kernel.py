"""The compiled tour search on the worst case.

A move is scored first with every site where it stands, then with the adversary's reply near the new edges, then
with its reply further out. Each score is at least the one before, so most moves are turned down early.
"""

from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Spots
from solvers.compiled.decorators import helper, inlined, kernel
from solvers.compiled.distance_kernel import distance
from solvers.search.ground import Ground
from solvers.search.ring_kernel import reverse, site_at
from solvers.search.shared_kernel import any_site, below, is_allowed, is_forced, near_site, send, size_of, tolerance
from solvers.search.tours import EXACT_UP_TO, WINDOW, Replies, Ring


class Move(NamedTuple):
    """From place `start`, a stretch of `first` sites and the next of `second` swap, and each may turn round."""

    start: int
    first: int
    second: int
    turn_first: bool
    turn_second: bool


@inlined
def _site_after(ring: Ring, move: Move, step: int) -> int:
    """The site that the move would leave `step` places from its start."""
    if 0 <= step < move.second:
        step = move.first + (move.second - 1 - step if move.turn_second else step)
    elif move.second <= step < move.first + move.second:
        step = move.first + move.second - 1 - step if move.turn_first else step - move.second
    return site_at(ring, move.start + step)


@inlined
def _propose(ground: Ground, ring: Ring) -> Move:
    """Bring a site next to a near one, by a reversal or by carrying a stretch there. `first` is 0 for no move."""
    count, dice = len(ring.order), ground.dice
    start = ring.place[any_site(ground)]
    gap = (ring.place[near_site(ground, ring.order[start])] - start) % count
    if below(dice, 5) < 2:
        start = (start + below(dice, 2)) % count
        return (
            Move(start, gap, 0, True, False)
            if 2 * gap <= count
            else Move((start + gap) % count, count - gap, 0, True, False)
        )
    length, turned, ends_here = 1 + below(dice, 3 if below(dice, 4) else 12), below(dice, 2) == 1, below(dice, 2) == 1
    if ends_here:
        start, gap = (start - length + 1) % count, gap + length - 1
    passed = gap - length + (turned == ends_here)
    others = count - length - passed
    if passed < 1 or others < 1:
        return Move(0, 0, 0, False, False)
    if passed <= others:
        return Move(start, length, passed, turned, False)
    return Move((start - others) % count, others, length, False, turned)


@inlined
def _standing(spots: Spots, replies: Replies, i: int, j: int) -> float:
    return distance(spots, spots.offsets[i] + replies.choice[i], spots.offsets[j] + replies.choice[j])


@inlined
def _change_standing(ground: Ground, ring: Ring, replies: Replies, move: Move) -> float:
    """The change if no site moves; infinite if the move breaks a rule."""
    change = 0.0
    for joint in range(3 if move.second else 2):
        old = new = joint and move.first + move.second
        if joint == 2:
            old, new = move.first, move.second
        a, b = site_at(ring, move.start + old - 1), site_at(ring, move.start + old)
        c, d = _site_after(ring, move, new - 1), _site_after(ring, move, new)
        if is_forced(ground.rules, a, b) or not is_allowed(ground.rules, c, d):
            return np.inf
        change += _standing(ground.spots, replies, c, d) - _standing(ground.spots, replies, a, b)
    return change


@helper
def _reply(spots: Spots, replies: Replies, steps: int, every_start: bool, keep: bool) -> float:
    """What the adversary gains by moving the sites strictly inside the stretch `sites[:steps + 1]`.

    With `every_start` the stretch is the whole tour, and its one end moves too. `keep` writes the reply to `trial`.
    """
    sites, rows, best = replies.sites, replies.rows, -np.inf
    for attempt in range(size_of(spots, sites[0]) if every_start else 1):
        start = attempt if every_start else replies.choice[sites[0]]
        end = attempt if every_start else replies.choice[sites[steps]]
        for k in range(size_of(spots, sites[0])):
            rows[0, k] = 0.0 if k == start else -np.inf
        for step in range(steps):
            send(spots, replies.cache, sites[step], sites[step + 1], rows, step, step + 1)
        if rows[steps, end] > best:
            best = rows[steps, end]
            replies.trial[sites[steps]] = end
            for step in range(steps - 1 if keep else 0, 0, -1):
                site, top = sites[step], -np.inf
                after = spots.offsets[sites[step + 1]] + replies.trial[sites[step + 1]]
                for k in range(size_of(spots, site)):
                    value = rows[step, k] + distance(spots, spots.offsets[site] + k, after)
                    if value > top:
                        top, replies.trial[site] = value, k
    for step in range(steps):
        best -= _standing(spots, replies, sites[step], sites[step + 1])
    return best


@helper
def _around_joints(spots: Spots, ring: Ring, replies: Replies, move: Move, reach: int, stage: int) -> float:
    """The adversary's gain within `reach` sites of the new edges. Stage 1 also notes its reply; stage 2 adopts it."""
    count, span = len(ring.order), move.first + move.second
    whole = stage > 0 and count <= EXACT_UP_TO
    reach = count if whole else reach
    # One site, opposite the move, stays where it is and so opens the cycle into a path.
    floor = -((count - span + 1) // 2)
    gain, low, high = 0.0, max(floor, -reach - 1), reach
    for joint in (move.second, span, 4 * count + 4 * reach):
        if joint - reach - 1 < high:
            high = joint + reach
            continue
        steps = min(high, floor + count) - low
        for step in range(steps + 1):
            site = replies.sites[step] = _site_after(ring, move, low + step)
            if stage == 2:
                replies.choice[site] = replies.trial[site]
        if stage < 2:
            replies.trial[replies.sites[0]] = replies.choice[replies.sites[0]]
            gain += _reply(spots, replies, steps, whole, stage == 1)
        low, high = joint - reach - 1, joint + reach
    return gain


@kernel
def advance(ground: Ground, ring: Ring, replies: Replies, moves: int, heat: float) -> float:
    """Try `moves` moves. Returns the change in the tour's length at the adversary's positions."""
    total = 0.0
    for _ in range(moves):
        move = _propose(ground, ring)
        if move.first + move.second < 2:
            continue
        change, limit = _change_standing(ground, ring, replies, move), tolerance(ground.dice, heat)
        if change >= limit or change + _around_joints(ground.spots, ring, replies, move, 1, 0) >= limit:
            continue
        change += _around_joints(ground.spots, ring, replies, move, WINDOW, 1)
        if change < limit:
            total += change
            _around_joints(ground.spots, ring, replies, move, WINDOW, 2)
            reverse(ring, move.start, move.first + move.second)
            reverse(ring, move.start, 0 if move.turn_second else move.second)
            reverse(ring, move.start + move.second, 0 if move.turn_first else move.first)
    return total
