"""A file that the user brought to the page, kept so that it can be read again with other choices."""

from dataclasses import dataclass, field, replace
from typing import Any

from geometry import Scene, SceneError
from geometry.formats import read
from geometry.formats.notes import is_warning
from geometry.formats.options import Guess, Options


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
    opened: Scene | None = None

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
            self.scene = self._combined(read(self.data, self.name, self.options, self.guess))
        except SceneError as error:
            self.fault = str(error)

    def _combined(self, scene: Scene) -> Scene:
        sites, roads = (self.before, scene) if self.is_roads and not scene.sites else (scene, self.before)
        # A scene file is whole as it is; only data that has just been turned into sites or roads is combined.
        self.can_combine = self.guess.crs is not None and bool(sites.sites and roads.space.links)
        if not self.can_combine:
            return scene
        from geometry.formats import placing

        self.can_combine = placing.refusal(sites, roads) is None
        if self.can_combine and self.combine is None:
            self.combine = not roads.sites and placing.are_near(sites, roads)
        return placing.place_on_roads(sites, roads) if self.can_combine and self.combine else scene
