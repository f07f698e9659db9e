"""The server's copy of the scene that the browser owns.

The browser numbers its edits and sends what changed since the revision that the server last confirmed. An edit made
in Python goes the other way as a command, and so joins the browser's revision order and its undo history.
"""

import threading
from dataclasses import asdict, fields, replace
from typing import Any

from geometry import Scene, SceneError, limits
from webapp.workspace.protocol import ProtocolError, Request
from webapp.workspace.settings import Settings, read_settings


class Document:
    def __init__(self) -> None:
        self.scene = Scene(sites=())
        self.settings = Settings()
        self.guest: str | None = None
        self.ready = False
        self.fault: str | None = None
        self.revision: int | None = None
        self.commands: list[dict[str, Any]] = []
        self._confirmed: Scene | None = None
        self._loaded: tuple[int, Scene] | None = None
        self._issued = 0
        self.lock = threading.RLock()

    @property
    def holds_revision(self) -> bool:
        """Whether the browser may send its next edit as a difference from `revision`."""
        return self._confirmed is not None

    def forget_editor(self) -> None:
        self.revision, self.commands, self._confirmed, self.guest = None, [], None, None

    def acknowledge(self, applied: int) -> None:
        self.commands = [command for command in self.commands if command["id"] > applied]

    def receive(self, request: Request) -> None:
        if request["revision"] is None:
            return
        if request["revision"] != self.revision or self._confirmed is None:
            self._confirm(request)
        # While commands are on their way, the page goes on showing what they will bring about.
        if not self.commands and self._confirmed is not None:
            if self._confirmed != self.scene:
                self.scene = self._confirmed
            self._confirmed = self.scene
            self.settings = read_settings(request["settings"])
            self.guest = request["guest"]
            self.ready = True

    def _confirm(self, request: Request) -> None:
        base = self._confirmed if request["base"] == self.revision else None
        if self._loaded is not None and request["base"] == self._loaded[0]:
            base = self._loaded[1]
        if request["base"] is not None and base is None:
            self.revision, self._confirmed = None, None
            return
        changes = dict(request["changes"])
        try:
            if base is None:
                self._confirmed = Scene.from_dict(changes)
            elif changes:
                if "sites" in changes:
                    changes["sites"] = _spliced(base, changes["sites"])
                self._confirmed = Scene.from_dict({key.name: getattr(base, key.name) for key in fields(base)} | changes)
            else:
                self._confirmed = base
            self.fault = None
        except SceneError as error:
            self._confirmed, self.fault = None, f"{error} Undo takes the last edit back."
        self.revision = request["revision"]

    def edit(self, changes: dict[str, Any], settings: dict[str, Any]) -> None:
        with self.lock:
            self.scene = self.scene.replace(**changes)
            self.settings = replace(self.settings, **settings)
            content = self.scene.to_dict() if changes else {}
            self.command("edit", changes={key: content.get(key) for key in changes}, settings=settings)

    def load(self, kind: str, scene: Scene, settings: Settings, **details: Any) -> None:
        """Replace the whole scene, through the browser's command of that kind."""
        with self.lock:
            self.scene, self.settings, self.ready = scene, settings, True
            # The browser can name this scene as its base, and so need not send it back. Its own revisions are positive.
            self._loaded = (-self._issued - 1, scene)
            self.command(kind, scene=scene.to_dict(), settings=asdict(settings), base=self._loaded[0], **details)

    def command(self, kind: str, **details: Any) -> None:
        with self.lock:
            self._issued += 1
            self.commands.append({"id": self._issued, "type": kind, **details})


def _spliced(base: Scene, runs: Any) -> list[Any]:
    """Each run is a new site, or a range of the old ones, which keep what has been computed for them."""
    if not isinstance(runs, list):
        raise ProtocolError("changes.sites must be a list.")
    sites: list[Any] = []
    for run in runs:
        if not isinstance(run, list):
            sites.append(run)
        elif len(run) == 2 and all(type(end) is int for end in run):
            sites += base.sites[run[0] : run[1]]
        else:
            raise ProtocolError("A range of sites must be two whole numbers.")
        if len(sites) > limits.SITES:
            break  # The scene will be refused, and repeated ranges could fill the memory.
    return sites
