"""The live file and the gallery in Chromium: from a file, from a static host, and in a sandboxed frame."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

import solvers
from geometry import Scene, random_scene
from geometry.scaling import scaled
from solvers.problems import PROBLEMS
from tests.browser.driver import LAPTOP, PHONE, App, middle, shifted
from tests.browser.scenes import disc, point
from tests.browser.test_firefox import PROVED, firefox
from webapp import examples
from webapp.cli import main
from webapp.standalone import embed_snippet, limits, live_file

SCENE = Scene.from_dict(
    {
        "disc_points": 8,
        "sites": [
            point("A", 0, 0),
            disc("B", 20, 2, 22),
            point("C", 41, 1),
            disc("D", 21, 33, 2),
            {"id": "E", "polygon": [[58, 4], [66, 6], [61, 13]]},
        ],
    }
)


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def visit(browser):
    """Opens an address. No page may fail, warn, or ask for anything that lies elsewhere."""
    apps = []

    def open_address(url, device=LAPTOP):
        apps.append(app := App(browser.new_context(**device).new_page(), url))
        app.page.on("console", lambda message: app.errors.append(message.text))
        app.page.goto(url)
        return app

    yield open_address
    for app in apps:
        app.page.context.close()
        assert app.errors == []
        assert [url for url in app.requests if not url.startswith((app.url.rpartition("/")[0], "blob:", "data:"))] == []


@pytest.fixture
def live(visit, tmp_path):
    def open_file(scene, result=None, device=LAPTOP):
        (path := tmp_path / "scene.live.html").write_text(live_file(scene, result), encoding="utf-8")
        return visit(path.as_uri(), device).answered()

    return open_file


@pytest.fixture
def static_host(tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def agrees_with_python(app):
    """The scene on the canvas, once the page has proved the optimum that Python finds for it."""
    expect(app.answered().result).to_have_attribute("data-state", "optimal")
    scene = Scene.from_dict(app.scene())
    assert app.cost() == pytest.approx(solvers.solve(scene, "exact", 120).cost)
    return scene


def test_it_improves_on_pythons_answer_and_follows_every_edit(live):
    ordinary = solvers.solve(SCENE, "center")
    app = live(SCENE, ordinary)
    assert agrees_with_python(app) == SCENE and app.cost() < ordinary.cost
    expect(app.role("reason")).to_contain_text("B is very uncertain")
    app.page.get_by_role("button", name="Ordinary").click()
    assert app.answered().chosen() == set(ordinary.edges)
    app.page.get_by_role("button", name="Robust").click()

    app.drag(app.at("C"), shifted(app.at("C"), 30, -60))
    app.button("Ellipse").click()
    app.drag(app.spot(0.15, 0.5), app.spot(0.2, 0.53))
    assert agrees_with_python(app).sites[-1].shape == "ellipse"
    for _ in range(2):
        app.button("Undo").click()
    assert agrees_with_python(app) == SCENE

    first, second = next(pair for pair in sorted(app.chosen()) if "B" not in pair)
    app.button("Edge").click()
    app.drag(app.at(first), app.at(second))
    expect(app.notice).to_contain_text("is now forbidden")
    assert agrees_with_python(app).forbidden == ((first, second),)
    app.button("Clear 1 edge change").click()
    app.button("Select").click()
    app.click(app.at("A"))
    app.page.keyboard.down("Shift")
    app.click(app.at("E"))
    app.page.keyboard.up("Shift")
    app.button("Force in").click()
    assert agrees_with_python(app).forced and ("A", "E") in app.chosen()
    assert app.violations() == []


def test_a_phone_poses_every_problem_and_edge_rule(live):
    app = live(SCENE, device=PHONE | {"color_scheme": "dark"})
    for kind in PROBLEMS:
        app.page.get_by_label("Problem", exact=True).select_option(kind)
        assert agrees_with_python(app).problem.kind == kind
    count = app.page.get_by_label("At most how many")
    for typed, kept in (("3", 3), ("0", 3)):
        count.fill(typed)
        count.press("Enter")
        assert agrees_with_python(app).problem.count == kept
    for rule in ("delaunay", "nearest", "within", "listed"):
        app.page.get_by_role("combobox", name="Allowed edges").select_option(rule)
        assert agrees_with_python(app).edges != "complete"
    boxes = app.page.locator(".wr-live :is(select, input):visible").evaluate_all(
        "all => all.map(e => e.getBoundingClientRect())"
    )
    assert all(box["left"] >= 0 and box["right"] <= 390 and box["height"] >= 24 for box in boxes)


def test_the_slider_scales_every_region_and_loses_nothing_at_zero(live):
    app = live(SCENE)
    slider = app.page.get_by_role("slider", name="Uncertainty")
    slider.fill("150")
    assert app.cost() == pytest.approx(solvers.solve(scaled(SCENE, 1.5), "exact", 120).cost)
    app.drag(middle(slider), shifted(middle(slider), -200, 0))
    assert app.cost() == pytest.approx(solvers.solve(scaled(SCENE, 0)).cost)
    app.button("Undo").click()
    expect(slider).to_have_value("150")
    app.button("Redo").click()
    app.drag(app.answered().at("B"), shifted(app.at("B"), 0, 40))
    slider.fill("100")
    scene = agrees_with_python(app)
    assert scene.sites[1].disc.radius == 22 and scene.sites[1].disc.center[1] < 2
    assert scene.sites[2:] == SCENE.sites[2:]


def test_it_opens_scene_files_and_points_other_files_to_the_app(live):
    app = live(SCENE)
    for name, content, words in (
        ("stops.csv", "id,x,y\nA,0,0", "“stops.csv”: This page opens only Wiggle Room scene files"),
        ("many.json", random_scene(limits.SITES + 1).to_json(), "takes up to 200 sites, and this scene has 201"),
    ):
        app.open_file(name, content)
        expect(app.notice).to_contain_text(words)
    assert agrees_with_python(app) == SCENE
    for scene in (scene for scene in examples.catalogue().values() if scene.space.on_nodes):
        app.open_file("example.json", scene.to_json().encode("utf-16"))
        expect(app.sites).to_have_count(len(scene.sites))
        assert agrees_with_python(app) == scene


def test_past_the_limit_it_shows_pythons_answer_and_says_why(live):
    scene = random_scene(limits.SITES + 1, disc_points=3)
    result = solvers.solve(scene, "dmax")
    app = live(scene, result)
    expect(app.result).to_contain_text("This picture is not live. A page with no server takes up to 200 sites")
    app.drag(app.at("A"), shifted(app.at("A"), 50, 0))
    assert app.cost() == pytest.approx(result.cost) and Scene.from_dict(app.scene()) == scene


def test_a_long_search_on_the_globe_opens_on_pythons_bound_and_can_be_stopped(live):
    sites = [disc(str(number), 170 + number * 7 % 20, number * 11 % 23, 150) for number in range(60)]
    scene = Scene.from_dict({"space": {"kind": "globe"}, "unit": "km", "sites": sites, "problem": {"kind": "tour"}})
    result = solvers.solve(scene, "dmax")
    app = live(scene, result)
    # On a slow machine the search may reach its time limit first.
    app.page.evaluate("document.querySelector('.wr-stop').click()")
    expect(app.button("Keep looking")).to_be_visible()
    assert result.lower_bound <= app.cost() <= result.cost * (1 + 1e-9)
    expect(app.role("quality")).to_contain_text("above optimal")
    app.button("Layers").click()
    expect(app.page.get_by_label("Street map")).to_be_hidden()
    app.button("Keep looking").click()
    expect(app.result).to_have_attribute("data-running", "true")


def test_it_is_live_in_a_sandboxed_frame_and_text_stays_text(visit, static_host, tmp_path):
    text = "</script><!--<img src=x>"
    sites = [{**site, "id": text} if site["id"] == "B" else site for site in SCENE.to_dict()["sites"]]
    scene = SCENE.replace(title=text, credit=text, unit="<b>", sites=sites)
    (tmp_path / "a.live.html").write_text(live_file(scene), encoding="utf-8")
    snippet = embed_snippet("a.live.html", text).replace(" allow-downloads", "")
    (tmp_path / "page.html").write_text(f'<!doctype html><link rel="icon" href="data:,">{snippet}', encoding="utf-8")
    app = visit(f"{static_host}/page.html")
    frame = app.page.frame_locator("iframe[sandbox=allow-scripts]")
    result = frame.locator("[data-role=result][data-state=optimal]")
    expect(result).to_contain_text(f"{text} is very uncertain")
    before, place = result.get_attribute("data-cost"), middle(frame.locator("[data-site=C]"))
    app.drag(place, shifted(place, 60, 0))
    expect(result).not_to_have_attribute("data-cost", before)
    frame.get_by_role("button", name="Share").click()
    expect(frame.get_by_label("Share link")).to_be_visible()
    assert frame.locator("img, b").count() == 0 and app.page.frames[1].title() == text


def test_a_link_made_in_the_gallery_opens_there(visit, static_host, tmp_path):
    (source := tmp_path / "five.json").write_text(SCENE.replace(title="<i>Five</i>").to_json())
    assert CliRunner().invoke(main, ["site", str(tmp_path / "class"), str(source)]).exit_code == 0
    app = visit(f"{static_host}/class/")
    assert app.page.locator("img").evaluate("image => image.naturalWidth") > 0 and app.violations() == []
    app.page.get_by_role("link", name="<i>Five</i>").click()
    app.answered().drag(app.at("C"), shifted(app.at("C"), 30, -60))
    edited = app.answered().scene()
    app.button("Share").click()
    link = app.page.get_by_label("Share link").input_value()
    assert link.startswith(f"{static_host}/class/five.live.html#scene=")

    app.page.goto("about:blank")
    app.page.goto(link)
    assert agrees_with_python(app) == Scene.from_dict(edited) != SCENE
    app.page.goto(link[:-20])
    expect(app.notice).to_contain_text("incomplete or damaged")


def test_firefox_solves_a_file_from_the_disk(tmp_path):
    (path := tmp_path / "scene.live.html").write_text(
        live_file(SCENE, solvers.solve(SCENE, "center")), encoding="utf-8"
    )
    with firefox(tmp_path) as page:
        page.send("browsingContext.navigate", context=page.context, url=path.as_uri(), wait="interactive")
        assert float(page.until(PROVED)) == pytest.approx(solvers.solve(SCENE, "exact", 120).cost)
