"""The browser's list of scenes. Nothing that is opened, and no other tab, overwrites one."""

import json

import pytest
from playwright.sync_api import expect

from geometry import Scene
from tests.browser.bare_host import BareHost
from tests.browser.driver import shifted
from tests.browser.scenes import ROW, SLOW, SQUARE

ROW_SCENE = {**ROW, "title": "Row"}
IN_INDEXEDDB = """() => {
  const slot = localStorage["wiggleroom.scene"] ?? "";
  return slot.startsWith("indexeddb:") && localStorage[slot.replace("indexeddb:", "wiggleroom.")] === slot;
}"""
FILL = """() => {
  for (let size = 2 ** 22, key = 0; size >= 1; key += 1) {
    try { localStorage[`filler${key}`] = "x".repeat(size); } catch { size = Math.floor(size / 2); }
  }
}"""
FORBID = """for (const name of ["localStorage", "sessionStorage", "indexedDB"])
  Object.defineProperty(window, name, { get() { throw new DOMException("Denied", "SecurityError"); } });"""


@pytest.fixture
def host(browser, tmp_path):
    with BareHost(browser, tmp_path) as bare:
        yield bare


@pytest.fixture
def tab(host):
    return host.tab(host.profile(), ROW_SCENE, keeps=True).visit()


def rows(app):
    app.page.bring_to_front()
    if app.button("Scenes").get_attribute("aria-expanded") == "false":
        app.button("Scenes").click()
    return app.role("saved-scene")


def row(app, name):
    return rows(app).filter(has=app.page.get_by_text(name, exact=True))


def expect_names(app, *names):
    expect(rows(app).locator("b")).to_have_text(list(names))


def reopen(app, name):
    row(app, name).get_by_text(name, exact=True).click()
    expect(row(app, name)).to_have_attribute("aria-current", "true")
    app.page.keyboard.press("Escape")
    return app.answered()


def move(app, name, down):
    app.answered().drag(app.at(name), shifted(app.at(name), 0, down))
    return app.answered().scene()


def saved_by(app, label):
    with app.page.expect_download() as download:
        app.button(label).click()
    return download.value.path().read_text(encoding="utf-8")


def test_every_open_starts_an_entry_and_the_drawing_before_it_survives_a_reload(tab):
    drawn = move(tab, "B", -50)
    figure = tab.finished().role("cost").inner_text()
    expect(row(tab, "Row")).to_contain_text(f"Worst case {figure}, optimal")
    for _ in range(2):
        tab.open_file("square.json", json.dumps(Scene.from_dict({**SQUARE, "title": "<b>Square"}).to_dict()))
    expect(rows(tab)).to_have_count(3)
    tab.page.reload()
    expect_names(tab.answered(), "<b>Square (2)", "<b>Square", "Row")
    assert row(tab, "Row").locator(".wr-thumbnail path").nth(1).get_attribute("d").count("M") == 3
    assert tab.violations() == []
    assert reopen(tab, "Row").scene() == drawn
    expect_names(tab, "<b>Square (2)", "<b>Square", "Row")


def test_undo_leads_back_through_opened_scenes_without_making_copies(tab):
    move(tab, "B", -50)
    move(reopen(tab.load({**SQUARE, "title": "Square"}), "Row"), "C", 40)
    expect_names(tab, "Row", "Square")
    for _ in range(4):
        tab.button("Undo").click()
    expect(rows(tab)).to_have_count(2)
    assert reopen(reopen(tab, "Square"), "Row").scene()["sites"] == ROW["sites"]


def test_rename_duplicate_and_delete_with_undo(tab):
    row(tab, "Row").get_by_role("button", name="Rename").click()
    tab.page.keyboard.type("Depot plan\n")
    assert tab.scene()["title"] == "Depot plan"
    row(tab, "Depot plan").get_by_role("button", name="Duplicate").click()
    expect(row(tab, "Depot plan (2)")).to_have_attribute("aria-current", "true")
    tab.page.keyboard.press("Escape")
    variant = move(tab, "C", 40)
    assert variant["title"] == "Depot plan (2)"
    assert reopen(tab, "Depot plan").scene()["sites"] == ROW["sites"]
    row(tab, "Depot plan (2)").get_by_role("button", name="Delete").click()
    expect_names(tab, "Depot plan")
    tab.button("Undo delete").click()
    assert reopen(tab, "Depot plan (2)").scene() == variant


def test_two_tabs_never_overwrite_each_other(host, tab):
    expect_names(tab, "Row")
    tab.page.keyboard.press("Escape")
    other = host.tab(tab.page.context, keeps=True).visit()
    first = move(tab, "B", -50)
    figure = tab.finished().role("cost").inner_text()
    expect(row(other, "Row")).to_contain_text(figure)
    other.page.keyboard.press("Escape")
    second = move(other, "C", 40)
    expect(other.notice).to_contain_text("kept beside it as “Row (2)”")
    for app, scene in ((tab, first), (other, second)):
        app.page.reload()
        assert app.answered().scene() == scene
    assert reopen(tab, "Row (2)").scene() == second
    assert reopen(other, "Row").scene() == first
    other.page.wait_for_function("JSON.parse(localStorage['wiggleroom.scene']).sites[2].disc.center[1] === 0")
    expect(rows(other)).to_have_count(2)
    assert host.tab(tab.page.context, keeps=True).visit().scene() == first


