"""One page's classroom: which lesson or game is open, and whether a step-through is running.

The key of the visited scene says what is open, so a reload or a restart of the server comes back to it.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from geometry import SceneError
from geometry.formats.notes import quoted
from webapp.teaching.classroom.lesson_view import LessonView
from webapp.teaching.classroom.stepper import Stepper
from webapp.teaching.games import GAMES
from webapp.teaching.games.game import Game
from webapp.teaching.games.puzzles import Puzzle
from webapp.teaching.lessons import shelf
from webapp.teaching.lessons.lesson import Lesson
from webapp.workspace.overlay import Button, Overlay
from webapp.workspace.page import Page


class Classroom:
    def __init__(self, page: Page) -> None:
        self.page = page
        # Why the lesson or game that the visited scene belongs to cannot be shown.
        self.fault: str | None = None
        # Whether the QR code is up.
        self.inviting = False
        self._key: str | None = None
        self._activity: LessonView | Game | None = None
        self._stepper: Stepper | None = None
        self._last_lesson: dict[str, Lesson] = {}

    @property
    def activity(self) -> LessonView | Game | None:
        if self.page.guest != self._key:
            self._key, self._activity, self._stepper, self.fault = self.page.guest, None, None, None
            try:
                self._activity = self._resume((self._key or "").split(":"))
            except SceneError as error:
                self.fault = str(error)
        return self._activity

    def draw(self) -> None:
        self.page.overlay("classroom", self.overlay)

    def overlay(self) -> Overlay | None:
        activity = self.activity
        shown = self._stepper or activity
        if shown is None:
            return None
        overlay, buttons = shown.overlay(), []
        if self.page.presenting and shown is activity and activity.link:
            buttons.append(Button("QR code", partial(self.invite, True)))
        if not isinstance(shown, Game):
            buttons += [self._turner("Previous", -1, "PageUp"), self._turner("Next", 1, "PageDown")]
        return replace(overlay, controls=[*overlay.controls, *buttons])

    def turn(self, by: int) -> None:
        """A press of the clicker, forwards (1) or back (-1): the next step or slide, and after those the next part."""
        view = self.activity
        if self.inviting:
            self.invite(False)
        elif self._stepper:
            if not self._stepper.turn(by) and view:
                self._stop_stepping()
        elif isinstance(view, LessonView):
            if view.has_slide(by):
                view.show_slide(view.slide + by)
            elif neighbour := view.neighbour(by):
                view = self.open_lesson(*neighbour)
                if by < 0 and self.page.presenting:
                    view.show_slide(len(view.slides) - 1)

    def invite(self, inviting: bool) -> None:
        self.inviting = inviting

    def open_lesson(self, name: str, part: int = 1) -> LessonView:
        self._begin(view := self._lesson_view(name, str(part)))
        return view

    def open_file(self, data: bytes) -> LessonView:
        name, lesson = shelf.shelve(data)
        self._last_lesson = {name: lesson}
        return self.open_lesson(name)

    def play(self, role: str, puzzle: Puzzle | None) -> None:
        """Start a game on a puzzle, or with None on a copy of the scene on the canvas."""
        self._begin(self._game(role, puzzle))

    def step_through(self, topic: str) -> None:
        if isinstance(self.activity, Game):
            raise SceneError("A step-through would give the game away. Choose “Back to my scene” first.")
        self._stepper = Stepper(self.page, topic, self._stop_stepping)
        self.draw()

    def follow_link(self, link: Mapping[str, str]) -> None:
        """Open what the address names. If that is already open, as after a reload, its edits are kept."""
        if not link.keys() & {"lesson", "play"}:
            if self.activity or self.fault:
                self.page.leave()
            return
        if "lesson" in link:
            wanted: LessonView | Game = self._lesson_view(link["lesson"], link.get("part", "1"))
        elif "on" not in link:
            wanted = self._game(link["play"], Puzzle.from_link(link))
        elif self.page.guest == "link":  # The scene came in the same address, after its #.
            wanted = self._game(link["play"], None)
        else:
            return
        if wanted.key != self.page.guest:
            self._begin(wanted)
        self.page.show_tab("Learn")

    def _turner(self, label: str, by: int, key: str) -> Button:
        # Hidden, never disabled or renamed: a quick second press is sent before the first has been answered.
        view = None if self._stepper else self.activity
        leads_on = isinstance(view, LessonView) and bool(view.has_slide(by) or view.neighbour(by))
        shown = leads_on and (by > 0 or self.page.presenting)
        return Button(label, partial(self.turn, by), key=key, hidden=not shown)

    def _begin(self, activity: LessonView | Game) -> None:
        activity.visit()
        self._key, self._activity, self._stepper, self.fault = activity.key, activity, None, None
        self.page.show_tab("Learn")
        self.draw()

    def _stop_stepping(self) -> None:
        self._stepper = None

    def _resume(self, key: list[str]) -> LessonView | Game | None:
        match key:
            case ["lesson", name, part]:
                return self._lesson_view(name, part)
            case ["play", role, kind, seed, *generated]:
                return self._game(role, Puzzle.named(kind, seed, unscreened=not generated))
            case ["play", role]:
                return self._game(role, None)
        return None

    def _lesson_view(self, name: str, part: str) -> LessonView:
        lesson = self._last_lesson.get(name) or shelf.find(name)
        self._last_lesson = {name: lesson}
        if part not in [str(number + 1) for number in range(len(lesson.parts))]:
            raise SceneError(f"This lesson has no part {quoted(part)}: it has {len(lesson.parts)}, numbered from 1.")
        return LessonView(self.page, name, lesson, int(part), self.step_through)

    def _game(self, role: str, puzzle: Puzzle | None) -> Game:
        if role not in GAMES:
            raise SceneError(f"There is no game {quoted(role)}. Choose {' or '.join(GAMES)}.")
        return GAMES[role](self.page, puzzle, self.play)
