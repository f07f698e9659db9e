"""Mounts the editor, and the link through which it talks to the server.

They are two components. The editor, with its code, is mounted once. The link is invisible and sits in a fragment, so
a request reruns only that fragment and sends only data.
"""

import json
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from geometry import limits
from webapp.figures.palette import DARK, LIGHT
from webapp.workspace.exchange import Exchange
from webapp.workspace.page import Page

_HERE = Path(__file__).parent
_CANVAS = _HERE.parent / "canvas"
_LINK_KEY = "canvas-link"


def editor(page: Page, compact: bool) -> None:
    """The editor's code travels as data, and only until the browser has it."""
    code = None if _exchange(page).heard else _editor_code()
    _component("loader")(key="canvas-editor", data={"compact": compact, "code": code}, on_woken_change=lambda: None)


def receive(page: Page) -> None:
    """Take in the browser's latest request."""
    request = (st.session_state.get(_LINK_KEY) or {}).get("request")
    _exchange(page).receive(request)
    page.solve()


@st.fragment
def link(page: Page) -> None:
    with page.lock:
        receive(page)
        reply = _exchange(page).reply()
    # Bytes skip Streamlit's search of the data for data frames.
    _component("link")(key=_LINK_KEY, data=reply.encode(), on_request_change=lambda: None)


def _exchange(page: Page) -> Exchange:
    if "exchange" not in st.session_state:
        st.session_state["exchange"] = Exchange(page)
    return st.session_state["exchange"]


@cache
def _component(name: str) -> Any:
    return st.components.v2.component(f"wiggleroom_{name}", js=_text(_HERE / f"{name}.js"), isolate_styles=False)


@cache
def _editor_code() -> dict[str, Any]:
    modules = {path.name: _text(path) for path in sorted((_CANVAS / "js").glob("*.js"))}
    constants = {
        "light": asdict(LIGHT),
        "dark": asdict(DARK),
        "fileBytes": limits.FILE_BYTES,
        "idLength": limits.ID_LENGTH,
    }
    modules["constants.js"] = f"export const constants = {json.dumps(constants)};"
    return {"modules": modules, "style": _text(_CANVAS / "editor.css") + _text(_CANVAS / "picture.css")}


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
