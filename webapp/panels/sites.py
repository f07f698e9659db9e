"""The Sites tab: the scene as an editable table, with its title and the sites' roles."""

from dataclasses import asdict
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from geometry import Scene
from solvers.problems import PROBLEMS
from webapp.controls import widgets
from webapp.panels import background, site_table
from webapp.workspace.page import Page

_COLUMNS = {
    "Kind": st.column_config.SelectboxColumn(options=site_table.KINDS),
    "x": st.column_config.NumberColumn(help="Of the centre. Changing it moves the whole site.", format="%.10g"),
    "y": st.column_config.NumberColumn(format="%.10g"),
    "Radius": st.column_config.NumberColumn(help="Giving one makes the site a disc.", format="%.10g"),
    "Latitude": st.column_config.NumberColumn(help="Of the centre, in degrees north.", format="%.10g"),
    "Longitude": st.column_config.NumberColumn(help="Of the centre, in degrees east.", format="%.10g"),
    "Second radius": st.column_config.NumberColumn(help="Of an ellipse, across its first radius.", format="%.10g"),
    "Angle": st.column_config.NumberColumn(help="Of the first radius: degrees anticlockwise from the x axis, or east."),
    "Coordinates": st.column_config.TextColumn(help="Corners or points, as in 0 0; 4 0; 2 3.5", width="large"),
    "Nodes": st.column_config.TextColumn(help="Row or node numbers, from 0, as in 3, 8, 12", width="large"),
}


def render(page: Page) -> None:
    scene = page.scene
    with st.container():
        background.render(page)
    with st.container(horizontal=True, gap="xsmall"):
        binding = widgets.bound(page, "title", scene.title or "", lambda title: page.edit(title=title or None))
        st.text_input("Title", scene.title or "", **binding)
        _unit(page)
    with st.container(horizontal=True, gap="xsmall"):
        _roles(page)
    _table(page, scene)


def _unit(page: Page) -> None:
    unit = page.scene.unit
    if page.scene.space.on_globe:
        widgets.choice(page, "Radii are in", {"m": "m", "km": "km"}, unit, lambda new: page.edit(unit=new), width=100)
    else:
        binding = widgets.bound(page, "unit", unit or "", lambda new: page.edit(unit=new or None))
        st.text_input("Unit of length", unit or "", max_chars=20, width=100, **binding)


def _table(page: Page, scene: Scene) -> None:
    # The editor keeps its edits relative to the rows it was given, so new rows get a new editor.
    shown, generation = st.session_state.get("site-table", (None, 0))
    if shown != scene.sites:
        generation += 1
        st.session_state["site-table"] = (scene.sites, generation)
    key, columns = f"site-table-{generation}", site_table.columns(scene)

    def apply() -> None:
        edits, st.session_state["site-table"] = st.session_state[key], (None, generation)
        if page.scene.sites != scene.sites:
            page.say("The scene changed on the canvas meanwhile. Please enter that again.", problem=True)
            return
        rows = {int(number): row for number, row in edits["edited_rows"].items()}
        page.edit(**site_table.changes_from(page.scene, rows, edits["added_rows"], edits["deleted_rows"]))

    frame = pd.DataFrame(site_table.rows(scene), columns=columns)
    frame = frame.astype({column: "float" if column in site_table.NUMERIC else "string" for column in columns})
    options: dict[str, Any] = {"column_config": _COLUMNS, "hide_index": True, "placeholder": ""}
    st.data_editor(frame, key=key, num_rows="dynamic", on_change=widgets.guarded(page, apply), **options)


def _roles(page: Page) -> None:
    spec, ids = page.scene.problem, [site.id for site in page.scene.sites]
    for key in PROBLEMS[spec.kind].keys if spec.kind in PROBLEMS else ():
        value, apply = getattr(spec, key), partial(_give_role, page, key)
        if key in ("source", "target"):
            widgets.choice(page, f"{key.title()} site", dict(zip(ids, ids, strict=True)), value, apply)
        elif key in ("terminals", "candidates"):
            chosen = list(value or ())
            st.multiselect(f"{key.title()[:-1]} sites", ids, chosen, **widgets.bound(page, key, chosen, apply))


def _give_role(page: Page, key: str, value: str | list[str]) -> None:
    page.edit(problem=asdict(page.scene.problem) | {key: value or None})
