"""The panel: the problem and its edges, and under them four tabs, or the sheet that Open or Save has called up."""

import importlib
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from geometry import SceneError
from webapp.controls import edges, problem
from webapp.figures.sentences import escape_markdown
from webapp.teaching import classroom
from webapp.workspace.page import Page

# Each is a module with `render(page)`, imported when it is first shown.
_TABS = {
    "Answer": "webapp.panels.answer",
    "What-if": "webapp.what_if.views",
    "Sites": "webapp.panels.sites",
    "Learn": "webapp.panels.learn",
}
_SHEETS = {"Open": "webapp.panels.importing", "Save": "webapp.panels.exporting"}
_HEADING = """<div class="page-heading">
  <h1>Wiggle Room</h1>
  <h2>Problem and answer</h2>
  <button type="button"><svg viewBox="0 0 24 24" aria-hidden="true"><path d="m9 6 6 6-6 6"/></svg></button>
</div>"""


@dataclass
class _Showing:
    """`summons` counts the calls of `Page.show_tab`: at each, the panel unhides and scrolls to its top."""

    tab: str = "Answer"
    sheet: str | None = None
    summons: int = 0

    def summon(self, title: str) -> None:
        if title == "Compare":
            importlib.import_module(_TABS["What-if"]).turn_to_scenes()
            title = "What-if"
        self.tab, self.sheet = (title, None) if title in _TABS else (self.tab, title)
        self.summons += 1

    def close_sheet(self) -> None:
        self.summon(self.tab)


def render(page: Page) -> None:
    showing = st.session_state.setdefault("showing", _Showing())
    with st.container(key="panel"):
        heading, body = st.container(key="heading"), st.container(key="body")
    with body, _contained():
        if page.document.ready:
            classroom.keep_up(page)
    if page.wanted_tab:
        showing.summon(page.wanted_tab)
        page.wanted_tab = None
    with heading:
        _heading()(key="panel-heading", data={"summons": showing.summons, "sheet": bool(showing.sheet)})
    if page.document.ready:
        with body:
            _body(page, showing)


def _body(page: Page, showing: _Showing) -> None:
    if showing.sheet:
        _sheet(page, showing, showing.sheet)
    elif (page.guest or "").startswith("play:"):
        with st.tabs(["Learn"])[0]:  # Any other tab would give the answer away.
            _show(page, _TABS["Learn"])
    else:
        with st.container(key="posing"):
            if not (showing.tab == "Learn" and (page.guest or "").startswith("lesson:")):
                _posing(page)
        _tabs(page, showing)


def _posing(page: Page) -> None:
    for column, control in zip(st.columns(2, wrap=False), (problem, edges), strict=True):
        with column, _contained():
            control.render(page)


def _tabs(page: Page, showing: _Showing) -> None:
    # A summons gets new tabs. Setting the old ones' state would race with the browser, which keeps sending its own.
    key = f"tabs-{showing.summons}"

    def chosen() -> None:
        showing.tab = st.session_state[key]

    tabs = st.tabs(list(_TABS), default=showing.tab, key=key, on_change=chosen)
    with tabs[list(_TABS).index(showing.tab)]:
        _show(page, _TABS[showing.tab])


def _sheet(page: Page, showing: _Showing, title: str) -> None:
    with st.container(key=f"sheet-{title}"):
        with st.container(key="sheet-head", horizontal=True, vertical_alignment="center"):
            st.header(title, anchor=False)
            st.button("Close", key="close-sheet", on_click=showing.close_sheet)
        _show(page, _SHEETS[title])


def _show(page: Page, module: str) -> None:
    with _contained():
        importlib.import_module(module).render(page)


@cache
def _heading() -> Any:
    script = Path(__file__).with_name("panel.js").read_text(encoding="utf-8")
    return st.components.v2.component("wiggleroom_panel", html=_HEADING, js=script, isolate_styles=False)


@contextmanager
def _contained() -> Iterator[None]:
    """A part of the page that fails must not take the canvas's link down with it."""
    try:
        yield
    except SceneError as error:
        st.warning(escape_markdown(str(error)))
    except Exception:
        traceback.print_exc()
        st.error("This part of the page failed. Your scene is safe; the details are in the server's log.")
