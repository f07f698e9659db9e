"""Drives the page as a user does: by names on controls, and with real pointer events."""

import itertools
import json
import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

_SERIALS = itertools.count(1)
PATIENCE_MS = 90_000
expect.set_options(timeout=PATIENCE_MS)
# The picture is refitted a frame or two after the canvas has changed its size.
LAYOUT_AT_REST = "async () => { for (let frame = 0; frame < 3; frame += 1) await new Promise(requestAnimationFrame); }"
LAPTOP = {"viewport": {"width": 1366, "height": 768}}
TABLET = {"viewport": {"width": 820, "height": 1180}, "has_touch": True, "is_mobile": True}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


class App:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.errors, self.requests = [], []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        self.canvas = page.locator("svg[data-role=canvas]")
        self.sites = page.locator("[data-site]")
        self.edges, self.worst, self.result = self.role("edge"), self.role("worst"), self.role("result")
        self.notice, self.panel = page.locator(".wr-notice"), self.role("panel")

    def role(self, name):
        return self.page.locator(f"[data-role={name}]")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name):
        """Presses one of the canvas's buttons. On a narrow screen it may be behind More."""
        button, more = (
            self.page.locator(".wr").get_by_role("button", name=each, exact=True) for each in (name, "More")
        )
        if not button.is_visible():
            more.click()
        button.click()

    def visit(self, path=""):
        self.page.goto(self.url + path)
        return self.answered()

    def answered(self):
        """Waits until what is drawn answers the scene as it stands."""
        self.page.evaluate(LAYOUT_AT_REST)
        expect(self.canvas).to_have_attribute("aria-busy", "false")
        # An answer can make the result bar taller, and the picture then moves to stay clear of it.
        self.page.evaluate(LAYOUT_AT_REST)
        return self

    def panel_at_rest(self):
        expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")

    def finished(self):
        """Waits until the solver has ended too."""
        self.answered()
        expect(self.result).to_have_attribute("data-running", "false")
        self.page.evaluate(LAYOUT_AT_REST)
        return self

    def open_file(self, name, content):
        data = content if isinstance(content, bytes) else content.encode()
        self.page.get_by_label("File to open").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})

    def load(self, scene):
        """Opens a scene, given as a dict, as a file."""
        title = scene.get("title", f"Scene {next(_SERIALS)}")
        heading = self.page.locator(".page-heading[data-summons]")
        summons = heading.get_attribute("data-summons") if self.page.get_by_test_id("stApp").count() else None
        self.open_file("scene.json", json.dumps({"format": "wiggleroom-scene", "version": 1, **scene, "title": title}))
        saved = "title => JSON.parse(sessionStorage['wiggleroom.scene'] ?? '{}').title === title"
        self.page.wait_for_function(saved, arg=title)
        if summons is not None:
            # The panel turns to the new scene's answer, and its menus are replaced as it does.
            expect(heading).not_to_have_attribute("data-summons", summons)
            self.panel_at_rest()
        return self.answered()

    def scene(self):
        """The scene as Ctrl-S writes it. The focus stays where it is."""
        with self.page.expect_download() as download:
            self.canvas.dispatch_event("keydown", {"key": "s", "ctrlKey": True})
        return json.loads(download.value.path().read_text(encoding="utf-8"))

    def site(self, name):
        return next(site for site in self.scene()["sites"] if site["id"] == name)

    def cost(self):
        return float(self.finished().result.get_attribute("data-cost"))

    def chosen(self):
        """The drawn edges, as a set of sorted pairs."""
        ends = self.edges.evaluate_all("edges => edges.map(edge => [edge.dataset.from, edge.dataset.to].sort())")
        return set(map(tuple, ends))

    def box(self, name):
        """A site's left, top, width and height on the screen, without its stroke."""
        return self.page.evaluate(
            """name => {
                const site = [...document.querySelectorAll('[data-site]')].find(site => site.dataset.site === name);
                const {x, y, width, height} = site.getBoundingClientRect();
                return [x, y, width, height];
            }""",
            name,
        )

    def at(self, name):
        """The middle of a site on the screen."""
        x, y, width, height = self.box(name)
        return x + width / 2, y + height / 2

    def spot(self, across, down):
        """A place on the canvas, as shares of its width and height."""
        box = self.canvas.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def click(self, place):
        self.page.mouse.click(*place)

    def drag(self, start, end, release=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=5)
        if release:
            self.page.mouse.up()

    def choose(self, label, option):
        """Picks from one of Streamlit's menus, by the start of the option's text."""
        self.page.get_by_role("combobox", name=label).click()
        self.page.keyboard.type(option)
        self.page.get_by_role("option", name=re.compile(f"^{re.escape(option)}")).first.click()

    def tab(self, title):
        """Opens Answer, What-if, Sites or Learn, and returns its content."""
        if (close := self.page.locator(".st-key-close-sheet button:visible")).count():
            close.click()
        self.page.get_by_role("tab", name=title, exact=True).click()
        return self.page.get_by_role("tabpanel", name=title)

    def sheet(self, title):
        """Presses Open or Save, unless its sheet is up already, and returns the sheet."""
        sheet = self.page.locator(f".st-key-sheet-{title}")
        if not sheet.is_visible():
            self.press(title)
        expect(sheet).to_be_visible()
        return sheet

    def unfold(self, title):
        """Opens one of the panel's folded sections, by the start of its title, and returns it."""
        summary = self.page.locator("summary").filter(has=self.page.get_by_text(re.compile(f"^{re.escape(title)}")))
        section = summary.locator("..")
        if section.get_attribute("open") is None:
            summary.click()
        return section

    def example(self, title):
        sheet = self.sheet("Open")
        sheet.get_by_role("button", name=title, exact=True).click()
        expect(sheet).to_be_hidden()

    def violations(self):
        """What axe-core finds on the page as it stands: a line for each rule and element."""
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(Axe().axe_script)
        found = self.page.evaluate("axe.run({resultTypes: ['violations']}).then((results) => results.violations)")
        return [f"{rule['id']}: {node['html'][:200]}" for rule in found for node in rule["nodes"]]


def shifted(place, across, down):
    return place[0] + across, place[1] + down


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
