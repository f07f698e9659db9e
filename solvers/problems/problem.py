"""What every problem must say about itself, and what it gets for free."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geometry import Scene, limits
from geometry.edge_rules import tidy
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers.core import graphs
from solvers.core.budget import Budget
from solvers.deterministic.plan import Plan
from solvers.deterministic.weights import Weights, listed
from solvers.exact import dual, separable
from solvers.exact.program import MOST_PAIRS_TESTED, EdgeProgram
from solvers.run import Run
from solvers.theory.guarantees import Ratio

MOST_ANSWER_EDGES = 200_000
_JOIN_ROADS = (
    "The roads are in separate pieces. Move a site onto another piece, or open the roads again and join the gaps "
    "(“Join roads within”, or --snap)."
)


@dataclass(frozen=True)
class Look:
    """How an answer's sites are drawn."""

    hubs: frozenset[int] = frozenset()
    groups: dict[int, int] = field(default_factory=dict)
    unused: frozenset[int] = frozenset()


class Problem(ABC):
    """A family of feasible subgraphs. Only the three abstract methods are needed for every method to work."""

    kind: str
    title: str
    description: str
    noun: str
    keys: tuple[str, ...] = ()
    # Whether every feasible subgraph is a forest, which allows stronger bounds and the dual model.
    forest = False
    # The name, in `solvers.compiled`, of the loops that `improve` uses.
    kernel: str | None = None
    # The most sites for which `plan` is quick enough for a drag.
    inline_sites = 400
    # Up to this many sites a proof usually takes seconds, so `auto` turns to it early.
    provable_sites = 25
    # Whether, on more sites than that, `bound` closes more of the gap than `prove` would in the same time.
    patient_bound = False
    # With more allowed pairs than this, `bound` would not end in any useful time.
    most_pairs_bounded: float = 2_000_000

    @abstractmethod
    def fault(self, instance: Instance, pairs: Ints) -> str | None:
        """Why these allowed edges are not in the family, as a sentence."""

    @abstractmethod
    def plan(self, weights: Weights, budget: Budget) -> Plan:
        """The deterministic algorithm or heuristic, with neither numba nor SCIP. There is no `obstacle`."""

    @abstractmethod
    def formulate(self, program: EdgeProgram) -> None:
        """Add the rows that keep `program.x` in the family. They may rule out subgraphs that are never better."""

    def suggested_keys(self, scene: Scene) -> dict[str, Any]:
        """Sensible values for the keys that the scene lacks."""
        return {}

    def missing(self, scene: Scene) -> str | None:
        """What the user must still choose before the problem is posed."""
        return None

    def obstacle(self, instance: Instance, budget: Budget) -> str | None:
        """A quick proof that nothing is feasible, as a sentence. None proves nothing."""
        return None

    def nothing_fits(self, instance: Instance) -> str:
        """The reason to give when only a full search showed that nothing is feasible."""
        if len(instance.forced):
            remedy = advice(instance, "Release one, or allow more edges.")
            return f"No {self.noun} along the allowed edges holds all the forced ones. {remedy}"
        return f"A full search shows that the allowed edges hold no such {self.noun}. {advice(instance)}"

    def violation(self, instance: Instance, pairs: Ints) -> str | None:
        """Why a subgraph is not feasible in this instance, as a sentence."""
        for pair in pairs[~graphs.allowed(instance, pairs)][:1]:
            return f"The edge between {names(instance, pair)} is not allowed."
        lacking = ~np.isin(graphs.keys(instance.forced, instance.n), graphs.keys(pairs, instance.n))
        for pair in instance.forced[lacking][:1]:
            return f"The forced edge between {names(instance, pair)} is missing."
        return self.fault(instance, pairs)

    def look(self, instance: Instance, pairs: Ints) -> Look:
        return Look(unused=frozenset(np.flatnonzero(graphs.degrees(pairs, instance.n) == 0).tolist()))

    def ratios(self, instance: Instance) -> tuple[Ratio, ...]:
        """The values of ρ₂ that hold for the whole family, besides those for any graph."""
        return ()

    def weights_needed(self, weights: Weights) -> int:
        """About how many weights `plan` computes."""
        return graphs.pair_count(weights.instance)

    def optimise(self, weights: Weights, start: Plan, budget: Budget) -> Plan:
        """Solve the deterministic problem exactly if time allows, when `plan` promised nothing."""
        from solvers.exact.classical import optimise

        return optimise(self, weights, start, budget)

    def improve(self, run: Run, pairs: Ints, budget: Budget) -> None:  # noqa: B027
        """Local search on the worst-case cost from feasible `pairs`, offering what it finds to `run`."""

    def bound(self, run: Run, budget: Budget) -> Floats | None:
        """Raise the run's lower bound. Returns, for each allowed edge, a bound on the subgraphs that hold it."""
        from solvers.mixture import lower_bound

        def planner(values: Floats) -> tuple[Ints, float]:
            reply = self.relax(listed(run.instance, values), budget)
            return graphs.NO_PAIRS if reply.pairs is None else tidy(reply.pairs, run.instance.n), reply.lower

        found = lower_bound(
            run.instance, planner, budget.part(0.9), forest=self.forest, on_bound=run.bound, upper=run.upper
        )
        return self.conclude(run, found.value, found.weights)

    def conclude(self, run: Run, bound: float, floor: Floats | None) -> Floats | None:
        """Take in a mixture bound, and the weights `floor` that no subgraph's worst case is below."""
        run.bound(bound)
        if floor is None or run.over or len(floor) > MOST_PAIRS_TESTED:
            return None
        return self.surcharged(listed(run.instance, floor), run.upper, run.budget.part(0.1))

    def relax(self, weights: Weights, budget: Budget) -> Plan:
        """The planner's reply in the mixture bound: `lower` counts, and `pairs` need not be feasible."""
        return self.plan(weights, budget)

    def surcharged(self, weights: Weights, upper: float, budget: Budget) -> Floats:
        """For each allowed edge, a bound on the weight of the subgraphs that hold it. Some subgraph weighs `upper`."""
        return weights.values

    def dominated(self, run: Run, pairs: Ints) -> graphs.Mask:
        """Which of these edges are in no best subgraph, unless they are forced."""
        return np.zeros(len(pairs), dtype=bool)

    def price(self, program: EdgeProgram, run: Run) -> None:
        """Add the objective, which is the worst-case cost of `program.x`."""
        if self.forest:
            dual.price(program)
        else:
            separable.price(program, run)

    def prove(self, run: Run, through: Floats | None) -> None:
        """Work towards a proof, given what `bound` returned. May raise TooLarge or SolverFailed."""
        from solvers.exact.robust import prove

        prove(self, run, through)


