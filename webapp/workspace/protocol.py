"""The messages between the editor and its host (docs/protocol.md). canvas/js/protocol.js has the same types."""

import json
from functools import cache
from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field, TypeAdapter, ValidationError

# Before Python 3.12, pydantic accepts only this TypedDict.
from typing_extensions import TypedDict

# A file of the largest size, in base64, or two autosaves of that size, fit with room to spare.
MOST_PIECES = 64
_SLICE = 50
compact = json.JSONEncoder(separators=(",", ":"), default=lambda array: array.tolist()).encode


class ProtocolError(ValueError):
    """A request that the editor would never send."""


class Stored(TypedDict):
    """A scene as the browser has kept it. `entry` is the browser's own note, which comes back with the scene."""

    text: str
    settings: Any
    entry: NotRequired[Any]


class StoredVisit(Stored):
    key: str
    label: str


class Compared(TypedDict):
    """A kept scene to compare. The open one has no `text`, since the host holds it already."""

    id: str
    name: str
    text: str | None
    settings: Any


class _Numbered(TypedDict):
    id: int


class StartEvent(_Numbered):
    type: Literal["start"]
    link: str | None
    own: Stored | None
    guest: StoredVisit | None
    newTab: bool


class LinkEvent(_Numbered):
    type: Literal["link"]
    link: str


class FileEvent(_Numbered):
    type: Literal["file"]
    name: str
    data: str


class ReopenEvent(_Numbered, Stored):
    type: Literal["reopen"]


class PairEvent(_Numbered):
    type: Literal["pair"]
    ends: Annotated[list[str], Field(min_length=2, max_length=2)]


class SearchEvent(_Numbered):
    type: Literal["stop", "resume"]


class ShowEvent(_Numbered):
    type: Literal["show"]
    title: Literal["Open", "Save", "Compare", "Answer"]


class KeptEvent(_Numbered):
    type: Literal["kept"]
    scenes: list[Compared]
    ticked: list[str]
    baseline: str | None
    current: str | None
    currentName: str | None


class OverlayEvent(_Numbered):
    type: Literal["overlay"]
    name: str
    values: list[Any]


Event = (
    StartEvent | LinkEvent | FileEvent | ReopenEvent | PairEvent | SearchEvent | ShowEvent | KeptEvent | OverlayEvent
)


class Request(TypedDict):
    """The editor's whole state, so that a request can be lost or repeated without harm."""

    server: str | None
    serial: int
    revision: int | None
    base: int | None
    changes: dict[str, Any]
    settings: Any
    guest: str | None
    applied: int
    have: dict[str, int]
    events: list[Annotated[Event, Field(discriminator="type")]]
    dark: bool
    dragging: bool
    presenting: NotRequired[bool]
    layers: list[str]


class Piece(TypedDict):
    """Part number `piece`, from 0, of the text of a request that is too long to send at once."""

    server: str
    serial: int
    applied: int
    piece: Annotated[int, Field(ge=0)]
    pieces: Annotated[int, Field(ge=1, le=MOST_PIECES)]
    text: str


class OrdinaryStatus(TypedDict, total=False):
    """The other side of the switch. It has no `figure` while it is being worked out."""

    figure: str
    cost: float
    verdict: str


class Status(TypedDict, total=False):
    state: Literal["todo", "optimal", "feasible", "infeasible", "unknown"]
    running: bool
    resume: bool
    text: str
    name: str
    figure: str
    cost: float
    quality: str
    ordinary: OrdinaryStatus | None
    reason: str
    warnings: list[str]
    aside: str
    aboutEdges: bool
    variant: bool


class Reply(TypedDict):
    server: str
    shortcut: str | None
    number: int
    serial: int
    received: tuple[int, int] | None
    handled: int
    revision: int | None
    holds: bool
    commands: list[dict[str, Any]]
    status: Status | None
    parts: dict[str, tuple[int, Any]]
    busy: bool
    outdated: bool


def read_request(text: str) -> Request | Piece:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        raise ProtocolError("The request is not JSON.") from None
    try:
        return _adapter(isinstance(content, dict) and "piece" in content).validate_python(content, strict=True)
    except ValidationError as error:
        first = error.errors(include_input=False)[0]
        place = ".".join(str(step)[:40] for step in first["loc"]) or "request"
        raise ProtocolError(f"{place}: {first['msg'][:200]}.".encode(errors="replace").decode()) from None


@cache
def _adapter(for_piece: bool) -> TypeAdapter[Any]:
    return TypeAdapter(Piece if for_piece else Request)


def json_text(value: Any) -> str:
    """Compact JSON. A long list is written in slices, between which other pages' threads get a turn."""
    if isinstance(value, dict):
        return "{" + ",".join(f"{json.dumps(key)}:{json_text(member)}" for key, member in value.items()) + "}"
    if isinstance(value, list) and len(value) > _SLICE:
        return "[" + ",".join(compact(value[at : at + _SLICE])[1:-1] for at in range(0, len(value), _SLICE)) + "]"
    return compact(value)


class Pieces:
    """Puts a long request together again. Only the newest one is kept."""

    def __init__(self) -> None:
        self._serial = 0
        self._texts: list[str] = []

    @property
    def received(self) -> tuple[int, int] | None:
        """The serial of an unfinished request, and how many of its pieces have come."""
        return (self._serial, len(self._texts)) if self._texts else None

    def add(self, piece: Piece) -> Request | None:
        """The request, once this piece completes it. A repeated piece, or one out of order, is ignored."""
        if piece["serial"] > self._serial:
            self._serial, self._texts = piece["serial"], []
        if (piece["serial"], piece["piece"]) != (self._serial, len(self._texts)):
            return None
        self._texts.append(piece["text"])
        if len(self._texts) < piece["pieces"]:
            return None
        text, self._texts = "".join(self._texts), []
        request = read_request(text)
        if "piece" in request:
            raise ProtocolError("Pieces must add up to a whole request.")
        return request
