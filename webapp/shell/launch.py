"""Starts the Streamlit server in this process, and opens the browser on it."""

import contextlib
import errno
import gc
import socket
import threading
import time
import webbrowser
from collections.abc import Sequence
from pathlib import Path

import click

from geometry import Scene, SceneError
from webapp.shell import opening

_FIRST_PORT = 8501
_PORTS_TO_TRY = 100
_EVERY_ADDRESS = ("0.0.0.0", "::")


def launch(scene: Scene | None, host: str, port: int | None, open_browser: bool, names: Sequence[str] = ()) -> None:
    """Serve the app until it is interrupted. With no `port`, the first free one from 8501 is taken.

    `names` are those that lead to the server besides the machine's own.
    """
    opening.scene = scene
    port = choose_port(host, port)
    threading.Thread(target=_announce, args=(host, port, open_browser), daemon=True).start()

    from streamlit import net_util
    from streamlit.web import cli

    # Streamlit asks outside hosts for this machine's addresses when it meets an unknown origin.
    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)
    options = [f"--server.address={host}", f"--server.port={port}", "--logger.hideWelcomeMessage=true"]
    options += [f"--server.allowedHosts={name}" for name in names]
    command = ["run", str(Path(__file__).parents[1] / "server.py"), *options, "--logger.level=warning"]
    with contextlib.suppress(click.Abort):  # Ctrl-C is the ordinary way to end it.
        cli.main(command, "wiggleroom", standalone_mode=False)


def choose_port(host: str, port: int | None) -> int:
    for candidate in range(_FIRST_PORT, _FIRST_PORT + _PORTS_TO_TRY) if port is None else [port]:
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            with socket.create_server((host, candidate), family=family) as trial:
                return trial.getsockname()[1]
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise SceneError(f"Cannot listen on {host}, port {candidate}: {error.strerror}.") from None
    if port is None:
        raise SceneError(
            f"Ports {_FIRST_PORT} to {_FIRST_PORT + _PORTS_TO_TRY - 1} are all busy. Name one with --port."
        )
    raise SceneError(f"Port {port} is busy. Choose another, or leave out --port to take the next free one.")


def _announce(host: str, port: int, open_browser: bool) -> None:
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((local, port)).close()
            break
        except OSError:
            time.sleep(0.05)
    url = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    print(f"Wiggle Room is at {url} (Ctrl-C ends it)", flush=True)
    if host in _EVERY_ADDRESS:
        print(f"Others on your network can open http://{socket.gethostname()}:{port}", flush=True)
    if open_browser:
        webbrowser.open(url)
    import webapp.shell.layout  # noqa: F401  Loading it while the browser starts brings the first picture forward.

    gc.freeze()  # The libraries stay for good; searching them for garbage would stall an edit now and then.
