"""The editor's side of the conversation, without a browser."""

import json

from webapp.workspace.exchange import Exchange
from webapp.workspace.page import Page


class Browser:
    def __init__(self, host=None):
        self.page = Page()
        self.exchange = Exchange(self.page, host)
        self.server, self.serial = json.loads(self.exchange.reply())["server"], 0

    def request(self, revision, base=None, changes=None, **rest):
        self.serial += 1
        request = {"server": self.server, "serial": self.serial, "revision": revision, "base": base}
        request |= {"changes": changes or {}, "settings": {"method": "dmax"}, "guest": None, "applied": 0, "have": {}}
        request |= {"dark": False, "dragging": False, "layers": [], "events": []}
        return json.dumps(request | rest)

    def send(self, *arguments, **rest):
        self.exchange.receive(self.request(*arguments, **rest))
        self.page.solve()
        return json.loads(self.exchange.reply())
