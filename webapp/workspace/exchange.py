"""The conversation with one editor: a request in, a reply out (docs/protocol.md).

The editor keeps one request in flight and repeats it after a time-out, so everything here is safe to repeat: events
and commands are numbered, and each part of the picture has a stamp and is sent only to an editor that lacks it.
Requests and replies may take two ways, and overtake each other, so they are numbered too.
"""

import secrets
from collections.abc import Callable
from functools import partial
from typing import Any, cast

from geometry import SceneError
from webapp.figures import maps
from webapp.workspace import events, parts
from webapp.workspace.host import Host
from webapp.workspace.overlay_part import OverlayPart
from webapp.workspace.page import Page
from webapp.workspace.protocol import Event, Piece, Pieces, Reply, Request, Status, compact, json_text, read_request
from webapp.workspace.status import comparison, status


class Exchange:
    def __init__(self, page: Page, host: Host | None = None) -> None:
        self.page, self._host = page, host or Host()
        self._replies = 0
        self._text: str | None = None
        self._announced: tuple[Any, Any] = (page.scene, page.result)
        self._commands: dict[int, str] = {}
        self._overlay = OverlayPart()
        self._parts: dict[str, tuple[Any, int, Any]] = {}
        self._begin()

    def _begin(self) -> None:
        self._token = secrets.token_hex(16)
        self._shortcut = self._host.listen(self._token, self)
        self._serial = self._handled = 0
        self._have: dict[str, int] = {}
        self._layers: list[str] = []
        self._pieces = Pieces()

    @property
    def heard(self) -> bool:
        """Whether the editor has spoken to this exchange."""
        return bool(self._serial)

    def answer(self, request: str) -> str:
        """The reply to a request. A malformed one raises ProtocolError."""
        message = read_request(request)
        with self.page.lock:
            self._take(message)
            self.page.solve()
            return self.reply()

    def receive(self, text: str | None) -> None:
        """Take in a request, if it is new, for a host that holds on to the last one and replies later."""
        if text is not None and text != self._text:
            self._text = text
            self._take(read_request(text))

    def _take(self, message: Request | Piece) -> None:
        if message["server"] is None and self.heard:
            # A new editor, whose numbers start again: a notebook's output has been shown anew.
            self._begin()
            self.page.document.forget_editor()
        # After a restart Streamlit replays the last request, which was meant for the server before.
        if message["server"] != self._token or message["serial"] < self._serial:
            return
        self.page.document.acknowledge(message["applied"])
        if "piece" not in message:
            self._take_request(message)
        elif message["serial"] > self._serial and (request := self._pieces.add(cast(Piece, message))):
            self._take_request(request)

    def _take_request(self, request: Request) -> None:
        page = self.page
        page.document.receive(request)
        page.dark, page.dragging = request["dark"], request["dragging"]
        page.presenting = request.get("presenting", False)
        page.ordinary_wanted = "ordinary" in request["layers"]
        self._serial, self._have, self._layers = request["serial"], request["have"], request["layers"]
        for event in request["events"]:
            if event["id"] > self._handled:
                self._handled = event["id"]
                self._handle(event)

    def _handle(self, event: Event) -> None:
        try:
            if event["type"] == "overlay":
                self._overlay.handle(event)
                self.page.touch()
            else:
                events.HANDLERS[event["type"]](self.page, self._host, event)
        except SceneError as error:
            self.page.say(str(error), problem=True)

    def reply(self) -> str:
        """The news for the editor. A host may send it unasked, after a change of its own."""
        with self.page.lock:
            self._announce()
            reply = self._reply()
            # A command may hold a whole scene, and is repeated until the editor has applied it.
            self._commands = {
                command["id"]: self._commands.get(command["id"]) or json_text(command) for command in reply["commands"]
            }
            rest = compact({key: value for key, value in reply.items() if key != "commands"})
            return f'{rest[:-1]},"commands":[{",".join(self._commands.values())}]}}'

    def _announce(self) -> None:
        page, (scene, result) = self.page, self._announced
        if page.scene is not scene or page.result is not result:
            self._announced = (page.scene, page.result)
            self._host.on_change(page)

    def _reply(self) -> Reply:
        page, document = self.page, self.page.document
        in_step = document.revision is not None and not document.commands
        overlay = self._overlay.build(page) if in_step else None
        # Once begun it is finished, or the editor would poll for it for ever.
        if page.ordinary_running or (in_step and not (overlay and overlay["hideOrdinary"])):
            page.solve_ordinary()
        self._replies += 1
        return {
            "server": self._token,
            "shortcut": self._shortcut,
            "number": self._replies,
            "serial": self._serial,
            "received": self._pieces.received,
            "handled": self._handled,
            "revision": document.revision,
            "holds": document.holds_revision,
            "commands": document.commands,
            "status": self._status() if in_step else None,
            "parts": self._missing_parts(overlay) if in_step else {},
            "busy": page.busy,
            "outdated": page.panels_outdated,
        }

    def _status(self) -> Status:
        page, line = self.page, status(self.page)
        if "figure" in line:
            key = (page.answer, page.result, page.ordinary, page.ordinary_running)
            line.update(self._cached("comparison", key, partial(comparison, page))[1])
        return line

    def _missing_parts(self, overlay: dict[str, Any] | None) -> dict[str, Any]:
        page, answer = self.page, self.page.answer
        result = None if page.document.fault else answer.result
        ordinary = page.ordinary if result and "ordinary" in self._layers else None
        # A better bound alone leaves the picture as it is.
        subgraph = (answer, result and (result.edges, result.worst_case))
        frame, base_map = parts.frame(answer), maps.base_map(page.scene)
        builders: dict[str, tuple[Any, Callable[[], Any]]] = {
            "answer": (subgraph, partial(parts.answer, answer, result)),
            "ordinary": (ordinary and (answer, ordinary), partial(parts.answer, answer, ordinary)),
            "layout": (page.scene.space, lambda: parts.layout(page.scene)),
            "frame": (frame, lambda: frame),
            "map": (base_map, lambda: base_map),
            "overlay": (overlay, lambda: overlay),
        }
        for layer, build in parts.LAYERS.items():
            builders[layer] = (subgraph, partial(build, answer)) if layer in self._layers else (None, lambda: None)
        stamped = {name: self._cached(name, key, build) for name, (key, build) in builders.items()}
        return {name: part for name, part in stamped.items() if self._have.get(name) != part[0]}

    def _cached(self, name: str, key: Any, build: Callable[[], Any]) -> tuple[int, Any]:
        """A part's stamp and value, rebuilt only when what it depends on has changed."""
        known = self._parts.get(name)
        if known is None or not (known[0] is key or known[0] == key):
            known = self._parts[name] = (key, known[1] + 1 if known else 1, build())
        return known[1:]
