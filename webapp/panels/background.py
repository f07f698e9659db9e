"""A picture to draw over, such as a floor plan, and its scale."""

import math
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from geometry import Scene, SceneError, limits
from geometry.layout import in_plane
from geometry.positions import Positions
from geometry.scene import Background, Within
from webapp.controls import widgets
from webapp.workspace.page import Page

_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*")
_EMPTY_SCENE_WIDTH = 100.0
_WIDTH = 110


def is_picture(data: bytes) -> bool:
    is_bitmap = data[:2] == b"BM" and data[6:10] == bytes(4)
    return data.startswith(_SIGNATURES) or data[:4] + data[8:12] == b"RIFFWEBP" or is_bitmap


def receive_picture(page: Page, data: bytes) -> None:
    from webapp.figures.bitmaps import embedded

    try:
        if len(data) > limits.FILE_BYTES:
            raise SceneError(f"This picture is larger than the limit of {limits.FILE_BYTES // 10**6} MB.")
        if page.scene.space.on_globe:
            raise SceneError("A picture cannot go behind a scene on the globe. Open an empty scene first.")
        image, shape = embedded(data)
        page.open(page.scene.replace(background={"image": image, **_covering(page.scene, shape)}), in_place=True)
    except SceneError as error:
        page.say(str(error), problem=True)
        return
    page.say("The picture is behind the scene. Set its scale in the Sites tab.")
    page.show_tab("Sites")


def _covering(scene: Scene, shape: float) -> dict[str, Any]:
    """A place for a picture of this height over width, under all the sites or roads."""
    points = in_plane(Positions(scene).locations) if not scene.space.on_nodes else scene.space.layout
    if not len(points):
        return {"origin": [0, 0], "width": _EMPTY_SCENE_WIDTH, "height": _EMPTY_SCENE_WIDTH * shape}
    width = float(f"{1.15 * (np.ptp(points, axis=0) / (1, shape)).max():.2g}") or _EMPTY_SCENE_WIDTH
    origin = (points.min(axis=0) + points.max(axis=0) - (width, width * shape)) / 2
    digits = 3 - math.floor(math.log10(width))
    return {"origin": origin.round(digits).tolist(), "width": width, "height": width * shape}


def render(page: Page) -> None:
    if page.scene.background is not None:
        with st.container(key="folds"):
            widgets.fold("Background picture", "picture", partial(_controls, page, page.scene.background), True)


def _controls(page: Page, picture: Background) -> None:
    shape = picture.height / picture.width if picture.width else 1
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _number(page, "Picture width", picture.width, lambda width: {"width": width, "height": width * shape}, 1e-9)
        _number(page, "Left edge", picture.origin[0], lambda x: {"origin": [x, picture.origin[1]]})
        _number(page, "Bottom edge", picture.origin[1], lambda y: {"origin": [picture.origin[0], y]})
        if not page.scene.geographic:
            st.session_state["background.unit"] = page.scene.unit or ""
            set_unit = lambda: page.edit(unit=st.session_state["background.unit"].strip() or None)  # noqa: E731
            st.text_input(
                "Unit", max_chars=20, key="background.unit", placeholder="m", on_change=set_unit, width=_WIDTH
            )
        st.session_state["background.opacity"] = float(picture.opacity)
        fade = lambda: _change(page, {"opacity": st.session_state["background.opacity"]})  # noqa: E731
        st.slider("Opacity", 0.0, 1.0, step=0.05, key="background.opacity", on_change=fade, width=_WIDTH)
        st.button("Remove the picture", on_click=lambda: page.edit(background=None))
    if page.scene.space.norm is not None and page.scene.projection is None:
        _calibration(page)


def _number(page: Page, label: str, value: float, changes: Any, least: float | None = None) -> None:
    key = f"background.{label}"
    st.session_state[key] = max(float(value), least or -math.inf)
    change = lambda: _change(page, changes(st.session_state[key]))  # noqa: E731
    st.number_input(label, min_value=least, step=1.0, format="%g", key=key, on_change=change, width=_WIDTH)


def _change(page: Page, changes: dict[str, Any]) -> None:
    try:
        if page.scene.background is not None:
            page.edit(background=asdict(page.scene.background) | changes)
    except SceneError as error:
        page.say(str(error), problem=True)


def _calibration(page: Page) -> None:
    ids = [site.id for site in page.scene.sites]
    st.caption("To take the scale from a known length, put a site at each of its ends. The whole scene is rescaled.")
    if len(ids) < 2:
        return
    with st.form("background.scale", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox("From site", ids, len(ids) - 2, key="background.from", width=_WIDTH)
        st.selectbox("To site", ids, len(ids) - 1, key="background.to", width=_WIDTH)
        st.number_input(
            "True distance", min_value=0.0, value=None, format="%g", key="background.distance", width=_WIDTH
        )
        st.form_submit_button("Set the scale", on_click=_calibrate, args=(page,))


def _calibrate(page: Page) -> None:
    ends = [st.session_state[f"background.{end}"] for end in ("from", "to")]
    try:
        page.open(rescaled(page.scene, ends, st.session_state["background.distance"] or 0), in_place=True)
    except SceneError as error:
        page.say(str(error), problem=True)


def rescaled(scene: Scene, ends: list[str], distance: float) -> Scene:
    """The scene and its picture, grown or shrunk so that two sites' centres are `distance` apart in a straight line."""
    centres = [
        in_plane(region.centre) for site, region in zip(scene.sites, scene.regions, strict=True) if site.id in ends
    ]
    if len(centres) < 2 or not (drawn := math.dist(*centres)) or distance <= 0:
        raise SceneError("To set the scale, choose two sites that are apart and give a distance above 0.")
    factor = distance / drawn
    content = scene.to_dict()
    changes = {"sites": _scaled(content["sites"], factor)}
    if scene.background is not None:
        changes["background"] = _scaled(content["background"], factor) | {"opacity": scene.background.opacity}
    if isinstance(scene.edges, Within):
        changes["edges"] = _scaled(content["edges"], factor)
    return scene.replace(**changes)


def _scaled(content: Any, factor: float) -> Any:
    if isinstance(content, dict):
        return {key: value if key == "angle" else _scaled(value, factor) for key, value in content.items()}
    if isinstance(content, list):
        return [_scaled(value, factor) for value in content]
    return content if isinstance(content, str) else float(f"{content * factor:.10g}")
