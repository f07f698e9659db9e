"""What is proved about an answer, for the Answer tab and the report."""

from solvers import Result
from solvers.problems import PROBLEMS
from webapp.figures.sentences import quality, rounded_outwards


def proved_sentence(result: Result, unit: str | None) -> str:
    if result.status == "optimal":
        return f"This answer is optimal: no other {PROBLEMS[result.problem].noun} has a shorter worst case."
    if not result.lower_bound or result.cost_upper is None:
        return "No lower bound has been proved, so this answer may be far from the best."
    low, high = rounded_outwards(result.lower_bound, result.cost_upper)
    between = f"between {low} and {high}{f' {unit}' if unit else ''}"
    return f"The best possible worst case lies {between}, so this answer is {quality(result)}."
