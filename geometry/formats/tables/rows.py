"""Each row of a table becomes a feature."""

import re
from collections import Counter
from itertools import product

import numpy as np

from geometry.errors import SceneError
from geometry.formats.assembly import check_site_count
from geometry.formats.feature_sites import clean_name
from geometry.formats.features import Feature, Point
from geometry.formats.findings import Findings
from geometry.formats.frames import LIKELY_LONLAT, UNKNOWN
from geometry.formats.notes import about, all_quoted, quoted
from geometry.formats.options import BOX_ROLES, METRES, Guess, Options
from geometry.formats.tables import columns
from geometry.formats.tables.names import all_words, key
from geometry.formats.tables.numbers import Cell, Numbers, has_digits, is_missing, is_number
from geometry.formats.tables.roles import Roles, assign_roles
from geometry.formats.tables.shape_cells import add_shape_cell, is_line
from geometry.formats.tables.table import Table
from geometry.formats.tables.uncertainty import read_uncertainty
from geometry.formats.tables.zones import systems_of

TOTAL = re.compile(r"(grand )?totale?s?:?|sum(me|a)?:?|gesamt:?|mean:?|average:?", re.IGNORECASE)
# The apostrophe with which an export keeps a spreadsheet from running a name as a formula.
_GUARD = re.compile(r"^'(?='*[=+\-@])")
_HALVES = {"w": "west", "west": "west", "s": "south", "south": "south"}
_AXES = ("x", "y", "z", *BOX_ROLES)


def site_name(cell: Cell) -> str:
    return _GUARD.sub("", clean_name(cell))


def findings_in(table: Table, options: Options, guess: Guess) -> Findings:
    width = len(table.names)
    known_crs, roles = assign_roles(table, options, guess), guess.columns
    table.show_in(guess)
    check_widths(table, width, roles)
    cells = {role: table.values(roles[role]) for role in ("id", "wkt", *_AXES) if role in roles}
    names = [site_name(cell) for cell in cells.get("id", [""] * len(table.rows))]
    found = Findings([], table.noun, known_crs or _crs_hint(table, roles), table.notes, merge=_merges(roles, names))
    found.merge_is_sure = key(roles.get("id", "")).startswith("site")
    _check_count(found, names, cells, options)
    found.plane_unit = _plane_unit(table, roles)
    found.number_cells = [cell for role in _AXES for cell in cells.get(role, ())]
    others = [cell for role in ("radius", "major", "minor") if role in roles for cell in table.values(roles[role])]
    numbers = Numbers([*found.number_cells, *others], options.decimal, table.noun, table.usual_mark, guess)
    found.features = [Feature(place, name) for place, name in zip(table.places, names, strict=True)]
    _add_positions(found, cells, roles, numbers, options)
    _apply_named_hemispheres(found, roles)
    found.notes += numbers.notes()
    if _is_total(table.rows[-1][1], found.features):
        found.notes.append(f"Skipped, as a total or an average of the others: row {found.features.pop().place:,}.")
        table.drop_last_row()
    if "zone" in roles and options.crs in (None, "file", "utm-north", "utm-south"):
        found.systems = systems_of(table, roles["zone"], found.features, options, guess)
    read_uncertainty(table, roles, found, options, guess)
    return found


def check_widths(table: Table, width: int, roles: Roles) -> None:
    """A row with too many cells has slipped, unless they are the rest of a remark in a last, spare column."""
    last_is_spare = table.has_header and table.names[width - 1] not in [roles[role] for role in roles if role != "id"]
    for number, cells in table.rows:
        if len(cells) > width and any(cells[width:]) and not str(cells[0]).startswith("#"):
            if (
                last_is_spare
                and cells[width - 1] != ""
                and not is_number(cells[width - 1])
                and _is_remarks(table, width)
            ):
                continue
            raise SceneError(
                f"Row {number:,} has {len(cells)} cells, and the header has {width}. "
                "A cell that holds the separator, such as a decimal comma, needs quotation marks."
            )


def _is_remarks(table: Table, width: int) -> bool:
    return not any(map(is_number, table.head(table.names[width - 1])))


def _is_total(last_row: list[Cell], features: list[Feature]) -> bool:
    """A place may be called Total, so the row's numbers must bear its name out."""
    if not features[-1].is_site or not any(TOTAL.fullmatch(str(cell)) for cell in last_row):
        return False
    *others, last = (np.min(feature.corners(), axis=0) for feature in features if feature.is_site)
    return bool(others) and any(np.allclose(last, sum(others) / count, rtol=0.01) for count in (1, len(others)))


