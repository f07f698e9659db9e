"""A lesson's text, with `{value}` replaced by what the scene gives. `{{value}}` stands for the braces themselves."""

import re

from geometry import Scene, SceneError
from webapp.teaching.lessons import terms
from webapp.teaching.lessons.values import VALUES
from webapp.teaching.live_scene import LiveScene, Pending

_TERM = r"[a-z_]+(?::[^{}]*)?"
_PLACEHOLDER = re.compile(rf"\{{(\{{{_TERM}\}})\}}|\{{({_TERM})\}}")


def check(text: str, scene: Scene) -> None:
    for match in _PLACEHOLDER.finditer(text):
        if match[2]:
            terms.check(VALUES, match[2], scene, "value")


class Filler:
    """Fills in texts from one live scene. A value that an edit has taken away shows as “?”; `faults` says why."""

    def __init__(self, live: LiveScene) -> None:
        self._live = live
        self._known: dict[str, str] = {}
        self.faults: list[str] = []
        # Whether some value shows as “…”, because a solve has not ended.
        self.pending = False

    def __call__(self, text: str) -> str:
        return _PLACEHOLDER.sub(lambda match: match[1] or self._value(match[2]), text)

    def _value(self, term: str) -> str:
        if term not in self._known:
            try:
                self._known[term] = terms.evaluate(VALUES, term, self._live)
            except Pending:
                self._known[term], self.pending = "…", True
            except SceneError as error:
                self._known[term] = "?"
                self.faults.append(str(error))
        return self._known[term]
