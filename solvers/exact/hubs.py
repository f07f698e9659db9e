"""The model of a forest of stars. A leaf answers only to its hub, so the adversary's dual needs no λ."""

import numpy as np

from geometry.fields import Floats, Ints
from solvers import graphs
from solvers.exact.program import EdgeProgram

_DISTANCES_AT_ONCE = 1_000_000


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
    lengths = farthest_from_tail(program, arcs) / program.unit
    # What an arc costs wherever its hub is goes straight into the objective.
    program.cost[along] = least = lengths.min(axis=1)
    extra = program.columns(instance.n, cost=1, upper=np.inf)
    steps, sites = np.arange(lengths.shape[1]), np.repeat(np.arange(instance.n), instance.sizes)
    real = steps < instance.sizes[arcs[:, :1]]
    rows = np.where(real, instance.offsets[arcs[:, :1]] + steps, 0)
    parts = [(rows, along[:, None], (least[:, None] - lengths) * real), (np.arange(len(sites)), extra[sites], 1)]
    program.entries(len(sites), parts, 0, np.inf)


def farthest_from_tail(program: EdgeProgram, arcs: Ints) -> Floats:
    """Entry (a, k) is the greatest length of arc a when its tail is at position k; short rows repeat their end."""
    width = int(program.instance.sizes.max())
    lengths, step = np.empty((len(arcs), width)), max(1, _DISTANCES_AT_ONCE // width**2)
    for start in range(0, len(arcs), step):
        program.budget.check()
        part = program.instance.blocks(arcs[start : start + step]).max(axis=2)
        lengths[start : start + step] = np.pad(part, ((0, 0), (0, width - part.shape[1])), mode="edge")
    return lengths