def test_ticks_and_the_baseline_reach_python_and_survive_a_reload(tab):
    kept = tab.workspace.kept
    tab.workspace.keep_baseline()
    tab.push()
    tab.until(lambda: kept.baseline)
    edited = Scene.from_dict(move(tab, "B", -50))
    rows(tab).get_by_label("Compare Row", exact=True).check()
    tab.button("Compare").click()
    tab.until(lambda: tab.workspace.wanted_tab == "Compare" and kept.ticked)
    assert [(each.name, each.scene) for each in kept.ticked] == [("Row", edited)]

    tab.workspace.kept = kept = type(kept)(tab.workspace.document)
    tab.page.reload()
    tab.until(lambda: kept.ticked)
    assert (kept.baseline.name, kept.baseline.scene) == ("Row (baseline)", Scene.from_dict(ROW_SCENE))
    tab.load(SQUARE).until(lambda: kept.name != "Row")
    assert kept.ticked[0].scene == edited
    tab.workspace.drop_baseline()
    tab.push()
    tab.until(lambda: kept.baseline is None)


def test_all_scenes_travel_as_one_file(host, tab):
    drawn = move(tab, "B", -50)
    expect_names(tab.load({**SQUARE, "title": "Square"}), "Square", "Row")
    text = saved_by(tab, "Save all")
    other = host.tab(host.profile(), {**SQUARE, "title": "Mine"}, keeps=True).visit()
    other.open_file("all.json", text)
    expect(other.notice).to_have_text("Added 2 scenes to the list.")
    other.open_file("all.json", text)
    expect(other.notice).to_contain_text("It had 2 already.")
    other.open_file("cut.json", text[:-20])
    expect(other.notice).to_contain_text("incomplete or damaged")
    expect(rows(other)).to_have_count(3)
    assert reopen(other, "Row").scene() == drawn


def test_a_link_overwrites_nothing_its_edits_are_kept_and_back_and_forward_follow_it(host, tab):
    tab.load({**SQUARE, "title": "Square"}).button("Share").click()
    link = tab.page.get_by_label("Share link").input_value()
    reader = host.tab(host.profile(), ROW_SCENE, keeps=True).visit()
    reader.page.goto(link)
    expect(reader.sites).to_have_count(2)
    expect_names(reader, "Row")
    reader.page.keyboard.press("Escape")
    edited = move(reader, "Q", 40)
    reader.page.reload()
    assert reader.answered().scene() == edited
    reader.page.go_back()
    expect(reader.sites).to_have_count(4)
    reader.page.go_forward()
    expect(reader.sites).to_have_count(2)
    reader.button("Back to my scene").click()
    reader.page.goto(link[:-20])
    expect(reader.notice).to_contain_text("incomplete or damaged")
    assert reader.scene()["sites"] == ROW["sites"]
    assert reopen(reader, "Square").scene() == edited


def test_a_large_scene_goes_to_indexeddb_and_comes_back(tab):
    large = {**SQUARE, "title": "Large"}
    large["background"] = {
        "image": "data:image/png;base64," + "A" * 5_400_000,
        "origin": [0, 0],
        "width": 9,
        "height": 9,
    }
    tab.open_file("large.json", json.dumps(Scene.from_dict(large).to_dict()))
    tab.page.wait_for_function(IN_INDEXEDDB)
    tab.page.reload()
    assert Scene.from_dict(tab.answered().scene()) == Scene.from_dict(large)
    expect_names(tab, "Large", "Row")


def test_a_scene_survives_a_reload_in_storage_that_is_nearly_full(tab):
    tab.page.evaluate("localStorage.clear(), sessionStorage.clear()")
    tab.page.evaluate("for (const area of [localStorage, sessionStorage]) area.filler = 'x'.repeat(5_242_000)")
    tab.open_file("slow.json", json.dumps(SLOW))
    tab.page.wait_for_function(IN_INDEXEDDB)
    tab.page.reload()
    assert tab.answered().scene()["sites"] == SLOW["sites"]


@pytest.mark.parametrize("fault", ["full", "forbidden"])
def test_storage_that_refuses_is_reported_and_the_file_offered(host, fault):
    app = host.tab(host.profile(), ROW_SCENE, keeps=True)
    app.page.add_init_script(FORBID if fault == "forbidden" else f"({FILL})()")
    expect(app.visit().notice).to_contain_text("storage is full or forbidden")
    drawn = move(app, "B", -50)
    assert json.loads(saved_by(app, "Save the file")) == drawn
    app.open_file("square.json", json.dumps(Scene.from_dict({**SQUARE, "title": "Square"}).to_dict()))
    expect(app.notice).to_contain_text("storage is full or forbidden")
    assert [entry["scene"]["title"] for entry in json.loads(saved_by(app, "Save all scenes"))["scenes"]] == [
        "Square",
        "Row",
    ]
    assert reopen(app, "Row").scene() == drawn


def test_a_damaged_autosave_is_set_aside(host):
    app, damaged = host.tab(host.profile(), keeps=True), '{"sites": [{"id": "A", "poi'
    app.page.add_init_script(f"localStorage['wiggleroom.scene'] = {json.dumps(damaged)}")
    expect(app.visit().notice).to_contain_text("set aside")
    assert saved_by(app, "Download it") == damaged
    assert app.edges.count() > 0
