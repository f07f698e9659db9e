"""The conversation with one browser: a request in, a reply out.

The browser keeps one request in flight and repeats it after a time-out, so everything here is safe to repeat: events
and commands are numbered, and each part of the picture has a stamp and is sent only to a browser that lacks it.
Requests and replies take two ways, Streamlit's and the shortcut, and may overtake each other, so they are numbered too.
"""

import json
import secrets
from collections.abc import Callable
from functools import partial
from typing import Any

from geometry import SceneError
from solvers import Result
from webapp.shell import shortcut
from webapp.workspace import events, parts
from webapp.workspace.overlay_part import OverlayPart
from webapp.workspace.page import Page
from webapp.workspace.status import status


class Exchange:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._token = secrets.token_hex(16)
        self._shortcut = shortcut.listen(self._token, self)
        self._replies = 0
        self._text: str | None = None
        self._request: dict[str, Any] = {"serial": 0, "have": {}, "layers": []}
        self._handled = 0
        self._overlay = OverlayPart()
        self._parts: dict[str, tuple[Any, int, Any]] = {}

    @property
    def heard(self) -> bool:
        """Whether the editor has spoken to this server session."""
        return bool(self._request["serial"])

    def answer(self, request: str) -> str:
        """The reply to a request that came by the shortcut, outside any run of the page."""
        with self._page.lock:
            self._take(json.loads(request))
            self._page.solve()
            return self.reply()

    def receive(self, text: str | None) -> None:
        """Take in the request that Streamlit holds, if it is new."""
        if text is not None and text != self._text:
            self._text = text
            self._take(json.loads(text))

    def _take(self, request: dict[str, Any]) -> None:
        # After a restart Streamlit replays the last request, which was meant for the server before.
        if request["server"] != self._token or request["serial"] < self._request["serial"]:
            return
        page = self._page
        page.dark, page.dragging = request["dark"], request["dragging"]
        page.presenting = request.get("presenting", False)
        page.document.receive(request)
        self._request = {key: request[key] for key in ("serial", "have", "layers")}
        for event in request["events"]:
            if event["id"] > self._handled:
                self._handled = event["id"]
                self._handle(event)

    def _handle(self, event: dict[str, Any]) -> None:
        try:
            if event["type"] == "overlay":
                self._overlay.handle(event)
                self._page.touch()
            else:
                events.HANDLERS[event["type"]](self._page, event)
        except SceneError as error:
            self._page.say(str(error), problem=True)

    def reply(self) -> str:
        page, document = self._page, self._page.document
        in_step = document.revision is not None and not document.commands
        self._replies += 1
        reply = {
            "server": self._token,
            "shortcut": self._shortcut,
            "number": self._replies,
            "serial": self._request["serial"],
            "handled": self._handled,
            "revision": document.revision,
            "holds": document.holds_revision,
            "commands": document.commands,
            "status": status(page, self._rival()) if in_step else None,
            "parts": self._missing_parts() if in_step else {},
            "busy": page.busy,
            "outdated": page.panels_outdated,
        }
        return json.dumps(reply, separators=(",", ":"), default=lambda array: array.tolist())

    def _rival(self) -> Result | None:
        answer = self._page.answer
        wanted = "rival" in self._request["layers"]
        rival = self._cached("rival-answer", (answer, wanted), lambda: parts.rival(answer) if wanted else None)[1]
        return rival if rival and parts.wins_at_centres(answer, rival) else None

    def _missing_parts(self) -> dict[str, Any]:
        page, answer, layers = self._page, self._page.answer, self._request["layers"]
        result = None if page.document.fault else answer.result
        # A better bound alone leaves the picture as it is.
        subgraph = (answer, result and (result.edges, result.worst_case))
        overlay, frame, rival = self._overlay.build(page), parts.frame(answer), self._rival()
        builders: dict[str, tuple[Any, Callable[[], Any]]] = {
            "answer": (subgraph, lambda: parts.answer(answer) if result else None),
            "layout": (page.scene.space, lambda: parts.layout(page.scene)),
            "frame": (frame, lambda: frame),
            "overlay": (overlay, lambda: overlay),
            "rival": ((subgraph, rival), lambda: parts.rival_edges(answer, rival)),
        }
        for layer, build in parts.LAYERS.items():
            builders[layer] = (subgraph, partial(build, answer)) if layer in layers else (None, lambda: None)
        stamped = {name: self._cached(name, key, build) for name, (key, build) in builders.items()}
        return {name: part for name, part in stamped.items() if self._request["have"].get(name) != part[0]}

    def _cached(self, name: str, key: Any, build: Callable[[], Any]) -> tuple[int, Any]:
        """A part's stamp and value, rebuilt only when what it depends on has changed."""
        known = self._parts.get(name)
        if known is None or not (known[0] is key or known[0] == key):
            known = self._parts[name] = (key, known[1] + 1 if known else 1, build())
        return known[1:]
