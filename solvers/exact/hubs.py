"""The model of a forest of stars. A leaf answers only to its hub, so the adversary's dual needs no λ."""

from collections import defaultdict

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic.weights import Weights
from solvers.exact.dominance import from_tail
from solvers.exact.program import EdgeProgram

_MOST_STARS = 100_000


def assign(program: EdgeProgram, may_open: graphs.Mask, is_client: graphs.Mask | None = None) -> Ints:
    """Each client is a hub or hangs from one, by an arc from the hub. Returns the columns that open hubs."""
    arcs, along = program.arcs, program.along
    is_client = may_open if is_client is None else is_client
    is_hub = program.columns(len(may_open), upper=may_open, integer=True)
    usable = may_open[arcs[:, 0]] & is_client[arcs[:, 1]]
    program.upper[along], program.integer[along] = usable, True
    program.site_rows(arcs[:, 1:], along, is_client, 1, own=(is_hub, 1))
    program.rows(np.column_stack([along, is_hub[arcs[:, 0]]])[usable], (1, -1), upper=0)
    return is_hub


def price(program: EdgeProgram) -> None:
    """A hub pays, at its worst position, the sum of its leaves' farthest distances from that position."""
    instance, usable = program.instance, program.upper[program.along] > 0
    arcs, along = program.arcs[usable], program.along[usable]
    lengths = from_tail(instance, arcs, program.budget) / program.unit
    # What an arc costs wherever its hub is goes straight into the objective.
    program.cost[along] = least = lengths.min(axis=1)
    extra = program.columns(instance.n, cost=1, upper=np.inf)
    program.worst_positions(extra, [(arcs[:, 0], along[:, None], lengths - least[:, None])])


def whole_stars(dmax: Weights, pairs: Ints, budget: Budget, most: int) -> list[tuple[Ints, Floats]] | None:
    """The stars on `pairs` that a best forest may need, by size, with their worst cases; None if over `most`.

    A star is a row of arcs from its hub, numbered as in `graphs.both_ways(pairs)`. Two of three or more leaves can
    leave to form a star of their own. In a metric that never costs more, so only missing or forced edges make larger
    stars worth listing.
    """
    instance, arcs = dmax.instance, graphs.both_ways(pairs)
    if (graphs.degrees(pairs, instance.n) ** 2).sum() > 2 * most:
        return None
    lengths, twos = from_tail(instance, arcs, budget), graphs.partition_pairs(arcs[:, 0])
    leaves, is_forced = arcs[twos, 1], graphs.among(arcs, instance.forced, instance.n)
    may_leave = graphs.allowed(instance, leaves) & ~is_forced[twos].any(axis=1)
    may_leave[may_leave] = dmax.of(leaves[may_leave]) <= lengths[twos[may_leave]].sum(axis=1).min(axis=1) * (1 + 1e-12)
    if (larger := _inseparable(twos[~may_leave], most)) is None:
        return None
    # A lone edge is the same star either way round, so it is listed once.
    sizes = (np.arange(len(pairs))[:, None], twos, *larger)
    return [(stars, lengths[stars].sum(axis=1).max(axis=1)) for stars in sizes]


def price_whole_stars(program: EdgeProgram, dmax: Weights) -> None:
    """Where any number of hubs may open: a column for each star, which makes a far tighter relaxation than `price`."""
    if (listed := whole_stars(dmax, program.pairs, program.budget, _MOST_STARS)) is None:
        return price(program)
    arcs = program.arcs
    to_arcs, to_sites = [(np.arange(len(arcs)), program.along, -1.0)], []
    for stars, costs in listed:
        columns = program.columns(len(stars), cost=costs / program.unit)[:, None]
        to_arcs.append((stars, columns, 1.0))
        to_sites.append((np.column_stack([arcs[stars[:, 0], 0], arcs[stars, 1]]), columns, 1.0))
    program.entries(len(arcs), to_arcs, 0, 0)
    program.entries(program.instance.n, to_sites, 1, 1)


def _inseparable(twos: Ints, most: int) -> list[Ints] | None:
    """The sets of 3, of 4 and so on in which every two arcs are a row of `twos`; None if they are too many."""
    later: dict[int, set[int]] = defaultdict(set)
    for first, second in twos.tolist():
        later[first].add(second)
    found, count = [], 0
    level = [((first, second), later[first] & later[second]) for first, second in twos.tolist()]
    while more := sum(len(options) for _, options in level):
        if (count := count + more) > most:
            return None
        level = [((*star, arc), options & later[arc]) for star, options in level for arc in sorted(options)]
        found.append(np.array([star for star, _ in level]))
    return found
