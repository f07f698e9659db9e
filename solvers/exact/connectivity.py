"""Rows that keep a subgraph in one piece. There is one for every cut, so they are added only when broken."""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.exact.program import EdgeProgram, Row

_NOISE = 1e-6
_WORTH_CUTTING = 1e-3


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
        for target, inside in _starved(arcs, values[along], n, start, targets, program.budget, whole):
            entering = along[inside[arcs[:, 1]] & ~inside[arcs[:, 0]]].tolist()
            yield Row([*entering, int(used[target])], [1.0] * len(entering) + [-1.0], lower=0)

    program.separators.append(separate)
    return used


def forbid_subtours(program: EdgeProgram) -> None:
    """With two edges at every site, make `x` a single cycle."""
    n, pairs, x = program.instance.n, program.pairs, program.x

    def separate(values: Floats, whole: bool) -> Iterator[Row]:
        pieces = graphs.components(pairs[values[x] > _NOISE], n)
        if pieces.max() > 0 or whole:
            sets = [pieces == piece for piece in range(1, pieces.max() + 1)]
        else:
            halves = np.tile(values[x] / 2, 2)
            sets = [inside for _, inside in _starved(program.arcs, halves, n, 0, np.arange(n), program.budget, whole)]
        for inside in sets:
            smaller = inside if 2 * inside.sum() <= n else ~inside
            within = x[smaller[pairs].all(axis=1)].tolist()
            yield Row(within, [1.0] * len(within), upper=float(smaller.sum() - 1))

    program.separators.append(separate)


def _starved(
    arcs: Ints, capacity: Floats, n: int, root: int, targets: Ints, budget: Budget, whole: bool
) -> Iterator[tuple[int, graphs.Mask]]:
    """Targets that cannot draw a flow of 1 from the root, each with a set around it that too little enters."""
    present = capacity > _NOISE
    room = np.column_stack([capacity[present], np.zeros(present.sum())]).ravel().tolist()
    into: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for number, (tail, head) in enumerate(arcs[present].tolist()):
        into[head].append((tail, 2 * number))
        into[tail].append((head, 2 * number + 1))
    # A site that can draw 1 is as good a source as the root, which keeps most searches short.
    fed, cut_off = {root}, set()
    for target in targets.tolist():
        if target in fed or target in cut_off:
            continue
        if not whole and budget.spent:
            return
        if (around := _bottleneck(into, room.copy(), fed, target)) is None:
            fed.add(target)
        else:
            cut_off.update(around)
            inside = np.zeros(n, dtype=bool)
            inside[around] = True
            yield target, inside


def _bottleneck(into: list[list[tuple[int, int]]], room: list[float], fed: set[int], target: int) -> list[int] | None:
    """Augmenting paths, searched backwards. The sites that still reach the target when none is left short of 1."""
    wanted = 1.0
    while wanted > _WORTH_CUTTING:
        onward, queue, source = {target: (target, -1)}, [target], None
        for site in queue:
            if site in fed:
                source = site
                break
            for tail, arc in into[site]:
                if tail not in onward and room[arc] > _NOISE:
                    onward[tail] = (site, arc)
                    queue.append(tail)
        if source is None:
            return queue
        path = []
        while source != target:
            source, arc = onward[source]
            path.append(arc)
        sent = min(room[arc] for arc in path)
        for arc in path:
            room[arc] -= sent
            room[arc ^ 1] += sent
        wanted -= sent
    return None
