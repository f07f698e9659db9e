"""The worst case of a forest, as the dual of the adversary's linear program, which is tight on forests.

    minimise Σ μᵢ  where  μᵢ ≥ Σ λₑᵢ(k) over the edges at i,  and  λₑᵢ(k) + λₑⱼ(l) ≥ d(k, l) · xₑ

Each λ is written as the edge's separable part times x, plus a remainder. The remainders may be taken as 0 or more,
since one end's can be traded for the other's, so the model starts as a good bound without any of its σ² rows an edge.
Those are added when they are broken. Edges that end in a leaf are priced apart, which tightens the relaxation.
"""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.adversary import worst_case
from solvers.core import graphs
from solvers.exact import separable
from solvers.exact.dominance import from_tail
from solvers.exact.program import SCALE, EdgeProgram, Row
from solvers.run import Run

_BROKEN = 2e-6
# Between whole solutions, a row is added if it is broken by this share of an average edge.
_WORTH_CUTTING = 0.02


def price(program: EdgeProgram) -> None:
    sites = _worst_case(program)
    program.cost[sites] = 1


def price_cycle(program: EdgeProgram, run: Run) -> None:
    """With one site pinned, a cycle through it is a path to the adversary. Lazy rows make up what that loses."""
    instance = program.instance
    site = int(instance.dmax(np.arange(instance.n).repeat(2).reshape(-1, 2)).argmin())
    position = 0 if run.pairs is None else int(worst_case(instance, run.pairs).choice[site])
    separable.close(program, run, _worst_case(program, (site, position)))


def _worst_case(program: EdgeProgram, pinned: tuple[int, int] | None = None) -> Ints:
    """The columns μ, with their rows."""
    instance = program.instance
    blocks, first, second = separable.split(program, pinned)
    rest = blocks - first[:, :, None] - second[:, None]
    own, other = (_remainders(program, ends) for ends in program.pairs.T)
    x, arcs, hanging = _split_off_leaves(program)
    terms: list[tuple[Ints, Ints, Floats | float]]
    terms = [(ends, x[:, None], part) for ends, part in zip(program.pairs.T, (first, second), strict=True)]
    terms += [(ends, columns, 1.0) for ends, columns in zip(program.pairs.T, (own, other), strict=True)]
    terms.append((arcs[:, 0], hanging[:, None], from_tail(instance, arcs, program.budget) / program.unit))
    sites = program.columns(instance.n, lower=-np.inf, upper=np.inf)
    program.worst_positions(sites, terms)

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        edges = np.flatnonzero(values[x] > 1e-6)
        short = rest[edges] * values[x[edges], None, None] - values[own[edges, :, None]] - values[other[edges, None]]
        worst = np.zeros(short.shape, dtype=bool)
        for axis in (1, 2):
            np.put_along_axis(worst, short.argmax(axis=axis, keepdims=True), True, axis=axis)
        worst &= short > (_BROKEN if whole else _WORTH_CUTTING * SCALE / max(values[x].sum(), 1))
        place, here, there = np.nonzero(worst)
        edge = edges[place]
        columns = np.column_stack([own[edge, here], other[edge, there], x[edge]]).tolist()
        for row, length in dict(zip(map(tuple, columns), rest[edge, here, there].tolist(), strict=True)).items():
            yield Row(list(row), [1.0, 1.0, -length], lower=0)

    program.separators.append(separate)
    return sites


def _split_off_leaves(program: EdgeProgram) -> tuple[Ints, Ints, Ints]:
    """Columns for the edges that end in no leaf; the arcs that may end in one, and columns for their doing so.

    A leaf goes as far from its parent as it can, so its edge needs no λ. And a leaf that is half attached to each of
    two parents then pays for both halves, where otherwise the two pulls would cancel.
    """
    if program.may_be_leaf is None:
        return program.x, graphs.NO_PAIRS, program.x[:0]
    m, arcs, along, may = len(program.x), program.arcs, program.along, program.may_be_leaf
    inner, is_leaf = program.columns(m), program.columns(len(may), upper=may, integer=True)
    rows = np.flatnonzero(may[arcs[:, 1]])
    hanging = program.columns(len(rows))
    program.entries(m, [(np.arange(m), program.x, -1), (np.arange(m), inner, 1), (rows % m, hanging, 1)], 0, 0)
    program.rows(np.column_stack([hanging, along[rows]]), (1, -1), upper=0)
    program.site_rows(arcs[rows, 1:], hanging, 0, 0, own=(is_leaf, -1))
    program.site_rows(arcs[:, :1], along, may, np.inf, own=(is_leaf, 1))
    program.rows(np.column_stack([program.x[rows % m], hanging, is_leaf[arcs[rows, 1]]]), (1, -1, 1), upper=1)
    return inner, arcs[rows], hanging


def _remainders(program: EdgeProgram, ends: Ints) -> Ints:
    """A column for each position of each of `ends`. A short row repeats its last, as padded blocks do."""
    sizes = program.instance.sizes[ends]
    columns = program.columns(int(sizes.sum()), upper=np.inf)
    return columns[(np.cumsum(sizes) - sizes)[:, None] + np.minimum(np.arange(sizes.max()), sizes[:, None] - 1)]
