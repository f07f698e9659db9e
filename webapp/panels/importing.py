"""The Import tab, and whatever is dropped on the canvas."""

from pathlib import PurePath

import streamlit as st

from geometry import Scene, SceneError, limits
from geometry.formats.notes import counted, is_warning
from webapp.figures.palette import Palette
from webapp.figures.sentences import escape_markdown
from webapp.figures.svg import scene_svg
from webapp.panels import background, import_choices
from webapp.workspace.page import Page
from webapp.workspace.upload import Upload

_UPLOAD, _ARRIVALS, _PREVIEW = "import.upload", "import.arrivals", "import.preview"
_PREVIEWED_SITES = 2_000


def receive_file(page: Page, name: str, data: bytes) -> None:
    """Open a file, as one undoable step. If it cannot be read, the scene stays as it is."""
    if background.is_picture(data):
        st.session_state.pop(_UPLOAD, None)
        background.receive_picture(page, data)
        return
    st.session_state[_UPLOAD] = upload = Upload(name, data, page.scene)
    upload.choose()
    if upload.fault:
        page.say(f"{name} was not opened. {upload.fault}", problem=True)
    else:
        _open(page, upload)
    if upload.guess.names or upload.guess.crs or (upload.scene and upload.scene.notes):
        page.show_tab("Import")


def _open(page: Page, upload: Upload) -> None:
    assert upload.scene is not None
    upload.opened = scene = upload.scene
    if scene.title is None and upload.guess.crs and upload.name != "pasted.txt":
        scene = scene.replace(title=PurePath(upload.name).stem[:200])
    page.open(scene)
    warnings = [note for note in scene.notes if is_warning(note)]
    page.say(" ".join([f"Opened {upload.name}: {_content(scene)}.", *(warnings or ["Undo takes it back."])]))


def _content(scene: Scene) -> str:
    if not scene.sites and scene.space.links:
        return "roads, with no sites on them yet"
    return counted(len(scene.sites), "site") + (" on a network" if scene.space.links else "")


def render(page: Page) -> None:
    upload: Upload | None = st.session_state.get(_UPLOAD)
    if upload is not None:
        with st.container(border=True, key="import-review"):
            _review(page, upload)
    background.render(page)
    left, right = st.columns(2, gap="medium")
    with left:
        _file_input(page)
    with right:
        _text_input(page)


def _file_input(page: Page) -> None:
    # A new key empties the uploader, so that the same file can be brought again after it has been mended.
    key = f"import.file.{st.session_state.setdefault(_ARRIVALS, 0)}"

    def arrived() -> None:
        if file := st.session_state[key]:
            st.session_state[_ARRIVALS] += 1
            receive_file(page, file.name, file.getvalue())

    megabytes = limits.FILE_BYTES // 10**6
    st.file_uploader("Choose a file, or drop it on the canvas", key=key, on_change=arrived, max_upload_size=megabytes)
    st.caption(
        "A table (CSV, TSV, xlsx), GeoJSON with sites or roads, a scene file, TSPLIB, cetsp, SteinLib or p-median; "
        "or a picture to draw over."
    )


def _text_input(page: Page) -> None:
    def pasted() -> None:
        if (text := st.session_state["import.text"]).strip():
            receive_file(page, "pasted.txt", text.encode(errors="replace"))

    with st.form("import.paste", border=False):
        example = "name, lat, lon, radius_m\nGate, 48.8584, 2.2945, 40"
        st.text_area("Or paste a table", key="import.text", placeholder=example, height=98)
        st.form_submit_button("Import the text", on_click=pasted)


def _review(page: Page, upload: Upload) -> None:
    is_open = upload.scene is not None and upload.scene == upload.opened
    with st.container(horizontal=True, vertical_alignment="center"):
        state = "not opened" if upload.scene is None else _content(upload.scene) + ("" if is_open else ", in preview")
        st.markdown(f"**{escape_markdown(upload.name)}**: {state}", width="stretch")
        if upload.scene is not None and not is_open:
            st.button("Apply", type="primary", on_click=_open, args=(page, upload), help="Put this on the canvas.")
        st.button("Close", key="import.close", on_click=st.session_state.pop, args=(_UPLOAD, None))
    if upload.fault:
        st.error(escape_markdown(upload.fault))
    import_choices.render(upload)
    preview = None if upload.scene is None or is_open else _preview(upload.scene, page.palette)
    words, picture = st.columns([3, 1]) if preview else (st.container(), st.empty())
    with words:
        if upload.scene is not None:
            _notes(upload.scene)
        import_choices.first_rows(upload.guess)
    if preview:
        picture.image(preview, width="stretch")


def _notes(scene: Scene) -> None:
    for note in filter(is_warning, scene.notes):
        st.warning(escape_markdown(note))
    if others := [escape_markdown(note) for note in scene.notes if not is_warning(note)]:
        st.markdown("  \n".join(others))
    if not scene.sites and scene.space.links:
        st.info("Now import a table or GeoJSON of sites. They will be placed on these roads.")


def _preview(scene: Scene, palette: Palette) -> str | None:
    kept = st.session_state.get(_PREVIEW)
    if kept is None or kept[0] is not scene or kept[1] is not palette:
        try:
            svg = scene_svg(scene, None, palette, thumbnail=True) if len(scene.sites) <= _PREVIEWED_SITES else None
        except SceneError:
            svg = None  # The canvas names the limit once the scene is applied.
        st.session_state[_PREVIEW] = kept = (scene, palette, svg)
    return kept[2]
