"""Compiled iterated Lin-Kernighan on the distances between centres: kick the tour locally, then repair it."""

import numpy as np

from solvers.compiled.decorators import helper, inlined, kernel
from solvers.search.ground import Ground
from solvers.search.ring_kernel import reverse, site_at
from solvers.search.shared_kernel import below, between_centres, is_allowed, is_forced, tolerance
from solvers.search.tours import JOURNAL_LENGTH, Chains, Ring

_WRITTEN, _STACKED = range(2)
_DEPTH = 8
_BREADTH = 5
_KICK_SPAN = 30
_ROUNDING = 1e-10


@helper
def _turn(ring: Ring, a: int, b: int, c: int, d: int) -> None:
    """Replace the edges ab and cd, which point the same way round, by ac and bd."""
    if site_at(ring, ring.place[a] + 1) != b:
        b, c = a, d
    count = len(ring.order)
    length = (ring.place[c] - ring.place[b]) % count + 1
    if 2 * length <= count:
        reverse(ring, ring.place[b], length)
    else:
        reverse(ring, ring.place[c] + 1, count - length)


@inlined
def _exchange(ring: Ring, chains: Chains, a: int, b: int, c: int, d: int) -> None:
    _turn(ring, a, b, c, d)
    entry = chains.journal[chains.counters[_WRITTEN]]
    entry[0], entry[1], entry[2], entry[3] = a, b, c, d
    chains.counters[_WRITTEN] += 1


@helper
def _rewind(ring: Ring, chains: Chains, mark: int) -> None:
    while chains.counters[_WRITTEN] > mark:
        chains.counters[_WRITTEN] -= 1
        entry = chains.journal[chains.counters[_WRITTEN]]
        _turn(ring, entry[0], entry[2], entry[1], entry[3])


@helper
def _wake(chains: Chains, mark: int) -> None:
    """Look again at every site that the journal names from `mark` on."""
    for cell in range(4 * mark, 4 * chains.counters[_WRITTEN]):
        site = chains.journal[cell >> 2, cell & 3]
        if not chains.stacked[site]:
            chains.stacked[site] = 1
            chains.stack[chains.counters[_STACKED]] = site
            chains.counters[_STACKED] += 1


@helper
def _chain(ground: Ground, ring: Ring, chains: Chains, anchor: int, loose: int, link: int) -> float:
    """Break the edge from `anchor` to `loose`, and exchange edges from the loose end, starting with near `link`.

    Returns the gain of the first tour that is shorter, or undoes everything and returns 0.
    """
    spots, near, mark = ground.spots, ground.near, chains.counters[_WRITTEN]
    gain = between_centres(spots, anchor, loose)
    noise, first, last = _ROUNDING * gain, link, link + 1
    for depth in range(_DEPTH):
        back = -1 if site_at(ring, ring.place[anchor] + 1) == loose else 1
        best, joined, freed = -np.inf, -1, -1
        for entry in range(first, last):
            c = near.heads[entry]
            left = gain - between_centres(spots, loose, c)
            d = site_at(ring, ring.place[c] + back)
            if left <= 0 or c == anchor or d == loose or is_forced(ground.rules, c, d):
                continue
            left += between_centres(spots, c, d)
            for step in range(mark, mark + depth):
                if chains.journal[step, 1] + chains.journal[step, 3] == c + d and c in (
                    chains.journal[step, 1],
                    chains.journal[step, 3],
                ):
                    left = -np.inf  # This chain has just added that edge.
            if left > best:
                best, joined, freed = left, c, d
        if joined < 0:
            break
        gain = best
        closed = gain - between_centres(spots, anchor, freed) if is_allowed(ground.rules, anchor, freed) else 0.0
        _exchange(ring, chains, anchor, loose, freed, joined)
        if closed > noise:
            _wake(chains, mark)
            return closed
        loose, first, last = freed, near.starts[freed], near.starts[freed + 1]
    _rewind(ring, chains, mark)
    return 0.0


@inlined
def _improve_at(ground: Ground, ring: Ring, chains: Chains, loose: int) -> float:
    start = ground.near.starts[loose]
    for attempt in range(2 * min(_BREADTH, ground.near.starts[loose + 1] - start)):
        anchor = site_at(ring, ring.place[loose] + 2 * (attempt & 1) - 1)
        if not is_forced(ground.rules, anchor, loose):
            gain = _chain(ground, ring, chains, anchor, loose, start + (attempt >> 1))
            if gain > 0:
                return gain
    return 0.0


@inlined
def _kick(ground: Ground, ring: Ring, chains: Chains) -> float:
    """A double bridge on three stretches in a row. Returns the added length, or infinity if it breaks a rule."""
    count, rules, spots = len(ring.order), ground.rules, ground.spots
    span, place = min(_KICK_SPAN, (count - 2) // 3), below(ground.dice, count)
    a, b = site_at(ring, place), site_at(ring, place + 1)
    place += 1 + below(ground.dice, span)
    c, d = site_at(ring, place), site_at(ring, place + 1)
    place += 1 + below(ground.dice, span)
    e, f = site_at(ring, place), site_at(ring, place + 1)
    place += 1 + below(ground.dice, span)
    g, h = site_at(ring, place), site_at(ring, place + 1)
    added = 0.0
    for old, new, other in ((a, f, b), (c, h, d), (e, b, f), (g, d, h)):
        if is_forced(rules, old, other) or not is_allowed(rules, old, new):
            return np.inf
        added += between_centres(spots, old, new) - between_centres(spots, old, other)
    for w, x, y, z in ((a, b, g, h), (a, g, f, e), (g, e, d, c), (e, c, b, h)):
        _exchange(ring, chains, w, x, y, z)
    _wake(chains, 0)
    return added


@kernel
def advance(ground: Ground, ring: Ring, chains: Chains, moves: int, heat: float) -> float:
    """Make `moves` moves: a repair while sites are waiting, and otherwise a kick. Returns the change in length."""
    total = 0.0
    for _ in range(moves):
        chains.counters[_WRITTEN] = 0
        kicked = chains.counters[_STACKED] == 0
        change = _kick(ground, ring, chains) if kicked else 0.0
        while chains.counters[_STACKED] and chains.counters[_WRITTEN] < JOURNAL_LENGTH - _DEPTH:
            chains.counters[_STACKED] -= 1
            site = chains.stack[chains.counters[_STACKED]]
            chains.stacked[site] = 0
            change -= _improve_at(ground, ring, chains, site)
            if not kicked:
                break
        if change <= tolerance(ground.dice, heat):
            total += change
        else:
            _rewind(ring, chains, 0)
    return total
