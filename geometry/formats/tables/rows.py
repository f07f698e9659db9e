"""Each row of a table becomes a feature."""

import re
from collections import Counter
from itertools import product

import numpy as np
import shapely

from geometry.errors import SceneError
from geometry.formats.assembly import check_site_count
from geometry.formats.feature_scene import Findings
from geometry.formats.feature_sites import clean_name
from geometry.formats.features import Feature, Point
from geometry.formats.frames import LIKELY_LONLAT, UNKNOWN
from geometry.formats.json_text import DEPTH
from geometry.formats.notes import quoted
from geometry.formats.options import Guess, Options
from geometry.formats.tables import columns
from geometry.formats.tables.numbers import Cell, Numbers, is_missing
from geometry.formats.tables.roles import BOX_AXES, Roles, assign_roles
from geometry.formats.tables.table import Table

_ROWS_SHOWN = 5
_SRID = re.compile(r"SRID=(\d+);\s*", re.IGNORECASE)
_DIGIT = re.compile(r"\d|^[+-]?inf", re.IGNORECASE)
_TOTAL = re.compile(r"(grand )?totale?s?:?|sum(me|a)?:?|gesamt:?|mean:?|average:?", re.IGNORECASE)
# The apostrophe with which an export keeps a spreadsheet from running a name as a formula.
_GUARD = re.compile(r"^'(?='*[=+\-@])")


def findings_in(table: Table, options: Options, guess: Guess) -> Findings:
    guess.is_table, guess.names = True, table.names
    padding = [""] * len(table.names)
    guess.first_rows = [
        [clean_name(cell) for cell in cells + padding][: len(padding)] for _, cells in table.rows[:_ROWS_SHOWN]
    ]
    assign_roles(table, options, roles := guess.columns)
    cells = {role: table.values(name) for role, name in roles.items()}
    names = [_GUARD.sub("", clean_name(cell)) for cell in cells.get("id", [""] * len(table.rows))]
    found = Findings([], "row", _crs_hint(roles, cells, options), table.notes, merge=_merges(roles, names))
    _check_count(found, names, cells, options)
    if "radius" in roles:
        found.radius_column, found.radius_unit = roles["radius"], columns.radius_unit(roles["radius"])
    found.plane_unit = _plane_unit(roles)
    numeric = [cell for role in cells.keys() - {"id", "wkt"} for cell in cells[role]]
    numbers = Numbers(numeric, options.decimal, "Row", table.usual_mark)
    in_degrees = (options.crs or found.crs).lower() in ("lonlat", "latlon", LIKELY_LONLAT)
    for number, ((place, _), name) in enumerate(zip(table.rows, names, strict=True)):
        row = {role: values[number] for role, values in cells.items()}
        found.features.append(feature := Feature(place, name))
        _add_position(feature, row, roles, numbers, in_degrees)
        if "radius" in row and feature.is_site:
            feature.radius = numbers.radius(
                row["radius"], place, roles["radius"], options.radius_unit or found.radius_unit
            )
    if _is_total(table.rows[-1][1], found.features):
        found.notes.append(f"Skipped, as a total or an average of the others: row {found.features.pop().place:,}.")
    found.radius_unit = found.radius_unit or numbers.unit_in_cells
    found.notes += numbers.notes
    return found


def _is_total(last_row: list[Cell], features: list[Feature]) -> bool:
    """A place may be called Total, so the row's numbers must bear its name out."""
    if not features[-1].is_site or not any(_TOTAL.fullmatch(str(cell)) for cell in last_row):
        return False
    *others, last = (np.min(feature.corners(), axis=0) for feature in features if feature.is_site)
    return bool(others) and any(np.allclose(last, sum(others) / count, rtol=0.01) for count in (1, len(others)))


def _crs_hint(roles: Roles, cells: dict[str, list[Cell]], options: Options) -> str:
    shapes = [str(cell) for cell in cells.get("wkt", ()) if not is_missing(cell)]
    if codes := sorted({srid[1] for shape in shapes if (srid := _SRID.match(shape))} - {"0"}):
        if len(codes) > 1 and not options.crs:
            raise SceneError(f"{quoted(roles['wkt'])} mixes the coordinate systems {codes[0]} and {codes[1]}.")
        return "lonlat" if codes[0] == "4326" else f"EPSG:{codes[0]}"
    if (x := roles.get("x") or roles.get("xmin")) is None:
        return UNKNOWN
    if not columns.is_geographic(x):
        return "plane"
    return LIKELY_LONLAT if shapes else "latlon" if columns.is_latitude(x) else "lonlat"


