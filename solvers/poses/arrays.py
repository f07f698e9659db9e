"""What the compiled rounds work on. Edge e has two ends, numbered 2e and 2e + 1; end a is at site `sites[a]`."""

from typing import NamedTuple

from solvers.compiled.arrays import Matrix, Numbers, Stack, Vector

# An edge's state: undecided, in every subgraph that is considered, or in none.
FREE, IN, OUT = range(3)
TREE, TOUR, STEINER = range(3)


class Prices(NamedTuple):
    """A site in pose p pays `parts[a, p] + shifts[a]` for its end a of an edge, and the planner pays the rest.

    `tables[e, p, q]` is minus the length of edge e between two poses, and its ends' parts never add up to more than
    that length. So the planner's weight is minus the two shifts. Site i has `counts[i]` poses; later parts are −∞.
    A step moves an edge's shifts in proportion to its `lengths`, and its parts in proportion to its `ranges`.
    """

    sites: Numbers
    counts: Numbers
    tables: Stack
    parts: Matrix
    shifts: Vector
    lengths: Vector
    ranges: Vector


class Stars(NamedTuple):
    """Site i chooses `fewest[i]` to `most` of `ends[starts[i]:starts[i + 1]]`, or none if it is not `needed`.

    Its choice is marked in `chosen`, costs `values[i]` and is dearest in `poses[i]`. The other arrays are for work.
    """

    starts: Numbers
    ends: Numbers
    fewest: Numbers
    most: int
    needed: Numbers
    chosen: Numbers
    values: Vector
    poses: Numbers
    work: Stack
    trail: Numbers
    free: Numbers


class Planner(NamedTuple):
    """It chooses among the edges in `order` by their `weights`, and marks one end of each in `taken`.

    A tour's 1-tree has two edges at `root`. A Steiner tree is directed away from `root`, and marks the ends that its
    arcs enter. It should take one of `cut_ends[cut_starts[c]:cut_starts[c + 1]]`, and pays `fines[c]` if it does not.
    """

    kind: int
    root: int
    order: Numbers
    weights: Vector
    taken: Numbers
    cut_starts: Numbers
    cut_ends: Numbers
    fines: Vector
    fine_pushes: Vector
    reduced: Vector
    links: Numbers