def _crs_hint(table: Table, roles: Roles) -> str:
    if (x := roles.get("x") or roles.get("xmin")) is None:
        return UNKNOWN
    if not columns.is_geographic(x) and table.unit(x) != "deg":
        return "plane"
    return LIKELY_LONLAT if "wkt" in roles else "latlon" if columns.is_latitude(x) else "lonlat"


def _plane_unit(table: Table, roles: Roles) -> str | None:
    axes = {roles[role]: table.unit(roles[role]) for role in _AXES if role in roles}
    if len(units := set(axes.values()) & set(METRES)) > 1:
        raise SceneError(f"The coordinates {all_quoted(axes)} are in different units. Bring them to one.")
    return next(iter(units), None)


def _merges(roles: Roles, names: list[str]) -> bool:
    """Rows of one site are a point set. A mere name counts as the site when most rows share theirs."""
    shared = sum(times for name, times in Counter(names).items() if name and times > 1)
    return "id" in roles and (columns.is_site_column(roles["id"]) or 2 * shared > len(names))


def _check_count(found: Findings, names: list[str], cells: dict[str, list[Cell]], options: Options) -> None:
    """Too many sites show before any number is read."""
    leading = cells.get("x") or cells.get("xmin") or ["" if is_line(cell) else cell for cell in cells["wkt"]]
    placed = [name for name, cell in zip(names, leading, strict=True) if not is_missing(cell) and has_digits(cell)]
    merge = found.merge if options.repeats is None else options.repeats == "merge"
    check_site_count(len(set(placed) - {""}) + placed.count("") if merge else len(placed))


def _add_positions(
    found: Findings, cells: dict[str, list[Cell]], roles: Roles, numbers: Numbers, options: Options
) -> None:
    in_degrees = (options.crs or found.crs).lower() in ("lonlat", "latlon", LIKELY_LONLAT)
    axes = [role for role in _AXES if role in cells]
    codes, unread = set(), []
    for number, feature in enumerate(found.features):
        row = {role: cells[role][number] for role in axes}
        has_numbers = not any(map(is_missing, row.values())) and any(has_digits(cell) for cell in row.values())
        if "wkt" in cells and not is_missing(shape := cells["wkt"][number]):
            try:
                codes.add(add_shape_cell(feature, str(shape), roles["wkt"], found.noun))
            except SceneError:
                if not has_numbers:
                    raise
                feature.points, feature.polygons, feature.lines = [], [], []
                unread += [] if str(shape).upper().startswith("POINT") else [feature.place]
        if has_numbers and not (feature.is_site or feature.lines):
            _add_numbers(feature, row, roles, numbers, in_degrees)
    if unread:
        fact = f"Taken as a point, since the shape in {quoted(roles['wkt'])} is not valid"
        found.notes += map(numbers.guess.doubt, about(unread, found.noun, fact))
    if stated := sorted(code for code in codes if code):
        if len(stated) > 1 and not options.crs:
            raise SceneError(f"{quoted(roles['wkt'])} mixes the coordinate systems {stated[0]} and {stated[1]}.")
        found.crs = LIKELY_LONLAT if stated[0] == 4326 else f"EPSG:{stated[0]}"


def _apply_named_hemispheres(found: Findings, roles: Roles) -> None:
    """Under "Longitude (°W)" or "Lat S", a positive number counts to the west or the south."""
    for axis, role in enumerate("xy"):
        name = roles.get(role, "")
        half = _HALVES.get(all_words(name)[-1]) if columns.is_geographic(name) else None
        placed = [feature for feature in found.features if feature.is_one_point]
        if half and all(feature.points[0][axis] >= 0 for feature in placed):
            for feature in placed:
                feature.points = [[-value if at == axis else value for at, value in enumerate(feature.points[0])]]
            found.notes.append(f"{quoted(name)} is read as degrees {half}.")


def _add_numbers(feature: Feature, row: dict[str, Cell], roles: Roles, numbers: Numbers, in_degrees: bool) -> None:
    values = [numbers.value(cell, feature.place, roles[role], in_degrees) for role, cell in row.items()]
    if "x" in row:
        feature.points.append(values)
        return
    sides = list(zip(values[::2], values[1::2], strict=True))
    for (low, high), role in zip(sides, list(row)[::2], strict=True):
        if low > high and not (in_degrees and role == "xmin" and low - high > 180):
            where = f"{numbers.noun} {feature.place:,}"
            raise SceneError(f"{where}: {quoted(roles[role])} is {low:g}, above its maximum of {high:g}.")
    corners: list[Point] = list(product(*sides))
    if len(set(corners)) == 1:
        feature.points.append(corners[0])
    elif len(sides) > 2:
        feature.points += dict.fromkeys(corners)
    else:
        feature.polygons.append([corners if len(sides) == 1 else [corners[k] for k in (0, 2, 3, 1)]])
