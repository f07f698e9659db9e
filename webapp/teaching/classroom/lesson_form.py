"""The form that makes a lesson of the scene on the canvas, and opens lesson files."""

import re
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from geometry import Scene, SceneError
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.teaching.classroom.lesson_view import LessonView
from webapp.teaching.classroom.room import Classroom
from webapp.teaching.lessons.draft import Draft
from webapp.workspace.settings import Settings

_NUMBERS = (
    "Numbers in braces follow the scene: {c} is the worst case, {c_max} the sum of maximum distances, and "
    "{c:center} the worst case if uncertainty is ignored."
)
# The reader names a fault's place by the file's keys.
_LABELS = {
    "title": "Title",
    "text": "Text",
    "task": "Something to try",
    "question.ask": "Question",
    "question.choices": "Choices",
    "question.reveal": "Explanation",
}


@dataclass
class _Writing:
    """Streamlit forgets a field that is not on the page, so the draft is kept here."""

    draft: Draft = field(default_factory=Draft)
    fault: str | None = None
    # The lesson being previewed, its file, and the visited scene that it was made from.
    name: str | None = None
    file: bytes = b""
    visited: tuple[str, str, Scene, Settings] | None = None


def _writing() -> _Writing:
    return st.session_state.setdefault("lesson-writing", _Writing())


def begun() -> bool:
    return _writing().name is not None


def render(room: Classroom) -> None:
    writing = _writing()
    draft = writing.draft

    def kept(name: str) -> dict[str, Any]:
        key = f"draft-{name}"
        return {"key": key, "on_change": lambda: setattr(draft, name, st.session_state[key])}

    st.caption("The lesson opens on the scene that is on the canvas.")
    st.text_input("Title", draft.title, **kept("title"))
    st.text_area("Text", draft.text, help=_NUMBERS, **kept("text"))
    st.text_input("Something to try", draft.task, **kept("task"))
    st.text_input("Question", draft.ask, **kept("ask"))
    st.text_area("Choices, one a line", draft.choices, height=68, **kept("choices"))
    choices = draft.choice_list
    right = choices.index(draft.right) if draft.right in choices else None
    st.selectbox("Right choice", choices, right, placeholder="Choose one", **kept("right"))
    st.text_area("Explanation, shown by Reveal", draft.reveal, height=68, **kept("reveal"))
    if writing.fault:
        st.error(escape_markdown(writing.fault))
    st.button("Preview and save", type="primary", on_click=widgets.guarded(room.page, partial(_preview, room)))
    st.file_uploader("Or open a lesson file", key="lesson-file", on_change=partial(_open_upload, room))


def render_preview_bar(room: Classroom, view: LessonView) -> None:
    writing = _writing()
    if view.name != writing.name:
        return
    stem = re.sub(r"\W+", "-", view.lesson.title.lower()).strip("-")[:60] or "my"
    with st.container(horizontal=True, gap="xsmall"):
        st.download_button("Save the lesson", writing.file, f"{stem}.lesson.json", type="primary", on_click="ignore")
        st.button("Back to the form", on_click=widgets.guarded(room.page, partial(_return_to_form, room)))


def _preview(room: Classroom) -> None:
    writing, page = _writing(), room.page
    visited = (page.guest, page.scene.title or "Shared scene", page.scene, page.settings) if page.guest else None
    try:
        file = writing.draft.file(page.scene, replace(page.settings, method=page.answer.method))
        writing.name, writing.file, writing.visited, writing.fault = room.open_file(file).name, file, visited, None
    except SceneError as error:
        writing.fault = re.sub(r"^([a-z.]+)(\[\d+\])?(?=:)", lambda place: _LABELS.get(place[1], place[0]), str(error))


def _return_to_form(room: Classroom) -> None:
    if visited := _writing().visited:
        room.page.visit(*visited)
    else:
        room.page.leave()


def _open_upload(room: Classroom) -> None:
    if (upload := st.session_state["lesson-file"]) is not None:
        try:
            with room.page.lock:
                room.open_file(upload.getvalue())
        except SceneError as error:
            room.page.say(f"{upload.name}: {error}", problem=True)
