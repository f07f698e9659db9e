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
from webapp.teaching.lessons.structure import route_profile, star_forest
from webapp.teaching.lessons.terms import ANY_METHOD, METHOD, ROUTE, Term, one_of, sites
from webapp.teaching.live_scene import LiveScene, Pending

_MOST_LISTED = 8
_ROUNDING = 1e-9
# Closer than this, the two sides of an inequality look alike in four digits.
_NEARLY = 5e-4


def _length(live: LiveScene, value: float) -> str:
    return number(float(value), live.answer.scene.unit)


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


def _c(live: LiveScene, method: str | None = None) -> str:
    return sentences.worst_case_length(live.result(method), live.answer.scene.unit)


def _c_max(live: LiveScene, method: str | None = None) -> str:
    return _length(live, live.result(method).dmax_cost or 0)


def _ratio(live: LiveScene) -> str:
    loose = live.result().dmax_cost or 0
    return _quotient((loose, loose), _costs(live.result()))


def _overestimate(live: LiveScene) -> str:
    loose, (low, high) = live.result().dmax_cost or 0, _costs(live.result())
    return "0" if loose - low <= _ROUNDING * loose else _span(loose - high, loose - low)


def _against(live: LiveScene, method: str) -> str:
    return _quotient(_costs(live.result()), _costs(live.result(method)))


def _at_centres(live: LiveScene, method: str | None = None) -> str:
    return _length(live, live.instance.lengths(live.pairs(method), live.instance.centres).sum())


def _at_medoids(live: LiveScene, method: str | None = None) -> str:
    return _length(live, live.instance.lengths(live.pairs(method), live.instance.medoids).sum())


def _edges(live: LiveScene, method: str | None = None) -> str:
    return _listed([f"{a}–{b}" for a, b in live.result(method).edges]) or "no edge"


def _bound(live: LiveScene) -> str:
    for bound in applicable_bounds(live.instance, live.pairs()):
        if bound.tightest:
            return number(bound.factor)
    raise SceneError("The answer has no edges.")


def _guarantee(live: LiveScene) -> str:
    if (factor := live.result().guarantee) is None:
        raise SceneError(live.result().guarantee_reason)
    return number(factor)


def _profiles(live: LiveScene, method: str | None = None) -> str:
    if (kept := live.result(method).details.get("profiles_kept")) is not None:
        return f"{kept:,}"
    if method is None and live.answer.running:
        raise Pending
    raise SceneError("Only the profile recursion and the FPTAS count profiles.")


def _discs(live: LiveScene) -> DiscInterval:
    if (interval := disc_interval(live.instance, live.pairs())) is None:
        raise SceneError("No edge of the answer ends at a disc or an ellipse.")
    return interval


def _disc_ends(live: LiveScene) -> tuple[str, str]:
    interval = _discs(live)
    return sentences.rounded_outwards(interval.low, interval.high)


def _disc_gap(live: LiveScene) -> str:
    interval = _discs(live)
    return _length(live, interval.high - interval.low)


def _true_c_max(live: LiveScene) -> float:
    if not all_discs(live.instance, live.pairs()):
        raise SceneError("This number needs Euclidean distance, and regions that are all discs or points.")
    return between_balls(live.instance).total(live.pairs())


def _disc_ratio(live: LiveScene) -> str:
    # A sampled disc lies in the true one, so the sampled worst case is a lower bound.
    ratio = _true_c_max(live) / (live.result().cost or math.nan)
    return "undefined" if math.isnan(ratio) else sentences.rounded_outwards(ratio, ratio)[1]


def _forest(live: LiveScene, which: str) -> str:
    instance = live.instance
    return _length(live, worst_case(instance, star_forest(instance, live.pairs(), int(which))).cost)


def _route(live: LiveScene, *names: str) -> str:
    return _length(live, route_profile(live.instance, live.numbers(*names))[0].max())


def _profile(live: LiveScene, *names: str) -> str:
    return profile_text(route_profile(live.instance, live.numbers(*names))[0].tolist())


def profile_text(profile: list[float]) -> str:
    return f"({_listed([number(value) for value in profile])})"


def _ptolemy_sides(live: LiveScene, *names: str) -> tuple[float, float]:
    d = live.distances(*names)
    return float(d[0, 2] * d[1, 3]), float(d[0, 1] * d[2, 3] + d[1, 2] * d[0, 3])


def _ptolemy(live: LiveScene, *names: str) -> str:
    diagonals, sides = _ptolemy_sides(live, *names)
    if abs(diagonals - sides) <= _ROUNDING * sides:
        return "is tight"
    if diagonals > sides:
        return "fails"
    return "is nearly tight" if sides - diagonals <= _NEARLY * sides else "holds"


def _lemma(live: LiveScene, *names: str) -> str:
    """Lemmas 1 and 2 for a triangle and a fourth site. Of equally long sides, the one that tests them hardest."""
    d = live.distances(*names)
    apex, b, c = max(((0, 1, 2), (1, 0, 2), (2, 0, 1)), key=lambda turn: (d[turn[1], turn[2]], d[3, turn[0]]))
    direct, around = float(d[3, apex]), float(d[3, b] + d[3, c])

    def side(i: int, j: int) -> str:
        return ("" if len(names[i] + names[j]) == 2 else "–").join((names[i], names[j]))

    return (
        f"No side is longer than {side(b, c)}. {side(3, apex)} is {number(direct)}, and {side(3, b)} + {side(3, c)} "
        f"is {number(around)}. Their ratio is {_quotient((direct, direct), (around, around))}."
    )


def _noun(live: LiveScene) -> str:
    return PROBLEMS[live.result().problem].noun


VALUES: dict[str, Term[str]] = {
    "c": Term(_c, ANY_METHOD),
    "c_max": Term(_c_max, ANY_METHOD),
    "at_centres": Term(_at_centres, ANY_METHOD),
    "at_medoids": Term(_at_medoids, ANY_METHOD),
    "edges": Term(_edges, ANY_METHOD),
    "quality": Term(lambda live, method=None: sentences.quality(live.result(method)), ANY_METHOD),
    "profiles": Term(_profiles, ANY_METHOD),
    "against": Term(_against, METHOD),
    "ratio": Term(_ratio),
    "overestimate": Term(_overestimate),
    "bound": Term(_bound),
    "guarantee": Term(_guarantee),
    "noun": Term(_noun),
    "sites": Term(lambda live: f"{live.instance.n:,}"),
    "epsilon": Term(lambda live: number(live.answer.settings.epsilon)),
    "positions": Term(lambda live, name: f"{live.instance.sizes[live.numbers(name)[0]]:,}", sites(1)),
    "disc_points": Term(lambda live: str(live.answer.scene.disc_points)),
    "disc_low": Term(lambda live: _disc_ends(live)[0]),
    "disc_high": Term(lambda live: _disc_ends(live)[1]),
    "disc_gap": Term(_disc_gap),
    "disc_c_max": Term(lambda live: _length(live, _true_c_max(live))),
    "disc_ratio": Term(_disc_ratio),
    "forest": Term(_forest, one_of("1", "2")),
    "route": Term(_route, ROUTE),
    "profile": Term(_profile, ROUTE),
    "distance": Term(lambda live, *names: _length(live, live.distances(*names)[0, 1]), sites(2)),
    "diagonals": Term(lambda live, *names: number(_ptolemy_sides(live, *names)[0]), sites(4)),
    "sides": Term(lambda live, *names: number(_ptolemy_sides(live, *names)[1]), sites(4)),
    "ptolemy": Term(_ptolemy, sites(4)),
    "lemma": Term(_lemma, sites(4)),
}
