"""Numbers and results in plain words."""

import math
import re
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from solvers import Result
from solvers.problems import PROBLEMS

_LARGEST_PLAIN = 1e12
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds links, emoji codes, icons and arrows after escapes are read, so a word joiner must break them up.
_TRIGGERS = re.compile(r"(?<=[:@<>-])(?=\S)|(?<=www)(?=\.)", re.IGNORECASE)


def escape_markdown(text: str) -> str:
    """Users' text made inert for Streamlit's Markdown: no link, picture, formula, emoji code or tag."""
    return _PUNCTUATION.sub(r"\\\g<0>", _TRIGGERS.sub("\u2060", " ".join(text.split())))


def number(value: float, unit: str | None = None) -> str:
    """About four significant digits, without an exponent at everyday sizes."""
    size = abs(value)
    if size == 0 or not 1e-4 <= size < _LARGEST_PLAIN:
        text = f"{value + 0:.4g}"
    else:
        text = f"{value:,.{max(0, 3 - math.floor(math.log10(size)))}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    return f"{text} {unit}" if unit else text


def length(value: float, unit: str | None = None) -> str:
    """A length, in metres or kilometres as suits its size if it is in either."""
    factor, unit = unit_for(value, unit)
    return number(value * factor, unit)


def unit_for(value: float, unit: str | None) -> tuple[float, str | None]:
    if unit == "m" and abs(value) >= 10_000:
        return 0.001, "km"
    return (1000, "m") if unit == "km" and 0 < abs(value) < 1 else (1, unit)


def percent_at_most(fraction: float) -> str:
    """A proved gap, rounded up so that the sentence stays true."""
    digits = 0 if fraction >= 0.1 else 1 if fraction >= 0.001 else 2
    return f"{math.ceil(fraction * 100 * 10**digits - 1e-9) / 10**digits:,.{digits}f}%"


def worst_case_length(result: Result, unit: str | None = None) -> str:
    """One number when the adversary was solved exactly, and the proved range when it was not."""
    if result.cost is None or result.cost_upper is None:
        return "unknown"
    if length(result.cost, unit) == length(result.cost_upper, unit):
        return length(result.cost, unit)
    factor, unit = unit_for(result.cost_upper, unit)
    low, high = rounded_outwards(result.cost * factor, result.cost_upper * factor)
    return f"between {low} and {high} {unit or ''}".rstrip()


def quality(result: Result) -> str:
    """What is proved about the answer, as a phrase."""
    if result.status == "optimal":
        return "optimal"
    if result.gap is None:
        return "not proved optimal"
    return f"at most {percent_at_most(result.gap)} above optimal"


def summary(result: Result, unit: str | None = None) -> str:
    """The result in one line."""
    noun = PROBLEMS[result.problem].noun
    if result.status == "infeasible":
        return result.notes[0]
    if result.status == "unknown":
        return f"No {noun} was found in the time allowed. Raise the time limit, or allow more edges."
    return f"Worst-case length of this {noun}: {worst_case_length(result, unit)}, {quality(result)}."


def rounded_outwards(low: float, high: float) -> tuple[str, str]:
    """The ends of a proved interval, rounded away from each other so that it still holds."""
    return _rounded(low, ROUND_FLOOR), _rounded(high, ROUND_CEILING)


def _rounded(value: float, direction: str) -> str:
    exact = Decimal(f"{value:.12g}")
    last_digit = exact.adjusted() - 3 if value >= _LARGEST_PLAIN else min(0, exact.adjusted() - 3)
    return number(float(exact.quantize(Decimal(1).scaleb(last_digit), direction)))
