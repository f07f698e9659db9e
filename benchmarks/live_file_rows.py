"""The live file in real Chromium, opened from a file, and its engine in Node."""

import math
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING

import solvers
from benchmarks.harness import Figure
from geometry import Scene, random_scene
from solvers.problems import PROBLEMS

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page

_SEEDS = range(5)
_DRAG_SECONDS = 2
_FIRST_PICTURE = """new MutationObserver((_, observer) => {
  if (!document.querySelector("[data-role=edge]")) return;
  observer.disconnect();
  requestAnimationFrame(() => (window.firstPicture = performance.now()));
}).observe(document, { childList: true, subtree: true });"""
_COUNTER = """() => {
  window.answers = 0;
  const canvas = document.querySelector("[data-role=canvas]");
  new MutationObserver(() => answers++).observe(canvas, { attributeFilter: ["data-answered"] });
}"""


def _scene(kind: str, count: int, seed: int = 1) -> Scene:
    scene = random_scene(count, seed, edges="delaunay" if kind == "path" else "complete")
    return scene.replace(problem={"kind": kind, **PROBLEMS[kind].suggested_keys(scene)})


@contextmanager
def _chromium() -> Iterator["Browser"]:
    from playwright.sync_api import sync_playwright

    from benchmarks.live_app import launch_chromium

    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@contextmanager
def _opened(browser: "Browser", html: str) -> Iterator["Page"]:
    from benchmarks.pages import new_page

    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "scene.live.html")).write_text(html, encoding="utf-8")
        page = new_page(browser)
        page.add_init_script(_FIRST_PICTURE)
        page.goto(path.as_uri())
        page.wait_for_function("window.firstPicture")
        yield page
        page.context.close()


def live_open() -> Iterator[Figure]:
    """The live file's size, and the time from navigation to its first answer on the screen."""
    from webapp import examples
    from webapp.standalone import live_file

    globe = next(scene for scene in examples.catalogue().values() if scene.space.on_globe)
    scenes = {"the opening scene": examples.opening(), "the globe": globe, "200 sites": _scene("tree", 200)}
    size = len(live_file(examples.opening()).encode()) / 1000
    yield Figure("size, with the opening scene", f"{size:.0f} kB", "400 kB", size < 400)
    with _chromium() as browser:
        for name, scene in scenes.items():
            html, times = live_file(scene), []
            for _ in range(3):
                with _opened(browser, html) as page:
                    times.append(page.evaluate("firstPicture") / 1000)
            yield Figure(f"first picture, {name}", f"{median(times):.2f} s", "1 s", median(times) <= 1)


def live_drag() -> Iterator[Figure]:
    """Answers painted a second while a site of the live file is dragged in circles."""
    from benchmarks.pages import middle_of
    from webapp.standalone import live_file

    with _chromium() as browser:
        for kind, count in [*((kind, 30) for kind in PROBLEMS), ("path", 100), ("tree", 100)]:
            with _opened(browser, live_file(_scene(kind, count))) as page:
                page.wait_for_timeout(300)
                x, y = middle_of(page, "[data-site=A]")
                page.mouse.move(x, y)
                page.mouse.down()
                page.evaluate(_COUNTER)
                began = time.perf_counter()
                while (seconds := time.perf_counter() - began) < _DRAG_SECONDS:
                    page.mouse.move(x + 60 * math.sin(4 * seconds), y + 60 * (1 - math.cos(4 * seconds)))
                rate = page.evaluate("answers") / seconds
            yield Figure(f"dragging, {kind}, {count} sites", f"{rate:.0f} answers a second", "30", rate >= 30)


def live_proof() -> Iterator[Figure]:
    """The engine's time to a proof at 12 sites: the slowest of five scenes, the first with a cold compiler."""
    from tests.webapp.standalone.node import handed, in_node

    for kind in PROBLEMS:
        found = in_node(("solve", *handed(_scene(kind, 12, seed)), 3) for seed in _SEEDS)
        slowest = max(one["seconds"] if one["status"] == "optimal" else math.inf for one in found)
        yield Figure(f"proof, {kind}, 12 sites", f"{slowest:.2f} s", "1 s", slowest <= 1)


def live_quality(kinds: list[str]) -> Iterator[Figure]:
    """The engine's answer after 2 s at 100 sites, against Python's after its usual 10 s."""
    from solvers import compiled
    from tests.webapp.standalone.node import handed, in_node

    compiled.load_all()
    for kind in kinds:
        scene = _scene(kind, 100)
        [found] = in_node([("solve", *handed(scene), 2)])
        excess = found["upper"] / (solvers.solve(scene).cost or math.nan) - 1
        yield Figure(f"{kind}, 100 sites, above Python's answer", f"{excess:+.2%}", "1%", excess <= 0.01)


def _quality_row(kinds: list[str]) -> partial[Iterator[Figure]]:
    row = partial(live_quality, kinds)
    row.__doc__ = f"The engine after 2 s at 100 sites, against Python's answer: {', '.join(kinds)}."
    return row


ROWS = {
    "live-open": live_open,
    "live-drag": live_drag,
    "live-proof": live_proof,
    "live-near-networks": _quality_row(["tree", "path", "tour", "steiner"]),
    "live-near-groups": _quality_row(["matching", "stars", "clique", "facilities", "clusters"]),
}
