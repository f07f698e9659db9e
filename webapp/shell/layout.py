"""The page: the canvas, and one panel beside it or, on an upright screen, below it."""

from pathlib import Path

import streamlit as st

from webapp.figures.palette import DARK, LIGHT
from webapp.shell import component, panel
from webapp.shell.session import current_page

_HERE = Path(__file__).parent
_ICON = (_HERE / "icon.svg").read_text(encoding="utf-8")
_COLOURS = "".join(
    f"--page-{name}: light-dark({getattr(LIGHT, name)}, {getattr(DARK, name)});"
    for name in ("background", "muted", "faint", "region")
)
_SHEETS = (_HERE / "page.css", _HERE / "panel.css", _HERE.parent / "what_if" / "scores.css")
_STYLE = f"<style>:root {{{_COLOURS}}} {''.join(sheet.read_text(encoding='utf-8') for sheet in _SHEETS)}</style>"


def render() -> None:
    st.set_page_config("Wiggle Room", _ICON, layout="wide")
    st.html(_STYLE)
    page = current_page()
    with page.lock:
        with st.container(key="stage"):
            component.editor()
        link_place = st.container(key="link")
        component.receive(page)
        page.begin_panels()
        panel.render(page)
        # Last, so that it carries whatever the panel has just edited or drawn.
        with link_place:
            component.link(page)
