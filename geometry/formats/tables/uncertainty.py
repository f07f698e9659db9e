"""Gives each feature its radius or its ellipse, all in one unit."""

import math
import re

from geometry.errors import SceneError
from geometry.formats.features import Feature
from geometry.formats.findings import Findings, Radii
from geometry.formats.notes import about, quoted, warning
from geometry.formats.options import RADIUS_METRES, Fix, Guess, Options
from geometry.formats.tables.names import key, unit_in, words
from geometry.formats.tables.numbers import Numbers, is_missing
from geometry.formats.tables.table import Table

# A length in a cell, and its unit if anything in the file gives one.
Length = tuple[float, str | None]

_LENGTH_ROLES = ("major", "minor", "xerror", "yerror", "radius")
_IN_METRES = re.compile(
    r"accuracy(?!radius)|coordinateunc|^range$|^(hacc|eph|e?hpe|epe|acc)$|hrms|gps|precision$|^locationerror"
)
_NO_VALUE = (-9, -99, -999, -9999, -99999)
_FROM_NORTH = re.compile(r"azim|^az$|^eor$|strike|bearing|north")


def read_uncertainty(table: Table, roles: dict[str, str], found: Findings, options: Options, guess: Guess) -> None:
    """`found.features` go with the table's rows. Those that the file marks as invalid fixes are taken out."""
    used = {role: roles[role] for role in _LENGTH_ROLES if role in roles}
    if not used:
        return
    for first, second in (("major", "minor"), ("xerror", "yerror"), ("minor", "major"), ("yerror", "xerror")):
        if first in used and second not in used:
            raise SceneError(f"{quoted(used[first])} is {first}, but no column is {second}. An ellipse needs both.")
    cells = [cell for name in [*used.values(), *filter(None, [roles.get("angle")])] for cell in table.values(name)]
    numbers = Numbers([*cells, *found.number_cells], options.decimal, table.noun, table.usual_mark, guess)
    invalid: set[int] = set()
    lengths = {role: _lengths(table, name, found, numbers, invalid, options) for role, name in used.items()}
    found.radii = radii = _common_unit(table, used, lengths, options)
    values = {role: [_in_unit(length, radii.unit) for length in column] for role, column in lengths.items()}
    for feature, radius in zip(found.features, values.get("radius", ()), strict=False):
        feature.radius = radius
    if "major" in used:
        _add_ellipses(found, values["major"], values["minor"], _angles(table, roles, found, numbers, options, guess))
    elif "xerror" in used:
        _add_ellipses(found, values["xerror"], values["yerror"], [0.0] * len(found.features))
        radii.is_longitude = radii.unit == "deg"
    if invalid:
        found.notes += about(sorted(invalid), found.noun, "Skipped, since an accuracy of −1 marks an invalid fix")
        found.features = [feature for feature in found.features if feature.place not in invalid]
    found.notes += numbers.notes()


def _lengths(
    table: Table, name: str, found: Findings, numbers: Numbers, invalid: set[int], options: Options
) -> list[Length | None]:
    stated = options.radius_unit or table.unit(name)
    unit_column = None if stated else _unit_column(table, name, found, numbers.guess)
    units = [unit_in(cell) for cell in table.values(unit_column)] if unit_column else [stated] * len(table.rows)
    lengths: list[Length | None] = []
    for feature, cell, unit in zip(found.features, table.values(name), units, strict=True):
        if not feature.is_site or is_missing(cell):
            lengths.append(None)
            continue
        value, own = numbers.length(cell, feature.place, name)
        if (own or unit or "m") not in RADIUS_METRES:
            raise numbers.fault(cell, feature.place, name, "is not in a unit of length")
        if value == -1 and key(name) not in ("radius", "r"):
            invalid.add(feature.place)
        elif value < 0 and value not in _NO_VALUE:
            raise numbers.fault(cell, feature.place, name, "is negative, which a radius cannot be")
        lengths.append((value, own or unit) if value >= 0 else None)
    return lengths


def _unit_column(table: Table, name: str, found: Findings, guess: Guess) -> str | None:
    """The column that gives this one's unit in each row: one named after it, or else a plain "unit"."""
    marks = {"unit", "units", "uom", "einheit"}
    holders = [
        other
        for other in table.names
        if (marks & set(words(other)) or key(other).endswith(("unit", "units")))
        and 2 * sum(unit_in(cell) in RADIUS_METRES for cell in table.head(other)) > len(table.head(other))
    ]
    stems = {
        other: re.sub("|".join(sorted(marks, reverse=True)) + "|of|measure|dimensions?", "", key(other))
        for other in holders
    }
    chosen = next((other for other in holders if stems[other] and stems[other] in key(name)), None)
    if chosen is None:
        chosen = next((other for other in holders if stems[other] in ("", "length", "distance")), None)
        if chosen and table.names.index(chosen) != table.names.index(name) + 1:
            text = f"The unit of {quoted(name)} was taken from {quoted(chosen)}."
            found.notes.append(guess.doubt(text, Fix("It is in m", radius_unit="m")))
    return chosen


