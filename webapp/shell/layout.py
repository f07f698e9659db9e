"""The page: the canvas, and one panel beside it or, on an upright screen, below it."""

from pathlib import Path

import streamlit as st

from webapp.figures.palette import DARK, LIGHT
from webapp.shell import component, panel
from webapp.workspace.page import current_page

_HERE = Path(__file__).parent
_ICON = (_HERE / "icon.svg").read_text(encoding="utf-8")
_COLOURS = "".join(
    f"--page-{name}: light-dark({getattr(LIGHT, name)}, {getattr(DARK, name)});"
    for name in ("background", "muted", "faint", "region")
)
_STYLE = f"<style>:root {{{_COLOURS}}} {(_HERE / 'page.css').read_text(encoding='utf-8')}</style>"


def render() -> None:
    st.set_page_config("Wiggle Room", _ICON, layout="wide")
    st.html(_STYLE)
    page = current_page()
    with page.lock:
        with st.container(key="stage"):
            component.editor(page, compact=False)
        link_place = st.container(key="link")
        component.receive(page)
        page.begin_panels()
        panel.render(page)
        # Last, so that it carries whatever the panel has just edited or drawn.
        with link_place:
            component.link(page)
