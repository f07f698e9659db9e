"""The compiled search over facilities, on the star forest's bookkeeping."""

import math

import numpy as np

from solvers.compiled.decorators import helper, inlined, kernel
from solvers.search.ground import Ground
from solvers.search.hubs import Hubs
from solvers.search.shared_kernel import any_site, below, between_centres, is_allowed, is_forced, near_site, tolerance
from solvers.search.stars import Stars
from solvers.search.stars_kernel import attach, attach_all, change_with, undo

__all__ = ["advance", "attach_all"]

_MOVES_A_RELOCATION = 12


@helper
def _rehome(ground: Ground, stars: Stars, hubs: Hubs, client: int, first: int, last: int, limit: float) -> float:
    """Move a client to its best hub among seats `first` to `last`, if the change is under `limit`.

    Returns the change; infinity if the client has no hub and finds none.
    """
    spots, home = ground.spots, stars.leaves.owner[client]
    if home >= 0 and is_forced(ground.rules, client, home):
        return 0.0
    saving = change_with(spots, stars, client, home, -1.0, False) if home >= 0 else 0.0
    best, chosen = limit - saving, -1
    for seat in range(first, last + 1):
        hub = hubs.seats[seat]
        if hub < 0 or hub == home or not is_allowed(ground.rules, client, hub):
            continue
        # A hub that is too far wherever it stands is not worth a table.
        if between_centres(spots, client, hub) - hubs.reaches[hub] < best:
            cost = change_with(spots, stars, client, hub, 1.0, False)
            if cost < best:
                best, chosen = cost, hub
    if chosen < 0:
        return 0.0 if home >= 0 else np.inf
    return attach(spots, stars, client, chosen)


@inlined
def _seat(hubs: Hubs, seat: int, hub: int) -> None:
    if hubs.seats[seat] >= 0:
        hubs.seat[hubs.seats[seat]] = -1
    if hub >= 0:
        hubs.seat[hub] = seat
    hubs.seats[seat] = hub


@inlined
def _relocate(ground: Ground, stars: Stars, hubs: Hubs, seat: int, hub: int) -> float:
    """Give a seat to `hub`. Returns the change in cost; infinity if a rule is broken."""
    spots, leaves, closed, last = ground.spots, stars.leaves, hubs.seats[seat], len(hubs.seats) - 1
    _seat(hubs, seat, hub)
    change, home = 0.0, leaves.owner[hub]
    if home >= 0:
        if home != closed and is_forced(ground.rules, hub, home):
            return np.inf
        change += attach(spots, stars, hub, -1)
    while closed >= 0 and leaves.first[closed] >= 0 and change < np.inf:
        client = leaves.first[closed]
        if is_forced(ground.rules, client, closed):
            return np.inf
        change += attach(spots, stars, client, -1)
        change += _rehome(ground, stars, hubs, client, 0, last, np.inf)
    if closed >= 0 and hubs.hubs_are_clients:
        first, final = (seat, seat) if is_forced(ground.rules, closed, hub) else (0, last)
        change += _rehome(ground, stars, hubs, closed, first, final, np.inf)
    if change == np.inf:
        return change
    for client in range(len(leaves.owner)):
        home = leaves.owner[client]
        if home >= 0 and home != hub:
            slack = hubs.reaches[hub] + hubs.reaches[home]
            if between_centres(spots, client, hub) < between_centres(spots, client, home) + slack:
                change += _rehome(ground, stars, hubs, client, seat, seat, 0.0)
    # A hub's first clients were placed before it was clear where the adversary would put it.
    for row in range(stars.written[0]):
        client = stars.journal[row, 0]
        if stars.journal[row, 1] >= 0 and leaves.owner[client] >= 0:
            change += _rehome(ground, stars, hubs, client, 0, last, 0.0)
    return change


@kernel
def advance(ground: Ground, stars: Stars, hubs: Hubs, moves: int, heat: float) -> float:
    """Try `moves` moves. Returns the change in the worst-case cost."""
    dice, total = ground.dice, 0.0
    for _ in range(moves):
        stars.written[0] = 0
        limit, site = tolerance(dice, heat), any_site(ground)
        home = stars.leaves.owner[site]
        if below(dice, _MOVES_A_RELOCATION):
            if home >= 0:
                total += _rehome(ground, stars, hubs, site, 0, len(hubs.seats) - 1, limit)
            continue
        seat = hubs.seat[home] if home >= 0 and below(dice, 4) else below(dice, len(hubs.seats))
        closed, hub = hubs.seats[seat], hubs.eligible[below(dice, len(hubs.eligible))]
        if hubs.hubs_are_clients:
            hub = near_site(ground, closed) if closed >= 0 and below(dice, 2) else any_site(ground)
        if hub < 0 or hubs.seat[hub] >= 0:
            continue
        change = _relocate(ground, stars, hubs, seat, hub)
        # A relocation moves a whole star's clients, so it gets more heat than one client does.
        if change < limit * math.sqrt(len(hubs.seat) / len(hubs.seats)):
            total += change
        else:
            undo(ground.spots, stars)
            _seat(hubs, seat, closed)
    return total
