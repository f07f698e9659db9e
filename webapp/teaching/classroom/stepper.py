"""Plays a step-through on the canvas. The scene stays editable, and an edit records the run afresh."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from geometry import SceneError
from webapp.teaching.steps import recorded
from webapp.teaching.steps.frames import Frame
from webapp.workspace.overlay import Button, Overlay
from webapp.workspace.page import Page

_SECONDS_A_STEP = 2.0


class Stepper:
    def __init__(self, page: Page, topic: str, close: Callable[[], None]) -> None:
        """Raises SceneError if there is nothing to step through."""
        self._page, self._topic, self._close = page, topic, close
        self._frames: list[Frame] = recorded(topic, page.answer)
        self._basis = self._current_basis()
        self._index, self._playing = 0, False

    def overlay(self) -> Overlay:
        close = Button("Close", self._close)
        if (basis := self._current_basis()) != self._basis:
            try:
                self._frames, self._basis = recorded(self._topic, self._page.answer), basis
            except SceneError as error:
                return Overlay(caption=str(error), controls=[close])
        last = len(self._frames) - 1
        self._index = min(self._index, last)
        self._playing &= self._index < last
        frame, at_start, at_end = self._frames[self._index](), self._index == 0, self._index == last
        controls = [
            Button("Start", partial(self._move, -last), at_start, "Home"),
            Button("Back", partial(self._move, -1), at_start, "ArrowLeft"),
            Button("Pause" if self._playing else "Play", self._toggle),
            Button("Forward", partial(self._move, 1), at_end, "ArrowRight"),
            Button("Skip to end", partial(self._move, last), at_end, "End"),
            close,
        ]
        drawn = {line.colour for line in frame.lines} | {dot.colour for dot in frame.dots}
        return replace(
            frame,
            legend=[entry for entry in frame.legend if entry.colour in drawn],
            caption=f"Step {self._index + 1} of {last + 1}. {frame.caption}",
            controls=controls,
            hide_answer=True,
            on_tick=self._advance if self._playing else None,
            tick_seconds=_SECONDS_A_STEP,
        )

    def _current_basis(self) -> tuple[Any, ...]:
        answer = self._page.answer
        return answer, answer.result and answer.result.edges

    def turn(self, by: int) -> bool:
        """Returns whether there was a step left in that direction."""
        before = self._index
        self._move(by)
        return self._index != before

    def _move(self, steps: int) -> None:
        self._index, self._playing = min(max(self._index + steps, 0), len(self._frames) - 1), False

    def _toggle(self) -> None:
        self._playing = not self._playing
        if self._playing:
            self._index = (self._index + 1) % len(self._frames)

    def _advance(self) -> None:
        if self._playing:
            self._index += 1
