"""A file that the user brought to the page, kept so that it can be read again with other choices."""

import pickle
import sys
import threading
from dataclasses import dataclass, field, replace
from typing import Any

from geometry import Scene, SceneError, limits
from geometry.formats import archives, children, placing, read
from geometry.formats.notes import is_warning, warning_text
from geometry.formats.options import Fix, Guess, Options

# Reading holds Python's lock, which other people's edits need too. Only a file this small is read in the server.
_SMALL = 8_000
_READERS_AT_ONCE = threading.Semaphore(3)


@dataclass
class Upload:
    """`before` is the scene that the file arrived on. One of the two may hold roads for the other's sites."""

    name: str
    data: bytes
    before: Scene
    options: Options = field(default_factory=Options)
    guess: Guess = field(default_factory=Guess)
    scene: Scene | None = None
    fault: str | None = None
    can_combine: bool = False
    combine: bool | None = None
    # The warnings that the user has agreed with.
    accepted: set[str] = field(default_factory=set)

    @property
    def is_roads(self) -> bool:
        return self.guess.snap is not None

    @property
    def warnings(self) -> list[str]:
        return [note for note in self.scene.notes if is_warning(note)] if self.scene else []

    @property
    def needs_review(self) -> bool:
        """Whether there is a doubt or a fault that a choice could settle."""
        return bool(self.warnings or (self.fault and self.guess != Guess()))

    def choose(self, **options: Any) -> None:
        """Read the file with these options changed. A failure leaves `scene` None and `fault` set."""
        self.guess, self.scene, self.fault = Guess(), None, None
        try:
            self.options = replace(self.options, **options)
            if self._is_light:
                outcome = self._outcome()
            else:
                with _READERS_AT_ONCE:
                    outcome = children.run("project_call", sys.path, pickle.dumps(self._outcome))
            self.guess, self.scene, self.fault, self.can_combine, self.combine = outcome
        except SceneError as error:
            self.fault = str(error)
        self._settle()

    def correct(self, fix: Fix) -> None:
        """Take one of the other readings that a warning or a question offers."""
        # Another sheet or layer has other columns.
        kept = {} if fix.options.keys() & {"sheet", "layer", "table"} else self.options.columns
        columns = {role: name for role, name in {**kept, **fix.columns}.items() if name != Fix.GUESS}
        self.choose(**(fix.options | {"columns": columns}))

    def accept(self, *warnings: str) -> None:
        """Keep the guesses. They stay in the scene's notes, as plain ones."""
        self.accepted.update(warnings)
        self._settle()

    @property
    def _is_light(self) -> bool:
        is_packed = self.data.startswith((archives.GZIP, archives.ZIP))
        return len(self.data) <= _SMALL and not is_packed and len(self.before.space.links or ()) <= _SMALL

    def _settle(self) -> None:
        if self.scene is not None and self.accepted.intersection(self.scene.notes):
            notes = [warning_text(note) if note in self.accepted else note for note in self.scene.notes]
            self.scene = self.scene.replace(notes=notes)

    def _outcome(self) -> tuple[Guess, Scene | None, str | None, bool, bool | None]:
        scene, fault = None, None
        try:
            scene = _checked(self._combined(read(self.data, self.name, self.options, self.guess)))
        except SceneError as error:
            fault = str(error)
        return self.guess, scene, fault, self.can_combine, self.combine

    def _combined(self, scene: Scene) -> Scene:
        sites, roads = (self.before, scene) if self.is_roads and not scene.sites else (scene, self.before)
        # A scene file is whole as it is; only data that has just been turned into sites or roads is combined.
        self.can_combine = (
            self.guess.crs is not None and bool(sites.sites and roads.space.links) and not placing.refusal(sites, roads)
        )
        if self.can_combine and self.combine is None:
            self.combine = not roads.sites and placing.are_near(sites, roads)
        return placing.place_on_roads(sites, roads) if self.can_combine and self.combine else scene


def _checked(scene: Scene) -> Scene:
    """What is opened on the page must be able to be saved and opened again."""
    if (size := len(scene.to_json().encode())) > limits.FILE_BYTES:
        raise SceneError(
            f"As a scene this takes {size / 10**6:,.0f} MB, and the limit is {limits.FILE_BYTES // 10**6} MB. "
            "Simplify its shapes, or leave some out."
        )
    return scene
