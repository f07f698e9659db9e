"""Nothing is lost and nothing stale is shown: slow solves, reloads, restarts, dying workers."""

import json
import signal

import psutil
import pytest
from playwright.sync_api import expect

import solvers
from benchmarks.live_app import Server
from geometry import Scene
from tests.browser.driver import shifted
from tests.browser.scenes import ROW, SLOW
from tests.cases import real_file


def test_ten_quick_clicks_during_a_slow_solve_make_ten_sites(app):
    app.load(SLOW)
    expect(app.result).to_have_attribute("data-running", "true")
    app.button("Point").click()
    for step in range(10):
        app.click(app.spot(0.05 + 0.012 * step, 0.3 + 0.04 * step))
    expect(app.edges).to_have_count(70)
    assert len(app.scene()["sites"]) == 70


def test_an_edit_in_a_long_solve_gets_the_new_scenes_answer(app):
    app.load(SLOW)
    expect(app.button("Stop")).to_be_visible()
    app.drag(app.spot(0.02, 0.15), app.spot(0.635, 0.9))
    app.page.keyboard.press("Delete")
    scene = Scene.from_dict(app.scene())
    assert 3 < len(scene.sites) < 13
    best = solvers.solve(scene, "exact", time_limit=120)
    assert best.status == "optimal"
    assert app.cost() == pytest.approx(best.cost)
    assert {name for pair in app.chosen() for name in pair} == {site.id for site in scene.sites}


def test_stop_keeps_the_best_answer_so_far(app):
    first = float(app.load(SLOW).result.get_attribute("data-cost"))
    app.button("Stop").click()
    assert app.cost() <= first
    expect(app.result).to_contain_text("above optimal")
    expect(app.button("Keep looking")).to_be_visible()


def test_a_reload_and_a_new_tab_keep_the_scene(app):
    app.load(ROW)
    app.drag(app.at("B"), shifted(app.at("B"), 0, -50))
    edited = app.scene()
    app.page.reload()
    assert app.answered().scene() == edited
    tab = type(app)(app.page.context.new_page(), app.url).visit()
    assert tab.scene() == edited


def test_a_scene_too_large_for_local_storage_survives_a_reload(app):
    app.page.evaluate("for (const area of [localStorage, sessionStorage]) area.filler = 'x'.repeat(5_242_000)")
    app.open_file("slow.json", json.dumps(SLOW))
    app.page.wait_for_function("localStorage['wiggleroom.scene']?.startsWith('indexeddb:')")
    app.page.reload()
    assert app.answered().scene()["sites"] == SLOW["sites"]


def test_a_damaged_autosave_is_set_aside(new_app):
    app, damaged = new_app(), '{"sites": [{"id": "A", "poi'
    app.page.add_init_script(f"localStorage['wiggleroom.scene'] = {json.dumps(damaged)}")
    app.visit()
    expect(app.notice).to_contain_text("set aside")
    with app.page.expect_download() as download:
        app.button("Download it").click()
    assert download.value.path().read_text() == damaged
    assert app.edges.count() > 0


def test_a_link_never_overwrites_the_readers_work(new_app):
    writer, reader = new_app().visit().load(ROW), new_app().visit().load(SLOW)
    writer.button("Share").click()
    link = writer.page.get_by_label("Share link").input_value()
    reader.page.goto(link)
    expect(reader.sites).to_have_count(4)
    reader.answered().drag(reader.at("B"), shifted(reader.at("B"), 0, -50))
    edited = reader.scene()
    reader.page.reload()
    assert reader.answered().scene() == edited
    reader.button("Back to my scene").click()
    assert reader.scene()["sites"] == SLOW["sites"]
    reader.page.goto(link[:-20])
    expect(reader.notice).to_contain_text("incomplete or damaged")
    assert reader.scene()["sites"] == SLOW["sites"]


def test_dead_workers_and_a_restart_lose_nothing_and_no_process_outlives_the_app(new_app):
    with Server.of_app() as server:
        app = new_app(server).visit().finished().load(SLOW)
        expect(app.button("Stop")).to_be_visible()
        for worker in psutil.Process(server.process.pid).children():
            worker.kill()
        assert app.finished().edges.count() == 60
        app.load(ROW)
        expect(app.result).to_have_attribute("data-state", "optimal")

        app.load(SLOW)
        expect(app.button("Stop")).to_be_visible()
        workers = psutil.Process(server.process.pid).children(recursive=True)
        server.stop()
        _, alive = psutil.wait_procs(workers, timeout=10)
        assert workers and all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)
        app.page.keyboard.press("]")
        app.page.keyboard.press("Delete")
        expect(app.sites).to_have_count(59)
        server.start()
        expect(app.edges).to_have_count(59)
        assert app.answered().scene()["sites"] == SLOW["sites"][1:]

        app.load(ROW).finished()
        expect(app.page.get_by_role("tabpanel", name="Answer")).to_contain_text("optimal")
        app.page.wait_for_timeout(1000)  # A page at rest is not run again when it reconnects.
        server.stop()
        server.start()
        expect(app.page.get_by_test_id("stApp")).to_have_attribute("data-test-connection-state", "CONNECTED")
        app.click(app.at("D"))
        app.page.keyboard.press("Delete")
        assert app.answered().chosen() == {("A", "B"), ("B", "C")}


def test_ctrl_c_ends_the_app_quietly(new_app):
    with Server.of_app() as server:
        new_app(server).visit()
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert "Aborted" not in server.output() and "Traceback" not in server.output()


def test_a_file_on_the_command_line_opens_and_responds_to_a_drag(new_app):
    with Server.of_app(str(real_file("team1_100.cetsp"))) as server:
        app = new_app(server).visit()
        assert app.sites.count() == 101
        before = app.edges.evaluate_all("edges => edges.map(edge => edge.getAttribute('d'))")
        app.drag(app.at(app.sites.nth(5).get_attribute("data-site")), app.spot(0.05, 0.5))
        assert app.answered().edges.evaluate_all("edges => edges.map(edge => edge.getAttribute('d'))") != before
