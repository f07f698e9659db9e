"""The Learn tab: the lessons, step-through of the scene on the canvas, and the two games."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from geometry import SceneError
from solvers.problems import PROBLEMS
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.teaching import steps
from webapp.teaching.classroom import classroom_of, panel
from webapp.teaching.classroom.room import Classroom
from webapp.teaching.games import GAMES
from webapp.teaching.games.puzzles import MOST_SEED, Puzzle
from webapp.teaching.lessons import catalogue
from webapp.teaching.lessons.starter import starter_lesson
from webapp.workspace.page import Page

_THIS_SCENE = "this scene"
_LISTS = """<style>
.st-key-learn [data-testid="stVerticalBlock"] { gap: 0.35rem; }
.st-key-learn button[kind="tertiary"] { min-height: 1.6rem; padding: 0; text-align: left; }
.st-key-learn button[kind="tertiary"]:enabled p { text-decoration: underline 1px #8888; text-underline-offset: 0.2em; }
</style>"""


def render(page: Page) -> None:
    room = classroom_of(page)
    if room.activity or room.fault:
        panel.render(room)
        return
    _lessons(room)
    _steps(room)
    _games(room)


def _on_canvas(room: Classroom, act: Callable[[], None]) -> Callable[[], None]:
    return widgets.guarded(room.page, act)


def _lessons(room: Classroom) -> None:
    st.markdown("**Lessons**")
    columns, half = st.columns(2), (len(catalogue()) + 1) // 2
    for index, entry in enumerate(catalogue()):
        label, start = escape_markdown(f"{index + 1}. {entry.title}"), partial(room.open_lesson, entry.name)
        columns[index // half].button(label, type="tertiary", on_click=_on_canvas(room, start))
    with columns[1].popover("Your own lesson"):
        st.markdown("Start from the scene on the canvas, put your words in the file, and open it here.")
        scene, method = room.page.scene, room.page.answer.method
        st.download_button(
            "Download a starter", lambda: starter_lesson(scene, method), "lesson.json", on_click="ignore"
        )
        st.file_uploader("Lesson file", key="lesson-file", on_change=partial(_open_upload, room))


def _open_upload(room: Classroom) -> None:
    # Replacing a file first takes the old one away, and the tab must stay open for the new one.
    if (upload := st.session_state["lesson-file"]) is not None:
        try:
            room.open_file(upload.getvalue())
        except SceneError as error:
            room.page.say(f"{upload.name}: {error}", problem=True)


def _steps(room: Classroom) -> None:
    st.markdown("**Step through this scene**")
    reasons = {name: steps.refusal(name, room.page.answer) for name in steps.TOPICS}
    for name, topic in steps.TOPICS.items():
        start = _on_canvas(room, partial(room.step_through, name))
        st.button(topic.title, type="tertiary", disabled=reasons[name] is not None, on_click=start)
    for reason in dict.fromkeys(filter(None, reasons.values())):
        st.caption(escape_markdown(reason))


def _games(room: Classroom) -> None:
    st.markdown("**Play**")
    boards = {kind: problem.title for kind, problem in PROBLEMS.items()} | {_THIS_SCENE: "The scene on the canvas"}
    left, right = st.columns([3, 2], gap="xsmall")
    board = left.selectbox("Puzzle", list(boards), list(boards).index("tree"), boards.__getitem__, key="puzzle-board")
    right.number_input("Seed", 0, MOST_SEED, 1, key="puzzle-seed", disabled=board == _THIS_SCENE)
    for role, game in GAMES.items():
        st.button(game.title, width="stretch", on_click=_on_canvas(room, partial(_play, room, role)))


def _play(room: Classroom, role: str) -> None:
    board, seed = st.session_state["puzzle-board"], st.session_state["puzzle-seed"]
    room.play(role, None if board == _THIS_SCENE else Puzzle(board, seed))