def names(instance: Instance, sites: Iterable[int], most: int = 3) -> str:
    """“A”, “B” and “C”, or “A”, “B”, “C” and 4 more."""
    quoted = [f"“{instance.ids[site]}”" for site in sites]
    if len(quoted) > most:
        quoted[most:] = [f"{len(quoted) - most:,} more"]
    return quoted[0] if len(quoted) == 1 else f"{', '.join(quoted[:-1])} and {quoted[-1]}"


def numbers(instance: Instance, ids: Iterable[str] | None) -> Ints:
    return np.array(sorted({instance.index[name] for name in ids or ()}), dtype=np.int64)


def apart(instance: Instance, pairs: Ints, sites: Ints) -> str | None:
    """The names of two of `sites` that `pairs` do not connect."""
    piece = graphs.components(pairs, instance.n)[sites]
    others = sites[piece != piece[0]]
    return names(instance, (sites[0], others[0])) if len(others) else None


def unreachable(instance: Instance, sites: Ints) -> str | None:
    """The obstacle when the allowed edges do not connect `sites`."""
    if instance.complete or not (two := apart(instance, instance.pairs, sites)):
        return None
    for site in sites[np.isinf(instance.dmax(np.column_stack([np.full_like(sites, sites[0]), sites])))][-1:]:
        if site != sites[0]:
            return f"No road joins {names(instance, (sites[0], site))}. {_JOIN_ROADS}"
    remedy = advice(instance, "Allow more edges, or choose a denser edge rule.")
    return f"No chain of allowed edges joins {two}. {remedy}"


def advice(instance: Instance, usual: str = "Allow more edges.") -> str:
    """What to do about too few edges. Where the scene allows all pairs, only gaps in its roads can be the cause."""
    scene = instance.scene
    return _JOIN_ROADS if scene.edges == "complete" and not scene.forbidden and not instance.complete else usual


def overloaded(instance: Instance, pairs: Ints, most: int | Ints) -> str | None:
    """The name of a site that is on more than `most` of `pairs`."""
    sites = np.flatnonzero(graphs.degrees(pairs, instance.n) > most)
    return names(instance, sites[:1]) if len(sites) else None


def spread_sites(scene: Scene, count: int, first: str | None = None) -> list[str]:
    """The ids of up to `count` sites that lie far apart."""
    ids = [site.id for site in scene.sites]
    if not ids:
        return []
    if scene.space.on_nodes:
        places = scene.space.layout[[(site.positions or (0,))[0] for site in scene.sites]]
    else:
        places = scene.surface.embedded(np.array([region.centre for region in scene.regions]))
    chosen = [ids.index(first) if first is not None else int(places.sum(axis=1).argmin())]
    distance = np.full(len(ids), np.inf)
    while len(chosen) < min(count, len(ids)):
        distance = np.minimum(distance, np.linalg.norm(places - places[chosen[-1]], axis=1))
        distance[chosen[-1]] = -1
        chosen.append(int(distance.argmax()))
    return [ids[site] for site in chosen]


def too_large(noun: str, scene: Scene, edges: int) -> str | None:
    """For a problem that needs a table of all pairs, and whose answer has at least this many edges."""
    if len(scene.sites) > limits.SITES_WITH_ALL_PAIRS:
        return f"A {noun} needs a table of all pairs, and the limit for that is {limits.SITES_WITH_ALL_PAIRS:,} sites."
    if edges > MOST_ANSWER_EDGES:
        return (
            f"This {noun} would have {edges:,} edges or more; the limit is {MOST_ANSWER_EDGES:,}. Use smaller groups."
        )
    return None
