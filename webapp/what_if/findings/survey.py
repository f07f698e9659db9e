"""The ranking of sites by what knowing each would save."""

import plotly.graph_objects as go

from geometry import Scene
from geometry.formats.notes import counted
from solvers import Result
from solvers.analyses.survey import Ranking, SiteSaving
from webapp.figures.palette import Palette
from webapp.figures.sentences import length
from webapp.figures.text import plotly_text
from webapp.what_if.findings.finding import Cell, Finding, length_axis, listing, named_rows, share, translucent
from webapp.what_if.findings.proved import span

QUESTION = "Which site should be surveyed first?"
_MOST_BARS = 12


def finding(scene: Scene, ranking: Ranking, palette: Palette) -> Finding:
    base, sites = ranking.base, ranking.sites
    if base is not None and base.cost is None:
        return Finding(QUESTION, base.notes[0])
    if base is None or not sites:
        none = "Every site's position is already known, so there is nothing to survey."
        return Finding(QUESTION, "No site was ranked." if ranking.unranked else none)
    proved = all(entry.low == entry.high for entry in sites)
    remarks = ["Each site in turn is fixed at its centre, and the scene is solved again. The savings do not add up."]
    if not proved:
        remarks.append(
            "Not every solve was proved optimal, so the order is an estimate. Bars compare the best answers found; "
            "whiskers, which may run off the chart, and the table give the proved range."
        )
    if ranking.unranked:
        remarks.append(f"{counted(len(ranking.unranked), 'site')} not ranked: {listing(ranking.unranked)}.")
    if len(sites) > _MOST_BARS:
        remarks.append(f"The chart shows the first {_MOST_BARS} sites, and the table all {len(sites):,}.")
    chart = _chart(scene, sites[:_MOST_BARS], palette)
    return Finding(QUESTION, _sentence(scene, ranking, base, proved), remarks, chart, _table(sites, proved))


def _sentence(scene: Scene, ranking: Ranking, base: Result, proved: bool) -> str:
    best = ranking.sites[0]
    among = f"Of the {len(ranking.sites):,} ranked, " if ranking.unranked else ""
    if best.saving <= 0:
        text = f"{among}no single site, once known, {'lowers' if proved else 'was found to lower'} the worst case."
    else:
        tied = [f"“{entry.site}”" for entry in ranking.sites[1:] if entry.saving >= best.saving * (1 - 1e-9)]
        fall = length(best.saving, scene.unit) + share(best.saving, base.cost_upper)
        text = f"{among}survey “{best.site}” first{f' (tied with {listing(tied, 3)})' if tied else ''}: "
        text += f"if it is at its centre, the {'' if proved else 'best found '}worst case falls by {fall}"
        text += "." if best.low == best.high else f"; the optimum falls by {span(best.low, best.high, scene.unit)}."
    return text[0].upper() + text[1:]


def _chart(scene: Scene, sites: tuple[SiteSaving, ...], palette: Palette) -> go.Figure:
    savings = [entry.saving for entry in sites]
    whiskers = {
        "array": [max(0, entry.high - entry.saving) for entry in sites],
        "arrayminus": [max(0, entry.saving - entry.low) for entry in sites],
        "visible": any(entry.low != entry.high for entry in sites),
        "color": palette.muted,
        "thickness": 1,
    }
    hints = [
        length(entry.saving, scene.unit)
        + ("" if entry.low == entry.high else f", proved {span(entry.low, entry.high, scene.unit)}")
        for entry in sites
    ]
    rows = [-row for row in range(len(sites))]
    bars = go.Bar(
        x=savings, y=rows, orientation="h", error_x=whiskers, hovertext=list(map(plotly_text, hints)), hoverinfo="text"
    )
    figure = go.Figure(
        bars.update(marker={"color": translucent(palette.role, 0.45), "line": {"color": palette.role, "width": 1}})
    )
    named_rows(figure, [entry.site for entry in sites], row_height=20)
    widest = 1.05 * min(max(entry.high for entry in sites), 2 * max(savings))
    return length_axis(figure.update_xaxes(range=[0, widest or None]), "x", "Fall in the worst case", scene)


def _table(sites: tuple[SiteSaving, ...], proved: bool) -> dict[str, list[Cell]]:
    bounds: dict[str, list[Cell]] = {
        "Optimum falls by at least": [entry.low for entry in sites],
        "Optimum falls by at most": [entry.high for entry in sites],
    }
    return {
        "Rank": list(range(1, len(sites) + 1)),
        "Site": [entry.site for entry in sites],
        "Saving": [entry.saving for entry in sites],
        **({} if proved else bounds),
        "Worst case once known": [entry.cost_upper for entry in sites],
        "The edges change": ["yes" if entry.added or entry.dropped else "no" for entry in sites],
    }
