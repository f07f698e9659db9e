"""What if I change this? The difference between two answers, which may be to different scenes."""

from dataclasses import dataclass

from solvers.core.result import Result

Edge = tuple[str, str]


@dataclass(frozen=True)
class Difference:
    """The worst case rose by between `low` and `high`, which are None unless both results have an answer."""

    low: float | None
    high: float | None
    kept: tuple[Edge, ...]
    added: tuple[Edge, ...]
    dropped: tuple[Edge, ...]


def difference(before: Result, after: Result) -> Difference:
    """How the worst case and the edges changed between two results. Edges are matched by their sites' ids.

    >>> import geometry, solvers
    >>> sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "point": [4, 0]}]
    >>> scene = geometry.Scene.from_dict({"sites": sites})
    >>> change = difference(solvers.solve(scene), solvers.solve(scene, radius=1))
    >>> change.low, change.kept
    (2.0, (('A', 'B'),))
    """
    old, new = set(map(frozenset, before.edges)), set(map(frozenset, after.edges))
    low = None if after.cost is None or before.cost_upper is None else after.cost - before.cost_upper
    high = None if after.cost_upper is None or before.cost is None else after.cost_upper - before.cost
    return Difference(
        low,
        high,
        kept=tuple(edge for edge in after.edges if frozenset(edge) in old),
        added=tuple(edge for edge in after.edges if frozenset(edge) not in old),
        dropped=tuple(edge for edge in before.edges if frozenset(edge) not in new),
    )
