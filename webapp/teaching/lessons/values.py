"""The values that a lesson's text may name, each computed from the scene as it stands."""

import math

from geometry import SceneError
from solvers import Result
from solvers.adversary import worst_case
from solvers.deterministic.weights import between_balls
from solvers.problems import PROBLEMS
from solvers.theory.ratios import applicable_bounds
from solvers.theory.true_discs import DiscInterval, all_discs, disc_interval
from webapp.figures import sentences
from webapp.figures.sentences import number
from webapp.teaching.lessons.live_scene import Pending, Reading
from webapp.teaching.lessons.structure import route_profile, star_forest
from webapp.teaching.lessons.terms import ANY_METHOD, METHOD, ROUTE, Term, one_of, sites

_MOST_LISTED = 8
_ROUNDING = 1e-9
# Closer than this, the two sides of an inequality look alike in four digits.
_NEARLY = 5e-4


def _length(reading: Reading, value: float) -> str:
    return number(float(value), reading.answer.scene.unit)


def _listed(items: list[str]) -> str:
    return ", ".join(items if len(items) <= _MOST_LISTED else [*items[:_MOST_LISTED], "…"])


def _span(low: float, high: float) -> str:
    """One number if the adversary was solved exactly, and otherwise the proved range."""
    return (
        number(low)
        if number(low) == number(high)
        else "between {} and {}".format(*sentences.rounded_outwards(low, high))
    )


def _quotient(top: tuple[float, float], bottom: tuple[float, float]) -> str:
    if not bottom[0]:
        return "infinite" if top[0] and not bottom[1] else "undefined"
    return _span(top[0] / bottom[1], top[1] / bottom[0])


def _costs(result: Result) -> tuple[float, float]:
    return result.cost or 0.0, result.cost_upper or 0.0


def _c(reading: Reading, method: str | None = None) -> str:
    return sentences.worst_case_length(reading.result(method), reading.answer.scene.unit)


def _c_max(reading: Reading, method: str | None = None) -> str:
    return _length(reading, reading.result(method).dmax_cost or 0)


def _ratio(reading: Reading) -> str:
    loose = reading.result().dmax_cost or 0
    return _quotient((loose, loose), _costs(reading.result()))


def _overestimate(reading: Reading) -> str:
    loose, (low, high) = reading.result().dmax_cost or 0, _costs(reading.result())
    return "0" if loose - low <= _ROUNDING * loose else _span(loose - high, loose - low)


def _against(reading: Reading, method: str) -> str:
    return _quotient(_costs(reading.result()), _costs(reading.result(method)))


def _at_centres(reading: Reading, method: str | None = None) -> str:
    return _length(reading, reading.instance.lengths(reading.pairs(method), reading.instance.centres).sum())


def _at_medoids(reading: Reading, method: str | None = None) -> str:
    return _length(reading, reading.instance.lengths(reading.pairs(method), reading.instance.medoids).sum())


def _edges(reading: Reading, method: str | None = None) -> str:
    return _listed([f"{a}–{b}" for a, b in reading.result(method).edges]) or "no edge"


def _bound(reading: Reading) -> str:
    for bound in applicable_bounds(reading.instance, reading.pairs()):
        if bound.tightest:
            return number(bound.factor)
    raise SceneError("The answer has no edges.")


def _guarantee(reading: Reading) -> str:
    if (factor := reading.result().guarantee) is None:
        raise SceneError(reading.result().guarantee_reason)
    return number(factor)


def _profiles(reading: Reading, method: str | None = None) -> str:
    if (kept := reading.result(method).details.get("profiles_kept")) is not None:
        return f"{kept:,}"
    if method is None and reading.answer.running:
        raise Pending
    raise SceneError("Only the profile recursion and the FPTAS count profiles.")


def _discs(reading: Reading) -> DiscInterval:
    if (interval := disc_interval(reading.instance, reading.pairs())) is None:
        raise SceneError("No edge of the answer ends at a disc.")
    return interval


def _disc_ends(reading: Reading) -> tuple[str, str]:
    interval = _discs(reading)
    return sentences.rounded_outwards(interval.low, interval.high)


def _disc_gap(reading: Reading) -> str:
    interval = _discs(reading)
    return _length(reading, interval.high - interval.low)


def _true_c_max(reading: Reading) -> float:
    if not all_discs(reading.instance, reading.pairs()):
        raise SceneError("This number needs Euclidean distance, and regions that are all discs or points.")
    return between_balls(reading.instance).total(reading.pairs())


