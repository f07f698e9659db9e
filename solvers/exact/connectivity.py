"""Rows that keep a subgraph in one piece. There is one for every cut, so they are added only when broken."""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.flows import NOISE, starved
from solvers.exact.program import EdgeProgram, Row


def arborescence(program: EdgeProgram, needed: Ints, root: int | None = None) -> Ints:
    """Make `x` a tree, directed away from a root, that holds `needed` and has no other leaf.

    Whole x on a tree leave only one way to direct it. Returns the columns that say which sites it holds.
    """
    n, arcs, along = program.instance.n, program.arcs, program.along
    # A well-connected root is seldom a leaf, and leaves are priced more tightly than the root.
    start = int(needed[graphs.degrees(program.pairs, n)[needed].argmax()]) if root is None else root
    is_needed, is_root = np.isin(np.arange(n), needed), np.arange(n) == start
    program.may_be_leaf = is_needed & ~is_root
    used = program.columns(n, lower=is_needed, integer=True)
    program.site_rows(arcs[:, 1:], along, -1.0 * is_root, -1.0 * is_root, own=(used, -1))
    if not is_needed.all():
        program.site_rows(arcs[:, :1], along, -1.0 * is_needed, np.inf, own=(used, -1))
        optional = ~is_needed[arcs[:, 0]]
        program.rows(np.column_stack([np.tile(program.x, 2), used[arcs[:, 0]]])[optional], (1, -1), upper=0)

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        targets = np.flatnonzero(values[used] > 0.5) if whole else needed
        for target, inside in starved(arcs, values[along], n, start, targets, program.budget, whole):
            entering = along[inside[arcs[:, 1]] & ~inside[arcs[:, 0]]].tolist()
            yield Row([*entering, int(used[target])], [1.0] * len(entering) + [-1.0], lower=0)

    program.separators.append(separate)
    return used


def forbid_subtours(program: EdgeProgram) -> None:
    """With two edges at every site, make `x` a single cycle."""
    n, pairs, x = program.instance.n, program.pairs, program.x

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        pieces = graphs.components(pairs[values[x] > NOISE], n)
        if pieces.max() > 0 or whole:
            sets = [pieces == piece for piece in range(1, pieces.max() + 1)]
        else:
            halves = np.tile(values[x] / 2, 2)
            sets = [inside for _, inside in starved(program.arcs, halves, n, 0, np.arange(n), program.budget, whole)]
        for inside in sets:
            smaller = inside if 2 * inside.sum() <= n else ~inside
            within = x[smaller[pairs].all(axis=1)].tolist()
            yield Row(within, [1.0] * len(within), upper=float(smaller.sum() - 1))

    program.separators.append(separate)
