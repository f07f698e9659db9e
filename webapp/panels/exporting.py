"""The Export tab: the picture, the answer, the scene and a link."""

from functools import partial
from itertools import groupby

import streamlit as st

from webapp.export import EXPORTS, file_stem
from webapp.figures.palette import DARK, LIGHT
from webapp.figures.sentences import escape_markdown
from webapp.what_if.views.report_button import report_button
from webapp.workspace.page import Page


def render(page: Page) -> None:
    page.solve()  # The What-if tab may have left its variant of the scene on the canvas.
    scene, result = page.scene, page.result
    if page.instance is None:
        st.caption("This scene is past a limit, so it can only be saved as a scene file.")
    *columns, sharing = st.columns(4, gap="medium")
    palette = DARK if st.session_state.get("export.dark") else LIGHT
    for column, (group, exports) in zip(columns, groupby(EXPORTS, lambda export: export.group), strict=True):
        column.markdown(f"**{group}**")
        for export in exports:
            if page.instance is None and export.ending != ".scene.json":
                continue
            refusal = export.refusal(scene, result)
            column.download_button(
                export.title,
                partial(export.write, scene, result, palette),
                file_stem(scene) + export.ending,
                export.mime,
                key=f"export{export.ending}",
                help=escape_markdown(refusal or export.description),
                on_click="ignore",
                disabled=refusal is not None,
                width="stretch",
                wrap=True,
            )
    with columns[1]:
        report_button(page, width="stretch")
    columns[0].toggle("Dark background", key="export.dark", wrap=True)
    if scene.projection is not None:
        columns[1].caption("CSV and GeoJSON give longitude and latitude.")
    if page.answer.running:
        columns[1].caption("The search is still running. A file holds the best answer so far.")
    sharing.markdown("**Link**")
    sharing.button("Make a share link", on_click=page.document.command, args=("share",), width="stretch", wrap=True)
    sharing.caption("The link holds the whole scene. Nothing is stored on the server.")
