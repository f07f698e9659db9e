"""The editor in one HTML file, answered by the workspace alone, with no Streamlit and no server."""

import json

import pytest
from playwright.sync_api import expect

import solvers
from geometry import Scene
from tests.browser.bare_host import BareHost
from tests.browser.driver import LAPTOP, PHONE, shifted
from tests.browser.scenes import ROW, disc, point
from webapp import examples
from webapp.workspace.overlay import Button, Overlay

# Between the centres B is the hub, but it may be 30 away from there.
VAGUE_HUB = {"sites": [point("A", 0, 0), disc("B", 10, 6, 30), point("C", 20, 0), point("D", 10, 17)]}


@pytest.fixture
def bare(browser, tmp_path):
    with BareHost(browser, tmp_path) as host:
        yield lambda scene, device=LAPTOP, **options: host.tab(host.profile(device), scene, **options).visit()


def test_edits_go_both_ways_and_the_released_hooks_hold(bare):
    app = bare(ROW)
    assert (app.sites.count(), app.worst.count(), app.chosen()) == (4, 4, {("A", "B"), ("B", "C"), ("C", "D")})
    app.drag(app.at("B"), shifted(app.at("B"), 0, -50))
    cost, scene = app.cost(), Scene.from_dict(app.scene())
    expect(app.result).to_have_attribute("data-state", "optimal")
    assert app.workspace.scene == app.changes[-1] == scene != Scene.from_dict(ROW)
    assert cost == pytest.approx(solvers.solve(scene).cost)

    app.workspace.open(Scene.from_dict({"sites": ROW["sites"][:2]}))
    app.push()
    expect(app.sites).to_have_count(2)
    app.button("Undo").click()
    assert app.answered().workspace.scene == scene
    # A notebook shows its output anew: a new editor meets the same workspace.
    app.page.reload()
    assert Scene.from_dict(app.answered().scene()) == scene


def test_options_choose_the_buttons_and_can_freeze_the_scene(bare):
    app = bare(ROW, buttons=["save", "share", "history"], readOnly=True, shareBase="http://127.0.0.1/class/")
    assert app.page.locator(".wr-toolbar button:visible").all_inner_texts() == ["Save", "Share"]
    app.drag(app.at("B"), shifted(app.at("B"), 0, -50))
    app.page.keyboard.press("]")
    app.page.keyboard.press("Delete")
    assert Scene.from_dict(app.scene()) == Scene.from_dict(ROW)
    app.button("Share").click()
    assert app.page.get_by_label("Share link").input_value().startswith("http://127.0.0.1/class/#scene=")


def test_the_switch_shows_each_answer_whole_at_its_own_worst_case(bare):
    app, scene = bare(VAGUE_HUB).finished(), Scene.from_dict(VAGUE_HUB)
    places = "marks => marks.map(mark => mark.getAttribute('cx') + ' ' + mark.getAttribute('cy'))"
    robust, ordinary = solvers.solve(scene), solvers.solve(scene, "center")
    expect(app.role("reason")).to_have_text("B is very uncertain, so it gets one edge instead of three.")
    expect(app.role("cost")).to_have_text(f"{robust.cost:.4g}")
    expect(app.role("ordinary-cost")).to_have_text(f"{ordinary.cost:.4g}")
    assert app.chosen() == set(robust.edges)
    before = app.worst.evaluate_all(places)
    app.page.get_by_role("button", name="Ordinary").click()
    assert app.answered().chosen() == set(ordinary.edges) == {("A", "B"), ("B", "C"), ("B", "D")}
    app.page.wait_for_function(
        f"before => ({places})([...document.querySelectorAll('[data-role=worst]')]).join() !== before.join()",
        arg=before,
    )
    expect(app.role("verdict")).to_have_text(f"{ordinary.cost / robust.cost - 1:.0%} longer")
    assert app.violations() == []


def test_link_copied_goes_when_the_scene_changes_and_a_game_drops_the_selection(bare):
    app, pressed = bare(ROW), []
    app.button("Share").click()
    expect(app.notice).to_contain_text("It holds the whole scene")
    app.drag(app.at("B"), shifted(app.at("B"), 0, -50))
    expect(app.notice).to_have_count(0)
    expect(app.page.get_by_label("Site name")).to_have_value("B")

    step = Button("Next", lambda: pressed.append(True), key=("ArrowRight", "PageDown"), hidden=True)
    app.answered().workspace.overlay("game", lambda: Overlay(hide_answer=True, controls=[step], share_query="play=x"))
    app.push()
    expect(app.page.get_by_label("Site name")).to_have_count(0)
    assert app.result.get_attribute("data-cost") is None and not app.button("Next").is_visible()
    app.page.keyboard.press("PageDown")
    app.button("Share").click()
    assert app.page.get_by_label("Share link").input_value() == f"{app.url}?play=x"
    assert pressed == [True]


def test_a_long_request_travels_in_pieces_and_its_scene_is_not_sent_back(bare):
    app = bare(ROW)
    picture = {"image": "data:image/png;base64," + "A" * 5_000_000, "origin": [0, 0], "width": 9, "height": 9}
    app.open_file("large.json", json.dumps(Scene.from_dict({**VAGUE_HUB, "background": picture}).to_dict()))
    expect(app.role("reason")).to_contain_text("B is very uncertain")
    assert app.workspace.scene.background.image == picture["image"]
    assert [size // 10**6 for size in app.sizes if size > 10**5] == [2, 2, 1]


@pytest.mark.parametrize("problem", ["tree", "path"])
def test_a_phone_has_one_row_of_buttons_and_nothing_over_the_scene(bare, problem):
    scene = next(scene for scene in examples.catalogue().values() if scene.problem.kind == problem)
    # The canvas's share of a 390 × 844 screen in the app.
    app = bare(scene, PHONE | {"viewport": {"width": 390, "height": 540}}).finished()
    app.workspace.say("Opened stations.csv: 8 sites. Their radii were taken to be in metres.", problem=True)
    app.push()
    expect(app.notice).to_be_visible()
    boxes = "all => all.map(element => element.getBoundingClientRect().toJSON())"
    buttons = app.answered().page.locator(".wr-toolbar button:visible").evaluate_all(boxes)
    assert len({box["top"] for box in buttons}) == 1
    assert all(box["width"] >= 24 and box["left"] >= 0 and box["right"] <= 390 for box in buttons)
    sites = app.sites.evaluate_all(boxes)
    top, bottom = app.page.locator(".wr-top, .wr-bottom").evaluate_all(boxes)
    assert max(box["right"] for box in sites) - min(box["left"] for box in sites) >= 280
    assert all(top["bottom"] <= box["top"] and box["bottom"] <= bottom["top"] for box in sites)
    app.button("More").click()
    assert app.violations() == []
    with app.page.expect_download():
        app.button("Save").click()
