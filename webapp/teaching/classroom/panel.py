"""The words of the open lesson or game, beside the canvas."""

from functools import partial

import streamlit as st

from webapp.controls import widgets
from webapp.figures.sentences import escape_markdown
from webapp.teaching.classroom.lesson_view import LessonView
from webapp.teaching.classroom.room import Classroom
from webapp.teaching.games.game import Game
from webapp.teaching.lessons import catalogue
from webapp.teaching.lessons.lesson import Question
from webapp.teaching.lessons.text import Filler

_ROOM_TO_READ = """<style>
[data-testid="stSidebar"][data-collapsed="false"] { min-width: min(24rem, 85vw); }
.st-key-live p { font-size: 1.08rem; line-height: 1.4; overflow-wrap: anywhere; }
.st-key-live h3 { padding: 0 0 0.6rem; overflow-wrap: anywhere; }
.st-key-live [data-testid="stCaptionContainer"] p { font-size: 0.92rem; }
</style>"""


def render(room: Classroom) -> None:
    activity = room.activity
    if room.fault:
        st.warning(escape_markdown(room.fault))
    if activity is None:
        return
    with st.container(key="reading"):
        if isinstance(activity, Game):
            _game(activity)
        else:
            _lesson(room, activity)


def _game(game: Game) -> None:
    st.subheader(game.title, anchor=False)
    st.markdown(game.rules)
    if game.puzzle:
        st.caption(f"Seed {game.puzzle.seed}. This page’s address gives everyone the same puzzle.")


def _lesson(room: Classroom, view: LessonView) -> None:
    part, fill = view.part, Filler(view.live_scene())
    st.subheader(escape_markdown(view.lesson.title), anchor=False)
    place = f"Lesson {view.place} of {len(catalogue())}" if view.place else None
    if heading := " · ".join(filter(None, (place, part.reference))):
        st.caption(escape_markdown(heading))
    if len(view.lesson.parts) > 1:
        _parts(room, view)
    st.markdown(_paragraphs(fill(part.text)))
    if part.task:
        st.markdown(f"**Try.** {_paragraphs(fill(part.task))}")
    if part.question:
        _question(view, part.question, fill)
    if fill.faults:
        st.caption(escape_markdown(f"A “?” stands for a number that the scene no longer gives. {fill.faults[0]}"))


def _parts(room: Classroom, view: LessonView) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for number, part in enumerate(view.lesson.parts, 1):
            st.button(
                escape_markdown(part.name or f"Part {number}"),
                key=f"lesson-part-{number}",
                type="primary" if number == view.number else "secondary",
                on_click=widgets.guarded(room.page, partial(room.open_lesson, view.name, number)),
            )


def _question(view: LessonView, question: Question, fill: Filler) -> None:
    st.markdown(f"**Predict.** {_paragraphs(fill(question.ask))}")
    choices = [escape_markdown(fill(choice)) for choice in question.choices]
    if view.revealed:
        st.info(f"{_verdict(view.guess, question.answer, choices)}\n\n{_paragraphs(fill(question.reveal))}")
        return
    if choices:
        st.radio(
            "Your prediction",
            range(len(choices)),
            index=None,
            format_func=choices.__getitem__,
            key=f"guess-{view.key}",
            label_visibility="collapsed",
        )
    st.button("Reveal", on_click=partial(_reveal, view))


def _reveal(view: LessonView) -> None:
    if (picked := st.session_state.get(f"guess-{view.key}")) is not None:
        view.guess = picked + 1
    view.revealed = True


def _verdict(guess: int | None, answer: int | None, choices: list[str]) -> str:
    if guess is None:
        return ""
    return "**Right.**" if guess == answer else f"**You predicted: {choices[guess - 1]}.**"


def _paragraphs(text: str) -> str:
    return "\n\n".join(escape_markdown(paragraph) for paragraph in text.split("\n\n"))
