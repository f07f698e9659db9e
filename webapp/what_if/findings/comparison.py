"""The comparison of methods, and the price of robustness."""

import plotly.graph_objects as go

from geometry import Scene
from solvers.analyses.comparison import BEST_AT_CENTRES, Comparison, Price
from solvers.methods import METHODS
from solvers.problems import PROBLEMS
from webapp.figures.palette import Palette
from webapp.figures.sentences import number, quality, worst_case_length
from webapp.figures.svg import scene_svg
from webapp.what_if.findings.finding import Cell, Finding, axis_title, bounds_columns, listing, named_rows, share, span

QUESTION = "What does ignoring uncertainty cost?"
_MOST_SITES_PICTURED = 1_000


def title_of(method: str) -> str:
    return "Shortest at the centres" if method == BEST_AT_CENTRES else METHODS[method].title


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
            f"“{title_of('center')}” only approximates here, so the price is measured against "
            f"“{title_of(BEST_AT_CENTRES)}”: the best found for sites at their centres."
        )
    remarks.append("The mean is over all the adversary's choices. The gap is to the best bound that any method proved.")
    sentence = _sentence(scene, comparison, comparison.price)
    pictures = _pictures(scene, comparison, palette) if len(scene.sites) <= _MOST_SITES_PICTURED else []
    return Finding(QUESTION, sentence, remarks, _chart(scene, comparison, palette), _table(comparison), pictures)


def _sentence(scene: Scene, comparison: Comparison, price: Price | None) -> str:
    if price is None:
        return "Ignoring uncertainty gave no answer, so there is no price to state."
    noun, unit = PROBLEMS[scene.problem.kind].noun, scene.unit
    naive, robust = comparison.answers[price.naive], comparison.answers[price.robust]
    if price.robust == price.naive and naive.result.status == "optimal":
        return f"Ignoring uncertainty costs nothing here: its {noun} is optimal in the worst case too."
    if price.robust == price.naive:
        return f"No method beat the {noun} that ignores uncertainty, which is {quality(naive.result)}."
    saved = span(price.saved_low, price.saved_high, unit)
    if number(price.saved_low) == number(price.saved_high):
        saved += share(price.saved_low, naive.result.cost)
    paid = f"pays {number(price.paid, unit)}{share(price.paid, naive.at_centres)} more"
    if price.paid <= 1e-9 * naive.at_centres:
        paid = "pays nothing more"
    proof = "" if robust.result.status == "optimal" else f"; it is {quality(robust.result)}"
    trade = f"{paid} at the centres and saves {saved} in the worst case"
    return f"Against ignoring uncertainty, the robust {noun} {trade}{proof}."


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
        ("Mean", [answer.mean for answer in answers], palette.muted, "diamond"),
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
    return figure.update_xaxes(title=axis_title("Length", scene))


def _table(comparison: Comparison) -> dict[str, list[Cell]]:
    names = ranked(comparison)
    answers = [comparison.answers[name] for name in names]
    results = [answer.result for answer in answers]
    return {
        "Method": [title_of(name) for name in names],
        "At the centres": [answer.at_centres for answer in answers],
        "Mean": [answer.mean for answer in answers],
        **bounds_columns("Worst case", [result.cost for result in results], [result.cost_upper for result in results]),
        "Gap (%)": [0.0 if result.status == "optimal" else result.gap and 100 * result.gap for result in results],
        "Seconds": [round(result.seconds, 3) for result in results],
    }
