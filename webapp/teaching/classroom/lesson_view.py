"""An open part of a lesson: its live numbers, its question, and what it puts on the canvas."""

import contextlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from geometry import SceneError
from solvers.methods import METHODS
from webapp.figures.sentences import number
from webapp.teaching.lessons import catalogue, marks, shelf, terms
from webapp.teaching.lessons.dials import DIALS, Dial
from webapp.teaching.lessons.lesson import Lesson, SliderSpec
from webapp.teaching.lessons.text import Filler
from webapp.teaching.live_scene import LiveScene
from webapp.workspace.jobs.job import Job
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.overlay import Button, Overlay, Slider
from webapp.workspace.page import Page

_SLIDER_STEPS = 100
WAITING = "The solver is still working out the numbers…"


class LessonView:
    """`number` counts the lesson's parts from 1, and `guess` the question's choices.

    While presenting there is no panel, so the part's texts take turns in the caption, as slides.
    """

    def __init__(self, page: Page, name: str, lesson: Lesson, number: int, step_through: Callable[[str], None]) -> None:
        self.name, self.lesson, self.number, self.part = name, lesson, number, lesson.parts[number - 1]
        self.key = f"lesson:{name}:{number}"
        self.link = {"lesson": name} | ({"part": str(number)} if number > 1 else {})
        self.guess: int | None = None
        self.revealed = False
        self.slides = ["explain"]
        self.slides += ["try"] if self.part.task or self.part.caption else []
        self.slides += ["predict", "reveal"] if self.part.question else []
        self.slide = 0
        self._page, self._step_through = page, step_through
        self._begun = False
        self._others: dict[str, LiveAnswer] = {}

    @property
    def place(self) -> int | None:
        """The lesson's number in the course; None for a lecturer's own."""
        return next((number for number, entry in enumerate(catalogue(), 1) if entry.name == self.name), None)

    def neighbour(self, by: int) -> tuple[str, int] | None:
        """The lesson and part that come after this one (1) or before it (-1)."""
        if 1 <= self.number + by <= len(self.lesson.parts):
            return self.name, self.number + by
        if not self.place or not 1 <= self.place + by <= len(catalogue()):
            return None
        name = catalogue()[self.place + by - 1].name
        return name, 1 if by > 0 else len(shelf.find(name).parts)

    def has_slide(self, by: int) -> bool:
        return self._page.presenting and 0 <= self.slide + by < len(self.slides)

    def show_slide(self, slide: int) -> None:
        self.slide, self.revealed = slide, self.slides[slide] == "reveal"

    def predict(self, choice: int | None) -> None:
        self.guess = choice

    def reveal(self) -> None:
        self.show_slide(self.slides.index("reveal"))

    def visit(self) -> None:
        label = f"{self.lesson.title}: {self.part.name}" if self.part.name else self.lesson.title
        self._page.visit(self.key, label, self.part.scene, self.part.settings)

    def live_scene(self) -> LiveScene:
        return LiveScene(self._page.answer, self._answer_by)

    def verdict(self) -> tuple[str, str]:
        """Whether the prediction was right, as a heading and a sentence. Either may be empty."""
        question, fill = self.part.question, Filler(self.live_scene())
        assert question is not None

        def choice(number: int) -> str:
            return f"“{fill(question.choices[number - 1])}”"

        if self.guess is None:
            return "", f"The answer is {choice(question.answer)}." if question.answer else ""
        predicted = f"You predicted {choice(self.guess)}"
        if question.answer is None:
            return "", f"{predicted}."
        if self.guess == question.answer:
            return "Right.", f"{predicted}."
        return "Not quite.", f"{predicted}, and the answer is {choice(question.answer)}."

    def explanation(self) -> str:
        """The question's answer, once every solve that it quotes has ended."""
        assert self.part.question is not None
        fill = Filler(replace(self.live_scene(), awaited="all"))
        text = fill(self.part.question.reveal)
        return WAITING if fill.pending else text

    def overlay(self) -> Overlay:
        live, show = self.live_scene(), self._marks()
        if self.part.question and not self._begun:
            self._begun = True
            self.explanation()  # Its solves start now, so that Reveal seldom has to wait.
        fill, layers = Filler(live), marks.drawn(show, replace(live, awaited="none"))
        caption = self._slide_text(fill) if self._page.presenting else fill(self._caption())
        controls = [*self._choices(fill), *self._slider()]
        if topic := self.part.steps:
            controls.append(Button("Step through", lambda: self._step_through(topic)))
        return Overlay(
            lines=[line for layer in layers for line in layer.lines],
            dots=[dot for layer in layers for dot in layer.dots],
            legend=[entry for layer in layers for entry in layer.legend],
            room=[point for layer in layers for point in layer.room],
            caption=f"{fill.faults[0]} Reset brings the lesson’s scene back." if fill.faults else caption,
            controls=[*controls, Button("Reset", self.visit)],
            hide_answer="answer" not in show,
            hide_ordinary=True,
        )

    def _marks(self) -> tuple[str, ...]:
        part, held_back = self.part, self.part.question.show if self.part.question else ()
        show = part.show + (held_back if self.revealed else ())
        # A family's slider comes with its chart, unless the lesson says itself when to show that.
        match terms.split(part.slider.sets if part.slider else ""):
            case "family", [family] if all(terms.split(mark)[0] != "chart" for mark in part.show + held_back):
                return *show, f"chart:{family}"
        return show

    def _caption(self) -> str:
        question = self.part.question
        return question.caption if question and question.caption and self.revealed else self.part.caption

    def _slide_text(self, fill: Filler) -> str:
        part, question = self.part, self.part.question
        match self.slides[self.slide]:
            case "try":
                lines = [fill(part.task), fill(self._caption())]
            case "predict" if question:
                lines = [fill(question.ask)]
            case "reveal" if question:
                lines = [" ".join(self.verdict()).strip(), self.explanation(), fill(question.caption)]
            case _:
                lines = [fill(part.text)]
        return "\n".join(filter(None, lines)).replace("\n\n", "\n")

    def _choices(self, fill: Filler) -> list[Slider | Button]:
        if not (self.part.question and self._page.presenting and self.slides[self.slide] == "predict"):
            return []
        return [
            Button(f"{key}. {fill(text)}", partial(self.predict, key), key=str(key), choice=self.guess == key)
            for key, text in enumerate(self.part.question.choices, 1)
        ]

    def _slider(self) -> list[Slider]:
        with contextlib.suppress(SceneError):
            if spec := self.part.slider:
                dial = self._dial(spec)
                step = spec.step or (1 if dial.whole else (spec.high - spec.low) / _SLIDER_STEPS)
                shown = number(dial.value)
                return [
                    Slider(spec.label, dial.value, spec.low, spec.high, step, lambda to: self._turn(spec, to), shown)
                ]
        return []

    def _dial(self, spec: SliderSpec) -> Dial:
        return terms.evaluate(DIALS, spec.sets, (self._page.scene, self._page.settings))

    def _turn(self, spec: SliderSpec, value: float) -> None:
        self._page.document.edit(*self._dial(spec).turn(min(max(value, spec.low), spec.high)))

    def _answer_by(self, method: str) -> LiveAnswer:
        """Another method's answer to the scene on the canvas: at once if it is quick, and otherwise from a worker."""
        main, other = self._page.answer, self._others.get(method)
        if refusal := METHODS[method].refusal(main.scene):
            raise SceneError(refusal)
        settings = replace(main.settings, method=method)
        if other is None or other.scene is not main.scene or other.settings != settings:
            if other is not None:
                other.stop()
            other = self._others[method] = LiveAnswer(main.scene, settings, other)

        def submit(job: Job) -> Job:
            return self._page.run(f"lesson-{method}", job.function, *job.arguments, **job.keywords)

        other.advance(submit, self._page.dragging)
        return other
