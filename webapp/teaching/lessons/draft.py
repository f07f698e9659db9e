"""What a lecturer has typed into the form, and the lesson file that it makes."""

import json
import textwrap
from dataclasses import dataclass
from typing import Any

from geometry import Scene, SceneError
from webapp.teaching.lessons.lesson import FORMAT, VERSION
from webapp.workspace.settings import Settings


@dataclass
class Draft:
    """`choices` has one a line, and `right` is the text of one of them."""

    title: str = ""
    text: str = ""
    task: str = ""
    ask: str = ""
    choices: str = ""
    right: str | None = None
    reveal: str = ""

    @property
    def choice_list(self) -> list[str]:
        return list(dict.fromkeys(line.strip() for line in self.choices.splitlines() if line.strip()))

    def file(self, scene: Scene, settings: Settings) -> bytes:
        """Raises SceneError, in the form's own words, if something is left out."""
        if not self.title.strip():
            raise SceneError("Give the lesson a title.")
        if not self.text.strip():
            raise SceneError("Write the lesson’s text: a sentence or two on what the scene shows.")
        content: dict[str, Any] = {
            "format": FORMAT,
            "version": VERSION,
            "title": self.title.strip(),
            "text": self.text.strip(),
            "task": self.task.strip(),
            "question": self._question(),
            "method": settings.method,
            "epsilon": settings.epsilon if settings.method == "fptas" else None,
        }
        given = {key: value for key, value in content.items() if value}
        words = json.dumps(given, indent=2, ensure_ascii=False).removesuffix("\n}")
        return f'{words},\n  "scene": {textwrap.indent(scene.to_json(), "  ").strip()}\n}}\n'.encode(errors="replace")

    def _question(self) -> dict[str, Any] | None:
        choices = self.choice_list
        if not self.ask.strip():
            if choices or self.reveal.strip():
                raise SceneError("Write the question that the choices and the explanation belong to.")
            return None
        question = {"ask": self.ask.strip(), "reveal": self.reveal.strip()}
        if not choices:
            if not question["reveal"]:
                raise SceneError("Give the question choices, or an explanation to reveal.")
            return question
        if self.right not in choices:
            raise SceneError("Say which of the choices is right.")
        return question | {"choices": choices, "answer": choices.index(self.right) + 1}
