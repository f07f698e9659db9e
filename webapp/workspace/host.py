"""What a host (the Streamlit app, a notebook) adds to the workspace."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from geometry import Scene
from geometry.formats import read
from webapp.workspace.page import Page


def _open_file(page: Page, name: str, data: bytes) -> None:
    page.open(read(data, name))


@dataclass(frozen=True)
class Host:
    # The scene that a new tab opens on. With None, it is the browser's last scene or else the first example.
    opening: Scene | None = None
    # Gets a file that was chosen, dropped or pasted. It may raise SceneError.
    on_file: Callable[[Page, str, bytes], None] = _open_file
    # Called once the editor has its first scene.
    on_start: Callable[[Page], None] = lambda page: None
    # Gets a token and the exchange, and may return an address at which requests with that token reach the exchange.
    listen: Callable[[str, Any], str | None] = lambda token, exchange: None
    # Called before a reply whenever the scene or the result has changed since the last one.
    on_change: Callable[[Page], None] = lambda page: None
