"""One short visit in Firefox. Playwright cannot drive a system's Firefox, so this speaks WebDriver BiDi to it."""

import itertools
import json
import os
import re
import shutil
import socket
import subprocess
from contextlib import contextmanager

import pytest
from websockets.sync.client import connect

import solvers
from geometry import Scene
from tests.browser.driver import PATIENCE_MS

UNTIL = """new Promise((resolve) => {{
  const $ = (selector) => document.querySelector(selector);
  const look = () => {{ const value = {}; value ? resolve(JSON.stringify(value)) : setTimeout(look, 50); }};
  look();
}})"""
PROVED = "$('[data-role=canvas][aria-busy=false]') && $('[data-role=result][data-state=optimal]')?.dataset.cost"


class Firefox:
    def __init__(self, connection):
        self._connection, self._numbers = connection, itertools.count()
        self.send("session.new", capabilities={})
        self.context = self.send("browsingContext.getTree")["contexts"][0]["context"]

    def send(self, method, **parameters):
        self._connection.send(json.dumps({"id": next(self._numbers), "method": method, "params": parameters}))
        reply = json.loads(self._connection.recv(PATIENCE_MS / 1000))
        assert reply["type"] == "success", reply
        return reply["result"]

    def until(self, expression):
        """The expression's value, once it is true."""
        script, target = UNTIL.format(expression), {"context": self.context}
        return json.loads(
            self.send("script.evaluate", expression=script, target=target, awaitPromise=True)["result"]["value"]
        )

    def box(self, selector):
        return self.until(f"$({json.dumps(selector)})?.getBoundingClientRect()")

    def drag(self, selector, across=0):
        box = self.box(selector)
        x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
        start, end = ({"type": "pointerMove", "x": x + shift, "y": y} for shift in (0, across))
        steps = [start, {"type": "pointerDown", "button": 0}, end, {"type": "pointerUp", "button": 0}]
        self.send(
            "input.performActions", context=self.context, actions=[{"type": "pointer", "id": "m", "actions": steps}]
        )


@contextmanager
def firefox(profile):
    if (program := shutil.which("firefox-esr") or shutil.which("firefox")) is None:
        assert not os.environ.get("CI"), "CI needs Firefox"
        pytest.skip("no Firefox on PATH")
    # A new profile would call on Mozilla's services. It gets no name server, and a proxy that never answers.
    with socket.create_server(("127.0.0.1", 0)) as proxy:
        settings = {"network.dns.disabled": True, "network.proxy.type": 1, "network.proxy.failover_direct": False}
        for scheme in ("http", "ssl"):
            settings[f"network.proxy.{scheme}"], settings[f"network.proxy.{scheme}_port"] = proxy.getsockname()
        lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in settings.items()]
        (profile / "user.js").write_text("".join(lines))
        command = [program, "--headless", "--no-remote", "--profile", str(profile), "--remote-debugging-port", "0"]
        environment = os.environ | {"HOME": str(profile)}
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment) as process:
            try:
                address = next(found[0] for line in process.stderr if (found := re.search(r"ws://\S+", line)))
                with connect(f"{address}/session", proxy=None) as connection:
                    yield Firefox(connection)
            finally:
                process.terminate()


def test_firefox_shows_the_answer_follows_a_drag_and_opens_a_tab(server, tmp_path):
    with firefox(tmp_path) as page:
        page.send("browsingContext.setViewport", context=page.context, viewport={"width": 1366, "height": 768})
        page.send("browsingContext.navigate", context=page.context, url=server.url, wait="interactive")
        before = page.until(PROVED)
        canvas, panel = page.box("[data-role=canvas]"), page.box("[data-role=panel]")
        assert (canvas["right"], canvas["height"], panel["right"]) == pytest.approx((panel["left"], 768, 1366), abs=1)

        scene = page.until("sessionStorage['wiggleroom.scene']")
        page.drag("[data-site=A]", across=-30)
        moved = page.until(
            f"sessionStorage['wiggleroom.scene'] !== {json.dumps(scene)} && sessionStorage['wiggleroom.scene']"
        )
        after = page.until(f"({PROVED}) !== '{before}' && {PROVED}")
        assert float(after) == pytest.approx(solvers.solve(Scene.from_dict(json.loads(moved)), time_limit=60).cost)

        page.drag("[role=tab]:nth-of-type(2)")
        assert "the robust one pays" in page.until("$('.st-key-finding')?.textContent")
