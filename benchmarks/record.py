"""python -m benchmarks.record: the README's animation, recorded from the real app."""

import io
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.live_app import Server, launch_chromium
from benchmarks.pages import middle_of, timed_page
from solvers import compiled

_TARGET = Path(__file__).parents[1] / "docs" / "demo.gif"
_STEPS, _FRAME_MS, _PAUSE_MS, _GLIDE_MS = 16, 70, 1400, 600
# Screenshots have no pointer.
_POINTER = """() => {
  const mark = document.body.appendChild(document.createElement("div"));
  mark.style = "position:fixed;z-index:9999999;width:15px;height:21px;background:#1d2330;pointer-events:none;top:-50px;"
    + "clip-path:polygon(0 0,100% 62%,48% 66%,0 100%)";
  addEventListener("pointermove", ({ x, y }) => Object.assign(mark.style, { left: `${x}px`, top: `${y}px` }), true);
}"""

Frames = list[tuple[Image.Image, int]]


def _shot(page: Page, state: str, milliseconds: int) -> Frames:
    page.wait_for_timeout(250)
    page.wait_for_selector(state)
    return [(Image.open(io.BytesIO(page.screenshot())).convert("RGB"), milliseconds)]


def _proved(page: Page) -> Frames:
    page.wait_for_selector("[data-role=result][data-state=optimal]")
    page.wait_for_timeout(_PAUSE_MS)  # The panel follows once the pointer rests.
    return _shot(page, ".st-key-figures :text('is optimal')", _PAUSE_MS)


def _drag(page: Page, start: tuple[float, float], across: float, down: float) -> Frames:
    page.mouse.move(*start)
    page.mouse.down()
    frames: Frames = []
    for step in range(1, _STEPS + 1):
        page.mouse.move(start[0] + across * step / _STEPS, start[1] + down * step / _STEPS)
        frames += _shot(page, "[data-role=canvas][aria-busy=false]", _FRAME_MS)
    page.mouse.up()
    return frames + _proved(page)


def _click(page: Page, selector: str) -> Frames:
    page.mouse.move(*middle_of(page, selector))
    frames = _shot(page, selector, 4 * _FRAME_MS)
    page.locator(selector).first.click()
    page.wait_for_timeout(_GLIDE_MS)
    return frames + _shot(page, "[data-role=canvas][aria-busy=false]", _PAUSE_MS + 400)


def record() -> None:
    compiled.load_all()
    with sync_playwright() as playwright, Server.of_app() as server:
        page = timed_page(launch_chromium(playwright), server.url)
        page.evaluate(_POINTER)
        frames = _proved(page)
        for side in ("Ordinary", "Robust"):
            frames += _click(page, f"[data-role=switch] button:has-text('{side}')")
        # As B becomes nearly certain, the tree goes through it.
        (x, y), rim = middle_of(page, "[data-site=B]"), page.locator("[data-site=B]").bounding_box()
        assert rim is not None
        frames += _drag(page, (x, rim["y"] + 1), 0, 0.93 * (y - rim["y"]))
        frames += _drag(page, middle_of(page, "[data-site=J]"), -120, -130)
        page.keyboard.press("d")
        frames += _drag(page, (190, 560), 70, 0)
    pauses = np.vstack([np.asarray(image) for image, shown in frames if shown >= _PAUSE_MS])
    colours = Image.fromarray(pauses).quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *rest = (image.quantize(palette=colours, dither=Image.Dither.NONE) for image, _ in frames)
    first.save(_TARGET, save_all=True, append_images=rest, duration=[shown for _, shown in frames], loop=0)


if __name__ == "__main__":
    record()
