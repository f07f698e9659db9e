"""One server under a class's load, and under a long day's."""

import json
import math
import time
from collections.abc import Iterator

import numpy as np
import psutil
from playwright.sync_api import Page, sync_playwright

import solvers
from benchmarks.harness import Figure
from benchmarks.live_app import Server, launch_chromium
from benchmarks.pages import timed_page, wait_for_laps
from geometry import Scene, random_scene
from solvers import compiled

_PAGES, _SITES, _PERIOD_SECONDS, _ROUNDS = 30, 15, 5, 24
_EDITS, _SETTLING_EDITS, _EDITS_BETWEEN_RESTS = 2_000, 500, 20
_ARROWS = ("ArrowRight", "ArrowUp", "ArrowLeft", "ArrowUp", "ArrowRight", "ArrowDown", "ArrowLeft", "ArrowDown")
_DRAWN = """() => ({
  scene: sessionStorage["wiggleroom.scene"],
  cost: Number(document.querySelector("[data-role=result]").dataset.cost),
  edges: [...document.querySelectorAll("[data-role=edge]")].map((edge) => [edge.dataset.from, edge.dataset.to]),
})"""


def _select_first_site(page: Page) -> None:
    page.locator("[data-role=canvas]").focus()
    page.keyboard.press("]")


def _is_intact(page: Page, original: Scene) -> bool:
    """Whether the page still has its own scene, moved to the right, with the true cost of the edges that it draws."""
    drawn = page.evaluate(_DRAWN)
    scene = Scene.from_dict(json.loads(drawn["scene"]))
    moved = scene.sites[0].region.centre[0] > original.sites[0].region.centre[0]
    cost = solvers.solve(scene.replace(subgraph=drawn["edges"]), "given").cost
    return moved and scene.sites[1:] == original.sites[1:] and math.isclose(cost or 0, drawn["cost"])


def room() -> Iterator[Figure]:
    """Thirty pages, each with its own tree of 15 sites, each nudging a site every 5 s for two minutes."""
    compiled.load_all()
    scenes, errors = [random_scene(_SITES, seed) for seed in range(_PAGES)], []
    with sync_playwright() as playwright, Server.of_app() as server:
        browser = launch_chromium(playwright)
        pages = [timed_page(browser, server.url, scene) for scene in scenes]
        for page in pages:
            page.on("pageerror", lambda error: errors.append(error))
            _select_first_site(page)
        start = time.perf_counter()
        for edit in range(_PAGES * _ROUNDS):
            time.sleep(max(0, start + edit * _PERIOD_SECONDS / _PAGES - time.perf_counter()))
            pages[edit % _PAGES].keyboard.press("ArrowRight")
        seconds = time.perf_counter() - start
        time.sleep(_PERIOD_SECONDS)
        laps = [lap for page in pages for lap in page.evaluate("laps")]
        intact = sum(map(_is_intact, pages, scenes))
        faults = len(errors) + server.output().count("Traceback")
    share = sum(lap <= 1000 for lap in laps) / (_PAGES * _ROUNDS)
    measured = f"{share:.1%} within 1 s (95th percentile {np.quantile(laps, 0.95):.0f} ms); "
    measured += f"{faults} errors, {intact} scenes intact"
    met = share >= 0.95 and not faults and intact == _PAGES
    yield Figure(f"{_PAGES} pages, {_PAGES * _ROUNDS} edits in {seconds:.0f} s", measured, "95%; none lost", met)


def memory() -> Iterator[Figure]:
    """The server's memory over 2,000 answered edits of one page, with rests in which the panels and workers run."""
    with sync_playwright() as playwright, Server.of_app() as server:
        page = timed_page(launch_chromium(playwright), server.url, random_scene(30, seed=1))
        _select_first_site(page)
        process, megabytes = psutil.Process(server.process.pid), {}
        for edit in range(1, _EDITS + 1):
            page.keyboard.press(_ARROWS[edit % len(_ARROWS)])
            wait_for_laps(page, edit)
            if edit % _EDITS_BETWEEN_RESTS == 0:
                page.wait_for_timeout(500)
                megabytes[edit] = process.memory_info().rss / 1e6
    early, late = megabytes[_SETTLING_EDITS], megabytes[_EDITS]
    measured = f"{early:.0f} MB after {_SETTLING_EDITS}, {late:.0f} MB after {_EDITS:,}"
    yield Figure("server memory over edits in one page", measured, "level (within 5%)", late <= 1.05 * early)


ROWS = {"room-thirty": room, "room-memory": memory}
