"""The widget: a workspace in the kernel, and the editor in an iframe of each output that shows it."""

import math
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from geometry import Scene, SceneError
from solvers import Result
from solvers.methods import METHODS
from webapp.workspace.editor_code import editor_page
from webapp.workspace.exchange import Exchange
from webapp.workspace.host import Host
from webapp.workspace.page import Page
from webapp.workspace.settings import MOST_SECONDS

_HERE = Path(__file__).parent


class Canvas(anywidget.AnyWidget):
    """`scene` and `result` are traits, so `observe` hears of every edit and every better answer."""

    _esm = (_HERE / "output.js").read_text(encoding="utf-8")
    _editor_page = traitlets.Unicode().tag(sync=True)
    height = traitlets.Int().tag(sync=True)
    scene = traitlets.Instance(Scene)
    result = traitlets.Instance(Result, allow_none=True, read_only=True)

    def __init__(self, scene: Scene, method: str, time_limit: float, height: int) -> None:
        if method not in METHODS:
            raise SceneError(f"There is no method “{method}”. Choose one of {', '.join(METHODS)}.")
        if not 0 < time_limit <= MOST_SECONDS:
            raise SceneError(f"The time limit must be above 0 and at most {MOST_SECONDS:,.0f} s, not {time_limit}.")
        self._page = Page()
        self._page.configure(method=method, time_limit=time_limit)
        self._exchange = Exchange(self._page, Host(on_change=self._follow))
        # One editor owns the scene at a time: the one in the output that was shown, or asked for it, last.
        self._output: str | None = None
        super().__init__(_editor_page=editor_page(_HERE / "editor.js", None, "Wiggle Room"), height=height)
        self.scene = scene
        self.on_msg(self._receive)

    def wait(self, seconds: float = math.inf) -> Result | None:
        """The result once the solver has finished, or the best one after `seconds`. None if there is no answer."""
        self._page.wait(seconds)
        self._tell_editor()
        return self.result

    def close(self) -> None:
        """Stop solving, and remove the canvas from every output."""
        if hasattr(self, "_page"):
            self._page.close()
        super().close()

    def __repr__(self) -> str:
        return f"<Canvas: {self.scene!r}>"

    @traitlets.observe("scene")
    def _open(self, change: dict[str, Any]) -> None:
        if change["new"] is not self._page.scene:
            with self._page.lock:
                self._page.open(change["new"], in_place=True)
                self._page.solve()
                self._tell_editor()

    def _follow(self, page: Page) -> None:
        # An observer of either trait sees both up to date.
        with self.hold_trait_notifications():
            self.set_trait("scene", page.scene)
            self.set_trait("result", page.result)

    def _tell_editor(self) -> None:
        if self._exchange.heard:
            self.send({"output": self._output, "reply": self._exchange.reply()})
        else:
            self._page.document.forget_editor()
            self._follow(self._page)

    def _receive(self, _: object, message: dict[str, Any], buffers: object) -> None:
        if "request" not in message:
            self._output = message["output"]
            self.send({"output": self._output})
        elif message["output"] == self._output:
            self.send({"output": self._output, "reply": self._exchange.answer(message["request"])})