def _disc_ratio(reading: Reading) -> str:
    # A sampled disc lies in the true one, so the sampled worst case is a lower bound.
    ratio = _true_c_max(reading) / (reading.result().cost or math.nan)
    return "undefined" if math.isnan(ratio) else sentences.rounded_outwards(ratio, ratio)[1]


def _forest(reading: Reading, which: str) -> str:
    instance = reading.instance
    return _length(reading, worst_case(instance, star_forest(instance, reading.pairs(), int(which))).cost)


def _route(reading: Reading, *names: str) -> str:
    return _length(reading, route_profile(reading.instance, reading.numbers(*names))[0].max())


def _profile(reading: Reading, *names: str) -> str:
    return profile_text(route_profile(reading.instance, reading.numbers(*names))[0].tolist())


def profile_text(profile: list[float]) -> str:
    return f"({_listed([number(value) for value in profile])})"


def _ptolemy_sides(reading: Reading, *names: str) -> tuple[float, float]:
    d = reading.distances(*names)
    return float(d[0, 2] * d[1, 3]), float(d[0, 1] * d[2, 3] + d[1, 2] * d[0, 3])


def _ptolemy(reading: Reading, *names: str) -> str:
    diagonals, sides = _ptolemy_sides(reading, *names)
    if abs(diagonals - sides) <= _ROUNDING * sides:
        return "is tight"
    if diagonals > sides:
        return "fails"
    return "is nearly tight" if sides - diagonals <= _NEARLY * sides else "holds"


def _lemma(reading: Reading, *names: str) -> str:
    """Lemmas 1 and 2 for a triangle and a fourth site. Of equally long sides, the one that tests them hardest."""
    d = reading.distances(*names)
    apex, b, c = max(((0, 1, 2), (1, 0, 2), (2, 0, 1)), key=lambda turn: (d[turn[1], turn[2]], d[3, turn[0]]))
    direct, around = float(d[3, apex]), float(d[3, b] + d[3, c])

    def side(i: int, j: int) -> str:
        return ("" if len(names[i] + names[j]) == 2 else "–").join((names[i], names[j]))

    return (
        f"No side is longer than {side(b, c)}. {side(3, apex)} is {number(direct)}, and {side(3, b)} + {side(3, c)} "
        f"is {number(around)}. Their ratio is {_quotient((direct, direct), (around, around))}."
    )


def _noun(reading: Reading) -> str:
    return PROBLEMS[reading.result().problem].noun


VALUES: dict[str, Term[str]] = {
    "c": Term(_c, ANY_METHOD),
    "c_max": Term(_c_max, ANY_METHOD),
    "at_centres": Term(_at_centres, ANY_METHOD),
    "at_medoids": Term(_at_medoids, ANY_METHOD),
    "edges": Term(_edges, ANY_METHOD),
    "quality": Term(lambda reading, method=None: sentences.quality(reading.result(method)), ANY_METHOD),
    "profiles": Term(_profiles, ANY_METHOD),
    "against": Term(_against, METHOD),
    "ratio": Term(_ratio),
    "overestimate": Term(_overestimate),
    "bound": Term(_bound),
    "guarantee": Term(_guarantee),
    "noun": Term(_noun),
    "sites": Term(lambda reading: f"{reading.instance.n:,}"),
    "epsilon": Term(lambda reading: number(reading.answer.settings.epsilon)),
    "positions": Term(lambda reading, name: f"{reading.instance.sizes[reading.numbers(name)[0]]:,}", sites(1)),
    "disc_points": Term(lambda reading: str(reading.answer.scene.disc_points)),
    "disc_low": Term(lambda reading: _disc_ends(reading)[0]),
    "disc_high": Term(lambda reading: _disc_ends(reading)[1]),
    "disc_gap": Term(_disc_gap),
    "disc_c_max": Term(lambda reading: _length(reading, _true_c_max(reading))),
    "disc_ratio": Term(_disc_ratio),
    "forest": Term(_forest, one_of("1", "2")),
    "route": Term(_route, ROUTE),
    "profile": Term(_profile, ROUTE),
    "distance": Term(lambda reading, *names: _length(reading, reading.distances(*names)[0, 1]), sites(2)),
    "diagonals": Term(lambda reading, *names: number(_ptolemy_sides(reading, *names)[0]), sites(4)),
    "sides": Term(lambda reading, *names: number(_ptolemy_sides(reading, *names)[1]), sites(4)),
    "ptolemy": Term(_ptolemy, sites(4)),
    "lemma": Term(_lemma, sites(4)),
}
