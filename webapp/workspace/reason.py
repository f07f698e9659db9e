"""One sentence on why the robust answer differs from the ordinary one, computed from the two."""

import numpy as np

from geometry.fields import Floats, Ints
from geometry.instance import Instance
from solvers import Result
from solvers.problems import PROBLEMS
from webapp.figures import drawing
from webapp.figures.sentences import length

_TIE = 1e-6
# A site is very uncertain if it can stray this many times as far as the sites that take over its edges.
_VERY = 1.5
_MOST_NAMED = 4
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def verdict(robust: Result, ordinary: Result) -> str:
    """How the ordinary answer's worst case compares with the robust one's, as a phrase."""
    if set(robust.edges) == set(ordinary.edges):
        return "the same edges"
    (low, high), (other_low, other_high) = _range(robust), _range(ordinary)
    exact = high <= low * (1 + _TIE) and other_high <= other_low * (1 + _TIE)
    if other_low > high * (1 + _TIE):
        return f"{_percent(other_low / high - 1, exact)} longer" if high else "longer"
    if other_high < low * (1 - _TIE):
        return f"{_percent(1 - other_high / low, exact)} shorter"
    return "just as long" if exact else "too close to tell"


def main_reason(instance: Instance, robust: Result, ordinary: Result) -> str:
    noun, compared = PROBLEMS[robust.problem].noun, verdict(robust, ordinary)
    if compared == "the same edges":
        if robust.status == "optimal":
            return f"Uncertainty changes nothing here: the ordinary {noun} is also the robust one."
        return f"Nothing better than the ordinary {noun} has been found."
    if compared == "just as long":
        return "The two use different edges, but their worst cases are equally long."
    if compared == "too close to tell":
        return "The two use different edges; their worst cases are known too roughly to tell which is shorter."
    if compared.endswith("shorter"):
        return f"The ordinary {noun} has the shorter worst case, so this one is not the best."
    ours, theirs = instance.numbered(robust.edges), instance.numbered(ordinary.edges)
    return (
        _uncertain_site(instance, ours, theirs, noun)
        or _stretched_edge(instance, ours, theirs, ordinary, noun)
        or _costly_site(instance, robust, ordinary, noun)
        or f"The ordinary {noun} looks good between the centres, but its worst case is {compared}."
    )


def _uncertain_site(instance: Instance, ours: Ints, theirs: Ints, noun: str) -> str | None:
    """The site that loses the most edges, weighed by how far it can stray from its centre."""
    now, before = (np.bincount(pairs.ravel(), minlength=instance.n) for pairs in (ours, theirs))
    reach = _reach(instance)
    site = int(np.argmax((before - now) * reach))
    others = reach[now > before] if (now > before).any() else reach[now > 0]
    if before[site] <= now[site] or reach[site] <= others.mean() * (1 + _TIE):
        return None
    threshold = _VERY * max(others.mean(), np.median(reach))
    very = reach[site] >= threshold
    cause = f"{instance.ids[site]} is {'very uncertain' if very else 'one of the more uncertain sites'}"
    left_out = np.flatnonzero((now == 0) & (before > 0) & (reach >= threshold) & (reach > 0)).tolist()
    if site in left_out and len(left_out) > 1:
        names = _listed([instance.ids[each] for each in left_out])
        return f"{names} are very uncertain, so the robust {noun} avoids them."
    if not now[site]:
        return f"{cause}, so the robust {noun} leaves it out."
    return f"{cause}, so it gets {_count(now[site])} edge{'s' * int(now[site] > 1)} instead of {_count(before[site])}."


def _stretched_edge(instance: Instance, ours: Ints, theirs: Ints, ordinary: Result, noun: str) -> str | None:
    """Of the edges that only the ordinary answer has, the one that its worst case lengthens most."""
    kept = set(map(frozenset, ours.tolist()))
    dropped = np.array([pair for pair in theirs.tolist() if frozenset(pair) not in kept], dtype=int).reshape(-1, 2)
    calm = instance.lengths(dropped, instance.centres)
    worst = instance.lengths(dropped, drawing.worst_locations(instance, ordinary))
    if not (worst > calm * (1 + _TIE)).any():
        return None
    edge = int(np.argmax(worst - calm))
    short, long = (length(float(lengths[edge]), instance.scene.unit) for lengths in (calm, worst))
    ends = " – ".join(instance.ids[site] for site in dropped[edge])
    return f"The robust {noun} avoids {ends}, which is {short} between the centres but can stretch to {long}."


def _costly_site(instance: Instance, robust: Result, ordinary: Result, noun: str) -> str | None:
    """The site at which the ordinary answer's edges grow most in its worst case, beyond what the robust one's do."""
    ours, theirs = _growth(instance, robust), _growth(instance, ordinary)
    site = int(np.argmax(theirs - ours))
    if theirs[site] <= max(ours[site], 0):
        return None
    unit = instance.scene.unit
    less = f"grow by only {length(ours[site], unit)}" if ours[site] > 0 else "do not grow"
    return (
        f"In the worst case the ordinary {noun}’s edges at {instance.ids[site]} grow by {length(theirs[site], unit)}; "
        f"the robust one’s {less}."
    )


def _growth(instance: Instance, result: Result) -> Floats:
    """For each site, how much longer its edges are in the worst case than between the centres."""
    pairs = instance.numbered(result.edges)
    worst = instance.lengths(pairs, drawing.worst_locations(instance, result))
    growth = np.zeros(instance.n)
    np.add.at(growth, pairs.ravel(), np.repeat(worst - instance.lengths(pairs, instance.centres), 2))
    return growth


def _listed(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        return f"{', '.join(names[:2])} and {len(names) - 2} other sites"
    return f"{', '.join(names[:-1])} and {names[-1]}"


def _reach(instance: Instance) -> Floats:
    centres = np.repeat(instance.centres, instance.sizes, axis=0)
    return np.maximum.reduceat(instance.distance(instance.locations, centres), instance.offsets[:-1])


def _range(result: Result) -> tuple[float, float]:
    return result.cost or 0.0, result.cost_upper or 0.0


def _percent(fraction: float, exact: bool) -> str:
    digits = 0 if fraction >= 0.095 else 1
    if fraction < 0.001:
        return "slightly"
    if exact:
        return f"{fraction:,.{digits}%}"
    return f"at least {np.floor(fraction * 10 ** (digits + 2)) / 10**digits:,.{digits}f}%"


def _count(number: int) -> str:
    return _COUNTS[number] if number < len(_COUNTS) else str(number)
