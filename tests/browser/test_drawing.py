"""Ellipses, the globe and the maps on the canvas, with real pointer events."""

import io
import math
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from pyproj import Geod, Transformer

from tests.browser.bare_host import BareHost
from tests.browser.driver import LAPTOP, PHONE, middle, shifted
from tests.browser.scenes import ROW, disc, point

SPHERE = Geod(a=6371.0088, f=0)
GLOBE = {"space": {"kind": "globe"}, "unit": "km"}
OVAL = {"id": "E", "ellipse": {"center": [50, 30], "radii": [20, 10], "angle": 0}}


@pytest.fixture
def bare(browser, tmp_path):
    with BareHost(browser, tmp_path) as host:
        yield lambda scene, device=LAPTOP: host.tab(host.profile(device), scene).visit()


def tooltip_at(app, place):
    app.page.mouse.move(*place)
    return app.answered().page.get_by_role("tooltip").text_content().replace("\u00a0", " ")


def test_an_ellipse_is_drawn_moved_resized_turned_and_typed(bare):
    app = bare(ROW)
    app.page.keyboard.press("o")
    centre = app.spot(0.3, 0.35)
    app.drag(centre, shifted(centre, 120, 0))
    assert app.answered().box("E")[2:] == pytest.approx([240, 120], abs=4)
    app.page.keyboard.press("v")
    app.drag(shifted(centre, 30, 0), shifted(centre, 70, 30))
    centre = shifted(centre, 40, 30)
    assert app.answered().at("E") == pytest.approx(centre, abs=2)
    app.drag(middle(app.role("axis").nth(1)), shifted(centre, 9, -30))
    assert app.answered().box("E")[2:] == pytest.approx([240, 60], abs=4)
    app.drag(middle(app.role("turn")), shifted(centre, 0, -100))
    assert app.answered().box("E")[2:] == pytest.approx([60, 240], abs=4)
    assert app.site("E")["ellipse"]["angle"] == pytest.approx(90, abs=1)

    app.button("Numbers").click()
    for label, text in {"x": "20", "y": "35.5", "Radius": "12", "Other radius": "4", "Angle (°)": "30"}.items():
        app.page.get_by_label(label, exact=True).fill(text)
        app.page.keyboard.press("Enter")
    app.page.get_by_label("Radius", exact=True).fill("-1")
    app.page.keyboard.press("Enter")
    expect(app.notice).to_contain_text("Radius must be a number, 0 or more.")
    assert app.site("E")["ellipse"] == {"center": [20, 35.5], "radii": [12, 4], "angle": 30}
    scale = (app.answered().at("D")[0] - app.at("A")[0]) / 100
    halves = [math.hypot(12 * math.cos(turn), 4 * math.sin(turn)) for turn in np.radians([30, 60])]
    assert app.box("E")[2:] == pytest.approx([2 * half * scale for half in halves], abs=2)
    assert "in an ellipse about (20, 35.5), with radii 12 and 4" in tooltip_at(app, app.at("E"))


def test_a_finger_turns_and_resizes_an_ellipse_on_a_phone(bare):
    app = bare({"sites": [point("A", 0, 0), OVAL, point("B", 100, 0)]}, PHONE)
    devtools = app.page.context.new_cdp_session(app.page)

    def swipe(start, end):
        for kind, places in [("touchStart", [start]), ("touchMove", [end]), ("touchMove", [end]), ("touchEnd", [])]:
            points = [{"x": x, "y": y} for x, y in places]
            devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        return app.answered()

    centre, radius = app.at("E"), app.box("E")[2] / 2
    app.page.touchscreen.tap(*centre)
    swipe(middle(app.role("turn")), shifted(centre, 70, -70))
    swipe(middle(app.role("axis").nth(2)), shifted(centre, -radius * 1.5 / 2**0.5, radius * 1.5 / 2**0.5))
    assert app.site("E")["ellipse"] == {"center": [50, 30], "radii": [pytest.approx(30, abs=1), 10], "angle": 45}


def test_an_empty_map_is_drawn_on_and_sites_keep_their_true_size(bare):
    app = bare({"sites": [], **GLOBE})
    assert all(app.role(name).get_attribute("d") for name in ("land", "lakes", "borders"))
    expect(app.role("map-credit")).to_have_text("Made with Natural Earth")
    app.button("Polygon").click()
    app.drag(app.spot(0.5, 0.58), shifted(app.spot(0.5, 0.58), 30, 30))
    app.button("Disc").click()
    app.drag(app.spot(0.35, 0.6), shifted(app.spot(0.35, 0.6), 40, 0))
    box, round_one = app.scene()["sites"]
    assert app.answered().box("B")[2] == pytest.approx(80, abs=4)
    farthest = max(SPHERE.inv(*round_one["disc"]["center"], *corner)[2] for corner in box["polygon"])
    assert app.cost() == pytest.approx(farthest + round_one["disc"]["radius"], rel=0.01)

    width = app.box("A")[2]
    app.button("Select").click()
    app.drag(app.at("A"), shifted(app.at("A"), 0, -170))
    areas = [SPHERE.polygon_area_perimeter(*np.transpose(site["polygon"]))[0] for site in (box, app.site("A"))]
    assert areas[1] == pytest.approx(areas[0], rel=1e-4)
    assert app.answered().box("A")[2] > 1.2 * width


