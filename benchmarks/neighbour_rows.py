"""One page's edits while another page of the same server opens a heavy file."""

import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import Figure
from benchmarks.live_app import Server, launch_chromium
from benchmarks.pages import timed_page, wait_for_laps
from geometry import random_scene

_PAUSE_MS = 150
_MOST_SECONDS = 90


def att_file(nodes: int = 2_000) -> str:
    """Small as a file, but its distances become a table of 19 MB."""
    points = np.random.default_rng(1).integers(9_000, size=(nodes, 2))
    rows = "".join(f"{number} {x} {y}\n" for number, (x, y) in enumerate(points.tolist(), 1))
    return f"NAME: large\nTYPE: TSP\nDIMENSION: {nodes}\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n{rows}EOF\n"


def csv_file(sites: int = 4_000) -> str:
    """About 20 MB: each site is 40 rows, and each row has a remark."""
    generator = np.random.default_rng(1)
    points = np.repeat(generator.uniform(0, 1e4, (sites, 2)), 40, axis=0) + generator.uniform(0, 30, (40 * sites, 2))
    remark = "seen " * 20
    return "id,x,y,remark\n" + "".join(f"s{row // 40},{x:.3f},{y:.3f},{remark}\n" for row, (x, y) in enumerate(points))


def _nudges(page: Page, done: Callable[[], bool]) -> list[float]:
    """The milliseconds to each answer, until `done`."""
    first = count = len(page.evaluate("laps"))
    deadline = time.monotonic() + _MOST_SECONDS
    while not done() and time.monotonic() < deadline:
        count += 1
        page.keyboard.press(("ArrowLeft", "ArrowRight")[count % 2])
        wait_for_laps(page, count)
        page.wait_for_timeout(_PAUSE_MS)
    return list(page.evaluate("laps")[first:])


def beside_heavy() -> Iterator[Figure]:
    """Edits of a tree of 15 sites, from when another page is given a file until that page has its answer drawn."""
    with sync_playwright() as playwright, Server.of_app() as server, tempfile.TemporaryDirectory() as folder:
        light = timed_page(launch_chromium(playwright), server.url, random_scene(15, seed=1))
        light.locator("[data-role=canvas]").focus()
        light.keyboard.press("]")
        heavy = timed_page(launch_chromium(playwright), server.url, random_scene(4))
        # Asking the heavy page anything would wait for its busy script, so it calls back.
        opened: list[int] = []
        heavy.expose_function("opened", opened.append)
        heavy.evaluate("""() => void setInterval(() => {
          const answered = document.querySelector("[data-role=canvas]").ariaBusy === "false";
          if (answered) opened(document.querySelectorAll("[data-site]").length);
        }, 200)""")
        for name, text, sites in (("large.tsp", att_file(), 2_000), ("large.csv", csv_file(), 4_000)):
            (Path(folder) / name).write_text(text)
            start = time.perf_counter()
            heavy.get_by_label("File to open").set_input_files(Path(folder) / name)
            laps = _nudges(light, lambda sites=sites: sites in opened)  # type: ignore[misc]
            measured = f"median {np.median(laps):.0f} ms, longest {max(laps):.0f} ms; "
            measured += f"the file opened in {time.perf_counter() - start:.0f} s"
            what = f"edits beside a page that opens {name} ({len(text) / 1e6:.2g} MB, {sites:,} sites)"
            yield Figure(what, measured, "1 s", max(laps) <= 1000 and sites in opened)


ROWS = {"page-neighbour": beside_heavy}
