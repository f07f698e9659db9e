"""The Open sheet: a file, a pasted table, a fresh scene or an example."""

from functools import partial

import streamlit as st

from geometry import limits
from geometry.formats import formats_in_words
from webapp.controls import scenes, widgets
from webapp.panels import import_review
from webapp.panels.import_review import receive_file
from webapp.teaching import classroom
from webapp.workspace.page import Page

_ARRIVALS = "import.arrivals"


def render(page: Page) -> None:
    with st.container():
        import_review.if_refused(page)
    _file_input(page)
    with st.container(key="folds"):
        widgets.fold("Paste a table", "paste", partial(_text_input, page))
        widgets.fold("Random scene", "random", partial(scenes.generator, page))
    scenes.gallery(page)


def _file_input(page: Page) -> None:
    # A new key empties the uploader, so that the same file can be brought again after it has been mended.
    key = f"import.file.{st.session_state.setdefault(_ARRIVALS, 0)}"

    def arrived() -> None:
        if file := st.session_state[key]:
            st.session_state[_ARRIVALS] += 1
            data = file.getvalue()
            if not (page.receive_scenes(data) or classroom.receive_lesson(page, file.name, data)):
                receive_file(page, file.name, data)

    st.file_uploader(
        "Choose a file, or drop it on the canvas",
        key=key,
        help=f"It reads {formats_in_words()}.",
        on_change=widgets.guarded(page, arrived),
        max_upload_size=limits.FILE_BYTES // 10**6,
    )
    st.caption("A table, a map file, a scene file, or a picture to draw over.")


def _text_input(page: Page) -> None:
    def pasted() -> None:
        if (text := st.session_state["import.text"]).strip():
            receive_file(page, "pasted.txt", text.encode(errors="replace"))

    with st.form("import.paste", border=False):
        example = "name, lat, lon, radius_m\nGate, 48.8584, 2.2945, 40"
        st.text_area("Table", key="import.text", placeholder=example, height=98, label_visibility="collapsed")
        st.form_submit_button("Open the table", type="primary", on_click=widgets.guarded(page, pasted))
