"""One server and one Chromium for all browser tests; each test gets browser contexts of its own."""

import os

import pytest
from playwright.sync_api import Error, sync_playwright

from benchmarks.live_app import Server, launch_chromium
from tests.browser.driver import App


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright)
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("no Chromium: put one on PATH, or run `playwright install chromium`")
        yield chromium
        chromium.close()


@pytest.fixture(scope="package")
def server(browser):
    with Server.of_app() as running:
        yield running


@pytest.fixture
def new_app(browser, server):
    """Makes pages that have not been visited yet. Whatever a test does, none may fail or call outside."""
    apps, logged = [], len(server.output())

    def make(on=server, **options):
        context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **options})
        apps.append(App(context.new_page(), on.url))
        return apps[-1]

    yield make
    for app in apps:
        app.page.context.close()
    for app in apps:
        assert app.errors == []
        assert [url for url in app.requests if not url.startswith((app.url, "blob:", "data:"))] == []
    assert "Traceback" not in server.output()[logged:]


@pytest.fixture
def app(new_app):
    return new_app().visit()
