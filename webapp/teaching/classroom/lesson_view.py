"""An open lesson: its live numbers, and what it puts on the canvas."""

import contextlib
from collections.abc import Callable
from dataclasses import replace

from geometry import SceneError
from solvers.methods import METHODS
from webapp.figures.sentences import number
from webapp.teaching.lessons import catalogue, marks, terms
from webapp.teaching.lessons.chart import ratio_chart
from webapp.teaching.lessons.dials import DIALS, Dial
from webapp.teaching.lessons.lesson import Lesson, SliderSpec
from webapp.teaching.lessons.text import Filler
from webapp.teaching.live_scene import LiveScene
from webapp.workspace.jobs.job import Job
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.overlay import Button, Overlay, Slider
from webapp.workspace.page import Page

_SLIDER_STEPS = 100


class LessonView:
    """`number` counts the lesson's parts from 1."""

    def __init__(
        self,
        page: Page,
        name: str,
        lesson: Lesson,
        number: int,
        open_lesson: Callable[[str, int], None],
        step_through: Callable[[str], None],
    ) -> None:
        self.name, self.lesson, self.number, self.part = name, lesson, number, lesson.parts[number - 1]
        self.key = f"lesson:{name}:{number}"
        self.link = {"lesson": name} | ({"part": str(number)} if number > 1 else {})
        self.guess: int | None = None
        self.revealed = False
        self._page, self._open_lesson, self._step_through = page, open_lesson, step_through
        self._card = 0
        self._others: dict[str, LiveAnswer] = {}

    @property
    def place(self) -> int | None:
        """The lesson's number in the course; None for a lecturer's own."""
        return next((number for number, entry in enumerate(catalogue(), 1) if entry.name == self.name), None)

    @property
    def following(self) -> tuple[str, int] | None:
        if self.number < len(self.lesson.parts):
            return self.name, self.number + 1
        return (catalogue()[self.place].name, 1) if self.place and self.place < len(catalogue()) else None

    def visit(self) -> None:
        label = f"{self.lesson.title}: {self.part.name}" if self.part.name else self.lesson.title
        self._page.visit(self.key, label, self.part.scene, self.part.settings)

    def live_scene(self) -> LiveScene:
        return LiveScene(self._page.answer, self._answer_by)

    def overlay(self) -> Overlay:
        live, question = self.live_scene(), self.part.question
        show = self.part.show + (question.show if question and self.revealed else ())
        fill, layers = Filler(live), marks.drawn(show, live)
        if self.part.slider and (setting := terms.split(self.part.slider.sets))[0] == "family":
            layers.append(ratio_chart(setting[1][0], live))
        caption = fill(self._cards()[self._card][1] if self._page.presenting else self.part.caption)
        return Overlay(
            lines=[line for layer in layers for line in layer.lines],
            dots=[dot for layer in layers for dot in layer.dots],
            legend=[entry for layer in layers for entry in layer.legend],
            room=[point for layer in layers for point in layer.room],
            caption=f"{fill.faults[0]} Reset brings the lesson’s scene back." if fill.faults else caption,
            controls=[*self._slider(), *self._buttons()],
            hide_answer="answer" not in show,
        )

    def _cards(self) -> list[tuple[str, str]]:
        """While presenting there is no sidebar, so its texts take turns in the caption. Each has its button's label."""
        part, question = self.part, self.part.question
        cards = [("Numbers", part.caption), ("Explain", part.text)]
        if part.task:
            cards.append(("Try", f"{part.task} {part.caption}"))
        if question:
            choices = [f"({number}) {choice}" for number, choice in enumerate(question.choices, 1)]
            right = f"({question.answer}) " if question.answer else ""
            cards += [("Predict", "\u2003".join([question.ask, *choices])), ("Reveal", right + question.reveal)]
        return cards

    def _turn_card(self) -> None:
        self._card = (self._card + 1) % len(self._cards())
        self.revealed |= self._cards()[self._card][0] == "Reveal"

    def _buttons(self) -> list[Button]:
        buttons, following, topic = [], self.following, self.part.steps
        if self._page.presenting:
            cards = self._cards()
            buttons.append(Button(cards[(self._card + 1) % len(cards)][0], self._turn_card, key="PageDown"))
        if topic:
            buttons.append(Button("Step through", lambda: self._step_through(topic)))
        buttons.append(Button("Reset", self.visit))
        if following:
            buttons.append(Button("Next", lambda: self._open_lesson(*following)))
        return buttons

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
