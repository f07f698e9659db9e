"""What is proved about an answer, for the Answer tab and the report. It needs no Plotly."""

from geometry.instance import Instance
from solvers import Result
from solvers.methods import METHODS
from solvers.problems import PROBLEMS
from solvers.theory.true_discs import disc_interval
from webapp.figures.sentences import length, number, quality, rounded_outwards, unit_for

# The solvers' other details are for programs.
_DETAILS = {
    "edges_kept": "Bounds ruled out all but {:,} of the allowed edges, and the proof searched among those.",
    "profiles_kept": "The recursion kept {:,} partial paths that no other one beats.",
}


def span(low: float, high: float, unit: str | None = None) -> str:
    """One length where the two bounds read alike, and otherwise a range that holds both. `high` is not negative."""
    if number(low) == number(high):
        return length(high, unit)
    factor, unit = unit_for(max(-low, high), unit)
    first, last = rounded_outwards(low * factor, high * factor)
    return f"between {first} and {last}{f' {unit}' if unit else ''}"


def proved_sentence(result: Result, unit: str | None) -> str:
    if result.status == "optimal":
        return f"This worst case is optimal: no other {PROBLEMS[result.problem].noun} does better."
    if not result.lower_bound or result.cost_upper is None:
        return "No lower bound has been proved, so this answer may be far from the best."
    best = span(result.lower_bound, result.cost_upper, unit)
    return f"The best possible worst case is {best}, so this answer is {quality(result)}."


def sampling_sentence(instance: Instance, result: Result) -> str | None:
    """What it changes that the adversary chooses among a few points of each curve."""
    if (interval := disc_interval(instance, instance.numbered(result.edges))) is None:
        return None
    scene = instance.scene
    sampled = f"Each round region counts as {scene.disc_points} points on its rim."
    if scene.space.on_globe and not instance.convex:
        sampled = "Each outline counts as a sample of its points."
    whole = span(interval.low, interval.high, scene.unit)
    return f"{sampled} Over the whole regions, these edges' worst case is {whole}."


def effort_sentences(result: Result) -> list[str]:
    details = [text.format(result.details[key]) for key, text in _DETAILS.items() if key in result.details]
    return [f"The method “{METHODS[result.method].title}” took {number(float(f'{result.seconds:.2g}'))} s.", *details]
