"""Whether an instance's distances obey the triangle inequality and Ptolemy's, with a witness if they do not."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from geometry.fields import Floats
from geometry.positions import Locations, Positions

# The tests take time n³ and n⁴. Beyond these sizes a sample can refute an inequality, but not prove it.
_TRIANGLE_LIMIT = 400
_PTOLEMY_LIMIT = 64
_SAMPLE = 32
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Violation:
    """Positions for which `left` exceeds `right`, although the inequality says that it cannot."""

    locations: Locations
    labels: tuple[str, ...]
    left: float
    right: float
    sentence: str


@dataclass(frozen=True)
class MetricFacts:
    """True is proved, False has a witness, and None is unknown. Ptolemaic includes being a metric."""

    metric: bool | None
    ptolemaic: bool | None
    triple: Violation | None
    quadruple: Violation | None
    reason: str


_known: WeakKeyDictionary[Positions, MetricFacts] = WeakKeyDictionary()


def metric_facts(instance: Positions) -> MetricFacts:
    """What holds among the positions in use, which are all that the paper's proofs look at."""
    if instance not in _known:
        _known[instance] = _test(instance)
    return _known[instance]


def _test(instance: Positions) -> MetricFacts:
    if instance.norm == 2 or (instance.norm is not None and instance.scene.dimension == 1):
        return MetricFacts(True, True, None, None, "Euclidean distance is a metric and obeys Ptolemy's inequality.")
    if instance.scene.space.on_globe:
        reason = "Great-circle distance is a metric, but it does not always obey Ptolemy's inequality."
        return MetricFacts(True, None, None, None, reason)
    locations = np.unique(instance.locations, axis=0)
    count = len(locations)
    metric: bool | None = True
    triple = None
    if instance.scene.space.kind == "matrix":
        triple = _broken_triangle(instance, locations if count <= _TRIANGLE_LIMIT else _spread(locations, 4 * _SAMPLE))
        metric = False if triple else (True if count <= _TRIANGLE_LIMIT else None)
    quadruple = _broken_ptolemy(instance, locations if count <= _PTOLEMY_LIMIT else _spread(locations, _SAMPLE))
    if triple:
        return MetricFacts(False, False, triple, quadruple, "These distances break the triangle inequality.")
    if metric is None:
        reason = f"The triangle inequality is tested on up to {_TRIANGLE_LIMIT} positions, and there are {count:,}."
        return MetricFacts(None, False if quadruple else None, None, quadruple, reason)
    if quadruple:
        return MetricFacts(True, False, None, quadruple, "These distances are a metric but break Ptolemy's inequality.")
    if count > _PTOLEMY_LIMIT:
        reason = f"These distances are a metric. Ptolemy's inequality is tested on up to {_PTOLEMY_LIMIT} positions"
        return MetricFacts(True, None, None, None, f"{reason}, and there are {count:,}.")
    return MetricFacts(True, True, None, None, "These distances are a metric and obey Ptolemy's inequality.")


def _spread(locations: Locations, count: int) -> Locations:
    return locations[np.linspace(0, len(locations) - 1, count).astype(np.int64)]


def _table(instance: Positions, locations: Locations) -> Floats:
    return instance.distance(locations[:, None], locations[None])


def _broken_triangle(instance: Positions, locations: Locations) -> Violation | None:
    d = _table(instance, locations)
    shrunk = d * (1 - _TOLERANCE)
    for b in range(len(d)):
        excess = shrunk - d[b][:, None]
        excess -= d[b]
        a, c = divmod(int(excess.argmax()), len(d))
        if excess[a, c] > 0:
            witness = locations[[a, b, c]]
            labels = x, y, z = _labels(instance, witness)
            left, right = float(d[a, c]), float(d[a, b] + d[b, c])
            sentence = f"From {x} to {z} is {left:.10g} directly, but only {right:.10g} by way of {y}."
            return Violation(witness, labels, left, right, sentence)
    return None


def _broken_ptolemy(instance: Positions, locations: Locations) -> Violation | None:
    table = _table(instance, locations)
    # No edge joins pieces of a road network, so a quadruple across pieces is no witness: NaN compares false.
    table[np.isinf(table)] = np.nan
    for first in range(len(table) - 3):
        to_a, d = table[first, first + 1 :], table[first + 1 :, first + 1 :]
        products = to_a[:, None, None] * d  # [c, b, e] is d(a, c) · d(b, e)
        broken = products * (1 - _TOLERANCE) > products.transpose(1, 0, 2) + products.transpose(1, 2, 0)
        for c, b, e in np.argwhere(broken)[:1].tolist():
            witness = locations[first + 1 + np.array([-1, b, c, e])]
            labels = w, x, y, z = _labels(instance, witness)
            left, right = float(products[c, b, e]), float(products[b, c, e] + products[e, c, b])
            sentence = (
                f"For A = {w}, B = {x}, C = {y} and D = {z}, AC · BD is {left:.10g}, "
                f"but AB · CD + BC · AD is only {right:.10g}."
            )
            return Violation(witness, labels, left, right, sentence)
    return None


def _labels(instance: Positions, locations: Locations) -> tuple[str, ...]:
    if instance.on_nodes:
        return tuple(f"position {node}" for node in instance.nodes[locations].tolist())
    return tuple("(" + ", ".join(f"{x:.6g}" for x in point) + ")" for point in locations.tolist())
