"""Lessons, step-through and games on the page. Nothing more is imported until one of them is wanted."""

from typing import TYPE_CHECKING

import streamlit as st

from geometry import SceneError
from webapp.teaching.classroom.address import Address, current_link
from webapp.workspace.page import Page

if TYPE_CHECKING:
    from webapp.teaching.classroom.room import Classroom

_KEY = "classroom"
_ADDRESS_KEY = "classroom-address"


def classroom_of(page: Page) -> "Classroom":
    if _KEY not in st.session_state:
        from webapp.teaching.classroom.room import Classroom

        st.session_state[_KEY] = Classroom(page)
    return st.session_state[_KEY]


def open_linked(page: Page) -> None:
    """Open the lesson or puzzle that the page's address names."""
    if (link := current_link()).keys() & {"lesson", "play"}:
        classroom_of(page).follow_link(link)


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


def keep_up(page: Page) -> None:
    """At every run: follow Back and Forward, put the lesson's or game's marks on the canvas, and show its address."""
    if not page.document.ready:
        return
    address = st.session_state.setdefault(_ADDRESS_KEY, Address())
    link = address.navigation()
    if not link and _KEY not in st.session_state and not (page.guest or "").startswith(("lesson:", "play:")):
        return
    room = classroom_of(page)
    if link is not None:
        try:
            room.follow_link(link)
        except SceneError as error:
            page.say(str(error), problem=True)
    room.draw()
    link = room.activity.link if room.activity else {}
    address.show(link)
    room.inviting &= bool(link)
    if room.inviting:
        from webapp.teaching.classroom import invitation

        invitation.render(room, link)
