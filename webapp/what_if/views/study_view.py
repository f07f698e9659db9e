"""How the What-if tab shows an analysis: its progress, then its finding, chart and table."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from solvers import Result
from solvers.analyses.series import THREADS
from webapp.controls import widgets
from webapp.controls.charts import show_chart
from webapp.export import file_stem
from webapp.export.spreadsheet import csv_text
from webapp.figures.sentences import escape_markdown, summary
from webapp.what_if.findings.finding import Cell, Finding
from webapp.what_if.findings.side_by_side import Solved, scores_html
from webapp.what_if.studies import Study, as_drawn, studies
from webapp.workspace.page import Page

CUT_SHORT = "This analysis was stopped early, so it is incomplete."
_SITES_SOON_PROVED = 12


def answered(page: Page) -> Result | None:
    """The answer to the scene as drawn. If there is none, this says why."""
    live = as_drawn(page)
    if live.result is not None and live.result.cost is not None:
        return live.result
    reason = summary(live.result) if live.result else live.message or "Looking for a first answer…"
    st.markdown(escape_markdown(f"This question needs a scene with an answer. {reason}"))
    return None


def settled(page: Page, name: str, launch: Callable[[], Study], basis: object = None) -> tuple[Study | None, bool]:
    """The finished study, if there is one, and whether it is up to date. The first visit to a scene starts it."""
    study = studies().run.get(name)
    if study is None or not (study.is_about(page.scene) or set(study.scene.sites) & set(page.scene.sites)):
        if study is not None:
            forget(name)
        study = launch()
    job = study.job
    if job.running:
        _progress(study)
        return None, False
    fresh = study.is_about(page.scene) and study.basis == basis
    if job.error:
        notice = job.error
    elif study.outcome is None:
        notice = "This analysis was stopped before it found anything."
    elif not fresh:
        changed = "answer" if study.is_about(page.scene) else "scene"
        notice = f"Out of date: the {changed} has changed since this was worked out."
        notice += f" {CUT_SHORT}" * job.stopped
    elif job.stopped:
        notice = CUT_SHORT
    else:
        return study, True
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(escape_markdown(notice))
        st.button("Run again", on_click=partial(forget, name), type="primary")
    return None if study.outcome is None else study, fresh


def forget(name: str) -> None:
    """The next run of the panel starts the study anew."""
    studies().run.pop(name, None)
    studies().proving.discard(name)


def _progress(study: Study) -> None:
    job, news = study.job, study.job.progress
    if job.stopped:
        text = "Stopping…"
    elif news:
        text = f"{news.done:,} of {news.total:,} done."
    else:
        queued = any(other.job.running and other is not study for other in studies().run.values())
        text = "Waiting for the analysis that you started before." if queued else "Starting…"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(news.done / news.total if news else 0.0, escape_markdown(f"{text} {study.effort}"))
        st.button("Cancel", on_click=job.stop, disabled=job.stopped)


def show(page: Page, name: str, finding: Finding, effort: str = "", leads: bool = True, **chart_options: Any) -> None:
    """A finding that `leads` its view stands out, and folds its table away."""
    if leads:
        show_sentence(finding)
    else:
        st.markdown(escape_markdown(finding.sentence))
    if finding.chart is not None:
        show_chart(finding.chart, page.palette, f"{name}-chart", finding.chart.layout.height, **chart_options)
    if finding.pictures:
        with st.container(key="pictures"):
            for title, svg in finding.pictures:
                st.image(svg, escape_markdown(title), width="stretch", alt="The edges that these methods chose")
    show_details(page, name, finding, effort, leads)


def show_details(page: Page, name: str, finding: Finding, effort: str = "", folded: bool = True) -> None:
    if remarks := " ".join([*finding.remarks, effort]).strip():
        st.caption(escape_markdown(remarks))
    if finding.table is not None and folded:
        with st.container(key="folds"):
            widgets.fold("Table", f"{name}-table", partial(_table, page, name, finding))
    elif finding.table is not None:
        _table(page, name, finding)


def show_sentence(finding: Finding) -> None:
    with st.container(key="finding"):
        st.markdown(escape_markdown(finding.sentence))


def show_scores(page: Page, rows: Sequence[Solved]) -> None:
    st.html(scores_html(rows, page.palette))


def chosen_pair(page: Page, name: str, rows: Sequence[Solved], at_first: bool = False) -> tuple[Solved, Solved] | None:
    """The two answers that the user wants overlaid on the canvas, if any."""
    named = {row.name: row for row in rows if row.result.cost is not None}
    if len(named) < 2:
        return None
    wanted, binding = remembered(page, f"{name}-overlay", at_first)
    st.toggle(f"Overlay {'them' if len(named) == 2 else 'two'} on the canvas", wanted, **binding)
    if not wanted:
        return None
    first, *others = named
    on_canvas = [name for name in others if named[name].instance is page.instance]
    pair, choices = [first, (on_canvas or others)[0]], studies().choices
    if len(named) > 2:
        for place, column in enumerate(st.columns(2, gap="xsmall", wrap=False)):
            key, label = f"{name}-overlay-{place}", ("Draw", "Against")[place]
            pair[place] = choices[key] if choices.get(key) in named else pair[place]
            with column:
                widgets.choice(page, label, {row: row for row in named}, pair[place], partial(choices.__setitem__, key))
    return named[pair[0]], named[pair[1]]


def _table(page: Page, name: str, finding: Finding) -> None:
    columns = finding.table or {}
    st.dataframe({title: list(map(_rounded, cells)) for title, cells in columns.items()}, hide_index=True)
    if page.scene.unit and not finding.scores:
        st.caption(escape_markdown(f"Lengths are in {page.scene.unit}."))
    st.download_button(
        "Download the table",
        lambda: csv_text(list(columns), zip(*columns.values(), strict=True)),
        f"{file_stem(page.scene)}.{name}.csv",
        "text/csv",
        on_click="ignore",
    )


def _rounded(cell: Cell) -> Cell:
    return float(f"{cell:.6g}") if isinstance(cell, float) else cell


def remembered(page: Page, label: str, default: Any, restarts: str | None = None) -> tuple[Any, dict[str, Any]]:
    """A choice's value, and the binding for its widget. Changing it starts the study `restarts` anew."""
    choices = studies().choices

    def apply(value: Any) -> None:
        if value is not None:
            choices[label] = value
            if restarts is not None:
                forget(restarts)

    value = choices.get(label, default)
    return value, widgets.bound(page, label, value, apply)


def solving_effort(page: Page, name: str, solves: int) -> tuple[str, float, str]:
    """The method and the seconds for each of many solves, and the same in words.

    Together they take about the page's time limit, unless the user has asked for proofs.
    """
    sites, limit = len(page.scene.sites), page.settings.time_limit
    if name in studies().proving:
        method, seconds = "auto", limit
    else:
        result = as_drawn(page).result
        provable = sites <= _SITES_SOON_PROVED or (result is not None and result.status == "optimal")
        method, seconds = (
            "auto" if provable else "search",
            min(limit, round(max(THREADS * limit / solves, 1, sites / 400), 1)),
        )
    how = f"looks for a proof for at most {seconds:g} s" if method == "auto" else "is a short local search"
    return method, seconds, f"Each solve {how}."


def offer_proof(page: Page, name: str) -> None:
    def prove() -> None:
        forget(name)
        studies().proving.add(name)

    st.button(f"Look for proofs ({page.settings.time_limit:g} s a solve)", on_click=prove)
