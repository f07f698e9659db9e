"""How likely is the worst case?"""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from geometry import Scene, SceneError
from geometry.fields import Floats, Ints
from geometry.instance import Instance
from geometry.sampling import Sampler
from solvers.adversary import worst_case
from solvers.analyses.progress import OnProgress, Progress, Stop
from solvers.analyses.scoring import Edges
from solvers.core.budget import Budget
from solvers.theory.true_discs import DiscInterval, disc_interval

MOST_SAMPLES = 10_000_000
_CELLS_AT_ONCE = 2_000_000
_ADVERSARY_SECONDS = 0.5
# A polygon with this many corners is within 0.12% of a radius from its circle.
_FINE_DISC_POINTS = 64
_MOST_EDGES_REFINED = 2_000
# The same edges, added up in another order, can differ in the last digits.
_ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class Distribution:
    """One length a draw. The worst case over the true regions is from `worst_low` to `worst_high`."""

    lengths: Floats
    worst_low: float
    worst_high: float


def sample_lengths(
    scene: Scene,
    subgraphs: Mapping[str, Edges],
    samples: int = 10_000,
    *,
    seed: int = 0,
    on_progress: OnProgress = None,
    stop: Stop = None,
) -> dict[str, Distribution]:
    """Draw every site uniformly from its region, and measure each named subgraph on the same draws.

    After a stop there are fewer draws than `samples`.

    >>> sites = [{"id": "A", "point": [0, 0]}, {"id": "B", "disc": {"center": [4, 0], "radius": 1}}]
    >>> scene = Scene.from_dict({"sites": sites})
    >>> lengths = sample_lengths(scene, {"link": [("A", "B")]}, 100)["link"].lengths
    >>> len(lengths), bool(3 <= lengths.min() < lengths.max() <= 5)
    (100, True)
    """
    if not 1 <= samples <= MOST_SAMPLES:
        raise SceneError(f"The number of samples must be from 1 to {MOST_SAMPLES:,}, not {samples}.")
    if seed < 0:
        raise SceneError(f"The seed must be 0 or more, not {seed}.")
    if not scene.sites:
        raise SceneError("The scene has no sites. Add some.")
    instance, budget = Instance(scene), Budget(stop=stop)
    pairs = {name: _numbered(instance, name, edges) for name, edges in subgraphs.items()}
    sampler, generator = Sampler(instance), np.random.default_rng(seed)
    step = max(1, _CELLS_AT_ONCE // (instance.n * scene.dimension))
    batches: dict[str, list[Floats]] = {name: [] for name in pairs}
    for done in range(0, samples, step):
        if done and budget.spent:
            break
        if on_progress is not None:
            on_progress(Progress(done, samples))
        locations = sampler.draw(generator, min(step, samples - done))
        for name, edges in pairs.items():
            parts = np.array_split(edges, 1 + len(edges) // instance.n)
            batches[name].append(np.sum([instance.lengths(part, locations).sum(axis=0) for part in parts], axis=0))
    return {name: _distribution(instance, pairs[name], np.concatenate(batches[name]), budget) for name in pairs}


def _numbered(instance: Instance, name: str, edges: Edges) -> Ints:
    try:
        pairs = instance.numbered(edges)
    except KeyError as error:
        raise SceneError(f"The subgraph “{name}” names site “{error.args[0]}”, which is not in the scene.") from None
    if instance.on_nodes and not np.isfinite(instance.dmax(pairs)).all():
        raise SceneError(f"The subgraph “{name}” has an edge between sites that no road joins.")
    return pairs


def _distribution(instance: Instance, pairs: Ints, lengths: Floats, budget: Budget) -> Distribution:
    interval = disc_interval(instance, pairs, budget.part(at_most=_ADVERSARY_SECONDS))
    if interval is None:
        worst = worst_case(instance, pairs, budget.part(at_most=_ADVERSARY_SECONDS))
        interval = DiscInterval(worst.cost, worst.upper)
    elif instance.scene.disc_points < _FINE_DISC_POINTS and len(pairs) <= _MOST_EDGES_REFINED and not budget.spent:
        finer = Instance(dataclasses.replace(instance.scene, disc_points=_FINE_DISC_POINTS))
        if narrow := disc_interval(finer, pairs, budget.part(at_most=_ADVERSARY_SECONDS)):
            interval = DiscInterval(max(interval.low, narrow.low), min(interval.high, narrow.high))
    high = max(interval.low, interval.high) * (1 + _ROUNDING)
    return Distribution(lengths, interval.low, high)
