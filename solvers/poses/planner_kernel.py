"""The planner's cheapest edges: a least spanning tree, a least 1-tree, or a parent for each site of a Steiner tree."""

import math

from solvers.compiled.arrays import Numbers
from solvers.compiled.decorators import helper, inlined, kernel
from solvers.poses.arrays import FREE, IN, OUT, STEINER, TOUR, Planner

_MOMENTUM = 0.8


@inlined
def _piece(links: Numbers, site: int) -> int:
    while links[site] != site:
        links[site] = links[links[site]]
        site = links[site]
    return site


@helper
def _span(planner: Planner, sites: Numbers, states: Numbers) -> float:
    """Kruskal's algorithm, with the edges that are in taken first. Infinite if there is no such tree."""
    links, is_tour = planner.links, planner.kind == TOUR
    for site in range(len(links)):
        links[site] = site
    total, wanted, at_root = 0.0, len(links) - 1 + is_tour, 0
    for state in (IN, FREE):
        for edge in planner.order:
            if states[edge] != state:
                continue
            if wanted == 0 and state == FREE:
                break
            one, other = sites[2 * edge], sites[2 * edge + 1]
            if is_tour and (one == planner.root or other == planner.root):
                at_root += 1
                fits = at_root <= 2
            else:
                one, other = _piece(links, one), _piece(links, other)
                links[one] = other
                fits = one != other
            if fits:
                planner.taken[2 * edge] = 1
                total += planner.weights[edge]
                wanted -= 1
            elif state == IN:
                return math.inf
    return total if wanted == 0 else math.inf


@helper
def _adopt(planner: Planner, sites: Numbers, states: Numbers, needed: Numbers) -> float:
    """Each site takes its cheapest entering arc, if it is needed or gains by it. An edge that is in replaces one."""
    parents, reduced, total = planner.links, planner.reduced, planner.fines.sum()
    for site in range(len(parents)):
        parents[site] = -1
    for edge in planner.order:
        if states[edge] != OUT:
            for end in range(2 * edge, 2 * edge + 2):
                site = sites[end]
                rival = reduced[parents[site]] if parents[site] >= 0 else math.inf if needed[site] else 0.0
                if site != planner.root and reduced[end] < rival:
                    parents[site] = end
    for site in range(len(parents)):
        if parents[site] >= 0:
            planner.taken[parents[site]] = 1
            total += reduced[parents[site]]
        elif needed[site] and site != planner.root:
            return math.inf
    for edge in planner.order:
        if states[edge] == IN:
            least, best = math.inf, 0
            for end in range(2 * edge, 2 * edge + 2):
                extra = reduced[end] - (reduced[parents[sites[end]]] if parents[sites[end]] >= 0 else 0.0)
                if sites[end] != planner.root and extra < least:
                    least, best = extra, end
            total += least
            planner.taken[best] += 1
            if parents[sites[best]] >= 0:
                planner.taken[parents[sites[best]]] -= 1
    return total


@helper
def prepare(planner: Planner) -> None:
    """Take in changed weights and fines. The order changes little from round to round, so it is sorted by insertion."""
    order, weights = planner.order, planner.weights
    if planner.kind == STEINER:
        for edge in order:
            planner.reduced[2 * edge] = planner.reduced[2 * edge + 1] = weights[edge]
        for cut in range(len(planner.fines)):
            if planner.fines[cut] > 0:
                for place in range(planner.cut_starts[cut], planner.cut_starts[cut + 1]):
                    planner.reduced[planner.cut_ends[place]] -= planner.fines[cut]
        return
    for place in range(1, len(order)):
        edge, gap = order[place], place
        while gap > 0 and weights[order[gap - 1]] > weights[edge]:
            order[gap] = order[gap - 1]
            gap -= 1
        order[gap] = edge


@kernel
def plan(planner: Planner, sites: Numbers, states: Numbers, needed: Numbers) -> float:
    """At most the weight of every feasible subgraph, once the planner is prepared."""
    for edge in planner.order:
        planner.taken[2 * edge] = planner.taken[2 * edge + 1] = 0
    return _adopt(planner, sites, states, needed) if planner.kind == STEINER else _span(planner, sites, states)


@helper
def adjust_fines(planner: Planner, step: float) -> None:
    """Raise the fine of each cut that no arc entered, and lower that of each cut that several did."""
    for cut in range(len(planner.fines)):
        short = 1
        for place in range(planner.cut_starts[cut], planner.cut_starts[cut + 1]):
            short -= planner.taken[planner.cut_ends[place]]
        planner.fine_pushes[cut] += (1 - _MOMENTUM) * (short - planner.fine_pushes[cut])
        planner.fines[cut] = max(0.0, planner.fines[cut] + step * planner.fine_pushes[cut])
