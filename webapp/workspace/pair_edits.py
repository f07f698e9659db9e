"""The edge tool's edit: an allowed pair becomes forbidden, and any other becomes allowed."""

from typing import Any

from geometry import Scene, SceneError
from geometry.instance import Instance


def toggled_pair(scene: Scene, a: str, b: str) -> tuple[dict[str, Any], str]:
    """The changes to the scene, and a sentence on what they do. An exception is listed only against the rule."""
    if not {a, b} <= {site.id for site in scene.sites}:
        raise SceneError("One of those two sites is no longer in the scene.")
    lists = {
        key: [pair for pair in getattr(scene, key) if set(pair) != {a, b}] for key in ("allowed", "forbidden", "forced")
    }
    was_allowed, by_rule = _allows(scene, a, b), _allows(scene.replace(**lists), a, b)
    if was_allowed == by_rule:
        lists["forbidden" if was_allowed else "allowed"].append((a, b))
    return lists, f"{a} – {b} is now {'forbidden' if was_allowed else 'allowed'}."


def _allows(scene: Scene, a: str, b: str) -> bool:
    instance = Instance(scene)
    return instance.complete or bool((instance.pairs == instance.numbered([(a, b)])).all(axis=1).any())
