"""What the editor asks its host to do, beyond solving."""

import base64
from collections.abc import Callable
from typing import Any

from geometry import Scene, SceneError
from webapp import examples
from webapp.workspace.host import Host
from webapp.workspace.kept import stored_scene
from webapp.workspace.links import scene_from_link
from webapp.workspace.page import Page
from webapp.workspace.pair_edits import toggled_pair
from webapp.workspace.protocol import (
    FileEvent,
    KeptEvent,
    PairEvent,
    ProtocolError,
    ReopenEvent,
    StartEvent,
    Stored,
)
from webapp.workspace.settings import Settings, read_settings


def _start(page: Page, host: Host, event: StartEvent) -> None:
    """Restore what the browser has stored, then open the link or the file that this tab was started for."""
    document, stored, visited = page.document, event["own"], event["guest"]
    own, guest = _restored(page, stored), _restored(page, visited)
    file = host.opening if event["newTab"] else None
    if stored is not None and own is not None:
        document.load("restore", *own, entry=stored.get("entry"))
    elif document.ready:
        # A host with no storage, such as a notebook, shows its editor anew.
        document.load("restore", page.scene, page.settings)
        file = None
    else:
        document.load("restore", examples.opening() if file is None else file, Settings())
        file = None
    if visited is not None and guest is not None:
        page.visit(visited["key"], visited["label"], *guest, entry=visited.get("entry"))
    if event["link"] is not None:
        _link(page, event["link"])
    elif file is not None:
        page.visit("file", file.title or "The opened file", file)
    host.on_start(page)


def _restored(page: Page, stored: Stored | None) -> tuple[Scene, Settings] | None:
    if stored is None:
        return None
    try:
        return stored_scene(stored["text"]), read_settings(stored["settings"])
    except SceneError as error:
        page.document.command("setAside", text=stored["text"], reason=str(error))
        return None


def _link(page: Page, payload: str) -> None:
    page.visit("link", "Shared scene", scene_from_link(payload))


def _file(page: Page, host: Host, event: FileEvent) -> None:
    try:
        data = base64.b64decode(event["data"])
    except ValueError:
        raise ProtocolError("A file must be in base64.") from None
    if not page.receive_scenes(data):
        host.on_file(page, event["name"], data)
    page.touch()


def _reopen(page: Page, _: Host, event: ReopenEvent) -> None:
    scene = stored_scene(event["text"])
    page.document.guest = None
    page.document.load("open", scene, read_settings(event["settings"]), entry=event.get("entry"))


def _pair(page: Page, _: Host, event: PairEvent) -> None:
    changes, sentence = toggled_pair(page.scene, *event["ends"])
    page.edit(**changes)
    page.say(sentence)


def _kept(page: Page, _: Host, event: KeptEvent) -> None:
    page.kept.receive(event, lambda text: page.say(text, problem=True))
    page.touch()


HANDLERS: dict[str, Callable[[Page, Host, Any], None]] = {
    "start": _start,
    "link": lambda page, _, event: _link(page, event["link"]),
    "file": _file,
    "reopen": _reopen,
    "pair": _pair,
    "kept": _kept,
    "show": lambda page, _, event: page.show_tab(event["title"]),
    "stop": lambda page, *_: page.stop(),
    "resume": lambda page, *_: page.solve(afresh=True),
}
