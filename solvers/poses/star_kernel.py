"""Each site's cheapest star, when the adversary answers every star with its dearest pose."""

import math

from solvers.compiled.arrays import Numbers
from solvers.compiled.decorators import helper, kernel
from solvers.compiled.lanes import add_rows
from solvers.poses.arrays import FREE, IN, Prices, Stars

# Past this many partial stars a site settles for a lower bound, so that a round's time is bounded too.
_MOST_TRIED = 20_000


@helper
def _gather(prices: Prices, stars: Stars, states: Numbers, site: int) -> int:
    """List the free ends with their prices, and add up those of the ends that are in. Returns how many are free."""
    rows, base, count = stars.work[0], stars.work[1, 0], 0
    for pose in range(len(base)):
        base[pose] = 0.0
    for place in range(stars.starts[site], stars.starts[site + 1]):
        end = stars.ends[place]
        state, shift, part, row = states[end >> 1], prices.shifts[end], prices.parts[end], rows[count]
        stars.chosen[end] = state == IN
        for pose in range(len(base)):
            row[pose] = part[pose] + shift
        if state == IN:
            add_rows(base, 1.0, row, base)
        elif state == FREE:
            stars.free[count] = end
            count += 1
    return count


@helper
def _look_ahead(stars: Stars, count: int, exact: bool) -> None:
    """For each pose, the least that the free ends from each one on can add: one of them if `exact`, else any number."""
    rows, ahead = stars.work[0], stars.work[2]
    for pose in range(rows.shape[1]):
        ahead[count, pose] = math.inf if exact else 0.0
    for place in range(count - 1, -1, -1):
        row, later, here = rows[place], ahead[place + 1], ahead[place]
        if exact:
            for pose in range(len(row)):
                here[pose] = row[pose] if row[pose] < later[pose] else later[pose]
        else:
            for pose in range(len(row)):
                here[pose] = later[pose] + (row[pose] if row[pose] < 0.0 else 0.0)


@helper
def cheapest_star(prices: Prices, stars: Stars, states: Numbers, site: int) -> float:
    """Depth first over the sets of free ends. A set is not extended if some pose makes every extension too dear."""
    count, held = _gather(prices, stars, states, site), 0
    for place in range(stars.starts[site], stars.starts[site + 1]):
        held += stars.chosen[stars.ends[place]]
    fewest, most = stars.fewest[site] - held, stars.most - held
    if most < 0:
        return math.inf
    _look_ahead(stars, count, fewest == most)
    rows, sums, ahead, spare = stars.work[0], stars.work[1], stars.work[2], stars.work[0, count]
    trail, kept = stars.trail, stars.trail[count:]
    best, size, depth, place, tried = math.inf, 0, 0, 0, 0
    if fewest <= 0 or not (held or stars.needed[site]):
        best = add_rows(sums[0], 1.0, sums[0], spare) / 2
    unseen = math.inf
    while True:
        least = math.inf
        if place < count and depth < most:
            least = add_rows(sums[depth], float(most - depth) if fewest == most else 1.0, ahead[place], spare)
        if least < best and tried < _MOST_TRIED:
            value = add_rows(sums[depth], 1.0, rows[place], sums[depth + 1])
            trail[depth] = place
            depth, place, tried = depth + 1, place + 1, tried + 1
            if depth >= fewest and value < best:
                best, size = value, depth
                for step in range(depth):
                    kept[step] = trail[step]
            continue
        unseen = min(unseen, least)
        if depth == 0:
            break
        depth -= 1
        place = trail[depth] + 1
    total, dearest = sums[0], 0
    for step in range(size):
        stars.chosen[stars.free[kept[step]]] = 1
        add_rows(total, 1.0, rows[kept[step]], total)
    for pose in range(prices.counts[site]):
        if total[pose] > total[dearest]:
            dearest = pose
    stars.poses[site] = dearest
    return min(best, unseen)


@kernel
def choose_stars(prices: Prices, stars: Stars, states: Numbers) -> float:
    total = 0.0
    for site in range(len(stars.values)):
        stars.values[site] = cheapest_star(prices, stars, states, site)
        total += stars.values[site]
    return total
