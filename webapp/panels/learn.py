"""The Learn tab: the open lesson or game, or else the list of lessons, step-throughs, puzzles and lecturers' tools."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import streamlit as st

from solvers.problems import PROBLEMS
from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.teaching import steps
from webapp.teaching.classroom import classroom_of, homework_panel, lesson_form, panel
from webapp.teaching.classroom.lesson_view import LessonView
from webapp.teaching.classroom.room import Classroom
from webapp.teaching.games import GAMES
from webapp.teaching.games.puzzles import MOST_SEED, Puzzle
from webapp.teaching.lessons import catalogue
from webapp.workspace.page import Page

_THIS_SCENE = "this scene"
_STYLE = """<style>
.st-key-learn [class*="st-key-links"] { gap: 0 !important; }
.st-key-learn button[kind="tertiary"] { min-height: 1.9rem; padding: 0; text-align: left; }
.st-key-learn button[kind="tertiary"]:enabled p { text-decoration: underline 1px #8888; text-underline-offset: 0.2em; }
.st-key-links-lessons { display: grid !important; grid: auto-flow dense auto / 1fr 1fr; }
/* A column a lecture. */
.st-key-links-lessons > * { grid-column: 1; }
.st-key-links-lessons > :nth-child(n + 6) { grid-column: 2; }
.st-key-hand-in-drops { display: none; }
@media (pointer: coarse) { .st-key-learn button[kind="tertiary"] { min-height: 2.6rem; } }
</style>"""


@dataclass
class _Board:
    """What the games and the homework are on. It is kept here, since Streamlit forgets a field that is not shown."""

    kind: str = "tree"
    seed: int = 1

    @property
    def puzzle(self) -> Puzzle | None:
        return None if self.kind == _THIS_SCENE else Puzzle(self.kind, self.seed)


def render(page: Page) -> None:
    room = classroom_of(page)
    st.html(_STYLE)
    with st.container(key="learn"):
        if activity := room.activity:
            if isinstance(activity, LessonView):
                lesson_form.render_preview_bar(room, activity)
            panel.render(room, activity)
            return
        if room.fault:
            st.warning(escape_markdown(room.fault))
        _lessons(room)
        _steps(room)
        _puzzles(room, st.session_state.setdefault("puzzle-board", _Board()))
        writing = st.expander("Write a lesson", lesson_form.begun(), key="lesson-form", on_change="rerun")
        if writing.open:
            with writing:
                lesson_form.render(room)


def _link(room: Classroom, label: str, act: Callable[[], object], disabled: bool = False) -> None:
    st.button(escape_markdown(label), type="tertiary", disabled=disabled, on_click=widgets.guarded(room.page, act))


def _lessons(room: Classroom) -> None:
    st.subheader("Lessons", anchor=False)
    with st.container(key="links-lessons"):
        for number, entry in enumerate(catalogue(), 1):
            _link(room, f"{number}. {entry.title}", partial(room.open_lesson, entry.name))


def _steps(room: Classroom) -> None:
    st.subheader("Step through this scene", anchor=False)
    reasons = {name: steps.refusal(name, room.page.answer) for name in steps.TOPICS}
    with st.container(key="links-steps"):
        for name, topic in steps.TOPICS.items():
            _link(room, topic.title, partial(room.step_through, name), disabled=reasons[name] is not None)
    for reason in dict.fromkeys(filter(None, reasons.values())):
        st.caption(escape_markdown(reason))


def _puzzles(room: Classroom, board: _Board) -> None:
    page = room.page
    st.subheader("Puzzles", anchor=False)
    titles = {kind: problem.title for kind, problem in PROBLEMS.items()} | {_THIS_SCENE: "The scene on the canvas"}
    with st.container(horizontal=True, gap="xsmall"):
        widgets.choice(page, "Puzzle", titles, board.kind, partial(setattr, board, "kind"))
        limits = {"min_value": 0, "max_value": MOST_SEED, "disabled": board.puzzle is None, "width": 120}
        widgets.number(page, "Seed", board.seed, partial(setattr, board, "seed"), **limits)
    with st.container(horizontal=True, gap="xsmall"):
        for role, game in GAMES.items():
            st.button(game.title, width="stretch", on_click=widgets.guarded(page, partial(_play, room, role, board)))
    st.subheader("Homework", anchor=False)
    homework_panel.render(page, board.puzzle)


def _play(room: Classroom, role: str, board: _Board) -> None:
    room.play(role, board.puzzle)
