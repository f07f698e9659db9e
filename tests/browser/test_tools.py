"""Every tool, with real pointer events."""

import math

import pytest
from playwright.sync_api import expect

from tests.browser.driver import middle, shifted
from tests.browser.scenes import GRID, ROW, SQUARE


@pytest.fixture
def editor(shared_app):
    """The shared page, with Select in hand whatever the last test chose."""
    shared_app.canvas.press("v")
    yield shared_app
    shared_app.canvas.press("v")


def test_point_and_disc_make_sites_whose_answer_is_right(app):
    app.example("Empty scene")
    expect(app.result).to_contain_text("The scene is empty")
    app.button("Point").click()
    app.click(app.spot(0.2, 0.5))
    expect(app.result).to_contain_text("only one site")
    app.button("Disc").click()
    app.drag(app.spot(0.6, 0.5), shifted(app.spot(0.6, 0.5), 80, 0), release=False)
    expect(app.page.get_by_role("tooltip")).to_contain_text("radius")
    app.page.mouse.up()
    a, b = app.scene()["sites"]
    assert app.box("B")[2] == pytest.approx(160, abs=4)
    assert app.cost() == pytest.approx(math.dist(a["point"], b["disc"]["center"]) + b["disc"]["radius"])
    assert (app.edges.count(), app.worst.count()) == (1, 2)
    assert middle(app.worst.last) == pytest.approx(shifted(app.spot(0.6, 0.5), 80, 0), abs=3)


def test_the_cursor_shows_what_a_press_would_do(editor):
    app = editor.load(SQUARE)
    shown = "([x, y, wanted]) => getComputedStyle(document.elementFromPoint(x, y)).cursor === wanted"
    for key, over_a_site, elsewhere in (("v", "move", "default"), ("d", "crosshair", "crosshair")):
        app.canvas.press(key)
        for place, wanted in ((app.at("P"), over_a_site), (app.spot(0.03, 0.5), elsewhere)):
            app.page.mouse.move(*place)
            assert app.page.wait_for_function(shown, arg=[*place, wanted])


def test_polygon_and_point_set(editor):
    app = editor.load(ROW)
    app.page.keyboard.press("g")
    for place in [(0.1, 0.3), (0.2, 0.3), (0.2, 0.45), (0.15, 0.35), (0.1, 0.3)]:
        app.click(app.spot(*place))
    app.drag(app.spot(0.3, 0.25), app.spot(0.4, 0.35))
    app.page.keyboard.press("m")
    for place in [(0.5, 0.25), (0.55, 0.3), (0.6, 0.25)]:
        app.click(app.spot(*place))
    app.page.keyboard.press("Enter")
    app.click(app.spot(0.7, 0.25))
    concave, box, three, one = app.scene()["sites"][4:]
    assert [len(concave["polygon"]), len(box["polygon"]), len(three["points"]), len(one["points"])] == [4, 4, 3, 1]
    assert app.answered().edges.count() == 7


def test_the_answer_changes_during_a_drag_and_escape_takes_it_back(editor):
    app = editor.load(ROW)
    before = app.chosen()
    app.drag(app.at("D"), shifted(app.at("A"), 0, -90), release=False)
    expect(app.page.locator("[data-role=edge][data-from=A][data-to=D]")).to_have_count(1)
    app.page.keyboard.press("Escape")
    app.page.mouse.up()
    assert app.answered().chosen() == before
    assert app.site("D")["point"] == [100, 30]


def test_a_shaky_click_moves_nothing_and_the_rim_resizes(editor):
    app = editor.load(ROW)
    centre, radius = app.at("B"), app.box("B")[2] / 2
    app.drag(centre, shifted(centre, 2, 1))
    assert app.site("B") == ROW["sites"][1]
    app.drag(shifted(centre, -radius, 0), shifted(centre, -2 * radius, 0))
    assert app.site("B")["disc"] == {"center": [30, 10], "radius": pytest.approx(12, abs=0.5)}


