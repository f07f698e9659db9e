"""Mounts the editor, and the link through which it talks to the server.

They are two components. The editor, with its code, is mounted once. The link is invisible and sits in a fragment, so
a request reruns only that fragment and sends only data.
"""

from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from webapp.shell.session import current_exchange
from webapp.workspace.editor_code import editor_code, loader
from webapp.workspace.page import Page
from webapp.workspace.protocol import ProtocolError

_HERE = Path(__file__).parent
_LINK_KEY = "canvas-link"


def editor() -> None:
    """The editor's code travels as data, and only until the browser has it."""
    code = None if current_exchange().heard else _editor_code()
    _component("loader")(key="canvas-editor", data={"code": code}, on_woken_change=lambda: None)


def receive(page: Page) -> None:
    """Take in the browser's latest request."""
    try:
        current_exchange().receive((st.session_state.get(_LINK_KEY) or {}).get("request"))
    except ProtocolError as error:
        page.say(f"The app could not read what the canvas sent ({error}) Reload the page.", problem=True)
    page.solve()


@st.fragment
def link(page: Page) -> None:
    with page.lock:
        receive(page)
        reply = current_exchange().reply()
    # Bytes skip Streamlit's search of the data for data frames.
    _component("link")(key=_LINK_KEY, data=reply.encode(), on_request_change=lambda: None)


@cache
def _component(name: str) -> Any:
    script = (_HERE / f"{name}.js").read_text(encoding="utf-8")
    script = f"{loader()}\n{script}" if name == "loader" else script
    return st.components.v2.component(f"wiggleroom_{name}", js=script, isolate_styles=False)


@cache
def _editor_code() -> dict[str, Any]:
    return editor_code(_HERE / "editor.js")
