"""The editor in one HTML file, answered by the workspace in the test's own process: no Streamlit, and no server."""

from pathlib import Path

from geometry import Scene
from tests.browser.driver import LAPTOP, App
from webapp.workspace.editor_code import editor_page
from webapp.workspace.exchange import Exchange
from webapp.workspace.host import Host
from webapp.workspace.page import Page


class BareApp(App):
    def __init__(self, page, url, opening):
        super().__init__(page, url)
        self.workspace, self.changes, self.sizes = Page(), [], []
        self.exchange = Exchange(self.workspace, Host(opening, on_change=lambda now: self.changes.append(now.scene)))
        page.expose_function("answer", self._answer)

    def _answer(self, text):
        self.sizes.append(len(text.encode()))
        return self.exchange.answer(text)

    def answered(self):
        # A tab behind another gets few frames.
        self.page.bring_to_front()
        return super().answered()

    def push(self):
        """Tells the editor of a change made in Python."""
        self.workspace.solve()
        self.page.evaluate("reply => link.onReply(JSON.parse(reply))", self.exchange.reply())

    def until(self, condition):
        """Waits for something in the workspace, which is answered only while the test waits on the page."""
        for _ in range(4000):
            if condition():
                return
            self.page.wait_for_timeout(20)
        raise AssertionError("The workspace never got there.")


class BareHost:
    """On leaving the block, no page may have failed or called outside."""

    def __init__(self, browser, folder):
        self._browser, self._path = browser, folder / "editor.html"
        self._contexts, self._apps = [], []

    def profile(self, device=LAPTOP):
        """A browser with storage of its own."""
        self._contexts.append(self._browser.new_context(**device))
        return self._contexts[-1]

    def tab(self, profile, scene=None, **options):
        """A page that has not been visited yet. With `keeps=True` it keeps scenes; the rest are mount options."""
        self._path.write_text(editor_page(Path(__file__).with_suffix(".js"), options, "Test"), encoding="utf-8")
        opening = Scene.from_dict(scene) if isinstance(scene, dict) else scene
        self._apps.append(BareApp(profile.new_page(), self._path.as_uri(), opening))
        return self._apps[-1]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for context in self._contexts:
            context.close()
        for app in self._apps:
            app.workspace.close()
            assert app.errors == []
            assert [url for url in app.requests if not url.startswith((app.url, "blob:", "data:"))] == []
