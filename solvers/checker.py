"""A second opinion on a result: plain loops and networkx, sharing no code with the solvers or the adversary."""

import itertools
import math
from collections.abc import Callable
from typing import Any

from geometry import Scene
from geometry.formats.overrides import override
from geometry.instance import Instance
from geometry.scene import ProblemSpec
from solvers.core.result import Result

_TOLERANCE = 1e-7
_MOST_DISTANCES = 300_000
_KEYS = {
    "path": ("source", "target"),
    "steiner": ("terminals",),
    "clique": ("size",),
    "facilities": ("count",),
    "clusters": ("count",),
}


class CheckError(AssertionError):
    """A result that does not hold up. The message says what is wrong.

    >>> import dataclasses, geometry, solvers
    >>> scene = geometry.random_scene(4)
    >>> check(scene, dataclasses.replace(solvers.solve(scene, "dmax"), edges=()))
    Traceback (most recent call last):
    solvers.checker.CheckError: The result is wrong: the edges are not feasible for the problem “tree”.
    """


def check(scene: Scene, result: Result, **flags: Any) -> None:
    """Raise CheckError unless the edges are feasible, the positions real, and the figures true to them.

    The worst case is recomputed where that is quick; elsewhere, no single site may have a worse position.
    The lower bound and a claim of infeasibility have no short certificate, so they are not rechecked.
    Keywords that overrode the scene in `solve` must be given here too.

    >>> import geometry, solvers
    >>> scene = geometry.random_scene(4)
    >>> check(scene, solvers.solve(scene, "dmax", radius=1), radius=1)
    """
    import networkx as nx

    scene = override(scene, **flags)
    if result.cost is None or result.cost_upper is None:
        _require(not result.edges, f"a result that is {result.status} has edges")
        return
    for key in _KEYS.get(result.problem, ()):
        _require(getattr(scene.problem, key) is not None, f"the scene has no “{key}”. Pass the keywords of `solve` too")
    instance, graph = Instance(scene), nx.Graph(result.edges)
    _require(graph.number_of_edges() == len(result.edges), "an edge is listed twice")
    _require(set(graph) <= set(instance.ids) and not nx.number_of_selfloops(graph), "an edge does not join two sites")
    allowed = None if instance.complete else nx.Graph(instance.named(instance.pairs))
    _require(allowed is None or all(allowed.has_edge(*edge) for edge in graph.edges), "an edge is not allowed")
    _require(all(graph.has_edge(*edge) for edge in scene.forced), "a forced edge is missing")
    # A problem that is not listed here has its edges and costs checked, but not its shape.
    if (is_feasible := _SHAPES.get(result.problem)) is not None:
        shape = is_feasible(nx, graph, set(instance.ids), scene.problem, allowed)
        _require(shape, f"the edges are not feasible for the problem “{result.problem}”")
    _check_cost(instance, graph, result, result.cost, result.cost_upper)
    lower = result.lower_bound or 0
    _require(_at_most(result.cost, result.cost_upper) and _at_most(lower, result.cost_upper), "the bounds cross")
    _require(result.status != "optimal" or _at_most(result.cost_upper, lower * (1 + 1e-6)), "“optimal” has a gap")


def _check_cost(instance: Instance, graph: Any, result: Result, cost: float, upper: float) -> None:
    options = {name: instance.of(instance.index[name]) for name in graph}
    at = {}
    for name, locations in options.items():
        stated = [number for number, at in enumerate(locations) if instance.describe(at) == result.worst_case.get(name)]
        _require(bool(stated), f"the worst case does not put “{name}” at one of its positions")
        at[name] = stated[0]

    def block(a: str, b: str) -> Any:
        return instance.distance(options[a][:, None], options[b][None])

    length = math.fsum(
        float(instance.distance(options[a][at[a]][None], options[b][at[b]][None])[0]) for a, b in graph.edges
    )
    _require(_at_most(length, cost) and _at_most(cost, length), f"the cost is {cost}, but the edges measure {length}")
    longest = math.fsum(block(a, b).max() for a, b in graph.edges)
    _require(math.isclose(longest, result.dmax_cost or 0, rel_tol=_TOLERANCE), f"dmax_cost should be {longest}")
    for name in graph:
        moved: Any = sum(instance.distance(options[name], options[other][at[other]][None]) for other in graph[name])
        _require(_at_most(length + max(moved) - moved[at[name]], upper), f"moving “{name}” beats cost_upper")
    worst = _worst_case(graph.copy(), {name: len(options[name]) for name in graph}, block)
    _require(worst is None or _at_most(worst, upper), f"the worst case is {worst}, above cost_upper")