def test_polygon_corners_are_added_moved_and_removed(editor):
    app = editor.load(SQUARE)
    app.click(app.at("P"))
    side = middle(app.role("side").first)
    app.drag(side, shifted(side, -30, 0))
    expect(app.role("corner")).to_have_count(5)
    assert app.site("P")["polygon"][0][0] < 0
    corner = middle(app.role("corner").nth(2))
    app.drag(corner, shifted(corner, 40, 0))
    assert app.site("P")["polygon"][2][0] > 42
    for left in (4, 3, 3):
        app.page.mouse.dblclick(*middle(app.role("corner").first))
        expect(app.role("corner")).to_have_count(left)
    expect(app.notice).to_contain_text("at least three corners")


def test_box_select_move_duplicate_nudge_delete_and_undo_all(editor):
    app = editor.load(ROW)
    original = app.scene()
    app.drag(shifted(app.at("B"), -90, -90), shifted(app.at("C"), 70, 70))
    app.drag(app.at("B"), shifted(app.at("B"), 0, -60))
    a, b, c, _ = app.scene()["sites"]
    assert a["point"] == [0, 0] and b["disc"]["center"][1] - 10 == pytest.approx(c["disc"]["center"][1])
    assert c["disc"]["center"][1] > 3
    app.page.keyboard.press("Control+d")
    expect(app.sites).to_have_count(6)
    copy = app.site("E")["disc"]["center"]
    app.page.keyboard.press("ArrowRight")
    app.page.keyboard.press("ArrowRight")
    assert app.site("E")["disc"]["center"][0] > copy[0]
    app.page.keyboard.press("Delete")
    expect(app.sites).to_have_count(4)
    edited = app.scene()
    for _ in range(4):
        app.page.keyboard.press("Control+z")
    assert app.scene() == original
    for _ in range(4):
        app.button("Redo").click()
    assert app.scene() == edited


def test_renaming_keeps_roles_and_keeps_text_as_text(editor):
    app = editor.load(
        ROW | {"edges": [["A", "B"], ["B", "D"]], "problem": {"kind": "path", "source": "A", "target": "D"}}
    )
    app.page.mouse.dblclick(*app.at("A"))
    app.page.keyboard.type("B\n")
    expect(app.notice).to_contain_text("already called")
    app.page.keyboard.press("F2")
    app.page.keyboard.type("<b>x</b>\n")
    expect(app.canvas).to_contain_text("<b>x</b> (source)")
    assert app.answered().chosen() == {("<b>x</b>", "B"), ("B", "D")}


def test_snapping_lands_on_the_grid(app):
    app.load(ROW)
    app.button("Snap to grid").click()
    app.drag(app.at("D"), shifted(app.at("D"), -53, 67))
    x, y = app.site("D")["point"]
    assert (x, y) != (100, 30) and x % 5 == y % 5 == 0


def test_edge_tool_forbids_and_allows(editor):
    app = editor.load(ROW)
    app.button("Edge").click()
    app.click(app.at("B"))
    app.click(app.at("C"))
    expect(app.notice).to_contain_text("forbidden")
    assert ("B", "C") not in app.answered().chosen()
    app.drag(app.at("B"), app.at("C"))
    expect(app.notice).to_contain_text("allowed")
    assert ("B", "C") in app.answered().chosen()
    assert "forbidden" not in app.scene()


def test_erase_by_click_and_by_sweep(editor):
    app = editor.load(ROW)
    app.button("Erase").click()
    app.click(app.at("D"))
    app.drag(shifted(app.at("B"), -70, 0), app.at("C"))
    expect(app.sites).to_have_count(1)
    app.button("Undo").click()
    expect(app.sites).to_have_count(3)


def test_roles_are_set_by_clicking(editor):
    app = editor.load(ROW | {"edges": [["A", "B"], ["B", "C"], ["C", "D"]], "problem": {"kind": "path"}})
    expect(app.result).to_contain_text("source")
    for tool, name in [("Source", "B"), ("Target", "D")]:
        app.button(tool).click()
        app.click(app.at(name))
    assert app.answered().chosen() == {("B", "C"), ("C", "D")}
    app.load(ROW | {"problem": {"kind": "steiner", "terminals": ["A", "D"]}})
    app.button("Terminals").click()
    for name in "BD":
        app.click(app.at(name))
    assert app.finished().chosen() == {("A", "B")}
    app.load(ROW | {"problem": {"kind": "facilities", "count": 1}})
    app.button("Candidates").click()
    app.click(app.at("D"))
    assert app.finished().chosen() == {("A", "D"), ("B", "D"), ("C", "D")}


