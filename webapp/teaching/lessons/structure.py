"""The pieces that the paper's proofs cut a subgraph into."""

import numpy as np

from geometry import SceneError
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.adversary import forests
from solvers.core import graphs


def hung(instance: Instance, pairs: Ints) -> tuple[Ints, Ints]:
    """A forest's edges as (parent, child), each tree hung from its first site, and each child's depth."""
    if graphs.has_cycle(pairs, instance.n):
        raise SceneError("The answer has a cycle, and this lesson is about trees.")
    neighbours: dict[int, list[int]] = {}
    for i, j in np.concatenate([pairs, pairs[:, ::-1]]).tolist():
        neighbours.setdefault(i, []).append(j)
    depth: dict[int, int] = {}
    arcs = []
    for root in sorted(neighbours):
        reached = [] if root in depth else [root]
        for parent in reached:
            depth.setdefault(parent, 0)
            for child in neighbours[parent]:
                if child not in depth:
                    depth[child] = depth[parent] + 1
                    reached.append(child)
                    arcs.append((parent, child))
    return np.array(arcs, dtype=np.int64).reshape(-1, 2), np.array([depth[child] for _, child in arcs], dtype=np.int64)


def star_forest(instance: Instance, pairs: Ints, which: int) -> Ints:
    """The edges at odd (1) or even (2) depth, as in Proposition 9."""
    arcs, depths = hung(instance, pairs)
    return arcs[depths % 2 == which % 2]


def route_profile(instance: Instance, route: Ints) -> tuple[Floats, Ints]:
    """A route's worst case for each position of its first site, and the positions along it that give each."""
    gain = np.zeros(len(instance.locations))
    replies = forests.pass_inwards(instance, np.column_stack([route[:0:-1], route[-2::-1]]), gain)
    profile = gain[instance.offsets[route[0]] : instance.offsets[route[0] + 1]]
    if np.isinf(profile).any():
        raise SceneError("No road joins two of these sites.")
    picks = [np.arange(len(profile))]
    for reply in reversed(replies):
        picks.append(reply[picks[-1]])
    return profile, np.column_stack(picks)
