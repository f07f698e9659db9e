"""One server and one Chromium for each test process. A test gets pages with nothing stored."""

import os
from contextlib import contextmanager

import pytest
from playwright.sync_api import Error, sync_playwright

from benchmarks.live_app import Server, launch_chromium
from tests.browser.driver import LAPTOP, App
from tests.browser.page_pool import PagePool


# Playwright keeps an event loop running, which tests outside this package could not live with.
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


@pytest.fixture(scope="package")
def pages(browser, server):
    return PagePool(browser, server.url)


@contextmanager
def watched(server, apps):
    """Whatever a test does, no page may fail or call outside, and the server may not fail."""
    logged = len(server.output())
    yield
    for app in apps:
        errors, requests = app.errors[:], app.requests[:]
        app.errors.clear()
        app.requests.clear()
        assert errors == []
        assert [url for url in requests if not url.startswith((app.url, "blob:", "data:"))] == []
    assert "Traceback" not in server.output()[logged:]


@pytest.fixture
def new_app(browser, server, pages):
    """Makes pages that have not been visited yet. The options are those of a Playwright context."""
    apps = []

    def make(on=server, **options):
        options = LAPTOP | options
        apps.append(pages.take(options) if on is server else App(browser.new_context(**options).new_page(), on.url))
        return apps[-1]

    with watched(server, apps):
        yield make
        for app in apps:
            pages.give_back(app)


@pytest.fixture
def app(new_app):
    return new_app().visit()


@pytest.fixture(scope="package")
def open_page(browser, server):
    return App(browser.new_context(**LAPTOP).new_page(), server.url).visit()


@pytest.fixture
def shared_app(open_page, server):
    """A page that stays open between tests. Load a scene first, and leave the method and the layers as they were."""
    with watched(server, [open_page]):
        open_page.tab("Answer")
        open_page.canvas.press("Escape")
        yield open_page
