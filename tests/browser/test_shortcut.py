"""The canvas answers alike with its shortcut, with a broken one, and under plain `streamlit run`."""

import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

import webapp
from benchmarks.live_app import Server
from tests.browser.scenes import ROW

ROUTE = "/wiggleroom/exchange"


def delete_the_last_site(app):
    app.load(ROW).finished()
    app.click(app.at("D"))
    app.page.keyboard.press("Delete")
    assert app.answered().chosen() == {("A", "B"), ("B", "C")}
    expect(app.page.get_by_role("tabpanel", name="Answer")).to_contain_text("2 chosen edges")


def test_edits_take_the_shortcut(new_app):
    app, statuses = new_app(), set()
    app.page.on("response", lambda response: response.url.endswith(ROUTE) and statuses.add(response.status))
    delete_the_last_site(app.visit())
    assert statuses == {200}


@pytest.mark.parametrize(
    "spoil",
    [lambda route: route.abort(), lambda route: route.fulfill(body="<p>Please log in</p>"), lambda route: None],
    ids=["refused", "intercepted", "silent"],
)
def test_a_broken_shortcut_loses_nothing(new_app, spoil):
    app = new_app()
    app.page.route(f"**{ROUTE}", spoil)
    delete_the_last_site(app.visit())
    assert any(url.endswith(ROUTE) for url in app.requests)


def test_the_shortcut_tells_a_stranger_nothing(new_app):
    app = new_app()
    response = app.page.request.post(app.url + ROUTE, data="{}", headers={"X-WiggleRoom-Page": "unknown"})
    assert (response.status, response.body()) == (204, b"")


def test_the_plain_script_needs_no_shortcut(new_app):
    script = str(Path(webapp.__file__).with_name("app.py"))
    with Server([sys.executable, "-m", "streamlit", "run", script, "--server.port={port}"]) as server:
        app = new_app(server).visit()
        delete_the_last_site(app)
        assert not any(url.endswith(ROUTE) for url in app.requests)
