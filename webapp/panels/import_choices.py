"""Shows what a reader guessed about a file, and lets the user correct it."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from geometry.formats.options import METRES, ROLES, Guess, Options
from webapp.workspace.upload import Upload

_NONE = "(none)"
_SHAPES = {"Points or discs": ("x", "y", "z"), "WKT shapes": ("wkt",), "Boxes": ROLES[ROLES.index("xmin") :]}
_LABELS = {"id": "Site name", "x": "x or longitude", "y": "y or latitude", "radius": "Radius", "wkt": "WKT"}
_SYSTEMS = {"plane": "Plane x, y", "lonlat": "Longitude, latitude", "latlon": "Latitude, longitude"}
_ENCODINGS = ("utf-8", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "mac_roman", "shift_jis", "gb18030", "big5")
_CELL_LETTERS = 40
_WIDTH = 170


def render(upload: Upload, apply: Callable[[], None] = lambda: None) -> None:
    guess = upload.guess
    if upload.can_combine:
        label = "Place the sites that were on the canvas on these roads"
        st.session_state["import.combine"] = bool(upload.combine)
        label = label if upload.is_roads else "Place these sites on the roads that were on the canvas"
        st.checkbox(label, key="import.combine", on_change=_combine, args=(upload,))
    if not (guess.names or guess.crs or guess.sheets or upload.options != Options()):
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if len(guess.sheets) > 1:
            _select("Sheet", _as_is(guess.sheets), guess.sheet, lambda sheet: upload.choose(sheet=sheet, columns={}))
        _column_choices(upload)
        _unit_choices(upload)
        with st.popover("More"):
            _rarer_choices(upload)


def _combine(upload: Upload) -> None:
    upload.combine = st.session_state["import.combine"]
    upload.choose()


def _select(label: str, options: Mapping[Any, str], value: Any, choose: Callable[[Any], None], **more: Any) -> None:
    """A menu that always shows what the reader last used, whether it was guessed or chosen."""
    key, values = f"import.choice.{label}", {text: value for value, text in options.items()}
    st.session_state[key] = options.get(value)

    def changed() -> None:
        choose(values.get(st.session_state[key], st.session_state[key]))

    st.selectbox(label, list(values), key=key, on_change=changed, placeholder="Not known", width=_WIDTH, **more)


def _as_is(values: Any) -> dict[Any, str]:
    return {value: value for value in values}


def _shape(upload: Upload) -> str:
    ruled_out = {role for role, name in upload.options.columns.items() if name is None}
    possible = [shape for shape, roles in _SHAPES.items() if not ruled_out.issuperset(roles)] or list(_SHAPES)
    return next((shape for shape in reversed(possible) if _SHAPES[shape][0] in upload.guess.columns), possible[0])


def _column_choices(upload: Upload) -> None:
    guess, chosen = upload.guess, upload.options.columns
    if not guess.names:
        return

    def reshape(shape: str) -> None:
        others = [role for other, roles in _SHAPES.items() if other != shape for role in roles]
        upload.choose(columns={"id": guess.columns.get("id")} | dict.fromkeys(others))

    roles = ["radius"]
    if guess.is_table:
        _select("Rows are", _as_is(_SHAPES), shape := _shape(upload), reshape)
        roles = [role for role in _SHAPES[shape] if role[0] != "z" or role in guess.columns or role in chosen]
        roles += [] if shape == "Boxes" else ["radius"]
    for role in ("id", *roles):
        choose = lambda name, role=role: upload.choose(columns={**chosen, role: name})  # noqa: E731
        _select(_LABELS.get(role, role), {None: _NONE} | _as_is(guess.names), guess.columns.get(role), choose)


def _unit_choices(upload: Upload) -> None:
    guess, options = upload.guess, upload.options
    if "radius" in guess.columns:
        units = ({None: "As coordinates"} if guess.crs == "plane" else {}) | _as_is(METRES)
        _select(
            "Radius unit", units, options.radius_unit or guess.radius_unit, lambda unit: upload.choose(radius_unit=unit)
        )
    crs = options.crs or guess.crs
    _select(
        "Coordinates",
        _as_is([crs] if crs else []) | _SYSTEMS,
        crs,
        lambda crs: upload.choose(crs=crs),
        accept_new_options=True,
        help="For a national grid or UTM, type its code, such as EPSG:27700.",
    )
    if upload.scene is not None and upload.scene.projection:
        _select(
            "Lengths in", {"m": "metres", "km": "kilometres"}, upload.scene.unit, lambda unit: upload.choose(unit=unit)
        )
    if guess.repeats:
        repeats = {"merge": "One site", "separate": "Separate sites"}
        _select("Repeated names are", repeats, guess.repeats, lambda repeats: upload.choose(repeats=repeats))
    if guess.snap is not None:
        st.session_state["import.snap"] = float(guess.snap)
        st.number_input(
            "Join roads within",
            min_value=0.0,
            step=1.0,
            key="import.snap",
            on_change=lambda: upload.choose(snap=st.session_state["import.snap"]),
            help="In metres on a map; otherwise in the unit of the coordinates.",
            width=_WIDTH,
        )


def _rarer_choices(upload: Upload) -> None:
    options = upload.options
    marks = {None: "Detect", ".": "Point (1.5)", ",": "Comma (1,5)"}
    _select("Decimal mark", marks, options.decimal, lambda mark: upload.choose(decimal=mark))
    encodings = {None: "Detect"} | _as_is([*_ENCODINGS, *filter(None, [options.encoding])])
    _select("Encoding", encodings, options.encoding, lambda name: upload.choose(encoding=name), accept_new_options=True)


def first_rows(guess: Guess) -> None:
    """The columns in use come first, each headed with its role."""
    if not (guess.first_rows and guess.names):
        return
    roles = {guess.columns[role]: _LABELS.get(role, role) for role in ROLES if role in guess.columns}
    table = {}
    for name in [*roles, *(name for name in guess.names if name not in roles)]:
        cells = [row[guess.names.index(name)][:_CELL_LETTERS] for row in guess.first_rows]
        table[f"{name} → {roles[name]}" if name in roles else name] = cells
    st.dataframe(table, hide_index=True, row_height=26)
