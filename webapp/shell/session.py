"""One browser session's workspace, and what Streamlit adds to it as its host."""

import streamlit as st
from streamlit.runtime import Runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from webapp.panels import import_review
from webapp.shell import opening, shortcut
from webapp.teaching import classroom
from webapp.workspace.exchange import Exchange
from webapp.workspace.host import Host
from webapp.workspace.page import Page


def current_page() -> Page:
    if "page" not in st.session_state:
        context = get_script_run_ctx()
        assert context is not None
        runtime, session = Runtime.instance(), context.session_id
        st.session_state["page"] = Page(lambda: runtime.is_active_session(session))
    return st.session_state["page"]


def current_exchange() -> Exchange:
    if "exchange" not in st.session_state:
        host = Host(opening.scene, _receive_file, classroom.open_linked, shortcut.listen)
        st.session_state["exchange"] = Exchange(current_page(), host)
    return st.session_state["exchange"]


def _receive_file(page: Page, name: str, data: bytes) -> None:
    if not classroom.receive_lesson(page, name, data):
        import_review.receive_file(page, name, data)
