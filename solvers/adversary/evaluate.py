"""The worst case of any subgraph: peel off its trees, then settle each cycle or tangle that remains."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geometry.fields import Floats, Ints
from geometry.positions import Positions
from solvers import trace
from solvers.adversary import cycles, forests, hard_graphs
from solvers.adversary.tangle import Tangle
from solvers.core.budget import Budget

_CELLS_AT_ONCE = 1_000_000
_COMPONENTS_PAST_A_DEADLINE = 32


@dataclass(frozen=True)
class WorstCase:
    """`cost` is the subgraph's length at `choice`, and no choice gives more than `upper`."""

    cost: float
    upper: float
    choice: Ints

    @property
    def exact(self) -> bool:
        return self.upper == self.cost


def worst_case(
    positions: Positions, pairs: Ints, budget: Budget | None = None, deadline: Budget | None = None
) -> WorstCase:
    """Exact on forests, cycles and whatever else the effort allows; otherwise the best found, with a proved bound.

    Without a budget the effort is a few milliseconds a component, and nothing compiled is loaded.
    Once `deadline` ends, many components that are left get one rough answer together.
    """
    pairs = np.asarray(pairs, dtype=np.int64).reshape(-1, 2)
    choice = np.zeros(positions.n, dtype=np.int64)
    gain = np.zeros(len(positions.locations))
    # A recording shows every edge taking its turn, so it goes without the shortcut.
    free = pairs if trace.active() else _absorb_certain_sites(positions, pairs, gain)
    peeled, core = forests.peel(positions.n, free)
    replies = forests.pass_inwards(positions, peeled, gain)

    for site in np.setdiff1d(pairs, np.concatenate([peeled[:, 0], core.ravel()])).tolist():
        if positions.sizes[site] > 1 or trace.active():
            gains = gain[positions.offsets[site] : positions.offsets[site + 1]]
            choice[site] = gains.argmax()
            trace.record("adversary.root", site=site, position=choice[site], gains=gains)

    doubt = 0.0
    components = list(_components(positions.n, core))
    for number, (sites, edges) in enumerate(components):
        if deadline is not None and deadline.spent and len(components) - number > _COMPONENTS_PAST_A_DEADLINE:
            edges = np.concatenate([left for _, left in components[number:]])
            sites = np.unique(edges)
            choice[sites], excess = hard_graphs.guess(Tangle.of(positions, sites, edges, gain))
            doubt += excess
            break
        if len(edges) == len(sites):
            cycles.settle(positions, edges, gain, choice)
        else:
            share = None if budget is None else budget.part(1 / (len(components) - number))
            choice[sites], excess = hard_graphs.settle(Tangle.of(positions, sites, edges, gain), share)
            doubt += excess
            trace.record("adversary.tangle", sites=sites, positions=choice[sites], exact=excess == 0)

    forests.pass_outwards(peeled, replies, choice)
    cost = float(positions.lengths(pairs, positions.at(choice)).sum()) if len(pairs) else 0.0
    return WorstCase(cost, cost + doubt, choice)


def _absorb_certain_sites(positions: Positions, pairs: Ints, gain: Floats) -> Ints:
    """An edge to a site with one position is only a gain for its other end. Returns the other edges."""
    certain = positions.sizes[pairs] == 1
    if not certain.any():
        return pairs
    anchored = np.concatenate([pairs[certain[:, 0] & ~certain[:, 1]], pairs[certain[:, 1] & ~certain[:, 0], ::-1]])
    step = max(1, _CELLS_AT_ONCE // int(positions.sizes.max()))
    for start in range(0, len(anchored), step):
        batch = anchored[start : start + step]
        lengths = positions.blocks(batch)[:, 0]
        steps = np.arange(lengths.shape[1])
        real = steps < positions.sizes[batch[:, 1], None]
        np.add.at(gain, (positions.offsets[batch[:, 1], None] + steps)[real], lengths[real])
    return pairs[~certain.any(axis=1)]


def _components(count: int, pairs: Ints) -> Iterator[tuple[Ints, Ints]]:
    """The sites and edges of each connected component that has an edge."""
    if not len(pairs):
        return
    label = np.arange(count)
    while ((ends := label[pairs])[:, 0] != ends[:, 1]).any():
        np.minimum.at(label, ends.max(axis=1), ends.min(axis=1))
        while ((jumped := label[label]) != label).any():
            label = jumped
    order = np.argsort(ends[:, 0], kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(ends[order, 0])) + 1):
        yield np.unique(pairs[rows]), pairs[rows]
