"""The page: the canvas first, the sidebar, and lazy tabs below."""

import importlib
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import streamlit as st

from geometry import SceneError
from webapp.figures.sentences import escape_markdown
from webapp.shell import component, sidebar
from webapp.workspace.page import TAB_KEY, Page, current_page

# A panel is a module of webapp.panels with `render(page)`. It is imported when its tab is first opened.
_PANELS = {
    "Answer": "webapp.panels.answer",
    "Sites": "webapp.panels.sites",
    "Why": "webapp.panels.why",
    "Proof": "webapp.panels.proof",
    "Compare": "webapp.what_if.views.compare",
    "What-if": "webapp.what_if.views",
    "Learn": "webapp.panels.learn",
    "Import": "webapp.panels.importing",
    "Export": "webapp.panels.exporting",
}
_HERE = Path(__file__).parent
_ICON = (_HERE / "icon.svg").read_text(encoding="utf-8")
_STYLE = f"<style>{(_HERE / 'page.css').read_text(encoding='utf-8')}</style>"


def render() -> None:
    st.set_page_config("Wiggle Room", _ICON, layout="wide")
    st.html(_STYLE)
    page = current_page()
    with page.lock:
        _render(page)


def _render(page: Page) -> None:
    if page.wanted_tab:
        st.session_state[TAB_KEY], page.wanted_tab = page.wanted_tab, None
    component.editor(page, compact=st.session_state.get(TAB_KEY, "Answer") != "Answer")
    link_place = st.container(key="link")
    component.receive(page)
    page.begin_panels()
    with st.sidebar, _contained():
        sidebar.render(page)
    for tab, module in zip(st.tabs(list(_PANELS), key=TAB_KEY, on_change="rerun"), _PANELS.values(), strict=True):
        if tab.open and page.document.ready:
            with tab, _contained():
                importlib.import_module(module).render(page)
    # Last, so that it carries whatever the panels have just edited or drawn.
    with link_place:
        component.link(page)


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
