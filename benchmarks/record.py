"""python -m benchmarks.record: the README's animation, recorded from the real app."""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.live_app import Server, launch_chromium
from benchmarks.pages import middle_of, timed_page
from solvers import compiled

_TARGET = Path(__file__).parents[1] / "docs" / "demo.gif"
_STEPS, _FRAME_MS, _PAUSE_MS = 16, 70, 1400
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
    return _shot(page, "[data-role=result][data-state=optimal]", _PAUSE_MS)


def _drag(page: Page, start: tuple[float, float], across: float, down: float) -> Frames:
    page.mouse.move(*start)
    page.mouse.down()
    frames: Frames = []
    for step in range(1, _STEPS + 1):
        page.mouse.move(start[0] + across * step / _STEPS, start[1] + down * step / _STEPS)
        frames += _shot(page, "[data-role=canvas][aria-busy=false]", _FRAME_MS)
    page.mouse.up()
    return frames + _proved(page)


def record() -> None:
    compiled.load_all()
    with sync_playwright() as playwright, Server.of_app() as server:
        page = timed_page(launch_chromium(playwright), server.url)
        page.evaluate(_POINTER)
        frames = _proved(page)
        x, y = middle_of(page, "[data-site=B]")
        frames += _drag(page, (x, y - 104), 0, 76)
        frames += _drag(page, middle_of(page, "[data-site=G]"), -420, 40)
        page.keyboard.press("d")
        frames += _drag(page, (1080, 520), 75, 0)
    colours = frames[0][0].quantize(128, Image.Quantize.MAXCOVERAGE)
    first, *rest = (image.quantize(palette=colours, dither=Image.Dither.NONE) for image, _ in frames)
    first.save(_TARGET, save_all=True, append_images=rest, duration=[shown for _, shown in frames], loop=0)


if __name__ == "__main__":
    record()
