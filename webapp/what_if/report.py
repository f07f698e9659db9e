"""One self-contained HTML file. Its first printed page stands alone; the details follow, and the timings come last."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import quote

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from geometry import Scene
from geometry.formats.notes import counted, is_warning, warning_text
from geometry.instance import Instance
from solvers import Result
from solvers.analyses.scoring import TIE
from solvers.problems import PROBLEMS
from webapp.figures.palette import LIGHT
from webapp.figures.plotly_scene import CONFIG
from webapp.figures.sentences import number, summary
from webapp.figures.svg import scene_svg
from webapp.figures.text import xml_text
from webapp.what_if.findings import baseline, price
from webapp.what_if.findings.finding import SECONDS, Cell, Finding
from webapp.what_if.findings.proved import effort_sentences, proved_sentence, sampling_sentence
from webapp.what_if.findings.side_by_side import ORDINARY, ROBUST, Solved, scores_html
from webapp.workspace.reason import main_reason

_OPEN_ROWS = 60
_MOST_SITES_IN_THUMBNAILS = 2_000
_MOST_ACROSS = 8
# More pictures than this are too narrow for names, and get numbers.
_MOST_NAMED = 4
_COLOURS = "".join(
    f"--page-{name}: {getattr(LIGHT, name)};" for name in ("background", "text", "muted", "faint", "region", "worst")
)


@dataclass(frozen=True)
class Section:
    """`scene` is what the finding is about, `caveats` qualify it, and `effort` says how long it was given."""

    finding: Finding
    scene: Scene
    caveats: Sequence[str] = ()
    effort: str = ""


def report_html(
    scene: Scene,
    result: Result | None,
    sections: Sequence[Section] = (),
    *,
    ordinary: Result | None = None,
    chosen: Sequence[Solved] = (),
) -> str:
    """The first page sets the `chosen` scenes side by side, or else the answer and the `ordinary` one."""
    title = xml_text(scene.title or "Scene")
    robust = Solved(ROBUST, Instance(scene), result) if result and result.cost is not None else None
    cost = variants = None
    if robust and ordinary and ordinary.cost is not None:
        cost = price.finding(robust, Solved(ORDINARY, robust.instance, ordinary, is_judged=False))
    if len(chosen) > 1:
        variants = baseline.finding(chosen)
    sheets = [Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("scores.css", "report.css")]
    parts = [
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>{title}</title>',
        '<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">',
        f"<style>:root {{{_COLOURS}}}\n{''.join(sheets)}</style>",
        f"<script>{get_plotlyjs()}</script>" * any(section.finding.chart is not None for section in sections),
        f'</head><body><main><section class="front"><h1>{title}</h1>',
        *_front(scene, result, cost, variants),
        "</section>",
        *_answer(scene, result, robust),
        *(_variant_details(variants, cost) if variants else ()),
        *(part for place, section in enumerate(sections) for part in _section(place, section, scene)),
        *_timings(result, sections),
        "</main></body></html>\n",
    ]
    return "\n".join(parts)


def _front(scene: Scene, result: Result | None, cost: Finding | None, variants: Finding | None) -> Iterable[str]:
    today, problem = datetime.date.today(), PROBLEMS.get(scene.problem.kind)
    subject = f"{problem.title} on {counted(len(scene.sites), 'site')}. {problem.description}" if problem else ""
    yield f'<p class="remark"><time datetime="{today}">{today.day} {today:%B %Y}</time> · {subject}</p>'
    yield _paragraph(summary(result, scene.unit) if result else "The scene has no answer yet.", "finding")
    if cost:
        robust, ordinary = cost.scores
        yield _paragraph(f"{cost.sentence} {_reason(robust, ordinary)}".strip())
    yield from (_paragraph(warning_text(note), "warning") for note in scene.notes if is_warning(note))
    yield f"<figure>{scene_svg(scene.replace(title=None), result)}</figure>"
    yield _paragraph(
        "Each site could be anywhere in its region. The worst case is the length when all lie where they make it "
        "longest. The robust answer makes that as short as it can; the ordinary one is planned for the centres.",
        "remark",
    )
    if compared := variants or cost:
        yield "<h2>Side by side</h2>"
        yield _paragraph(variants.sentence) if variants else ""
        yield from _side_by_side(compared.scores)


def _reason(robust: Solved, ordinary: Solved) -> str:
    is_better = (robust.result.cost_upper or 0) < (ordinary.result.cost or 0) * (1 - TIE)
    return main_reason(robust.instance, robust.result, ordinary.result) if is_better else ""


def _side_by_side(rows: Sequence[Solved]) -> Iterable[str]:
    captions = [row.name for row in rows]
    if len(rows) > _MOST_NAMED:
        captions = [str(place) for place in range(1, len(rows) + 1)]
        rows = [replace(row, name=f"{place}. {row.name}") for place, row in zip(captions, rows, strict=True)]
    pictures = [
        (caption, scene_svg(row.scene, row.result, thumbnail=True))
        for caption, row in zip(captions, rows, strict=True)
        if len(row.scene.sites) <= _MOST_SITES_IN_THUMBNAILS
    ]
    yield _pictures(pictures, min(len(pictures), _MOST_ACROSS))
    yield scores_html(rows, LIGHT)


def _answer(scene: Scene, result: Result | None, robust: Solved | None) -> Iterable[str]:
    yield "<h2>The answer in detail</h2>"
    if robust is not None:
        yield _paragraph(proved_sentence(robust.result, scene.unit))
        yield _paragraph(sampling_sentence(robust.instance, robust.result) or "")
        edges = robust.result.edges
        listed = xml_text(", ".join(f"{a} – {b}" for a, b in edges))
        yield _drawer(counted(len(edges), "chosen edge"), f"<p>{listed}</p>", len(edges) <= 5 * _OPEN_ROWS)
    for kind, pairs in (("Forced in", scene.forced), ("Forced out", scene.forbidden)):
        yield _paragraph(f"{kind}: {', '.join(f'{a} – {b}' for a, b in pairs)}.") if pairs else ""
    for note in dict.fromkeys([*scene.notes, *(result.notes if result else ()), scene.credit]):
        yield _paragraph(note, "remark") if note and not is_warning(note) else ""
    link = f'href="data:application/json,{quote(scene.to_json())}" download="scene.json"'
    yield f'<p class="remark on-screen"><a {link}>Save the scene file</a> to open it in Wiggle Room.</p>'


def _variant_details(variants: Finding, cost: Finding | None) -> Iterable[str]:
    yield "<h2>How the scenes differ</h2>"
    yield from map(_paragraph, variants.remarks)
    yield _table(variants.table or {})
    if cost:
        yield f"<h2>{cost.question}</h2>"
        yield from _side_by_side(cost.scores)


def _section(place: int, section: Section, scene: Scene) -> Iterable[str]:
    finding = section.finding
    yield f"<h2>{xml_text(finding.question)}</h2>"
    if section.scene != scene:
        yield _paragraph("This analysis is about an earlier scene, which is pictured here, and not the one above.")
        yield _pictures([("", scene_svg(section.scene, thumbnail=True))])
    yield _paragraph(finding.sentence, "finding")
    if finding.chart is not None:
        legend = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"}
        margin = {"l": 10, "r": 10, "t": 36, "b": 10}
        chart = go.Figure(finding.chart).update_layout(template="plotly_white", legend=legend, margin=margin)
        yield chart.to_html(CONFIG, include_plotlyjs=False, full_html=False, div_id=f"chart-{place}")
    yield _pictures(finding.pictures)
    yield from (_paragraph(remark, "remark") for remark in (*finding.remarks, *section.caveats))
    if finding.table is not None:
        yield _table({title: cells for title, cells in finding.table.items() if title != SECONDS}, section.scene.unit)


def _timings(result: Result | None, sections: Sequence[Section]) -> Iterable[str]:
    if result is None and not sections:
        return
    yield "<h2>Timings</h2>"
    yield _paragraph(" ".join(effort_sentences(result)) if result else "", "remark")
    for section in sections:
        yield _paragraph(f"{section.finding.question} {section.effort}" if section.effort else "", "remark")
        if SECONDS in (table := section.finding.table or {}):
            yield _table({title: table[title] for title in (next(iter(table)), SECONDS)})


def _paragraph(text: str, kind: str = "") -> str:
    return f'<p class="{kind}">{xml_text(text)}</p>' if text else ""


def _pictures(pictures: Sequence[tuple[str, str]], across: int = 3) -> str:
    figures = "".join(f"<figure>{svg}<figcaption>{xml_text(title)}</figcaption></figure>" for title, svg in pictures)
    return f'<div class="pictures" style="--across: {across}">{figures}</div>' if pictures else ""


def _table(columns: dict[str, list[Cell]], unit: str | None = None) -> str:
    rows = ["".join(f"<td>{_cell(cell)}</td>" for cell in row) for row in zip(*columns.values(), strict=True)]
    header = "".join(f"<th>{xml_text(title)}</th>" for title in columns)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    table = f"<table><thead><tr>{header}</tr></thead>{body}</table>"
    title = counted(len(rows), "row") + (f"; lengths in {xml_text(unit)}" if unit else "")
    return _drawer(title, table, len(rows) <= _OPEN_ROWS)


def _drawer(title: str, content: str, is_open: bool) -> str:
    return f"<details{' open' * is_open}><summary>{title}</summary>{content}</details>"


def _cell(cell: Cell) -> str:
    return "" if cell is None else xml_text(cell) if isinstance(cell, str) else number(cell)
