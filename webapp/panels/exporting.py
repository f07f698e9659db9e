"""The Save sheet: the ways to hand a scene on, and then every other format."""

from functools import partial
from itertools import groupby
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from webapp.controls import widgets
from webapp.export import EXPORTS, Export, file_stem
from webapp.figures.palette import DARK, LIGHT
from webapp.figures.sentences import escape_markdown
from webapp.standalone.embed import embed_snippet
from webapp.what_if.views.report_button import report_button
from webapp.workspace.page import Page

_SCENE_FILE, _LIVE_FILE = ".scene.json", ".live.html"


def render(page: Page) -> None:
    page.solve()  # The What-if tab may have left its variant of the scene on the canvas.
    exports = {export.ending: export for export in EXPORTS}
    scene_file = exports.pop(_SCENE_FILE)
    with _described(scene_file.refusal(page.scene, None) or scene_file.description):
        _download(page, scene_file, "stretch")
    if (page.guest or "").startswith("play:"):
        st.caption("During a game only the scene can be saved. The other files would give the answer away.")
        return
    if page.instance is None:
        st.caption("This scene is past a limit, so it can only be saved as a scene file.")
        return
    with _described("The link holds the whole scene. Nothing is stored on the server."):
        st.button("Share link", on_click=partial(_share, page), width="stretch")
    with _described("To read or print: the picture, the finding, the ticked scenes and each analysis that you ran."):
        report_button(page)
    if live_file := exports.pop(_LIVE_FILE, None):
        with _described(live_file.refusal(page.scene, page.result) or live_file.description):
            _download(page, live_file, "stretch")
        with st.container(key="folds"):
            widgets.fold(f"Embed the {live_file.title.lower()} in your own", "embed", partial(_embedding, page))
    _other_formats(page, list(exports.values()))


def _described(description: str) -> DeltaGenerator:
    """A row with this description on the right. Returns the place for its button."""
    button, words = st.columns([1, 2.4], gap="small", vertical_alignment="center", wrap=False)
    words.caption(escape_markdown(description))
    return button


def _share(page: Page) -> None:
    page.share()
    page.show_tab("Answer")  # On a phone the sheet would cover the link.


def _embedding(page: Page) -> None:
    st.caption("Put the saved file beside your page, and this in its HTML.")
    st.code(embed_snippet(file_stem(page.scene) + _LIVE_FILE, page.scene.title), None, wrap_lines=True)


def _other_formats(page: Page, exports: list[Export]) -> None:
    for group, members in groupby(exports, lambda export: export.group):
        st.subheader(group, anchor=False)
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
            for export in members:
                _download(page, export, "content")
            if group == "Picture":
                st.toggle("Dark", key="export.dark")
    if page.scene.geographic:
        st.caption("CSV and GeoJSON give longitude and latitude.")
    if page.answer.running:
        st.caption("The search is still running. A file holds the best answer so far.")


def _download(page: Page, export: Export, width: Literal["content", "stretch"]) -> None:
    scene, result = page.scene, page.result
    refusal = export.refusal(scene, result)
    st.download_button(
        export.title,
        partial(export.write, scene, result, DARK if st.session_state.get("export.dark") else LIGHT),
        file_stem(scene) + export.ending,
        export.mime,
        key=f"export{export.ending}",
        help=escape_markdown(refusal or export.description) if width == "content" else None,
        type="primary" if export.ending == _SCENE_FILE else "secondary",
        on_click="ignore",
        disabled=refusal is not None,
        width=width,
    )
