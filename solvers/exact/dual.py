"""The worst case of a forest, as the dual of the adversary's linear program, which is tight on forests.

    minimise Σ μᵢ  where  μᵢ ≥ Σ λₑᵢ(k) over the edges at i,  and  λₑᵢ(k) + λₑⱼ(l) ≥ d(k, l) · xₑ

Each λ is written as the edge's separable part times x, plus a remainder. The remainders may be taken as 0 or more,
since one end's can be traded for the other's, so the model starts as a good bound without any of its σ² rows an edge.
Those are added when they are broken.
"""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.exact import separable
from solvers.exact.program import EdgeProgram, Row

_BROKEN = 2e-6
_WORTH_CUTTING = 0.02


def price(program: EdgeProgram) -> None:
    instance, x = program.instance, program.x
    blocks, first, second = separable.split(program)
    rest = blocks - first[:, :, None] - second[:, None]
    own, other = (_remainders(program, ends) for ends in program.pairs.T)
    terms = [(ends, x[:, None], part) for ends, part in zip(program.pairs.T, (first, second), strict=True)]
    terms += [(ends, columns, 1.0) for ends, columns in zip(program.pairs.T, (own, other), strict=True)]
    program.worst_positions(program.columns(instance.n, cost=1, lower=-np.inf, upper=np.inf), terms)

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        edges = np.flatnonzero(values[x] > 1e-6)
        short = rest[edges] * values[x[edges], None, None] - values[own[edges, :, None]] - values[other[edges, None]]
        worst = np.zeros(short.shape, dtype=bool)
        for axis in (1, 2):
            np.put_along_axis(worst, short.argmax(axis=axis, keepdims=True), True, axis=axis)
        worst &= short > (_BROKEN if whole else _WORTH_CUTTING)
        place, here, there = np.nonzero(worst)
        edge = edges[place]
        columns = np.column_stack([own[edge, here], other[edge, there], x[edge]]).tolist()
        for row, length in dict(zip(map(tuple, columns), rest[edge, here, there].tolist(), strict=True)).items():
            yield Row(list(row), [1.0, 1.0, -length], lower=0)

    program.separators.append(separate)


def _remainders(program: EdgeProgram, ends: Ints) -> Ints:
    """A column for each position of each of `ends`. A short row repeats its last, as padded blocks do."""
    sizes = program.instance.sizes[ends]
    columns = program.columns(int(sizes.sum()), upper=np.inf)
    return columns[(np.cumsum(sizes) - sizes)[:, None] + np.minimum(np.arange(sizes.max()), sizes[:, None] - 1)]
