"""At most a given number of hubs, with every client joined to one."""

from typing import Any

import numpy as np

from geometry import Scene
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.core.rounding import centre_error
from solvers.deterministic import medians
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights
from solvers.exact import hubs
from solvers.exact.program import EdgeProgram
from solvers.problems.problem import Look, Problem, advice, names, numbers, overloaded, too_large
from solvers.problems.stars import between_hubs
from solvers.run import Run
from solvers.theory.guarantees import STAR_RATIOS, Ratio

_MOST_DISTANCES = 10_000_000


class Facilities(Problem):
    kind = "facilities"
    title = "Facility location"
    description = "Open at most a given number of hubs, and join every client to one."
    noun = "set of hubs"
    keys = ("count", "candidates")
    forest = True
    kernel = "hubs"
    provable_sites = 150

    def suggested_keys(self, scene: Scene) -> dict[str, Any]:
        return {} if scene.problem.count else {"count": max(1, min(4, len(scene.sites) // 4))}

    def missing(self, scene: Scene) -> str | None:
        if scene.problem.count is None:
            return "Facility location needs a count. Choose the most hubs to open."
        return too_large(self.noun, scene, len(scene.sites))

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        if fault := _misshapen(instance, instance.forced):
            return f"The forced edges cannot all be kept. {fault}"
        if (needed := len(_hubs_on(instance, instance.forced))) > _count(instance):
            return f"The forced edges need {needed:,} hubs, and the most is {_count(instance):,}. Raise the count."
        if instance.complete:
            return None
        may_open, is_client = _roles(instance)
        usable = instance.pairs[_joins_hub_and_client(instance, instance.pairs)]
        if len(stranded := np.flatnonzero(~may_open & (graphs.degrees(usable, instance.n) == 0))):
            return f"No edge to a candidate is allowed from {names(instance, stranded)}. {advice(instance)}"
        if (pieces := len(np.unique(graphs.components(usable, instance.n)[is_client]))) > _count(instance):
            return f"The allowed edges leave {pieces:,} separate pieces, each needing a hub. Raise the count."
        reach = np.sort((graphs.degrees(usable, instance.n) + is_client)[may_open])[::-1][: _count(instance)].sum()
        if reach < is_client.sum():
            remedy = advice(instance, "Raise the count, or allow more.")
            return f"That many hubs reach at most {reach:,} sites by allowed edges. {remedy}"
        return None

    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        if fault := _misshapen(instance, pairs):
            return fault
        if len(stranded := np.flatnonzero(~_roles(instance)[0] & (graphs.degrees(pairs, instance.n) == 0))):
            return f"No hub serves {names(instance, stranded)}."
        if (opened := len(self.look(instance, pairs).hubs)) > _count(instance):
            return f"This takes {opened:,} hubs, counting any that stand alone, and the most is {_count(instance):,}."
        return None

    def look(self, instance: Instance, pairs: Ints) -> Look:
        is_client, alone = _roles(instance)[1], graphs.degrees(pairs, instance.n) == 0
        opened = np.append(_hubs_on(instance, pairs), np.flatnonzero(alone & is_client))
        served = np.flatnonzero(is_client | ~alone)
        group = np.unique(graphs.components(pairs, instance.n)[served], return_inverse=True)[1]
        unused = frozenset(np.flatnonzero(alone & ~is_client).tolist())
        return Look(frozenset(opened.tolist()), dict(zip(served.tolist(), group.tolist(), strict=True)), unused)

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        return STAR_RATIOS

    def plan(self, weights: Weights, budget: Budget) -> Plan:
        instance, count = weights.instance, _count(weights.instance)
        may_open, is_client = _roles(instance)
        if not is_client.any():
            return Plan(graphs.NO_PAIRS, 1, 0)
        fixed, tied = _hubs_on(instance, instance.forced), graphs.degrees(instance.forced, instance.n) > 0
        clients = np.flatnonzero(is_client & ~tied)
        columns = np.concatenate([fixed, np.flatnonzero(may_open & ~tied)])
        if not len(clients):
            return Plan(instance.forced, 1, weights.total(instance.forced))
        costs = weights.table(clients, columns)
        opened = medians.choose_hubs(costs, count, np.arange(len(fixed)), weights.budget.part(0.3))
        served = np.column_stack([clients, columns[opened[costs[:, opened].argmin(axis=1)]]])
        pairs = np.concatenate([instance.forced, served[~np.isin(clients, columns[opened])]])
        if not graphs.allowed(instance, pairs).all():
            return Plan(None)
        total = weights.total(pairs)
        if not len(fixed) and (count == 1 or count >= len(columns)):
            return Plan(pairs, 1, total)
        lower = (
            0.0
            if instance.n > self.inline_sites and budget.spent
            else _lagrangian(instance, weights.matrix, total, budget).value
        )
        return Plan(pairs, 1 if total <= lower * (1 + 1e-9) else None, min(lower, total))

    def surcharged(self, weights: Weights, upper: float, budget: Budget) -> Floats:
        if upper == np.inf:
            return weights.values
        return _by_edge(weights.instance, _lagrangian(weights.instance, weights.matrix, upper, budget))

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        """Against hubs at random positions, each client takes its farthest: a table of clients by hubs."""
        instance = run.instance
        if run.pairs is None:
            return None
        may_open = _roles(instance)[0]
        # Under a norm, a hub at its centre is no farther than at its worst, and takes a σth of the work.
        by_centre = (
            instance.norm is not None
            and may_open.sum() * len(instance.locations) * instance.sizes.mean() > _MOST_DISTANCES
        )
        matrix = np.full((instance.n, instance.n), np.inf)
        for hub in np.flatnonzero(may_open).tolist():
            budget.check()
            places = instance.centres[hub][None] if by_centre else instance.of(hub)
            distances = instance.distance(places[:, None], instance.locations[None])
            matrix[:, hub] = np.maximum.reduceat(distances, instance.offsets[:-1], axis=1).mean(axis=0)
        if by_centre:
            matrix -= centre_error(instance)
        if not instance.complete:
            matrix[np.isinf(run.dmax.matrix)] = np.inf
        np.fill_diagonal(matrix, 0)
        found = _lagrangian(instance, matrix, run.upper, budget)
        run.bound(found.value)
        return _by_edge(instance, found)

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:
        from solvers.search.hubs import improve

        instance, given = run.instance, run.instance.scene.problem.candidates
        candidates = numbers(instance, given) if given else None
        opened = np.array(sorted(self.look(instance, pairs).hubs), dtype=np.int64)
        run.offer(improve(instance, pairs, budget, run.seed, run.offer, _count(instance), candidates, opened))

    def formulate(self, program: EdgeProgram) -> None:
        is_hub = hubs.assign(program, *_roles(program.instance))
        program.row(is_hub, 1, upper=_count(program.instance))

    def price(self, program: EdgeProgram, run: Run) -> None:
        hubs.price(program)


def _lagrangian(instance: Instance, matrix: Floats, upper: float, budget: Budget) -> medians.MedianBound:
    """A bound when serving j from i costs matrix[j, i]."""
    may_open, is_client = _roles(instance)
    table = matrix if may_open.all() else matrix[np.ix_(is_client, may_open)]
    return medians.lagrangian(table, _count(instance), upper, budget)


def _by_edge(instance: Instance, found: medians.MedianBound) -> Floats:
    through = np.full((instance.n, instance.n), np.inf)
    through[np.ix_(*_roles(instance)[::-1])] = found.through()
    first, second = instance.pairs.T
    return np.minimum(through[first, second], through[second, first])


def _count(instance: Instance) -> int:
    return min(instance.scene.problem.count or 0, instance.n)


def _roles(instance: Instance) -> tuple[graphs.Mask, graphs.Mask]:
    """Which sites may be hubs, and which must be served unless they are."""
    is_candidate = np.isin(np.arange(instance.n), numbers(instance, instance.scene.problem.candidates))
    return is_candidate if is_candidate.any() else ~is_candidate, ~is_candidate


def _joins_hub_and_client(instance: Instance, pairs: Ints) -> graphs.Mask:
    may_open, is_client = _roles(instance)
    first, second = pairs.T
    return (may_open[first] & is_client[second]) | (may_open[second] & is_client[first])


def _hubs_on(instance: Instance, pairs: Ints) -> Ints:
    """The hub of each star: its candidate, or else its busiest site, or else its first."""
    rank = graphs.degrees(pairs, instance.n) + _roles(instance)[0]
    return np.unique(np.where(rank[pairs[:, 0]] >= rank[pairs[:, 1]], pairs[:, 0], pairs[:, 1]))


def _misshapen(instance: Instance, pairs: Ints) -> str | None:
    for pair in pairs[~_joins_hub_and_client(instance, pairs)][:1]:
        return f"An edge joins a candidate to a client, and the one between {names(instance, pair)} does not."
    if site := overloaded(instance, pairs, np.where(_roles(instance)[0], instance.n, 1)):
        return f"The client {site} is joined to more than one hub."
    two = between_hubs(instance, pairs)
    return f"{two} are joined and both have other edges, but a client has just one." if two else None