def _plane_unit(roles: Roles) -> str | None:
    axes = {name: columns.stated_unit(name) for role, name in roles.items() if role[0] in "xyz"}
    if len(units := set(axes.values()) - {None}) > 1:
        raise SceneError(f"The coordinates {', '.join(map(quoted, axes))} are in different units. Bring them to one.")
    return next(iter(units), None)


def _merges(roles: Roles, names: list[str]) -> bool:
    """Rows of one site are a point set. A mere name counts as the site when most rows share theirs."""
    shared = sum(times for name, times in Counter(names).items() if name and times > 1)
    return "id" in roles and (columns.is_site_column(roles["id"]) or 2 * shared > len(names))


def _check_count(found: Findings, names: list[str], cells: dict[str, list[Cell]], options: Options) -> None:
    """Too many sites show before any number is read."""
    leading = (
        cells.get("x")
        or cells.get("xmin")
        or [cell if "LINE" not in str(cell)[:30].upper() else "" for cell in cells["wkt"]]
    )
    placed = [
        name for name, cell in zip(names, leading, strict=True) if not is_missing(cell) and _DIGIT.search(str(cell))
    ]
    merge = found.merge if options.repeats is None else options.repeats == "merge"
    check_site_count(len(set(placed) - {""}) + placed.count("") if merge else len(placed))


def _add_position(feature: Feature, row: dict[str, Cell], roles: Roles, numbers: Numbers, in_degrees: bool) -> None:
    if not is_missing(row.get("wkt", "")):
        _add_wkt(feature, str(row["wkt"]), roles["wkt"])
        return
    axes = [role for role in ("x", "y", "z", *(role for axis in BOX_AXES for role in axis)) if role in row]
    # Words alone, as in a repeated header or a footer, are no position; a number with a slip in it is a fault.
    if any(is_missing(row[role]) for role in axes) or not any(_DIGIT.search(str(row[role])) for role in axes):
        return
    values = [numbers.value(row[role], feature.place, roles[role], in_degrees) for role in axes]
    if "x" in row:
        feature.points.append(values)
        return
    sides = list(zip(values[::2], values[1::2], strict=True))
    for (low, high), role in zip(sides, axes[::2], strict=True):
        if low > high and not (in_degrees and role == "xmin" and low - high > 180):
            raise SceneError(f"Row {feature.place:,}: {quoted(roles[role])} is {low:g}, above its maximum of {high:g}.")
    corners: list[Point] = list(product(*sides))
    if len(set(corners)) == 1:
        feature.points.append(corners[0])
    elif len(sides) > 2:
        feature.points += dict.fromkeys(corners)
    else:
        feature.polygons.append([corners if len(sides) == 1 else [corners[k] for k in (0, 2, 3, 1)]])


def _add_wkt(feature: Feature, text: str, column: str) -> None:
    where = f"Row {feature.place:,}, {quoted(column)}"
    if not columns.is_wkt(text) and "(" not in text and not _DIGIT.search(text):
        return
    if text.upper().count("COLLECTION") > DEPTH:
        raise SceneError(f"{where}: this shape has too many nested collections; the limit is {DEPTH}.")
    try:
        with np.errstate(all="ignore"):
            geometry = shapely.from_wkt(
                _SRID.sub("", " ".join(text.split()).replace("−", "-"), count=1), on_invalid="fix"
            )
    except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError):
        geometry = None
    if geometry is None:
        cut = (
            " It looks cut off: Excel keeps only 32,767 characters of a cell."
            if len(text) in range(32_750, 32_768)
            else ""
        )
        raise SceneError(f"{where}: {quoted(text)} is not valid WKT.{cut}")
    _add_shape(feature, geometry, where)


def _add_shape(feature: Feature, geometry: shapely.Geometry, where: str) -> None:
    if hasattr(geometry, "geoms"):
        for part in geometry.geoms:
            _add_shape(feature, part, where)
    elif not geometry.is_empty:
        feature.add_geometry(shapely.force_2d(geometry).__geo_interface__, where)
