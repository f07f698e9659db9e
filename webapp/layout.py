"""The page: the canvas first, the sidebar, and lazy tabs below."""

import importlib
from pathlib import Path

import streamlit as st

from geometry import SceneError
from webapp import sidebar
from webapp.canvas import component
from webapp.page import TAB_KEY, Page, current_page
from webapp.sentences import escape_markdown

# A panel is a module of webapp.panels with `render(page)`. It is imported when its tab is first opened.
_PANELS = {
    "Answer": "answer",
    "Sites": "sites",
    "Why": "why",
    "Proof": "proof",
    "Compare": "compare",
    "What-if": "what_if",
    "Learn": "learn",
    "Import": "importing",
    "Export": "exporting",
}
_HERE = Path(__file__).parent
_ICON = (_HERE / "icon.svg").read_text(encoding="utf-8")
_STYLE = f"<style>{(_HERE / 'page.css').read_text(encoding='utf-8')}</style>"


def render() -> None:
    st.set_page_config("Wiggle Room", _ICON, layout="wide")
    st.html(_STYLE)
    page = current_page()
    if page.wanted_tab:
        st.session_state[TAB_KEY], page.wanted_tab = page.wanted_tab, None
    component.editor(compact=st.session_state.get(TAB_KEY, "Answer") != "Answer")
    link_place = st.container(key="link")
    component.receive(page)
    page.begin_panels()
    with st.sidebar:
        sidebar.render(page)
    for tab, module in zip(st.tabs(list(_PANELS), key=TAB_KEY, on_change="rerun"), _PANELS.values(), strict=True):
        if tab.open and page.document.ready:
            with tab:
                _render_panel(page, module)
    # Last, so that it carries whatever the panels have just edited or drawn.
    with link_place:
        component.link(page)


def _render_panel(page: Page, module: str) -> None:
    try:
        importlib.import_module(f"webapp.panels.{module}").render(page)
    except SceneError as error:
        st.warning(escape_markdown(str(error)))
