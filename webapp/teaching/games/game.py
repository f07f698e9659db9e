"""What both games share: a visited scene, its link, and the way to the next puzzle."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from urllib.parse import urlencode

from geometry import Scene, SceneError
from geometry.instance import Instance
from webapp.teaching.games.puzzles import Puzzle
from webapp.workspace.overlay import Button, Overlay
from webapp.workspace.page import Page
from webapp.workspace.settings import Settings

_MOST_SITES = 60


class Game(ABC):
    """With no `puzzle`, the game is on a copy of the scene that was on the canvas."""

    role: str
    title: str
    rules: str

    def __init__(self, page: Page, puzzle: Puzzle | None, play: Callable[[str, Puzzle], None]) -> None:
        self.puzzle = puzzle
        self.key = f"play:{self.role}" + (f":{puzzle.key}" if puzzle else "")
        self.link = {"play": self.role, **puzzle.link} if puzzle else {}
        self._page, self._play = page, play

    def visit(self) -> None:
        scene = self.puzzle.scene() if self.puzzle else self._page.scene
        check_playable(scene)
        label = f"{self.title}: {f'puzzle {self.puzzle.seed}' if self.puzzle else 'a copy of the scene'}"
        self._page.visit(self.key, label, *self._set_up(scene))

    def overlay(self) -> Overlay:
        """Undo and a reload can still change the scene, so the board is always worked out from it as it stands."""
        check_playable(self._page.scene)
        if self._page.instance is None:
            raise SceneError(self._page.answer.message)
        board, controls = self._board(self._page.instance), []
        if puzzle := self.puzzle:
            controls.append(Button("Next puzzle", lambda: self._play(self.role, puzzle.following)))
        return replace(
            board,
            controls=[*board.controls, *controls],
            hide_answer=True,
            locked=True,
            share_query=urlencode(self.link or {"play": self.role, "on": "link"}),
            share_scene=None if puzzle else self._posed(self._page.scene),
        )

    def _posed(self, scene: Scene) -> Scene:
        """The scene as the player first got it."""
        return scene

    @abstractmethod
    def _set_up(self, scene: Scene) -> tuple[Scene, Settings]: ...

    @abstractmethod
    def _board(self, instance: Instance) -> Overlay: ...


def check_playable(scene: Scene, what: str = "A game") -> None:
    if not 2 <= len(scene.sites) <= _MOST_SITES:
        raise SceneError(f"{what} needs 2 to {_MOST_SITES} sites, and this scene has {len(scene.sites):,}.")
    if scene.dimension > 2:
        raise SceneError(f"{what} is drawn in the plane, and this scene has {scene.dimension} dimensions.")
