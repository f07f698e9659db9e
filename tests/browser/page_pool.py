"""Reuses browser pages between tests: loading Streamlit into a new one takes more than twice the processor time."""

import json

from tests.browser.driver import App

# What these do to a page or its context outlasts a visit. So does the clock: ask for `clean=True` to use that.
_LASTING = (
    *("add_init_script", "route", "route_web_socket", "expose_function", "expose_binding", "on", "once", "close"),
    *("set_viewport_size", "emulate_media", "set_offline", "grant_permissions", "new_cdp_session", "new_page"),
)
_MOST_IDLE = 3


class PagePool:
    def __init__(self, browser, url):
        self._browser, self._url = browser, url
        self._idle = []
        self._reusable = {}

    def take(self, options):
        """A page with these context options, and with no history and nothing stored."""
        kind, is_clean = json.dumps(options, sort_keys=True, default=str), options.pop("clean", False)
        for app in self._idle:
            if self._reusable[app][0] == kind:
                self._idle.remove(app)
                return app
        context = self._browser.new_context(**options)
        app = App(context.new_page(), self._url)
        if not is_clean:
            self._reusable[app] = (kind, context.new_cdp_session(app.page))
            for owner in (app.page, context):
                for name in filter(lambda name: hasattr(owner, name), _LASTING):
                    setattr(owner, name, self._spoiling(app, getattr(owner, name)))
        return app

    def give_back(self, app):
        if app not in self._reusable or len(app.page.context.pages) != 1:
            app.page.context.close()
            return
        devtools = self._reusable[app][1]
        app.page.mouse.up()
        # Leaving the app first lets it finish its autosave.
        app.page.goto(f"{self._url}/_stcore/health")
        app.page.evaluate("sessionStorage.clear()")
        devtools.send("Storage.clearDataForOrigin", {"origin": self._url, "storageTypes": "local_storage,indexeddb"})
        devtools.send("Page.resetNavigationHistory")
        self._idle.append(app)
        if len(self._idle) > _MOST_IDLE:
            self._idle.pop(0).page.context.close()

    def _spoiling(self, app, method):
        def call(*arguments, **keywords):
            self._reusable.pop(app, None)
            return method(*arguments, **keywords)

        return call
