"""A lesson file around any scene, for a lecturer to put their own words in."""

import json
import textwrap

from geometry import Scene
from webapp.teaching.lessons.lesson import FORMAT, VERSION


def starter_lesson(scene: Scene, method: str) -> str:
    content = {
        "format": FORMAT,
        "version": VERSION,
        "title": (scene.title or "").strip()[:200] or "My lesson",
        "text": "This scene has {sites} sites. With each at its centre, the chosen edges add up to {at_centres}.",
        "task": "Drag a site, and watch the worst case.",
        "caption": "The worst case c is {c}, and c_max is {c_max}.",
        "question": {
            "ask": "Can c ever exceed c_max?",
            "choices": ["Yes", "No"],
            "answer": 2,
            "reveal": "No: no edge is ever longer than its d_max. Here c_max / c is {ratio}.",
        },
        "method": method,
        "show": ["answer", "farthest"],
    }
    words = json.dumps(content, indent=2, ensure_ascii=False).removesuffix("\n}")
    return f'{words},\n  "scene": {textwrap.indent(scene.to_json(), "  ").strip()}\n}}\n'
