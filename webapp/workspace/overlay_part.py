"""Sends the panels' overlays to the editor, and calls them back when their controls are used."""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from typing import Annotated, Any

import numpy as np
from pydantic import Field, FiniteFloat, TypeAdapter, ValidationError

from geometry import SceneError
from webapp.workspace.overlay import Overlay, Slider
from webapp.workspace.page import Page
from webapp.workspace.protocol import OverlayEvent

_ARGUMENTS: dict[str, Any] = {
    "nothing": tuple[()],
    "number": tuple[int | FiniteFloat],
    "point": tuple[Annotated[list[FiniteFloat], Field(min_length=2, max_length=2)]],
    "pair": tuple[str, str],
}


class OverlayPart:
    def __init__(self) -> None:
        self._callbacks: dict[str, tuple[Callable[..., None], str]] = {}

    def handle(self, event: OverlayEvent) -> None:
        if event["name"] not in self._callbacks:
            return
        callback, kind = self._callbacks[event["name"]]
        try:
            values = _values(kind).validate_python(event["values"])
        except ValidationError:
            # A slider that has just become a button of the same name, for instance.
            return
        callback(*values)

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
            self._callbacks |= {f"handle:{handle.site}": (handle.on_move, "point") for handle in overlay.handles}
            for control in overlay.controls:
                self._callbacks[f"control:{control.label}"] = (
                    (control.on_change, "number") if isinstance(control, Slider) else (control.on_click, "nothing")
                )
            if overlay.share_query:
                scene = None if overlay.share_scene is None else overlay.share_scene.to_dict()
                part["share"] = {"query": overlay.share_query, "scene": scene}
            if overlay.on_pair:
                self._callbacks["pair"] = (overlay.on_pair, "pair")
            if overlay.on_tick:
                self._callbacks["tick"] = (overlay.on_tick, "nothing")
                part["tick"] = overlay.tick_seconds
        return part | {
            "siteColours": [pair for overlay in overlays for pair in overlay.site_colours.items()],
            "caption": " ".join(overlay.caption for overlay in overlays if overlay.caption),
            "room": [np.asarray(point, dtype=float).tolist() for overlay in overlays for point in overlay.room],
            "hideAnswer": any(overlay.hide_answer for overlay in overlays),
            "hideOrdinary": any(overlay.hide_answer or overlay.hide_ordinary for overlay in overlays),
            "locked": any(overlay.locked for overlay in overlays),
            "pairs": "pair" in self._callbacks,
        }


@cache
def _values(kind: str) -> TypeAdapter[tuple[Any, ...]]:
    return TypeAdapter(_ARGUMENTS[kind])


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
