"""A route on which the canvas gets its answers without a Streamlit rerun, which would cost more than the answer.

It is optional: where it is not served, or fails, the same requests go through the canvas's component.
"""

from typing import Protocol
from weakref import WeakValueDictionary

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from webapp.workspace.protocol import ProtocolError

_PATH = "wiggleroom/exchange"
_TOKEN_HEADER = "x-wiggleroom-page"
# The editor cuts a long request into smaller pieces than this.
_BODY_BYTES = 10_000_000


class Listener(Protocol):
    def answer(self, request: str) -> str: ...


_listeners: WeakValueDictionary[str, Listener] = WeakValueDictionary()
_served = False


def route() -> Route:
    global _served
    _served = True
    return Route(f"/{_PATH}", _exchange, methods=["POST"])


def listen(token: str, listener: Listener) -> str | None:
    """Let whoever knows `token` reach `listener`, while it lives. Returns the relative address, if it is served."""
    _listeners[token] = listener
    return _PATH if _served else None


async def _exchange(request: Request) -> Response:
    if _TOKEN_HEADER not in request.headers:
        return PlainTextResponse(f"The header {_TOKEN_HEADER} is missing.", 400)
    try:
        body = await _body_within_limit(request)
    except ClientDisconnect:
        return Response(status_code=204)
    if body is None:
        return PlainTextResponse(f"A request may have at most {_BODY_BYTES:,} bytes.", 413)
    listener = _listeners.get(request.headers[_TOKEN_HEADER])
    if listener is None:
        return Response(status_code=204)  # Ordinary after a restart, so not an error in the browser's console.
    try:
        return Response(await run_in_threadpool(listener.answer, body.decode()), media_type="application/json")
    except UnicodeDecodeError:
        return PlainTextResponse("The request is not UTF-8 text.", 400)
    except ProtocolError as error:
        return PlainTextResponse(str(error), 400)


async def _body_within_limit(request: Request) -> bytearray | None:
    if int(request.headers.get("content-length", 0)) > _BODY_BYTES:
        return None
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _BODY_BYTES:
            return None
    return body
