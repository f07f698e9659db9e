"""What the panel does: its menus, the Answer and Sites tabs, and the scenes that Open offers."""

import re

import pytest
from playwright.sync_api import expect

import solvers
from geometry import Scene
from solvers.problems import PROBLEMS
from tests.browser.driver import shifted
from tests.browser.scenes import ROW, disc, point
from tests.cases import load_cases
from webapp import examples


@pytest.fixture
def app(shared_app):
    return shared_app


def test_every_example_opens_solved(app):
    for title, scene in examples.catalogue().items():
        app.example(title)
        expect(app.panel).to_contain_text(PROBLEMS[scene.problem.kind].description)
        expect(app.sites).to_have_count(len(scene.sites))
        expect(app.result).to_contain_text(f"of this {PROBLEMS[scene.problem.kind].noun}")
        expect(app.edges).not_to_have_count(0)


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_page_reaches_the_enumerated_optimum(app, kind):
    case = next(case for case in load_cases("small") if case["scene"]["problem"]["kind"] == kind)
    app.load(case["scene"] | {"title": case["name"]})
    expect(app.result).to_have_attribute("data-state", "optimal")
    assert app.cost() == pytest.approx(case["optimum"])


def test_choosing_shortest_path_gives_a_route_in_one_undoable_step(app):
    app.load(examples.opening().to_dict() | {"title": "To be routed"})
    app.choose("Problem", PROBLEMS["path"].title)
    expect(app.result).to_contain_text("of this path")
    assert app.answered().edges.count() >= 3
    app.button("Undo").click()
    expect(app.page.get_by_role("combobox", name="Problem")).to_have_value(PROBLEMS["tree"].title)
    assert app.scene()["edges"] == "complete"
    app.unfold("Method").get_by_role("combobox", name="Method").click()
    offered = app.page.get_by_role("option")
    expect(offered.first).to_be_visible()
    assert solvers.methods.METHODS["fptas"].title not in offered.all_inner_texts()
    app.page.keyboard.press("Escape")


def test_open_offers_a_seeded_random_scene_and_two_empty_ones(app):
    scenes = []
    for empty, space in (("Empty scene", "euclidean"), ("Empty map", "globe")):
        app.sheet("Open").get_by_role("button", name=empty).click()
        expect(app.page.get_by_role("tabpanel", name="Answer")).to_be_visible()
        expect(app.sites).to_have_count(0)
        assert app.scene()["space"]["kind"] == space
        app.sheet("Open")
        app.unfold("Random scene").get_by_role("button", name="Generate").click()
        expect(app.page.get_by_role("tabpanel", name="Answer")).to_be_visible()
        expect(app.sites).to_have_count(20)
        scenes.append(app.scene()["sites"])
    assert scenes[0] == scenes[1]


def test_dead_ends_say_what_to_do(app):
    app.load(ROW | {"problem": {"kind": "path", "source": "A", "target": "D"}})
    app.click(app.at("A"))
    app.page.keyboard.press("Delete")
    expect(app.result).to_contain_text("source")
    assert app.edges.count() == 0
    app.load(ROW | {"edges": [["A", "B"], ["C", "D"]]})
    expect(app.result).to_have_attribute("data-state", "infeasible")
    expect(app.result).to_contain_text(re.compile("allow", re.IGNORECASE))
    before = app.scene()
    app.open_file("bad.json", '{"sites": [{"id": "A", "disc": {"center": [0, 0], "radius": -1}}]}')
    expect(app.notice).to_contain_text("radius")
    assert app.scene() == before


def test_the_table_and_the_canvas_show_one_scene(app):
    app.load(ROW)
    table = app.tab("Sites").get_by_test_id("stDataFrame")
    expect(table.get_by_test_id("glide-cell-3-1")).to_have_text("30")
    table.locator("canvas").first.focus()
    for key in ("Control+Home", "ArrowRight", "ArrowRight", "Enter"):
        app.page.keyboard.press(key, delay=100)
    app.page.locator("#portal input").fill("-12.5")
    app.page.keyboard.press("Enter")
    app.page.wait_for_function("sessionStorage['wiggleroom.scene'].includes('-12.5')")
    assert app.site("A")["point"] == [-12.5, 0]
    app.button("Undo").click()
    expect(table.get_by_test_id("glide-cell-3-0")).to_have_text("0")