def test_edges_follow_great_circles_across_the_antimeridian(bare):
    tokyo, seattle = (139.7, 35.7), (-122.3, 47.6)
    [halfway] = SPHERE.npts(*tokyo, *seattle, 1)
    sites = [point("Tokyo", *tokyo), point("Seattle", *seattle), disc("Halfway", *halfway, 0.5)]
    path = {"kind": "path", "source": "Tokyo", "target": "Seattle"}
    app = bare({"sites": sites, "problem": path, "edges": [["Tokyo", "Seattle"]], **GLOBE})
    corner = app.canvas.bounding_box()
    line = np.array(re.findall(r"([-\d.]+),([-\d.]+)", app.edges.get_attribute("d")), dtype=float)
    assert app.edges.get_attribute("d").count("M") == 1
    assert np.hypot(*(line + np.array([corner["x"], corner["y"]]) - app.at("Halfway")).T).min() < 2
    assert tooltip_at(app, app.at("Seattle")) == "Seattle: at 47.6° N, 122.3° W"
    assert "within 500 m of" in tooltip_at(app, app.at("Halfway"))


def test_a_disc_is_round_on_the_pole_and_is_dragged_across_it(bare):
    app = bare({"sites": [disc("P", 0, 88, 500), point("Q", 0, 70), point("R", 180, 70)], **GLOBE})
    _, _, width, height = app.box("P")
    assert width == pytest.approx(height, rel=0.01)
    pole = tuple(np.mean([app.at("Q"), app.at("R")], axis=0))
    app.drag(app.at("P"), tuple(2 * np.array(pole) - app.at("P")))
    assert SPHERE.inv(*app.site("P")["disc"]["center"], 180, 88)[2] < 20


class Tiles(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        Image.new("RGB", (256, 256), "wheat").save(file := io.BytesIO(), "PNG")
        self.send_response(404 if self.server.empty else 200)
        self.end_headers()
        self.wfile.write(b"" if self.server.empty else file.getvalue())

    def log_message(self, *_):
        pass


@pytest.fixture
def tiles(monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        server.asked, server.empty, server.host = [], False, f"127.0.0.1:{server.server_port}"
        monkeypatch.setenv("WIGGLEROOM_TILES", f"http://{server.host}/{{z}}/{{x}}/{{y}}.png")
        monkeypatch.setenv("WIGGLEROOM_TILES_CREDIT", "<b>Our survey</b>")
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize("projection", ["EPSG:27700", None])
def test_the_street_map_waits_to_be_asked_and_lies_under_its_places(bare, tiles, projection):
    places = [(-0.1246, 51.5007), (-0.0754, 51.5055)]
    forward = Transformer.from_crs("OGC:CRS84", projection or "OGC:CRS84", always_xy=True).transform
    sites = [point(name, *forward(*place)) for name, place in zip("AB", places, strict=True)]
    app = bare({"sites": sites, **({"projection": projection, "unit": "m"} if projection else GLOBE)})
    assert tooltip_at(app, app.at("A")) == "A: at 51.5007° N, 0.1246° W"
    app.press("Layers")
    # The name makes sure that it is the test's own server that is switched on.
    switch = app.page.get_by_role("checkbox", name=f"Contacts {tiles.host}")
    expect(switch).not_to_be_checked()
    assert tiles.asked == []
    with app.page.expect_response(lambda response: tiles.host in response.url):
        switch.check()
    expect(app.role("map-credit")).to_have_text("<b>Our survey</b>")

    z = int(tiles.asked[0].split("/")[1])
    x, y = np.array(Transformer.from_crs(4326, 3857, always_xy=True).transform(*places[0])) / 40_075_016.686
    (column, across), (row, down) = divmod((0.5 + x) * 2**z, 1), divmod((0.5 - y) * 2**z, 1)
    on_screen = (
        "(tile, at) => { const {x, y} = new DOMPoint(...at).matrixTransform(tile.getScreenCTM()); return [x, y] }"
    )
    tile = app.page.locator(f"image[href$='/{z}/{column:.0f}/{row:.0f}.png']")
    assert tile.evaluate(on_screen, [256 * across, 256 * down]) == pytest.approx(app.at("A"), abs=1)

    tiles.empty = True
    app.page.keyboard.press("Escape")
    for _ in range(4):
        app.button("Zoom in").click()
    expect(app.role("map-credit")).to_have_text(f"No street map came from {tiles.host}")
    app.press("Layers")
    switch.uncheck()
    expect(app.role("streets").locator("image")).to_have_count(0)
    app.requests[:] = [url for url in app.requests if not url.startswith(f"http://{tiles.host}/")]


def test_allowed_edges_show_while_they_are_drawn_and_when_they_are_too_few(bare):
    app = bare(ROW | {"edges": [["A", "B"], ["B", "C"]]})

    def shown(count):
        expect(app.role("allowed")).to_have_attribute("d", re.compile(f"^(M[^M]+){{{count}}}$"))

    shown(2)
    app.button("Edge").click()
    app.drag(app.at("C"), app.at("D"))
    expect(app.edges).to_have_count(3)
    app.drag(app.at("A"), app.at("D"))
    shown(4)
    app.button("Select").click()
    shown(0)


def test_overlapping_discs_stay_see_through(bare):
    centres = np.random.default_rng(1).normal(size=(100, 2)).tolist()
    sites = [disc(str(number), *centre, 20) for number, centre in enumerate(centres)]
    app = bare({"sites": sites, "edges": []})
    x, y = shifted(app.at("0"), -90, 60)
    clip = {"x": x, "y": y, "width": 1, "height": 1}
    red, green, blue = Image.open(io.BytesIO(app.page.screenshot(clip=clip))).convert("RGB").getpixel((0, 0))
    assert 130 < red < green < blue < 250
