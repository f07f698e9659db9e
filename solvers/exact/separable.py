"""The worst case of any graph: a separable lower bound, closed by the worst positions of each subgraph that is met.

Constants with aₑ(k) + bₑ(l) ≤ d(k, l) let every site choose its position alone, so their total bounds the worst case.
"""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.adversary import worst_case
from solvers.exact.program import EdgeProgram, Row, TooLarge
from solvers.run import Run

_MOST_DISTANCES = 10_000_000
_BROKEN = 2e-7


def split(program: EdgeProgram, pinned: tuple[int, int] | None = None) -> tuple[Floats, Floats, Floats]:
    """The padded blocks of the program's edges, in its unit, and the constants a and b. Neither can be raised.

    `pinned` is a site and the one position that it is to keep.
    """
    instance, pairs = program.instance, program.pairs
    if len(pairs) * int(instance.sizes.max()) ** 2 > _MOST_DISTANCES:
        raise TooLarge
    starts, ends = (instance.padded(sites) for sites in pairs.T)
    if pinned is not None:
        starts[pairs[:, 0] == pinned[0]] = ends[pairs[:, 1] == pinned[0]] = instance.of(pinned[0])[pinned[1]]
    blocks = instance.distance(starts[:, :, None], ends[:, None]) / program.unit
    if instance.norm == 2:
        # No edge is shorter than its shadow on the line between the two centres.
        start, end = instance.centres[pairs[:, 0]], instance.centres[pairs[:, 1]]
        length = np.linalg.norm(end - start, axis=1, keepdims=True)
        direction = (end - start) / np.where(length > 0, length, 1)
        first = (((start + end)[:, None] / 2 - starts) * direction[:, None]).sum(axis=2)
        first /= program.unit
    else:
        first = blocks.mean(axis=2) - blocks.mean(axis=(1, 2))[:, None] / 2
    second = (blocks - first[:, :, None]).min(axis=1)
    return blocks, (blocks - second[:, None]).min(axis=2), second


def price(program: EdgeProgram, run: Run) -> None:
    _, first, second = split(program)
    sites = program.columns(program.instance.n, lower=-np.inf, upper=np.inf)
    ends, x = program.pairs.T, program.x[:, None]
    program.worst_positions(sites, [(ends[0], x, first), (ends[1], x, second)])
    close(program, run, sites)


def close(program: EdgeProgram, run: Run, bound: Ints) -> None:
    """Minimise ω, which is at least the columns `bound` together, the mean length and any worst case's length."""
    instance, pairs, x = program.instance, program.pairs, program.x
    omega = program.columns(1, cost=1, upper=np.inf)
    program.row(np.append(omega, bound), np.append(1, -np.ones(len(bound))), lower=0)
    program.row(np.append(omega, x), np.append(1, -instance.dmean(pairs) / program.unit), lower=0)

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        if whole:
            chosen = program.chosen(values)
            worst = worst_case(instance, chosen, program.budget.part(0.2))
            run.consider(chosen, worst)
            lengths = instance.lengths(pairs, instance.at(worst.choice)) / program.unit
            if lengths @ values[x] > values[omega[0]] * (1 + _BROKEN) + 1e-5:
                yield Row([int(omega[0]), *x.tolist()], [1.0, *(-lengths).tolist()], lower=0)

    program.separators.append(separate)
