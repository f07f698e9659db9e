"""The scenes that the user has ticked in the browser's list, and the baseline, for panels to compare."""

import json
from collections.abc import Callable
from dataclasses import dataclass

from geometry import Scene, SceneError
from geometry.formats import read
from webapp.workspace.document import Document
from webapp.workspace.protocol import KeptEvent
from webapp.workspace.settings import Settings, read_settings

_COLLECTION = "wiggleroom-scenes"
_HEAD_BYTES = 400


@dataclass(frozen=True)
class KeptScene:
    id: str
    name: str
    scene: Scene
    settings: Settings


class Kept:
    """`current` and `name` are the open scene's id and name in the list; None for a scene that is only visited."""

    def __init__(self, document: Document) -> None:
        self.current: str | None = None
        self.name: str | None = None
        self._document = document
        self._ticked: list[str] = []
        self._baseline: str | None = None
        self._others: dict[str, KeptScene] = {}

    @property
    def ticked(self) -> list[KeptScene]:
        return [kept for key in self._ticked if (kept := self._find(key))]

    @property
    def baseline(self) -> KeptScene | None:
        return None if self._baseline is None else self._find(self._baseline)

    def receive(self, event: KeptEvent, complain: Callable[[str], None]) -> None:
        self.current, self.name = event["current"], event["currentName"]
        self._ticked, self._baseline = event["ticked"], event["baseline"]
        self._others = {}
        for entry in event["scenes"]:
            if entry["text"] is None:
                continue
            try:
                scene = stored_scene(entry["text"])
            except SceneError as error:
                complain(f"“{entry['name']}” cannot be compared. {error}")
            else:
                self._others[entry["id"]] = KeptScene(
                    entry["id"], entry["name"], scene, read_settings(entry["settings"])
                )

    def _find(self, key: str) -> KeptScene | None:
        if key == self.current:
            return KeptScene(key, self.name or "", self._document.scene, self._document.settings)
        return self._others.get(key)


def stored_scene(text: str) -> Scene:
    """A scene from the browser's storage. It may have grown past the limit on files, and must still open."""
    try:
        return Scene.from_dict(json.loads(text))
    except (ValueError, RecursionError):
        # The reader repairs what it can, and names the place of anything else.
        return read(text.encode(errors="replace"), "autosave.json")


def collection_text(data: bytes) -> str | None:
    """The text of a file that holds a whole list of scenes; None for any other file."""
    for encoding in ("utf-8-sig", "utf-16"):
        if f'"{_COLLECTION}"' in data[:_HEAD_BYTES].decode(encoding, errors="ignore"):
            return data.decode(encoding, errors="replace")
    return None