def test_pan_zoom_and_fit(editor):
    app = editor.load(ROW)
    place, width = app.at("B"), app.box("B")[2]
    app.button("Pan").click()
    app.drag(place, shifted(place, 50, -40))
    assert app.answered().at("B") == pytest.approx(shifted(place, 50, -40), abs=1)
    app.page.mouse.wheel(0, -150)
    app.page.wait_for_function("w => document.querySelector('[data-site=B]').getBBox().width > 1.2 * w", arg=width)
    assert app.at("B") == pytest.approx(shifted(place, 50, -40), abs=1)
    app.button("Fit").click()
    assert app.answered().at("B") == pytest.approx(place, abs=1)
    assert app.site("B") == ROW["sites"][1]


def test_touch_drags_and_pinches_and_a_pen_draws(new_app):
    app = new_app(has_touch=True, viewport={"width": 1024, "height": 768}).visit().load(ROW)
    devtools = app.page.context.new_cdp_session(app.page)

    def touch(*frames):
        for number, places in enumerate([*frames, []]):
            kind = "touchStart" if number == 0 else "touchMove" if places else "touchEnd"
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)]
            devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    # Taps come first: Chromium may swallow one that follows a quick swipe.
    app.button("Disc").tap()
    expect(app.button("Disc")).to_have_attribute("aria-pressed", "true")
    for kind, step in [("mousePressed", 0), ("mouseMoved", 25), ("mouseMoved", 50), ("mouseReleased", 50)]:
        x, y = shifted(app.spot(0.5, 0.35), step, 0)
        event = {"type": kind, "x": x, "y": y, "button": "left", "buttons": 1, "clickCount": 1, "pointerType": "pen"}
        devtools.send("Input.dispatchMouseEvent", event)
    assert app.answered().box("E")[2] == pytest.approx(100, abs=4)
    app.button("Select").tap()
    expect(app.button("Select")).to_have_attribute("aria-pressed", "true")
    touch(*([shifted(app.at("D"), -step, step)] for step in (0, 30, 60)))
    assert app.site("D")["point"][0] < 95
    centre, width = app.at("B"), app.box("B")[2]
    touch(*([shifted(centre, -step, 0), shifted(centre, step, 0)] for step in (40, 60, 80)))
    assert app.answered().box("B")[2] == pytest.approx(2 * width, rel=0.05)
    assert app.site("B") == ROW["sites"][1]


def test_on_a_network_tools_pick_nodes_and_edges_follow_roads(editor):
    app = editor.load(GRID)
    assert app.cost() == 70
    assert app.edges.first.get_attribute("d").count("L") == 7
    (left, bottom), (right, top) = app.at("A"), app.at("B")

    def node(number):
        return left + (right - left) * (number % 6) / 5, bottom + (top - bottom) * (number // 6) / 2

    app.button("Disc").click()
    app.drag(node(8), shifted(node(9), 15, 0))
    app.button("Point set").click()
    app.click(node(4))
    app.click(node(5))
    app.button("Select").click()
    app.drag(node(0), shifted(node(12), 9, 9))
    assert [site["positions"] for site in app.scene()["sites"]] == [[12], [17], [2, 7, 8, 9, 14], [4, 5]]


def test_hovering_gives_numbers_and_layers_switch(app):
    app.load(ROW).finished()
    app.page.mouse.move(*app.at("B"))
    expect(app.page.get_by_role("tooltip")).to_contain_text("B: within 6 of (30, 10)")
    app.page.mouse.move(*middle(app.edges.last))
    expect(app.page.get_by_role("tooltip")).to_contain_text("in the worst case")
    app.button("Layers").click()
    for layer in ("Allowed edges", "Edge lengths", "Each edge’s farthest pair", "Extreme points"):
        app.page.get_by_role("checkbox", name=layer).check()
    for layer in ("Labels", "Regions"):
        app.page.get_by_role("checkbox", name=layer).uncheck()
    app.answered().page.wait_for_function("document.querySelector('[data-role=farthest]').getAttribute('d')")
    assert app.role("allowed").get_attribute("d").count("M") == 6
    assert app.canvas.locator("text").count() == app.role("length").count() == 3
    region, dots = app.page.locator("[data-site=B] path").evaluate_all("all => all.map(p => p.getAttribute('d'))")
    assert (region, dots.count("M")) == ("", 1 + 16)