def _worst_case(graph: Any, sizes: dict[str, int], block: Callable[[str, str], Any]) -> float | None:
    """Fold leaves into their neighbours, then try every choice for the sites left, if those are few enough."""
    carried = {name: [0.0] * sizes[name] for name in graph}
    leaves = [name for name in graph if graph.degree[name] == 1]
    for leaf in leaves:
        for neighbour in list(graph[leaf]):
            carried[neighbour] += (block(neighbour, leaf) + carried.pop(leaf)).max(axis=1)
            graph.remove_node(leaf)
            if graph.degree[neighbour] == 1:
                leaves.append(neighbour)
    total = math.fsum(max(carried[name]) for name in graph if not graph.degree[name])
    core = [name for name in graph if graph.degree[name]]
    if math.prod(sizes[name] for name in core) * graph.number_of_edges() > _MOST_DISTANCES:
        return None
    blocks = [(core.index(a), core.index(b), block(a, b).tolist()) for a, b in graph.edges]
    return total + max(
        sum(carried[name][k] for name, k in zip(core, choice, strict=True))
        + sum(distances[choice[a]][choice[b]] for a, b, distances in blocks)
        for choice in itertools.product(*(range(sizes[name]) for name in core))
    )


def _require(condition: bool, fault: str) -> None:
    if not condition:
        raise CheckError(f"The result is wrong: {fault}.")


def _at_most(a: float, b: float) -> bool:
    return a <= b + _TOLERANCE * abs(b)


def _holding(graph: Any, sites: Any) -> Any:
    graph = graph.copy()
    graph.add_nodes_from(sites)
    return graph


def _is_path(nx: Any, graph: Any, sites: set[str], spec: ProblemSpec, allowed: Any) -> bool:
    graph = _holding(graph, (spec.source, spec.target))
    return nx.is_tree(graph) and len(nx.shortest_path(graph, spec.source, spec.target)) == len(graph)


def _is_tour(nx: Any, graph: Any, sites: set[str], spec: ProblemSpec, allowed: Any) -> bool:
    return set(graph) == sites and nx.is_connected(graph) and all(degree == 2 for _, degree in graph.degree)


def _is_matching(nx: Any, graph: Any, sites: set[str], spec: ProblemSpec, allowed: Any) -> bool:
    size = graph.number_of_edges()
    return len(graph) == 2 * size and (
        size == len(sites) // 2 or (allowed is not None and size == len(nx.max_weight_matching(allowed, True)))
    )


def _all_stars(graph: Any) -> bool:
    return all(1 in (graph.degree[a], graph.degree[b]) for a, b in graph.edges)


def _is_facilities(nx: Any, graph: Any, sites: set[str], spec: ProblemSpec, allowed: Any) -> bool:
    graph, candidates = _holding(graph, sites), set(spec.candidates or ())
    if not candidates:
        return _all_stars(graph) and nx.number_connected_components(graph) <= (spec.count or 0)
    return (
        all((a in candidates) != (b in candidates) for a, b in graph.edges)
        and all(graph.degree[client] == 1 for client in sites - candidates)
        and sum(graph.degree[hub] > 0 for hub in candidates) <= (spec.count or 0)
    )


def _is_clique(nx: Any, graph: Any, sites: set[str], spec: ProblemSpec, allowed: Any) -> bool:
    return max(len(graph), 1) == spec.size and all(degree == len(graph) - 1 for _, degree in graph.degree)


def _is_clusters(nx: Any, graph: Any, sites: set[str], spec: ProblemSpec, allowed: Any) -> bool:
    sizes = [len(piece) for piece in nx.connected_components(_holding(graph, sites))]
    return len(sizes) <= (spec.count or 0) and sum(math.comb(size, 2) for size in sizes) == graph.number_of_edges()


_SHAPES: dict[str, Callable[[Any, Any, set[str], ProblemSpec, Any], bool]] = {
    "path": _is_path,
    "tree": lambda nx, graph, sites, spec, allowed: nx.is_tree(_holding(graph, sites)),
    "steiner": lambda nx, graph, sites, spec, allowed: nx.is_tree(_holding(graph, spec.terminals)),
    "tour": _is_tour,
    "matching": _is_matching,
    "stars": lambda nx, graph, sites, spec, allowed: set(graph) == sites and _all_stars(graph),
    "clique": _is_clique,
    "facilities": _is_facilities,
    "clusters": _is_clusters,
}
