"""Pages under measurement: opening one on a scene, and a stopwatch that runs inside it."""

import json
import sys
import tomllib
from pathlib import Path

from playwright.sync_api import Browser, Page

import webapp
from benchmarks.live_app import Server
from geometry import Scene

# From the last pointer move or key press to the frame that paints its answer.
_STOPWATCH = """() => {
  const canvas = document.querySelector("[data-role=canvas]");
  let began = null;
  window.laps = [];
  for (const type of ["pointermove", "keydown"]) {
    addEventListener(type, (event) => (event.buttons || event.key) && (began = performance.now()), true);
  }
  new MutationObserver(() => {
    if (began === null || canvas.getAttribute("aria-busy") === "true") return;
    laps.push(performance.now() - began);
    began = null;
  }).observe(canvas, { attributeFilter: ["data-answered"] });
}"""
_PATIENCE_MS = 180_000


def bare_server() -> Server:
    """The yardstick pages, with the app's own Streamlit settings."""
    settings = tomllib.loads((Path(webapp.__file__).parent / ".streamlit/config.toml").read_text())
    flags = [
        f"--{part}.{key}={value}" for part in ("server", "browser", "runner") for key, value in settings[part].items()
    ]
    script = str(Path(__file__).with_name("bare_pages.py"))
    return Server([sys.executable, "-m", "streamlit", "run", script, "--server.port={port}", *flags])


def new_page(browser: Browser) -> Page:
    page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
    page.set_default_timeout(_PATIENCE_MS)
    return page


def timed_page(browser: Browser, url: str, scene: Scene | None = None) -> Page:
    """A page that has answered `scene`, with its stopwatch running."""
    page = new_page(browser)
    if scene is not None:
        page.add_init_script(f"sessionStorage['wiggleroom.scene'] ??= {json.dumps(scene.to_json())}")
    page.goto(url)
    page.wait_for_selector("[data-role=canvas][data-answered]")
    page.evaluate(_STOPWATCH)
    return page


def wait_for_laps(page: Page, count: int) -> list[float]:
    """The stopwatch's times in milliseconds, once it has that many."""
    page.wait_for_function("count => laps.length >= count", arg=count, polling=20)
    return page.evaluate("laps")


def middle_of(page: Page, selector: str) -> tuple[float, float]:
    box = page.locator(selector).first.bounding_box()
    assert box is not None
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
