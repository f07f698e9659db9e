"""Whom a real server admits, and what its exchange route refuses. Every connection goes to a server started here."""

import http.client
import socket
import threading
from contextlib import closing

import pytest
import uvicorn
from starlette.applications import Starlette

from benchmarks.live_app import Server
from webapp.shell import shortcut
from webapp.workspace.exchange import Exchange
from webapp.workspace.host import Host
from webapp.workspace.page import Page

ADMITTED, REFUSED = 101, 403
TOKEN = {"X-WiggleRoom-Page": "token"}


def handshake(server, name, origin=None):
    """The status that a page gets when its browser knows this server by `name`."""
    host = f"{name}:{server.port}"
    headers = {
        "Host": host,
        "Origin": origin or f"http://{host}",
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "d2lnZ2xlcm9vbSB0ZXN0cw==",
    }
    with closing(http.client.HTTPConnection("127.0.0.1", server.port)) as connection:
        connection.request("GET", "/_stcore/stream", headers=headers)
        return connection.getresponse().status


def test_on_loopback_only_its_own_names_and_those_allowed_are_admitted():
    with Server.of_app("--allow-host", "proxy.example") as server:
        for name in ("127.0.0.1", "localhost", "[::1]", "proxy.example"):
            assert handshake(server, name) == ADMITTED, name
        for name in ("other.example", "localhost.other.example", "127.0.0.1.other.example", "192.0.2.7"):
            assert handshake(server, name) == REFUSED, name
        assert handshake(server, "localhost", origin="http://other.example") == REFUSED


def test_a_class_reaches_it_by_any_address_or_by_the_machines_name():
    with Server.of_app("--host", "0.0.0.0") as server:
        for name in ("localhost", "192.0.2.7", socket.gethostname()):
            assert handshake(server, name) == ADMITTED, name
        for name in ("other.example", "192.0.2.7.other.example"):
            assert handshake(server, name) == REFUSED, name


@pytest.fixture(scope="module")
def post():
    """Posts to the exchange route, behind which one page listens."""
    with pytest.MonkeyPatch.context() as patch, socket.create_server(("127.0.0.1", 0)) as listening:
        patch.setattr(shortcut, "_served", False)
        server = uvicorn.Server(uvicorn.Config(Starlette(routes=[shortcut.route()]), log_level="error", loop="asyncio"))
        exchange = Exchange(Page(), Host())
        path = shortcut.listen("token", exchange)
        thread = threading.Thread(target=server.run, args=([listening],))
        thread.start()
        address = listening.getsockname()

        def send(body, headers):
            with closing(http.client.HTTPConnection(*address)) as connection:
                connection.request("POST", f"/{path}", body, headers)
                response = connection.getresponse()
                return response.status, response.read().decode()

        yield send
        server.should_exit = True
        thread.join()


@pytest.mark.parametrize("body", [b"", b"{}", b"[]", b"null", b"{", b'{"id": []}', b"\xff\xfe", b"[" * 100_000])
def test_a_malformed_request_gets_a_plain_400(post, body):
    status, text = post(body, TOKEN)
    assert status == 400
    assert 0 < len(text) < 300


def test_a_request_without_a_token_gets_a_400(post):
    assert post(b"{}", {}) == (400, "The header x-wiggleroom-page is missing.")


def test_a_huge_body_is_refused_before_it_is_read(post):
    assert post(None, TOKEN | {"Content-Length": "300000000"}) == (413, "A request may have at most 10,000,000 bytes.")


def test_a_body_of_unstated_length_is_held_to_the_limit_too(post, monkeypatch):
    monkeypatch.setattr(shortcut, "_BODY_BYTES", 1_000)
    chunks = (b"258\r\n" + b" " * 600 + b"\r\n") * 2 + b"0\r\n\r\n"
    assert post(chunks, TOKEN | {"Transfer-Encoding": "chunked"})[0] == 413
