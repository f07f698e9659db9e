"""Cuts that too little flow can cross."""

from collections.abc import Iterator

import numpy as np

from geometry.fields import Floats, Ints
from solvers.core import graphs
from solvers.core.budget import Budget

NOISE = 1e-6
_WORTH_CUTTING = 1e-3


def starved(
    arcs: Ints, capacity: Floats, n: int, root: int, targets: Ints, budget: Budget, whole: bool
) -> Iterator[tuple[int, graphs.Mask]]:
    """Targets that cannot draw a flow of 1 from the root, each with a set around it that too little enters."""
    present = capacity > NOISE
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
                if tail not in onward and room[arc] > NOISE:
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
