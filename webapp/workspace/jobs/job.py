"""One piece of long work, as the page that asked for it sees it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event
from typing import Any


@dataclass(eq=False)
class Job:
    """A call of `function(*arguments, **keywords, on_progress=..., stop=...)` in a worker.

    Only the pool writes the outcome, so a page can read it at any time without waiting. If there is a keyword
    `cores`, the pool sets it: to 2 when another worker is left idle, else to 1.
    """

    function: Callable[..., Any]
    arguments: tuple[Any, ...] = ()
    keywords: dict[str, Any] = field(default_factory=dict)
    # A live job solves for the canvas: it goes first, but gives way when other pages are waiting.
    live: bool = False
    wanted: Callable[[], bool] = lambda: True

    progress: Any = None
    result: Any = None
    error: str | None = None
    running: bool = True
    stopped: bool = False
    gave_way: bool = False
    updates: int = 0
    heard: Event = field(default_factory=Event)

    def stop(self) -> None:
        """Ask the work to end. It may still hand in what it has so far."""
        self.stopped = True

    def report(self, progress: Any) -> None:
        self.progress = progress
        self._announce()

    def finish(self, result: Any = None, error: str | None = None) -> None:
        self.result, self.error = result, error
        self.arguments, self.keywords = (), {}
        self.running = False
        self._announce()

    def _announce(self) -> None:
        self.updates += 1
        self.heard.set()
