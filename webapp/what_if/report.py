"""One self-contained HTML file: the scene, the answer, what is proved, and the analyses that were run."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from urllib.parse import quote

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from geometry import Scene
from solvers import Result
from solvers.methods import METHODS
from solvers.problems import PROBLEMS
from webapp.figures.palette import LIGHT
from webapp.figures.plotly_scene import CONFIG
from webapp.figures.sentences import number, quality, rounded_outwards, summary
from webapp.figures.svg import scene_svg
from webapp.figures.text import xml_text
from webapp.what_if.findings.finding import Cell, Finding, counted

_OPEN_ROWS = 25
_STYLE = f"""
body {{ max-width: 56rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif;
  color: {LIGHT.text}; background: {LIGHT.background}; overflow-wrap: anywhere; }}
h2 {{ margin-top: 2.5rem; }}
svg {{ max-width: 100%; height: auto; }}
table {{ border-collapse: collapse; font-size: 0.9rem; overflow-wrap: normal; }}
th, td {{ padding: 0.2rem 0.7rem; border-bottom: 1px solid {LIGHT.faint}; text-align: right; }}
:is(th, td):first-child {{ text-align: left; }}
details {{ overflow-x: auto; }}
figure {{ display: inline-block; width: 17rem; margin: 0 1rem 1rem 0; vertical-align: top; }}
figcaption, .remark, summary {{ font-size: 0.9rem; color: {LIGHT.muted}; }}
.finding {{ font-weight: 600; }}
"""


@dataclass(frozen=True)
class Section:
    """`scene` is what the finding is about, and `caveats` say how it was reached."""

    finding: Finding
    scene: Scene
    caveats: Sequence[str] = ()


def report_html(scene: Scene, result: Result | None, sections: Sequence[Section] = ()) -> str:
    title = xml_text(scene.title or "Scene")
    charts = any(section.finding.chart is not None for section in sections)
    parts = [
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>{title}</title>',
        '<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">',
        f"<style>{_STYLE}</style>",
        f"<script>{get_plotlyjs()}</script>" if charts else "",
        f"</head><body><h1>{title}</h1>",
        *_answer(scene, result),
        *(part for place, section in enumerate(sections) for part in _section(place, section, scene)),
        "</body></html>\n",
    ]
    return "\n".join(parts)


def _answer(scene: Scene, result: Result | None) -> Iterable[str]:
    problem = PROBLEMS.get(scene.problem.kind)
    yield _paragraph(summary(result, scene.unit) if result else "The scene has no answer yet.", "finding")
    if problem is not None:
        yield _paragraph(f"{problem.title} on {counted(len(scene.sites), 'site')}. {problem.description}")
    yield scene_svg(scene, result)
    for kind, pairs in (("Forced in", scene.forced), ("Forced out", scene.forbidden)):
        yield _paragraph(f"{kind}: {', '.join(f'{a} – {b}' for a, b in pairs)}.") if pairs else ""
    link = f'href="data:application/json,{quote(scene.to_json())}" download="scene.json"'
    yield f'<p class="remark"><a {link}>Save the scene file</a> to open it in Wiggle Room.</p>'
    if result is not None and result.cost_upper is not None:
        yield "<h2>What is proved</h2>"
        yield from map(_paragraph, _proof(scene, result, result.cost_upper))
        yield _table({"From": [a for a, _ in result.edges], "To": [b for _, b in result.edges]}, "chosen edge", 0)
    for note in dict.fromkeys([*scene.notes, *(result.notes if result else ())]):
        yield _paragraph(note, "remark")


def _proof(scene: Scene, result: Result, upper: float) -> Iterable[str]:
    if result.status == "optimal":
        yield f"This answer is optimal: no feasible subgraph has a worst case below its {number(upper, scene.unit)}."
    elif result.lower_bound:
        low, high = rounded_outwards(result.lower_bound, upper)
        yield f"The best possible worst case lies between {low} and {high}, so this answer is {quality(result)}."
    else:
        yield "No lower bound has been proved, so this answer may be far from the best."
    if any(site.disc and site.disc.radius for site in scene.sites):
        yield f"Each disc counts as {scene.disc_points} points on its circle."
    yield f"Method: {METHODS[result.method].title}, {result.seconds:.2g} s."


def _section(place: int, section: Section, scene: Scene) -> Iterable[str]:
    finding = section.finding
    yield f"<h2>{xml_text(finding.question)}</h2>"
    if section.scene != scene:
        yield _paragraph("This analysis is about an earlier scene, which is pictured here, and not the one above.")
        yield scene_svg(section.scene, thumbnail=True)
    yield _paragraph(finding.sentence, "finding")
    if finding.chart is not None:
        legend = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"}
        margin = {"l": 10, "r": 10, "t": 36, "b": 10}
        chart = go.Figure(finding.chart).update_layout(template="plotly_white", legend=legend, margin=margin)
        yield chart.to_html(CONFIG, include_plotlyjs=False, full_html=False, div_id=f"chart-{place}")
    for title, svg in finding.pictures:
        yield f"<figure>{svg}<figcaption>{xml_text(title)}</figcaption></figure>"
    for remark in (*finding.remarks, *section.caveats):
        yield _paragraph(remark, "remark")
    if finding.table is not None:
        yield _table(finding.table, "row", _OPEN_ROWS)


def _paragraph(text: str, kind: str = "") -> str:
    return f'<p class="{kind}">{xml_text(text)}</p>'


def _table(columns: dict[str, list[Cell]], noun: str, most_open: int) -> str:
    rows = ["".join(f"<td>{_cell(cell)}</td>" for cell in row) for row in zip(*columns.values(), strict=True)]
    header = "".join(f"<th>{xml_text(title)}</th>" for title in columns)
    body = "\n".join(f"<tr>{row}</tr>" for row in (header, *rows))
    state = " open" if len(rows) <= most_open else ""
    return f"<details{state}><summary>{counted(len(rows), noun)}</summary><table>{body}</table></details>"


def _cell(cell: Cell) -> str:
    return "" if cell is None else xml_text(cell) if isinstance(cell, str) else number(cell)