def test_why_and_proof_explain_the_answer(new_app):
    app = new_app().visit()
    # The middle site cannot be at both ends of its disc: c = 20 + something, c_max = 26.
    app.load({"sites": [point("A", -10, 0), disc("B", 0, 0, 3), point("C", 10, 0)]}).finished()
    answer = app.tab("Answer")
    expect(answer).to_contain_text("This worst case is optimal")
    expect(answer).to_contain_text("Over the whole regions")
    why = app.unfold("Why")
    expect(why).to_contain_text(f"{26 / (2 * 109**0.5):.3f}")
    expect(why.get_by_role("row").filter(has_text="Path")).to_contain_text("2 (tightest)")
    why.get_by_text("Show the distances").click()
    expect(why.locator(".js-plotly-plot")).to_have_count(2)
    assert not re.search("[cd]_max", why.inner_text())
    app.button("Draw the farthest pairs").click()
    expect(app.role("legend")).to_contain_text("farthest pair")
    expect(app.unfold("Proof")).to_contain_text("Proved lower bound")
    app.button("Use 32 points a rim").click()
    expect(answer).to_contain_text("32 points on its rim")


def test_a_broken_triangle_inequality_is_shown(app):
    space = {"kind": "matrix", "distances": [[0, 1, 5], [1, 0, 1], [5, 1, 0]]}
    app.load({"space": space, "sites": [{"id": name, "positions": [i]} for i, name in enumerate("ABC")]})
    expect(app.role("legend")).to_contain_text("multidimensional scaling")
    expect(app.unfold("Why")).to_contain_text("5 directly, but only 2")


def test_a_subgraph_of_ones_own_is_scored(app):
    app.load(ROW).finished()
    app.unfold("The 3 chosen edges")
    app.button("Choose the edges myself").click()
    expect(app.role("caption")).to_contain_text("Click two sites")
    app.answered().drag(app.at("C"), app.at("D"))
    expect(app.result).to_have_attribute("data-state", "infeasible")
    app.drag(app.at("A"), app.at("D"))
    expect(app.edges).to_have_count(3)
    assert app.cost() == pytest.approx(solvers.solve(Scene.from_dict(app.scene()), "given").cost)
    assert ("A", "D") in app.chosen()
    app.button("Let the app choose the edges").click()
    expect(app.result).to_have_attribute("data-state", "optimal")


def test_presenting_fills_the_window(app):
    app.load(ROW)
    thin = app.edges.first.evaluate("edge => parseFloat(getComputedStyle(edge).strokeWidth)")
    app.page.keyboard.press("f")
    app.page.wait_for_function("document.querySelector('.wr').offsetWidth === innerWidth")
    assert app.canvas.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert app.edges.first.evaluate("edge => parseFloat(getComputedStyle(edge).strokeWidth)") > 1.5 * thin
    app.page.keyboard.press("Escape")
    expect(app.panel).to_be_visible()


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_worst_positions_glide_unless_motion_is_reduced(new_app, motion, glides):
    app = new_app(reduced_motion=motion).visit().load({"sites": [point("A", -30, 0), disc("B", 0, 0, 10)]})
    app.button("Point").click()
    # A clock that advances with each frame makes the glide independent of the machine's speed.
    app.page.evaluate(
        """() => {
            let now = performance.now();
            performance.now = () => now;
            window.places = new Set();
            const watch = () => {
                now += 16;
                places.add(document.querySelector('[data-of=B]')?.getAttribute('cy'));
                requestAnimationFrame(watch);
            };
            watch();
        }"""
    )
    app.click(shifted(app.at("B"), 0, -app.box("B")[3] * 0.55))
    app.finished().page.wait_for_function(f"places.size >= {4 if glides else 2}")
    assert (app.page.evaluate("places.size") >= 4) == glides


def test_every_control_has_a_name_and_the_keyboard_reaches_sites(app):
    app.load(ROW)
    unnamed = "all => all.filter(control => !(control.ariaLabel || control.labels[0] || control.textContent)).length"
    assert app.page.locator(".wr button, .wr input").evaluate_all(unnamed) == 0
    app.canvas.focus()
    for key in ("]", "]", "Shift+ArrowUp"):
        app.page.keyboard.press(key)
    assert app.site("B")["disc"]["center"] == [30, 15]


def test_hurried_switching_never_lets_an_old_menu_value_edit_a_new_scene(app):
    for scene in list(examples.catalogue().values())[8:3:-1]:
        app.tab("Answer")
        app.load(scene.to_dict())
        app.tab("Sites")
        expect(app.page.get_by_role("textbox", name="Title")).to_have_value(scene.title)
        assert Scene.from_dict(app.scene()) == scene
