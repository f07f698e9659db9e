"""Sends the panels' overlays to the editor, and calls them back when their controls are used."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any

import numpy as np

from geometry import SceneError
from webapp.workspace.overlay import Overlay, Slider
from webapp.workspace.page import Page


class OverlayPart:
    def __init__(self) -> None:
        self._callbacks: dict[str, Callable[..., None]] = {}

    def handle(self, event: dict[str, Any]) -> None:
        if callback := self._callbacks.get(event["name"]):
            callback(*event["values"])

    def build(self, page: Page) -> dict[str, Any] | None:
        """All overlays merged into one."""
        self._callbacks = {}
        overlays = [overlay for build in page.overlays.values() if (overlay := _built(build))]
        if not overlays:
            return None
        part: dict[str, Any] = {
            key: [_plain(mark) for overlay in overlays for mark in getattr(overlay, key)]
            for key in ("lines", "dots", "legend", "handles", "controls")
        }
        for overlay in overlays:
            self._callbacks |= {f"handle:{handle.site}": handle.on_move for handle in overlay.handles}
            for control in overlay.controls:
                callback = control.on_change if isinstance(control, Slider) else control.on_click
                self._callbacks[f"control:{control.label}"] = callback
            if overlay.on_pair:
                self._callbacks["pair"] = overlay.on_pair
            if overlay.on_tick:
                self._callbacks["tick"] = overlay.on_tick
                part["tick"] = overlay.tick_seconds
        return part | {
            "siteColours": [pair for overlay in overlays for pair in overlay.site_colours.items()],
            "caption": " ".join(overlay.caption for overlay in overlays if overlay.caption),
            "room": [np.asarray(point, dtype=float).tolist() for overlay in overlays for point in overlay.room],
            "hideAnswer": any(overlay.hide_answer for overlay in overlays),
            "locked": any(overlay.locked for overlay in overlays),
            "pairs": "pair" in self._callbacks,
        }


def _built(build: Callable[[], Overlay | None]) -> Overlay | None:
    try:
        return build()
    except SceneError as error:
        return Overlay(caption=str(error))


def _plain(mark: Any) -> dict[str, Any]:
    values = {field.name: getattr(mark, field.name) for field in fields(mark)}
    return {
        name: np.asarray(value, dtype=float).tolist() if name in ("points", "at") else value
        for name, value in values.items()
        if not callable(value)
    }
