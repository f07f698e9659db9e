import csv
import io
import json
import math
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

import geometry
from tests.browser.scenes import ROW
from tests.geometry.formats.reading import feature

# The reader takes `range` for the radius, and the user means `slack`.
SURVEY = "Spring survey\nname;x;y;range;slack\nMill;0;0;9;1,5\n<b>Ford</b>;10;0;9;0,5\n"
TOWERS = "name,lat,lon,accuracy\nA,50,10,2\nB,50.01,10.02,3\n"
# A degree apart on the equator, if these are degrees.
DEGREES = "name,x,y\nA,10.12345,0.00001\nB,11.12345,0.00001\n"


@pytest.fixture
def app(shared_app):
    return shared_app


def upload(app, name, content):
    data = content if isinstance(content, bytes) else content.encode()
    app.sheet("Open").locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": data}
    )


def drop(app, name, text):
    make = "([name, text]) => { const d = new DataTransfer(); d.items.add(new File([text], name)); return d; }"
    app.canvas.dispatch_event("drop", {"dataTransfer": app.page.evaluate_handle(make, [name, text])})


def expect_cost(app, cost):
    near = "cost => Math.abs(document.querySelector('[data-role=result]').dataset.cost / cost - 1) < 1e-3"
    app.page.wait_for_function(near, arg=cost)
    assert app.cost() == pytest.approx(cost, rel=1e-3)


def download(app, title):
    with app.page.expect_download() as file:
        app.sheet("Save").get_by_role("button", name=title, exact=True).click()
    return file.value


def test_upload_a_table_correct_a_column_solve_and_share(app, new_app):
    upload(app, "survey.csv", SURVEY)
    expect_cost(app, 10 + 9 + 9)
    app.unfold("How survey.csv was read")
    app.choose(re.compile("^Radius$"), "slack")
    expect_cost(app, 10 + 1.5 + 0.5)

    app.sheet("Save").get_by_role("button", name="Share link").click()
    link = app.page.get_by_role("textbox", name="Share link").input_value()
    reader = new_app().visit(link.removeprefix(app.url))
    expect_cost(reader, 12)
    assert reader.scene()["sites"] == app.scene()["sites"]
    assert reader.chosen() == {("<b>Ford</b>", "Mill")}


def test_a_failed_import_changes_nothing_until_its_columns_are_chosen(app):
    before = app.scene()
    drop(app, "stock.csv", "item,p,q\nA,0,0\nB,3,4\n")
    expect(app.notice).to_contain_text("stock.csv was not opened")
    assert app.scene() == before
    app.choose("x or longitude", "p")
    expect(app.panel.get_by_text("no column is y")).to_be_visible()
    app.choose("y or latitude", "q")
    expect_cost(app, 5)


def test_a_guess_is_a_warning_beside_the_answer_and_one_click_corrects_it(app):
    drop(app, "degrees.csv", DEGREES)
    warning = app.page.locator(".st-key-import-review").get_by_test_id("stAlert")
    expect(warning.first).to_be_visible()
    app.tab("Sites")
    app.button("Correct…").click()
    app.page.locator(".st-key-import-review").get_by_role("button", name=re.compile("longitude", re.I)).first.click()
    expect(app.result).to_contain_text("111.3 km")
    assert app.violations() == []


def test_a_warning_that_came_with_a_scene_can_be_accepted(app):
    app.load(ROW | {"notes": ["Warning: The radius is read in m."]})
    app.button("That is right").click()
    expect(app.button("Correct…")).to_be_hidden()
    assert app.scene()["notes"] == ["The radius is read in m."]


def test_pasted_map_data_changes_its_unit_and_goes_on_roads(app):
    app.sheet("Open")
    app.unfold("Paste a table").get_by_role("textbox").fill(TOWERS)
    app.button("Open the table").click()
    app.unfold("How pasted.txt was read")
    app.choose("Lengths in", "kilometres")
    expect_cost(app, math.hypot(1.434, 1.112) + 0.005)
    drop(app, "roads.geojson", json.dumps(feature("LineString", [[10, 50], [10.02, 50], [10.02, 50.01]])))
    expect_cost(app, 1434 + 1112)
    assert app.scene()["space"]["kind"] == "network"


def test_a_picture_goes_behind_the_scene_and_takes_a_scale(app):
    drop(app, "two.csv", "id,x,y\nA,0,0\nB,10,0\n")
    expect_cost(app, 10)
    Image.new("RGB", (40, 20), "teal").save(plan := io.BytesIO(), "PNG")
    upload(app, "plan.png", plan.getvalue())
    expect(app.canvas.locator("image")).to_be_visible()
    width = app.scene()["background"]["width"]
    app.page.get_by_label("True distance").fill("25")
    app.button("Set the scale").click()
    expect_cost(app, 25)
    picture = app.scene()["background"]
    assert (picture["width"], picture["height"]) == pytest.approx((2.5 * width, 1.25 * width))
    app.button("Remove the picture").click()
    expect(app.canvas.locator("image")).to_be_hidden()


def test_downloads_hold_the_answer_and_keep_names_as_text(app, tmp_path):
    drop(app, "survey.csv", SURVEY)
    expect(app.notice).to_contain_text("2 sites")
    expect_cost(app, 28)
    rows = list(csv.DictReader(download(app, "Edges (CSV)").path().read_text().splitlines()))
    assert [(row["from"], row["to"], float(row["length"])) for row in rows] == [("Mill", "<b>Ford</b>", 28)]
    assert geometry.load(download(app, "GeoJSON").path()).sites[0].disc.radius == 9
    assert Image.open(download(app, "PNG").path()).width == 1800

    live = download(app, "Live page").suggested_filename
    expect(app.unfold("Embed")).to_contain_text(f'<iframe src="{live}"')
    figure = download(app, "Interactive page")
    assert figure.suggested_filename == "survey.html"
    figure.save_as(tmp_path / "figure.html")
    page, requests = app.page.context.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "figure.html").as_uri())
    expect(page.locator(".textpoint")).to_have_text(["Mill", "<b>Ford</b>"])
    assert len(requests) == 1
    page.close()
