"""Takes in a file, and lets the user correct how it was read."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath

import streamlit as st

from geometry import Scene
from geometry.formats.notes import counted, is_warning, settled, warning_text
from geometry.formats.options import Guess
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.panels import background, import_choices
from webapp.workspace.page import Page
from webapp.workspace.upload import Upload

_KEY = "import.review"


@dataclass
class _Review:
    """`opened` is the scene that the file last gave. `number` tells one arrival's widgets from the last one's."""

    upload: Upload
    number: int
    opened: Scene | None = None
    was_refused: bool = False

    def is_about(self, page: Page) -> bool:
        """Whether the open scene is the file's, edited or not."""
        opened, scene = self.opened, page.scene
        if opened is None or scene.notes != opened.notes:
            return False
        return scene.sites == opened.sites or (scene.title == opened.title and _share_a_site(scene, opened))


def _share_a_site(first: Scene, second: Scene) -> bool:
    sites = {site.id: site for site in first.sites}
    return any(sites.get(site.id) == site for site in second.sites)


def receive_file(page: Page, name: str, data: bytes) -> None:
    """Open a file as a new scene. If it cannot be read, the scene stays as it is."""
    if background.is_picture(data):
        background.receive_picture(page, data)
        return
    last = st.session_state.get(_KEY)
    review = st.session_state[_KEY] = _Review(Upload(name, data, page.scene), last.number + 1 if last else 0)
    review.upload.choose()
    if review.upload.fault:
        review.was_refused = True
        page.say(f"{name} was not opened. {review.upload.fault}", problem=True)
        if review.upload.guess != Guess():
            page.show_tab("Open")
    else:
        _open(page, review)


def _open(page: Page, review: _Review) -> None:
    upload, scene = review.upload, review.upload.scene
    if scene is None:
        return
    if scene.title is None and upload.guess.crs and upload.name != "pasted.txt":
        scene = scene.replace(title=PurePath(upload.name).stem[:200])
    if review.opened is None:
        page.open(scene)
        page.say(f"Opened {upload.name}: {_content(scene)}.")
        page.show_tab("Answer")
    elif scene.replace(notes=review.opened.notes) == review.opened:
        page.edit(notes=scene.notes)  # Accepting a guess must not undo the edits made since.
    else:
        page.open(scene, in_place=True)
    review.opened = scene


def _content(scene: Scene) -> str:
    if not scene.sites and scene.space.links:
        return "roads, with no sites on them yet"
    return counted(len(scene.sites), "site") + (" on a network" if scene.space.links else "")


def beside_answer(page: Page) -> None:
    """The choices for the file that the scene came from."""
    if not page.scene.sites and page.scene.space.links:
        st.info("Now open a table or GeoJSON of sites. They will be placed on these roads.")
    review: _Review | None = st.session_state.get(_KEY)
    if review is None or not review.is_about(page):
        _stored_warnings(page)
        return
    upload = review.upload
    with st.container():
        _doubts(page, review)
    if upload.guess != Guess() or upload.can_combine or upload.fault:
        title = f"How {escape_markdown(upload.name)} was read"
        with st.container(key="folds-import"):
            widgets.fold(title, f"import-{review.number}", partial(_choices, page, review), review.was_refused)


def _stored_warnings(page: Page) -> None:
    """Those of a scene whose file is no longer at hand, as after a reload."""
    if warnings := [warning_text(note) for note in page.scene.notes if is_warning(note)]:
        st.warning("\n\n".join(map(escape_markdown, warnings)))
        with st.container(horizontal=True, gap="xsmall"):
            st.button("Open the file again to correct it", on_click=page.show_tab, args=("Open",))
            st.button("That is right", on_click=lambda: page.edit(notes=settled(page.scene.notes)))


def if_refused(page: Page) -> None:
    """Why the last file was not opened, and the choices that may mend that."""
    review: _Review | None = st.session_state.get(_KEY)
    if review is not None and review.opened is None and review.upload.before == page.scene:
        with st.container(border=True, key="import-refusal"):
            st.markdown(f"**{escape_markdown(review.upload.name)}** was not opened.")
            with st.container():
                _doubts(page, review)
            _choices(page, review)
            st.button("Discard the file", on_click=lambda: st.session_state.update({_KEY: None}))


def _doubts(page: Page, review: _Review) -> None:
    if review.upload.fault:
        st.error(escape_markdown(review.upload.fault))
    import_choices.doubts(review.upload, _reopening(page, review))


def _choices(page: Page, review: _Review) -> None:
    import_choices.render(review.upload, _reopening(page, review))
    import_choices.first_rows(review.upload.guess)


def _reopening(page: Page, review: _Review) -> Callable[[], None]:
    return widgets.guarded(page, partial(_open, page, review))
