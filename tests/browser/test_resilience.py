"""Nothing is lost and nothing stale is shown: slow solves, large files, restarts, dying workers."""

import signal

import psutil
import pytest
from playwright.sync_api import expect

import solvers
from benchmarks.live_app import Server
from geometry import Scene, random_scene
from tests.browser.scenes import ROW, SLOW


@pytest.fixture
def app(shared_app):
    return shared_app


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
    middles = app.sites.evaluate_all(
        "sites => sites.map(site => site.getBoundingClientRect()).map(box => box.x + box.width / 2)"
    )
    app.drag(app.spot(0.02, 0.1), (sorted(middles)[-8], app.spot(0, 0.9)[1]))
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


def test_a_file_of_20_mb_opens_and_later_edits_are_answered(app, tmp_path):
    rows = (f"s{row % 4},{10 * (row % 4)},{row % 4 * (row % 3)},{'word ' * 2000}" for row in range(2000))
    (tmp_path / "large.csv").write_text("\n".join(["id,x,y,remark", *rows]))
    app.page.get_by_label("File to open").set_input_files(tmp_path / "large.csv")
    expect(app.notice).to_contain_text("Opened large.csv")
    app.answered().canvas.press("]")
    app.canvas.press("Delete")
    expect(app.sites).to_have_count(3)
    assert app.answered().chosen() == {("s1", "s2"), ("s2", "s3")}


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
        expect(app.result).to_contain_text("The app is not answering")
        with app.page.expect_download():
            app.button("Save").dispatch_event("click")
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


def test_a_file_on_the_command_line_responds_to_a_drag_and_ctrl_c_ends_the_app_quietly(new_app, tmp_path):
    (tmp_path / "scene.json").write_text(random_scene(101, seed=1).to_json())
    with Server.of_app(str(tmp_path / "scene.json")) as server:
        app = new_app(server).visit()
        assert app.sites.count() == 101
        before = app.edges.evaluate_all("edges => edges.map(edge => edge.getAttribute('d'))")
        app.drag(app.at(app.sites.nth(5).get_attribute("data-site")), app.spot(0.05, 0.5))
        assert app.answered().edges.evaluate_all("edges => edges.map(edge => edge.getAttribute('d'))") != before
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert "Aborted" not in server.output() and "Traceback" not in server.output()
