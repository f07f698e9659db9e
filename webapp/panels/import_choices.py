"""Shows what a reader guessed about a file, and lets the user correct it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from geometry.formats.notes import warning_text
from geometry.formats.options import BOX_ROLES, EDGE_ROLES, RADIUS_METRES, ROLES, Fix, Guess, Options
from webapp.figures.sentences import escape_markdown
from webapp.workspace.upload import Upload

_NONE = "(none)"
_POSITIONS = {"Two columns": ("x", "y", "z", "zone"), "Shapes in one column": ("wkt",), "Boxes": BOX_ROLES}
_UNCERTAINTIES = {
    "A radius": ("radius",),
    "An ellipse": ("major", "minor", "angle"),
    "x and y errors": ("xerror", "yerror"),
}
_LABELS = {
    "id": "Site name",
    "x": "x or longitude",
    "y": "y or latitude",
    "zone": "UTM zone",
    "radius": "Radius",
    "major": "Semi-major axis",
    "minor": "Semi-minor axis",
    "angle": "Angle",
    "xerror": "Error in x",
    "yerror": "Error in y",
    "wkt": "Shape",
    "from": "From",
    "to": "To",
    "length": "Length",
}
_TABLES = {"sites": "Sites", "edges": "Edges", "matrix": "A distance matrix"}
_SYSTEMS = {"plane": "Plane x, y", "lonlat": "Longitude, latitude", "latlon": "Latitude, longitude"}
_OWN_SYSTEMS = {"file": "As the file says", "utm-north": "UTM, north", "utm-south": "UTM, south"}
_ANGLES = {"north": "Clockwise from north", "east": "Anticlockwise from x"}
_ENCODINGS = ("utf-8", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "mac_roman", "shift_jis", "gb18030", "big5")
_CELL_LETTERS = 40
_WIDTH = 155


@dataclass
class _Form:
    """Each change reads the file again, and calls `apply` if that gave a scene."""

    upload: Upload
    apply: Callable[[], None]

    def change(self, step: Callable[[], None]) -> None:
        step()
        if self.upload.scene is not None:
            self.apply()

    def buttons(self, fixes: Iterable[Fix], key: str) -> None:
        for number, fix in enumerate(fixes):
            step = partial(self.upload.correct, fix)
            st.button(escape_markdown(fix.label), f"import.{key}.{number}", on_click=self.change, args=(step,))

    def select(
        self, label: str, options: Mapping[Any, str], value: Any, fix: str | Callable[[Any], Fix], **more: Any
    ) -> None:
        """A menu that shows what the reader last used. `fix` is the option that it sets, or makes the change."""
        key, values = f"import.choice.{label}", {text: value for value, text in options.items()}
        st.session_state[key] = options.get(value)

        def changed() -> None:
            chosen = values.get(st.session_state[key], st.session_state[key])
            self.change(
                partial(self.upload.correct, Fix(label, **{fix: chosen}) if isinstance(fix, str) else fix(chosen))
            )

        st.selectbox(label, list(values), key=key, on_change=changed, placeholder="Not known", width=_WIDTH, **more)


def doubts(upload: Upload, apply: Callable[[], None]) -> None:
    """Each guess that could change the answer, or the question that a refusal asks, with its other readings."""
    form = _Form(upload, apply)
    if upload.fault and upload.guess.answers:
        with st.container(horizontal=True, gap="xsmall"):
            form.buttons(upload.guess.answers, "answer")
    for number, note in enumerate(upload.warnings):
        st.warning(escape_markdown(warning_text(note)))
        with st.container(horizontal=True, gap="xsmall"):
            form.buttons(upload.guess.fixes.get(note, ()), f"fix.{number}")
            accept = partial(upload.accept, note)
            st.button("That is right", f"import.accept.{number}", on_click=form.change, args=(accept,))


def render(upload: Upload, apply: Callable[[], None]) -> None:
    """The menus for all that a reader decides."""
    form, guess = _Form(upload, apply), upload.guess
    if upload.can_combine:
        _combine_choice(form)
    if guess == Guess() and upload.options == Options():
        return
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        if len(guess.sheets) > 1:
            form.select("Sheet", _as_is(guess.sheets), guess.sheet, "sheet")
        if len(guess.layers) > 1:
            form.select("Layer", _as_is(guess.layers), guess.layer, "layer")
        if guess.table:
            form.select("The table lists", _TABLES, guess.table, "table")
        if guess.table == "edges":
            _column_choices(form, EDGE_ROLES)
        elif guess.table != "matrix" and not (guess.answers and "table" in guess.answers[0].options):
            _site_choices(form)
            _map_choices(form)
        with st.popover("More"):
            _text_choices(form)


def _as_is(values: Iterable[Any]) -> dict[Any, str]:
    return {value: value for value in values}


def _combine_choice(form: _Form) -> None:
    upload = form.upload

    def combine() -> None:
        upload.combine = st.session_state["import.combine"]
        upload.choose()

    st.session_state["import.combine"] = bool(upload.combine)
    on_new_roads = "Place the sites that were on the canvas on these roads"
    label = on_new_roads if upload.is_roads else "Place these sites on the roads that were on the canvas"
    st.checkbox(label, key="import.combine", on_change=form.change, args=(combine,))


def _column_choices(form: _Form, roles: Iterable[str]) -> None:
    guess = form.upload.guess
    for role in roles:

        def fix(name: str | None, role: str = role) -> Fix:
            return Fix(role, columns={role: name})

        form.select(_LABELS.get(role, role), {None: _NONE} | _as_is(guess.names), guess.columns.get(role), fix)


def _kind_choice(form: _Form, label: str, kinds: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
    """A menu of the sets of columns that can state something. Returns the roles of the set in use."""
    chosen, used = form.upload.options.columns, form.upload.guess.columns
    ruled_out = {role for role, name in chosen.items() if name is None}
    possible = [kind for kind, roles in kinds.items() if not ruled_out.issuperset(roles)] or list(kinds)
    kind = next((kind for kind in reversed(possible) if kinds[kind][0] in used), possible[0])

    def fix(kind: str) -> Fix:
        others = [role for other, roles in kinds.items() if other != kind for role in roles]
        return Fix(label, columns=dict.fromkeys(others) | dict.fromkeys(kinds[kind], Fix.GUESS))

    form.select(label, _as_is(kinds), kind, fix)
    return kinds[kind]


def _site_choices(form: _Form) -> None:
    guess, options = form.upload.guess, form.upload.options
    if not guess.names:
        return
    _column_choices(form, ["id"])
    roles = _kind_choice(form, "Position from", _POSITIONS) if guess.table else ()
    _column_choices(
        form, [role for role in roles if role[0] != "z" or role in guess.columns or role in options.columns]
    )
    if roles == BOX_ROLES:
        return
    _column_choices(form, _kind_choice(form, "Uncertainty from", _UNCERTAINTIES))
    if guess.angles:
        form.select("The angle runs", _ANGLES, guess.angles, "angles")
    if guess.columns.keys() & {"radius", "major", "xerror"}:
        units = ({None: "As coordinates"} if guess.crs == "plane" else {}) | _as_is(RADIUS_METRES)
        form.select("Radius unit", units, options.radius_unit or guess.radius_unit, "radius_unit")


def _map_choices(form: _Form) -> None:
    upload = form.upload
    guess, crs = upload.guess, upload.options.crs or upload.guess.crs
    systems: dict[str | None, str] = {crs: _OWN_SYSTEMS.get(crs, crs)} if crs else {}
    if "zone" in guess.columns:
        systems.update(_OWN_SYSTEMS.items())
    elif upload.options.crs:
        systems[None] = "Detect"
    hint = "For a national grid or UTM, type its code, such as EPSG:27700."
    form.select("Coordinates", systems | _SYSTEMS, crs, "crs", accept_new_options=True, help=hint)
    if upload.scene is not None and upload.scene.geographic:
        form.select("Lengths in", {"m": "metres", "km": "kilometres"}, upload.scene.unit, "unit")
    if guess.repeats:
        form.select("Repeated names are", {"merge": "One site", "separate": "Separate sites"}, guess.repeats, "repeats")
    if guess.lines:
        form.select("Lines are", {"roads": "Roads", "ignore": "Ignored"}, guess.lines, "lines")
    if guess.snap is not None:
        st.session_state["import.snap"] = float(guess.snap)
        st.number_input(
            "Join roads within",
            min_value=0.0,
            step=1.0,
            key="import.snap",
            on_change=form.change,
            args=(lambda: upload.choose(snap=st.session_state["import.snap"]),),
            help="In metres on a map; otherwise in the unit of the coordinates.",
            width=_WIDTH,
        )


def _text_choices(form: _Form) -> None:
    options = form.upload.options
    form.select("Decimal mark", {None: "Detect", ".": "Point (1.5)", ",": "Comma (1,5)"}, options.decimal, "decimal")
    encodings = {None: "Detect"} | _as_is([*_ENCODINGS, *filter(None, [options.encoding])])
    form.select("Encoding", encodings, options.encoding, "encoding", accept_new_options=True)


def first_rows(guess: Guess) -> None:
    """The columns in use come first, each headed with its role."""
    if not (guess.first_rows and guess.names):
        return
    roles = {guess.columns[role]: _LABELS.get(role, role) for role in ROLES if role in guess.columns}
    cells = dict(zip(guess.names, zip(*guess.first_rows, strict=True), strict=False))
    table = {
        f"{name} → {roles[name]}" if name in roles else name: [cell[:_CELL_LETTERS] for cell in cells[name]]
        for name in [*roles, *(name for name in guess.names if name not in roles)]
        if name in cells
    }
    st.dataframe(table, hide_index=True, row_height=26)
