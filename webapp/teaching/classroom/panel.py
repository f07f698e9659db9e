"""The words of the open lesson or game, beside the canvas."""

from collections.abc import Callable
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


def render(room: Classroom, activity: LessonView | Game) -> None:
    with st.container(key="reading"):
        if isinstance(activity, Game):
            _game(activity)
        else:
            _lesson(room, activity)
    actions: dict[str, Callable[[], None]] = {
        "Leave the game" if isinstance(activity, Game) else "All lessons": room.page.leave,
        "Present": partial(room.page.present, True),
    }
    if activity.link:
        actions["QR code"] = partial(room.invite, True)
    with st.container(horizontal=True, gap="medium"):
        for label, act in actions.items():
            st.button(label, type="tertiary", on_click=widgets.guarded(room.page, act))


def _game(game: Game) -> None:
    st.subheader(game.title, anchor=False)
    st.markdown(game.rules)
    st.caption("Share gives others the same puzzle, without your answer.")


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
        _question(room, view, part.question, fill)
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


def _question(room: Classroom, view: LessonView, question: Question, fill: Filler) -> None:
    st.markdown(f"**Predict.** {_paragraphs(fill(question.ask))}")
    if view.revealed:
        heading, sentence = view.verdict()
        box = {"Right.": st.success, "Not quite.": st.warning}.get(heading, st.info)
        verdict = f"**{heading}** " * bool(heading) + escape_markdown(sentence)
        box(f"{verdict}\n\n{_paragraphs(view.explanation())}")
        return
    if question.choices:
        choices = {number: escape_markdown(fill(text)) for number, text in enumerate(question.choices, 1)}
        st.radio(
            "Your prediction",
            list(choices),
            index=view.guess and view.guess - 1,
            format_func=choices.__getitem__,
            label_visibility="collapsed",
            **widgets.bound(room.page, f"guess-{view.key}", view.guess, view.predict),
        )
    st.button("Reveal", on_click=widgets.guarded(room.page, view.reveal))


def _paragraphs(text: str) -> str:
    return "\n\n".join(escape_markdown(paragraph) for paragraph in text.split("\n\n"))
