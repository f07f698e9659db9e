"""The worst case of any graph: a separable lower bound, closed by the worst positions of each subgraph that is met.

Constants with aₑ(k) + bₑ(l) ≤ d(k, l) let every site choose its position alone, so their total bounds the worst case.
"""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers import graphs
from solvers.adversary import worst_case
from solvers.exact.program import EdgeProgram, Row, TooLarge
from solvers.run import Run

_MOST_DISTANCES = 10_000_000
_MOST_TURNS = 20_000
_BROKEN = 2e-7


def split(program: EdgeProgram) -> tuple[Floats, Floats, Floats]:
    """The padded blocks of the program's edges, in its unit, and the constants a and b. Neither can be raised."""
    instance, pairs = program.instance, program.pairs
    if len(pairs) * int(instance.sizes.max()) ** 2 > _MOST_DISTANCES:
        raise TooLarge
    blocks = instance.blocks(pairs) / program.unit
    if instance.norm == 2:
        # No edge is shorter than its shadow on the line between the two centres.
        start, end = instance.centres[pairs[:, 0]], instance.centres[pairs[:, 1]]
        length = np.linalg.norm(end - start, axis=1, keepdims=True)
        direction = (end - start) / np.where(length > 0, length, 1)
        first = (((start + end)[:, None] / 2 - instance.padded(pairs[:, 0])) * direction[:, None]).sum(axis=2)
        first /= program.unit
    else:
        first = blocks.mean(axis=2) - blocks.mean(axis=(1, 2))[:, None] / 2
    second = (blocks - first[:, :, None]).min(axis=1)
    return blocks, (blocks - second[:, None]).min(axis=2), second


def price(program: EdgeProgram, run: Run) -> None:
    blocks, first, second = split(program)
    sites = program.columns(program.instance.n, lower=-np.inf, upper=np.inf)
    ends, x = program.pairs.T, program.x[:, None]
    program.worst_positions(sites, [(ends[0], x, first), (ends[1], x, second)])
    _close(program, run, blocks, sites, 1.0)


def price_turns(program: EdgeProgram, run: Run) -> None:
    """For two edges at every site: a column for each two, whose separable cost is then a constant.

    Half-chosen edges can no longer cancel each other's pull, so the relaxation is much tighter than that of `price`.
    """
    tails, degrees = program.arcs[:, 0], graphs.degrees(program.pairs, program.instance.n)
    if (degrees * (degrees - 1)).sum() // 2 > _MOST_TURNS:
        return price(program, run)
    blocks, *parts = split(program)
    steps = np.arange(max(blocks.shape[1:]))
    shares = np.concatenate([part.take(steps, axis=1, mode="clip") for part in parts])
    turns = graphs.partition_pairs(tails)
    columns = program.columns(len(turns))
    arcs = np.arange(len(tails))
    program.entries(len(arcs), [(turns, columns[:, None], 1), (arcs, np.tile(program.x, 2), -1)], 0, 0)
    _close(program, run, blocks, columns, shares[turns].sum(axis=1).max(axis=1))


def _close(program: EdgeProgram, run: Run, blocks: Floats, columns: Ints, costs: Floats | float) -> None:
    """Minimise ω, which is at least the separable bound, the mean length and the length at any worst case."""
    instance, pairs, x = program.instance, program.pairs, program.x
    omega = program.columns(1, cost=1, upper=np.inf)
    program.row(np.append(omega, columns), np.append(1, -np.broadcast_to(costs, len(columns))), lower=0)
    program.row(np.append(omega, x), np.append(1, -blocks.mean(axis=(1, 2))), lower=0)

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        if whole:
            chosen = program.chosen(values)
            worst = worst_case(instance, chosen, program.budget.part(0.2))
            run.consider(chosen, worst)
            lengths = blocks[np.arange(len(pairs)), worst.choice[pairs[:, 0]], worst.choice[pairs[:, 1]]]
            if lengths @ values[x] > values[omega[0]] * (1 + _BROKEN) + 1e-5:
                yield Row([int(omega[0]), *x.tolist()], [1.0, *(-lengths).tolist()], lower=0)

    program.separators.append(separate)
