"""A route on which the canvas gets its answers without a Streamlit rerun, which would cost more than the answer.

It is optional: where it is not served, or fails, the same requests go through the canvas's component.
"""

from typing import Protocol
from weakref import WeakValueDictionary

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

_PATH = "wiggleroom/exchange"
_TOKEN_HEADER = "x-wiggleroom-page"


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
    listener = _listeners.get(request.headers.get(_TOKEN_HEADER, ""))
    if listener is None:
        return Response(status_code=204)  # Ordinary after a restart, so not an error in the browser's console.
    try:
        body = await request.body()
    except ClientDisconnect:
        return Response(status_code=204)
    return Response(await run_in_threadpool(listener.answer, body.decode()), media_type="application/json")
