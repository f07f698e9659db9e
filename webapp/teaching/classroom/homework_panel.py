"""Setting a puzzle as homework, and marking the hand-ins. Neither is imported until it is wanted."""

from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import streamlit as st

from geometry import Scene, SceneError
from geometry.formats.notes import counted
from solvers.problems import PROBLEMS
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown, number
from webapp.teaching.classroom import receive_lesson
from webapp.teaching.games.puzzles import Puzzle
from webapp.workspace.page import Page

if TYPE_CHECKING:
    from webapp.teaching.homework.marking import Marks

_JOB = "marking"


def render(page: Page, puzzle: Puzzle | None) -> None:
    """With no `puzzle`, the homework is the scene on the canvas."""
    name = f"{PROBLEMS[puzzle.kind].noun} puzzle {puzzle.seed}" if puzzle else "the scene on the canvas"
    stem = f"{puzzle.kind}-{puzzle.seed}" if puzzle else "homework"
    try:
        scene = puzzle.scene() if puzzle else _checked(page)
    except SceneError as error:
        st.caption(escape_markdown(str(error)))
        return
    st.caption(f"Set {name} as one page that works offline and holds no answer.")
    st.download_button("Save the homework page", lambda: _student_page(scene), f"{stem}.html", on_click="ignore")
    with st.container(key="hand-ins"):
        label = f"Drop hand-ins to mark them against {name}"
        uploads = st.file_uploader(
            label, accept_multiple_files=True, key=_field_key(), on_change=widgets.guarded(page, partial(_sort, page))
        )
    _dropping()(key="hand-in-drops")
    if uploads:
        _mark(page, scene, uploads, stem)


def _field_key() -> str:
    """A new key is the only way to empty Streamlit's field."""
    return f"hand-in-field-{st.session_state.get('hand-ins-cleared', 0)}"


def _clear() -> None:
    st.session_state["hand-ins-cleared"] = st.session_state.get("hand-ins-cleared", 0) + 1


def _sort(page: Page) -> None:
    """A lesson file that is dropped on the tab is no hand-in."""
    match st.session_state.get(_field_key()):
        case [upload] if receive_lesson(page, upload.name, upload.getvalue()):
            _clear()


def _checked(page: Page) -> Scene:
    from webapp.teaching.homework.assignment import as_puzzle

    return as_puzzle(page.scene)


def _student_page(scene: Scene) -> str:
    from webapp.teaching.homework.assignment import student_page

    return student_page(scene)


def _mark(page: Page, scene: Scene, uploads: list[Any], stem: str) -> None:
    from webapp.teaching.homework.marking import mark_all

    basis = (scene, [upload.file_id for upload in uploads])
    if st.session_state.get("marked") != basis or _JOB not in page.jobs:
        st.session_state["marked"] = basis
        page.run(_JOB, mark_all, scene, [(upload.name, upload.getvalue()) for upload in uploads])
    job = page.jobs[_JOB]
    if job.running:
        st.caption(f"Marking {counted(len(uploads), 'hand-in')}…")
    elif job.result is None:
        st.error(escape_markdown(job.error or "The marking was stopped. Drop the files again."))
    else:
        _marks(job.result, stem)


def _marks(marks: "Marks", stem: str) -> None:
    from webapp.teaching.homework.discussion import class_picture
    from webapp.teaching.homework.tables import marks_csv, marks_workbook

    rows, best = [mark.row() for mark in marks.marks], marks.best
    feasible, optimal = sum(mark.feasible for mark in marks.marks), sum(mark.ratio == 1 for mark in marks.marks)
    summary = f"{counted(len(rows), 'hand-in')}: {feasible} feasible"
    if best.status == "optimal":
        summary += f", {optimal} optimal at {escape_markdown(number(best.cost or 0, marks.puzzle.unit))}"
    st.markdown(f"{summary}.")
    picture = class_picture(marks)
    with st.container(horizontal=True, gap="xsmall"):
        st.download_button("Workbook", lambda: marks_workbook(marks), f"{stem}-marks.xlsx", on_click="ignore")
        st.download_button("CSV", lambda: marks_csv(marks), f"{stem}-marks.csv", on_click="ignore")
        st.download_button("Picture", picture, f"{stem}-class.svg", on_click="ignore")
        st.button("Clear", type="tertiary", on_click=_clear)
    columns: dict[str, Any] = {
        "ratio": st.column_config.NumberColumn(format="%.3f"),
        "cost": st.column_config.NumberColumn(format="localized"),
    }
    order = ("name", "ratio", "cost", "file", "message")
    st.dataframe(rows, hide_index=True, column_order=order, column_config=columns, placeholder="")
    st.image(picture, width="stretch")


@cache
def _dropping() -> Any:
    script = Path(__file__).with_name("drop.js").read_text(encoding="utf-8")
    return st.components.v2.component("wiggleroom_hand_ins", js=script, isolate_styles=False)
