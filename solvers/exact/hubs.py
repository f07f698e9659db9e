"""The model of a forest of stars. A leaf answers only to its hub, so the adversary's dual needs no λ."""

import numpy as np

from geometry.fields import Ints
from solvers import graphs
from solvers.exact.dominance import from_tail
from solvers.exact.program import EdgeProgram


def assign(program: EdgeProgram, may_open: graphs.Mask, is_client: graphs.Mask | None = None) -> Ints:
    """Each client is a hub or hangs from one, by an arc from the hub. Returns the columns that open hubs."""
    arcs, along = program.arcs, program.along
    is_client = may_open if is_client is None else is_client
    is_hub = program.columns(len(may_open), upper=may_open, integer=True)
    usable = may_open[arcs[:, 0]] & is_client[arcs[:, 1]]
    program.upper[along] = usable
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
