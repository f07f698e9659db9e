"""Every method on the same scene."""

import plotly.graph_objects as go

from geometry import Scene
from solvers.analyses.comparison import BEST_AT_CENTRES, Comparison
from solvers.analyses.scoring import TIE
from solvers.methods import METHODS
from webapp.figures.palette import Palette
from webapp.figures.sentences import quality, worst_case_length
from webapp.figures.svg import scene_svg
from webapp.what_if.findings.finding import (
    SECONDS,
    Cell,
    Finding,
    bounds_columns,
    length_axis,
    listing,
    named_rows,
)

QUESTION = "How do the methods compare?"
_AT_RANDOM = "Adversary at random"
_MOST_SITES_PICTURED = 1_000


def title_of(method: str) -> str:
    return "Centres, improved" if method == BEST_AT_CENTRES else METHODS[method].title


def ranked(comparison: Comparison) -> list[str]:
    """The methods, from the least worst case to the greatest."""
    return sorted(comparison.answers, key=lambda name: float(f"{comparison.answers[name].result.cost_upper:.9g}"))


def by_subgraph(comparison: Comparison) -> list[list[str]]:
    """The ranked methods, grouped where they chose the same edges."""
    groups: dict[object, list[str]] = {}
    for name in ranked(comparison):
        groups.setdefault(comparison.answers[name].result.edges, []).append(name)
    return list(groups.values())


def finding(scene: Scene, comparison: Comparison, palette: Palette) -> Finding:
    # That a method is for another problem or space is no news; that it cannot keep a forced edge, or failed, is.
    bare = scene.replace(forced=()) if scene.forced else scene
    remarks = [
        f"{title_of(name)} has no answer. {reason}"
        for name, reason in comparison.left_out.items()
        if METHODS[name].refusal(bare) is None
    ]
    if not comparison.answers:
        return Finding(QUESTION, "No method found an answer.", remarks)
    if BEST_AT_CENTRES in comparison.answers:
        remarks.append(
            f"“{title_of('center')}” only approximates here; “{title_of(BEST_AT_CENTRES)}” goes on to the best that "
            "can be found for sites at their centres."
        )
    remarks.append(
        f"“{_AT_RANDOM}” averages over the positions that the adversary may choose, which lie on the regions' rims "
        "and corners. The gap is to the best bound that any method proved."
    )
    sentence = _sentence(scene, comparison)
    pictures = _pictures(scene, comparison, palette) if len(scene.sites) <= _MOST_SITES_PICTURED else []
    return Finding(QUESTION, sentence, remarks, _chart(scene, comparison, palette), _table(comparison), pictures)


def _sentence(scene: Scene, comparison: Comparison) -> str:
    results = [comparison.answers[name].result for name in ranked(comparison)]
    best, unit = results[0], scene.unit
    tied = sum((result.cost_upper or 0) <= (best.cost_upper or 0) * (1 + TIE) for result in results)
    reached = f"a worst case of {worst_case_length(best, unit)}, which is {quality(best)}."
    if tied == len(results):
        return f"Every method reaches {reached}"
    return (
        f"{tied} of {len(results)} methods {'reach' if tied > 1 else 'reaches'} {reached} "
        f"The longest is {worst_case_length(results[-1], unit)}."
    )


def _pictures(scene: Scene, comparison: Comparison, palette: Palette) -> list[tuple[str, str]]:
    pictures = []
    for names in by_subgraph(comparison):
        result = comparison.answers[names[0]].result
        title = f"{worst_case_length(result, scene.unit)}: {listing([title_of(name) for name in names], most=12)}"
        pictures.append((title, scene_svg(scene, result, palette, thumbnail=True)))
    return pictures


def _chart(scene: Scene, comparison: Comparison, palette: Palette) -> go.Figure:
    names = ranked(comparison)
    answers = [comparison.answers[name] for name in names]
    rows = [-row for row in range(len(names))]
    worst = [answer.result.cost or 0 for answer in answers]
    doubt = [(answer.result.cost_upper or 0) - cost for answer, cost in zip(answers, worst, strict=True)]
    figure = go.Figure()
    for name, values, colour, symbol in (
        ("At the centres", [answer.at_centres for answer in answers], palette.region, "square"),
        (_AT_RANDOM, [answer.mean for answer in answers], palette.muted, "diamond"),
        ("Worst case", worst, palette.worst, "circle"),
    ):
        marker = {"color": colour, "symbol": symbol, "size": 10}
        figure.add_scatter(x=values, y=rows, name=name, mode="markers", marker=marker, hovertemplate="%{x:,.5~r}")
    if any(doubt):
        figure.data[-1].error_x = {"array": doubt, "arrayminus": [0] * len(doubt), "color": palette.worst}
    if lower := answers[0].result.lower_bound:
        line = {"color": palette.worst, "dash": "dot", "width": 1}
        figure.add_scatter(x=[lower] * 2, y=[0.5, 0.5 - len(rows)], mode="lines", line=line, name="Proved lower bound")
    named_rows(figure, [title_of(name) for name in names], row_height=24)
    return length_axis(figure, "x", "Length", scene)


def _table(comparison: Comparison) -> dict[str, list[Cell]]:
    names = ranked(comparison)
    answers = [comparison.answers[name] for name in names]
    results = [answer.result for answer in answers]
    return {
        "Method": [title_of(name) for name in names],
        "At the centres": [answer.at_centres for answer in answers],
        _AT_RANDOM: [answer.mean for answer in answers],
        **bounds_columns("Worst case", [result.cost for result in results], [result.cost_upper for result in results]),
        "Gap (%)": [0.0 if result.status == "optimal" else result.gap and 100 * result.gap for result in results],
        SECONDS: [round(result.seconds, 3) for result in results],
    }
