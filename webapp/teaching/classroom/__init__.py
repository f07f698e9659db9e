"""Lessons, step-through and games on the page. Nothing more is imported until one of them is wanted."""

from typing import TYPE_CHECKING

import streamlit as st

from geometry import SceneError
from webapp.workspace.page import Page

if TYPE_CHECKING:
    from webapp.teaching.classroom.room import Classroom

_KEY = "classroom"
_ADDRESS_KEY = "classroom-address"
_LINK_KEYS = ("lesson", "part", "play", "problem", "seed")


def classroom_of(page: Page) -> "Classroom":
    if _KEY not in st.session_state:
        from webapp.teaching.classroom.room import Classroom

        st.session_state[_KEY] = Classroom(page)
    return st.session_state[_KEY]


def open_linked(page: Page) -> None:
    """Open the lesson or puzzle that the page's address names."""
    if "lesson" in st.query_params or "play" in st.query_params:
        classroom_of(page).follow_link(st.query_params.to_dict())


def receive_lesson(page: Page, name: str, data: bytes) -> bool:
    """Open a file as a lesson if it says that it is one. Returns whether it does."""
    if not any("wiggleroom-lesson".encode(encoding) in data for encoding in ("utf-8", "utf-16-le")):
        return False
    from webapp.teaching.lessons.lesson_file import claims_to_be_lesson

    if not claims_to_be_lesson(data):
        return False
    try:
        classroom_of(page).open_file(data)
    except SceneError as error:
        page.say(f"{name}: {error}", problem=True)
    return True


def render_sidebar(page: Page) -> None:
    """Show the open lesson or game, and put its marks on the canvas."""
    if _KEY not in st.session_state and not (page.guest or "").startswith(("lesson:", "play:")):
        return
    from webapp.teaching.classroom import sidebar

    room = classroom_of(page)
    room.draw()
    sidebar.render(room)
    _show_address(room.activity.link if room.activity else {})


def _show_address(link: dict[str, str]) -> None:
    """The address becomes a link to what is open, so that a reload does not return to what has been left."""
    # Only on a change: rewriting it at every run would undo the browser's Back button.
    if st.session_state.get(_ADDRESS_KEY) == link:
        return
    st.session_state[_ADDRESS_KEY] = link
    current = st.query_params.to_dict()
    wanted = {key: value for key, value in current.items() if key not in _LINK_KEYS} | link
    if wanted != current:
        st.query_params.from_dict(wanted)