def _common_unit(
    table: Table, used: dict[str, str], lengths: dict[str, list[Length | None]], options: Options
) -> Radii:
    columns = list(used.values())
    given = [length[1] for column in lengths.values() for length in column if length]
    if not any(given):
        return Radii(columns, *_usual_unit(table, columns[0]), is_stated=False)
    # Where only some cells give a unit, the rest are in the column's usual one, or else like those that do.
    usual, is_sure = _usual_unit(table, columns[0]) if None in given else (None, True)
    unit = options.radius_unit or usual or next(filter(None, given))
    return Radii(
        columns, unit, is_sure or (len(set(given) - {None}) == 1 and usual is None and len(columns) > 1), is_stated=True
    )


def _usual_unit(table: Table, name: str) -> tuple[str | None, bool]:
    """The unit that such a column has in the files that usually hold it, and whether this file is surely one."""
    keys, whole = set(map(key, table.names)), key(name)
    is_seismic = bool(keys & {"mag", "magnitude", "magtype", "magerror", "deptherror", "ml", "mw", "mb", "smajax"})
    if "horizontalunc" in whole and is_seismic:
        return "m", False  # QuakeML has metres, and many catalogues made from it have kilometres.
    if whole in ("horizontalerror", "erh", "errh", "seh"):
        is_gps = any(re.search("dop$|satellites|^fix|collar|gps|^altitude", other) for other in keys)
        return ("km", is_seismic) if is_seismic or (not is_gps and re.fullmatch("[A-Za-z]+", name)) else ("m", False)
    if is_seismic and "radius" not in whole:
        return "km", False
    if whole == "accuracyradius" and any("geoname" in other for other in keys):
        return "km", True
    if any(other in ("ptt", "lc", "eor") or other.startswith("argos") for other in keys) and whole != "radius":
        return "m", True
    return ("m", True) if _IN_METRES.search(whole) else (None, False)


def _in_unit(length: Length | None, unit: str | None) -> float | None:
    if length is None or length[1] is None or unit is None or length[1] == unit:
        return length and length[0]
    return length[0] * RADIUS_METRES[length[1]] / RADIUS_METRES[unit]


def _angles(
    table: Table, roles: dict[str, str], found: Findings, numbers: Numbers, options: Options, guess: Guess
) -> list[float | None]:
    """Each major axis's direction, in degrees anticlockwise from east."""
    if (name := roles.get("angle")) is None:
        return [None] * len(found.features)
    on_map = options.crs != "plane" and (
        found.crs != "plane" or options.crs or found.systems or "east" in key(roles.get("x", ""))
    )
    is_bearing = _FROM_NORTH.search(key(name)) or (on_map and "orientation" in key(name))
    guess.angles = options.angles or ("north" if is_bearing or on_map else "east")
    ways = {"north": "clockwise from north", "east": "anticlockwise from " + ("east" if on_map else "the x axis")}
    text = f"The angle {quoted(name)} is read {ways[guess.angles]}."
    other = "east" if guess.angles == "north" else "north"
    is_sure = options.angles or is_bearing or (not on_map and key(name) == "angle")
    found.notes.append(text if is_sure else guess.doubt(text, Fix(f"It is {ways[other]}", angles=other)))
    angles: list[float | None] = []
    for feature, cell in zip(found.features, table.values(name), strict=True):
        if not feature.is_site or is_missing(cell):
            angles.append(None)
            continue
        value, unit = numbers.length(cell, feature.place, name)
        value = math.degrees(value) if (unit or table.unit(name)) == "rad" else value
        angles.append(round((90 - value) % 360, 9) if guess.angles == "north" else value)
    return angles


def _add_ellipses(
    found: Findings, majors: list[float | None], minors: list[float | None], angles: list[float | None]
) -> None:
    partial: list[Feature] = []
    for feature, major, minor, angle in zip(found.features, majors, minors, angles, strict=True):
        if major is not None and minor is not None and angle is not None and (major or minor):
            feature.ellipse = (major, minor, angle)
        elif major or minor:
            feature.radius = max(major or 0, minor or 0, feature.radius or 0)
            partial += [feature] if major != minor else []
    fact = "Taken as a disc of the larger radius, since an axis or the angle is missing"
    found.notes += map(warning, about([feature.place for feature in partial], found.noun, fact))
