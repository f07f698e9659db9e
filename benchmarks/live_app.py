"""A real server and a real Chromium, for the browser benchmark and the browser tests."""

import contextlib
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence

from playwright.sync_api import Browser, Playwright

WIGGLEROOM = (sys.executable, "-m", "webapp.cli")
_START_SECONDS = 90


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return trial.getsockname()[1]


class Server:
    """A command that serves on loopback. `{port}` in its words stands for a free port."""

    def __init__(self, command: Sequence[str], cwd: str | None = None) -> None:
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._command = [word.replace("{port}", str(self.port)) for word in command]
        self._cwd = cwd
        self._log = tempfile.TemporaryFile("a+")  # noqa: SIM115  It is closed on leaving the block.

    @classmethod
    def of_app(cls, *arguments: str) -> "Server":
        return cls([*WIGGLEROOM, *arguments, "--port", "{port}", "--no-browser"])

    def start(self) -> None:
        self.process = subprocess.Popen(self._command, stdout=self._log, stderr=self._log, cwd=self._cwd)
        deadline = time.monotonic() + _START_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return
            time.sleep(0.02)
        self.stop()
        raise RuntimeError(f"The server did not start:\n{self.output()}")

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()

    def output(self) -> str:
        self._log.seek(0)
        return self._log.read()

    def __enter__(self) -> "Server":
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._log.close()


def launch_chromium(playwright: Playwright) -> Browser:
    """The Chromium on PATH, or else Playwright's own. Raises Playwright's Error if there is neither."""
    names = ("chromium", "chromium-browser", "google-chrome")
    return playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, names)), None))
