"""What the browser asks the server to do, beyond solving."""

import base64
from collections.abc import Callable
from typing import Any

from geometry import Scene, SceneError
from geometry.formats import read
from webapp import examples
from webapp.shell import launch
from webapp.teaching import classroom
from webapp.workspace.links import scene_from_link
from webapp.workspace.page import Page
from webapp.workspace.pair_edits import toggled_pair
from webapp.workspace.settings import Settings, read_settings

Event = dict[str, Any]


def _start(page: Page, event: Event) -> None:
    """Restore what the browser has stored, then open the link or the file that this tab was started for."""
    own, guest = _restored(page, event["own"]), _restored(page, event["guest"])
    file = launch.opening_scene if event["newTab"] else None
    if own is None and file is not None:
        page.document.load("restore", file, Settings())
        file = None
    else:
        page.document.load("restore", *(own or (examples.opening(), Settings())))
    if guest is not None:
        page.visit(event["guest"]["key"], event["guest"]["label"], *guest)
    if event["link"] is not None:
        _link(page, event)
    elif file is not None:
        page.visit("file", file.title or "The opened file", file)
    classroom.open_linked(page)


def _restored(page: Page, stored: Event | None) -> tuple[Scene, Settings] | None:
    if stored is None:
        return None
    try:
        return read(stored["text"].encode(errors="replace"), "autosave.json"), read_settings(stored["settings"])
    except SceneError as error:
        page.document.command("setAside", text=stored["text"], reason=str(error))
        return None


def _link(page: Page, event: Event) -> None:
    page.visit("link", "Shared scene", scene_from_link(event["link"]))


def _file(page: Page, event: Event) -> None:
    from webapp.panels.importing import receive_file

    data = base64.b64decode(event["data"])
    if not classroom.receive_lesson(page, event["name"], data):
        receive_file(page, event["name"], data)
    page.touch()


def _pair(page: Page, event: Event) -> None:
    changes, sentence = toggled_pair(page.scene, *event["ends"])
    page.edit(**changes)
    page.say(sentence)


HANDLERS: dict[str, Callable[[Page, Event], None]] = {
    "start": _start,
    "link": _link,
    "file": _file,
    "pair": _pair,
    "stop": lambda page, _: page.answer.stop(),
    "resume": lambda page, _: page.solve(afresh=True),
}
