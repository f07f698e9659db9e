"""Responsiveness of one page in real Chromium, beside Streamlit's own round trip and start-up."""

import math
import os
import tempfile
import time
from collections.abc import Iterator
from statistics import median
from unittest.mock import patch

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.harness import Figure
from benchmarks.live_app import Server, launch_chromium
from benchmarks.pages import bare_server, middle_of, new_page, timed_page, wait_for_laps
from geometry import Scene, random_scene
from solvers import compiled
from solvers.problems import PROBLEMS

_DRAGS = 15
_REST_MS = 700
_DRAG_SECONDS = 5
_STARTS = 3
_COUNTERS = """() => {
  window.counts = { frames: 0, answers: 0 };
  const tick = () => (counts.frames++, requestAnimationFrame(tick));
  tick();
  const canvas = document.querySelector("[data-role=canvas]");
  new MutationObserver(() => counts.answers++).observe(canvas, { attributeFilter: ["data-answered"] });
}"""


def _scene(count: int, kind: str = "tree") -> Scene:
    scene = random_scene(count, seed=1, edges="delaunay" if kind == "path" else "complete")
    return scene.replace(problem={"kind": kind, **PROBLEMS[kind].suggested_keys(scene)})


def _release_time(page: Page, selector: str) -> float:
    """The median over drags that are one jump and a release, so that no answer can have come beforehand."""
    for drag in range(_DRAGS):
        page.wait_for_timeout(_REST_MS)
        x, y = middle_of(page, selector)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 23 * math.cos(2.4 * drag), y + 23 * math.sin(2.4 * drag))
        page.mouse.up()
        laps = wait_for_laps(page, drag + 1)
    page.context.close()
    return median(laps)


def release() -> Iterator[Figure]:
    """From releasing a dragged site to the painted answer, against an empty component round trip."""
    compiled.load_all()
    with sync_playwright() as playwright, bare_server() as bare, Server.of_app() as server:
        browser = launch_chromium(playwright)
        empty = _release_time(timed_page(browser, f"{bare.url}/?echo"), "[data-role=canvas]")
        yield Figure("empty component round trip", f"{empty:.0f} ms")
        for count, kind, most in [*((50, kind, 1.5) for kind in PROBLEMS), (200, "tree", 2), (1000, "tree", 5)]:
            taken = _release_time(timed_page(browser, server.url, _scene(count, kind)), "[data-site=A]")
            measured = f"{taken:.0f} ms, {taken / empty:.2f} times"
            yield Figure(f"release → answer, {kind}, {count:,} sites", measured, f"{most} times", taken <= most * empty)


def _dragging(name: str, scene: Scene) -> Figure:
    """Frames and answers a second while site A is dragged in circles."""
    with sync_playwright() as playwright, Server.of_app() as server:
        page = timed_page(launch_chromium(playwright), server.url, scene)
        page.wait_for_timeout(3000)
        x, y = middle_of(page, "[data-site=A]")
        page.mouse.move(x, y)
        page.mouse.down()
        page.evaluate(_COUNTERS)
        start = time.perf_counter()
        while (seconds := time.perf_counter() - start) < _DRAG_SECONDS:
            page.mouse.move(x + 90 * math.sin(3 * seconds), y + 90 - 90 * math.cos(3 * seconds))
        frames, answers = (count / seconds for count in page.evaluate("[counts.frames, counts.answers]"))
        measured = f"{frames:.0f} frames and {answers:.0f} answers a second"
        return Figure(name, measured, "50 and 10", frames >= 50 and answers >= 10)


def drag() -> Iterator[Figure]:
    """Frames and answers a second while one of 200 sites is dragged."""
    yield _dragging("dragging among 200 sites", _scene(200))


def globe_drag() -> Iterator[Figure]:
    """The same among 75 discs all over the world map, as many and as large as a week's earthquakes."""
    drawn = np.random.default_rng(1).uniform((-180, -60, 3), (180, 65, 15), (75, 3)).tolist()
    sites = [
        {"id": str(number or "A"), "disc": {"center": centre, "radius": radius}}
        for number, (*centre, radius) in enumerate(drawn)
    ]
    scene = Scene.from_dict({"sites": sites, "space": {"kind": "globe"}, "unit": "km"})
    yield _dragging("dragging among 75 sites on the globe", scene)


def _seconds_to(browser: Browser, server: Server, selector: str) -> float:
    page = new_page(browser)
    # An empty cache of compiled loops is what a first run finds.
    with tempfile.TemporaryDirectory() as cache, patch.dict(os.environ, NUMBA_CACHE_DIR=cache):
        start = time.perf_counter()
        with server:
            page.goto(server.url, wait_until="commit")
            page.wait_for_function("selector => document.querySelector(selector)", arg=selector)
            seconds = time.perf_counter() - start
    page.context.close()
    return seconds


def start_up() -> Iterator[Figure]:
    """From the command to the first solved picture with nothing compiled yet, against a bare Streamlit page."""
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        bare = median(_seconds_to(browser, bare_server(), "[data-testid=stMarkdown] p") for _ in range(_STARTS))
        ours = median(_seconds_to(browser, Server.of_app(), "[data-role=edge]") for _ in range(_STARTS))
    measured = f"{ours:.1f} s against {bare:.1f} s, {ours / bare:.2f} times"
    yield Figure("command → first solved picture", measured, "2 times", ours <= 2 * bare)


ROWS = {"page-release": release, "page-drag": drag, "page-globe-drag": globe_drag, "page-start": start_up}
