"""The page on a laptop, a tablet and a phone, light and dark."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import LAPTOP, PHONE, TABLET

SCROLLS = """() => [document.documentElement, document.querySelector("[data-testid=stMain]")]
  .some((box) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth)"""
SCENE_BOX = """(sites) => {
  const boxes = sites.map((site) => site.getBoundingClientRect());
  const [left, top] = ["left", "top"].map((side) => Math.min(...boxes.map((box) => box[side])));
  const [right, bottom] = ["right", "bottom"].map((side) => Math.max(...boxes.map((box) => box[side])));
  return { x: left, y: top, width: right - left, height: bottom - top };
}"""


def overlap(first, second):
    return all(
        first[start] < second[start] + second[size] - 1 and second[start] < first[start] + first[size] - 1
        for start, size in (("x", "width"), ("y", "height"))
    )


def assert_sound(app):
    assert not app.page.evaluate(SCROLLS)
    assert app.panel.evaluate("panel => panel.scrollWidth <= panel.clientWidth")
    assert app.violations() == []


def assert_scene_is_clear(app, least_width):
    scene = app.answered().sites.evaluate_all(SCENE_BOX)
    assert scene["width"] >= least_width
    for part in (app.panel, app.result, app.role("legend"), app.role("caption"), app.notice, app.button("Select")):
        assert not any(overlap(scene, each.bounding_box()) for each in part.filter(visible=True).all())


def views(app):
    """Shows each tab and sheet in turn, and waits until it is filled."""
    for show, title, last_part in (
        (app.tab, "What-if", ".scores"),
        (app.tab, "Sites", "[data-testid=stDataFrame] canvas"),
        (app.tab, "Learn", "button"),
        (app.sheet, "Open", ".st-key-gallery button"),
        (app.sheet, "Save", "[data-testid=stDownloadButton]"),
    ):
        expect(show(title).locator(last_part).last).to_be_visible()
        app.panel_at_rest()
        yield title


def switch_theme(app, theme):
    app.page.emulate_media(color_scheme=theme)
    expect(app.page.locator(".wr")).to_have_attribute("data-theme", theme)
    app.panel_at_rest()
    app.page.evaluate("Promise.allSettled(document.getAnimations().map((animation) => animation.finished))")


@pytest.mark.parametrize(
    ("device", "first", "then"),
    [(LAPTOP, "dark", "light"), (TABLET, "dark", "light"), (PHONE, "light", "dark")],
    ids=["laptop", "tablet", "phone"],
)
def test_it_opens_solved_with_everything_in_view(new_app, device, first, then):
    app = new_app(**device, color_scheme=first).visit().finished()
    expect(app.page.get_by_role("tab")).to_have_text(["Answer", "What-if", "Sites", "Learn"])
    expect(app.panel).to_contain_text("This worst case is optimal")
    assert app.edges.count() == app.sites.count() - 1 == app.worst.count() - 1
    for part in (app.button("Select"), app.canvas, app.role("switch"), app.role("reason"), app.role("legend")):
        expect(part).to_be_in_viewport(ratio=1)
    assert_scene_is_clear(app, 280)
    for theme in (first, then):
        switch_theme(app, theme)
        assert_sound(app)
    if device is not TABLET:
        canvas = app.canvas.bounding_box()
        for title in views(app):
            assert app.canvas.bounding_box() == canvas, title
            assert_sound(app)
    if device is not LAPTOP:
        app.tab("Learn").get_by_role("button", name="The medoid trap").click()
        expect(app.page.locator(".st-key-reading [data-testid=stMarkdown] p").first).to_be_in_viewport(ratio=0.9)
        expect(app.page.locator("[data-site=S]")).to_be_visible()
        assert_scene_is_clear(app, 280)
        assert_sound(app)


def test_during_a_game_the_page_keeps_the_answer_to_itself(new_app):
    app = new_app().visit("?play=planner&problem=tree&seed=1")
    expect(app.page.get_by_role("tab")).to_have_text(["Learn"])
    sheet = app.sheet("Save")
    expect(sheet).to_contain_text("would give the answer away")
    expect(sheet.get_by_role("button")).to_have_text(["Close", "Scene file"])


def test_the_panel_scrolls_by_itself_and_can_be_hidden(shared_app):
    app, canvas = shared_app, shared_app.canvas.bounding_box()
    assert canvas["width"] >= 800
    assert canvas["height"] >= 600
    app.sheet("Open").locator(".st-key-gallery button").last.scroll_into_view_if_needed()
    assert app.panel.evaluate("panel => panel.scrollTop") > 0
    assert app.canvas.bounding_box() == canvas
    app.button("Main menu").click()
    expect(app.page.get_by_role("menuitemradio", name="Dark")).to_be_visible()
    app.page.keyboard.press("Escape")

    app.button("Hide the panel").click()
    assert app.canvas.bounding_box()["width"] > 1300
    expect(app.sheet("Save").get_by_role("button", name="Report")).to_have_count(1)
    assert app.canvas.bounding_box() == canvas
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_role("tabpanel", name="Answer")).to_be_visible()
