"""Latitude and longitude spread over columns: degrees, minutes and seconds, a hemisphere, or scaled whole numbers."""

import math
import re
from collections import defaultdict

from geometry.errors import SceneError
from geometry.formats.notes import all_quoted, quoted
from geometry.formats.options import Fix, Guess, Options
from geometry.formats.tables.columns import LATITUDE, LONGITUDE, bound, is_about_error, point_candidates
from geometry.formats.tables.names import all_words, key
from geometry.formats.tables.numbers import Cell, Numbers, has_digits, is_missing, is_number, rough_value
from geometry.formats.tables.table import Table

_PARTS = {
    "degrees": "d dd ddd deg degs degree degrees ° grad grados",
    "minutes": "m mm min mins minute minutes minutos",
    "seconds": "s ss sec secs second seconds sek seg",
}
_PART_OF = {word: part for part, words in _PARTS.items() for word in words.split()}
_AXIS = re.compile(r"(?:gps)?(lat(?:itude)?|lon(?:g(?:itude)?)?|lng)(.*)")
_SIGNS = {"y": {"n": 1, "north": 1, "s": -1, "south": -1}, "x": {"e": 1, "east": 1, "w": -1, "west": -1}}
_HEMISPHERE = re.compile(r"hem|ref$|dir|^n(or)?s$|^e(or)?w$|^we$|northsouth|eastwest|lat|lon|lng|indicator|sign")
_LIMITS = {"x": 180, "y": 90}
# The columns of one coordinate, by the part that each holds; "" is the coordinate as a whole.
Group = dict[str, str]


def join_degrees(table: Table, options: Options, guess: Guess) -> dict[str, str]:
    """Work each coordinate's parts into its first column. Returns those columns as x and y, or nothing."""
    groups = _coordinate_groups(table)
    if not groups or not options.columns.keys().isdisjoint(("wkt", "xmin")):
        return {}
    parts = {axis: _angle_columns(table, group) for axis, group in groups.items()}
    bases = {axis: names[0] for axis, names in parts.items()}
    chosen = {name.casefold() for role in "xy" if (name := options.columns.get(role))}
    if chosen - {name.casefold() for name in bases.values()}:
        return {}
    signs = {axis: _hemisphere_column(table, axis, names) for axis, names in parts.items()}
    # Beside a coordinate in decimal degrees, its degrees, minutes and seconds only repeat it.
    repeats = [group for group in groups.values() if {"", "degrees"} <= group.keys()]
    table.spent.update({name for group in repeats for name in group.values()} - {*bases.values()})
    scale = _scale(table, bases, options, guess)
    if scale == 1 and not any(signs.values()) and all(len(names) == 1 for names in parts.values()):
        return {} if point_candidates(table.names) else bases
    cells = [cell for names in parts.values() for name in names for cell in table.values(name)]
    numbers = Numbers(cells, options.decimal, table.noun, table.usual_mark, guess)
    degrees = {axis: _degrees(table, names, numbers, scale) for axis, names in parts.items()}
    if any(signs.values()) and _are_packed(degrees):
        degrees = {axis: [_unpacked(value) for value in values] for axis, values in degrees.items()}
        table.notes.append(guess.doubt("Positions such as 4807.038 were read as degrees and minutes, as in NMEA."))
    for axis, other, half in (("x", "y", "east"), ("y", "x", "north")):
        if signs[other] and not signs[axis] and all(value >= 0 for value in degrees[axis] if value):
            table.notes.append(
                guess.doubt(f"No column gives the hemisphere of {quoted(bases[axis])}: taken as {half}.")
            )
    for axis, title in (("y", "Latitude"), ("x", "Longitude")):
        sign = signs[axis]
        table.columns[bases[axis]] = _signed(table, axis, degrees[axis], sign, numbers)
        if len(used := [*parts[axis], *([sign] if sign else [])]) > 1:
            table.spent.update(used[1:])
            table.notes.append(f"{title} is read from {all_quoted(used)}.")
    return bases


def _coordinate_groups(table: Table) -> dict[str, Group] | None:
    """The columns of the one position that the table has, such as "start_lat_deg" and "start_lat_min" for y."""
    found: defaultdict[tuple[str, ...], dict[str, Group]] = defaultdict(lambda: {"x": {}, "y": {}})
    maxima = {side[0] for name in table.names if (side := bound(name)) and side[1] == "max"}
    for name in table.names:
        rest, axis = list(all_words(name)), None
        for word in rest:
            if word in LATITUDE + LONGITUDE or ((joined := _AXIS.fullmatch(word)) and joined[2] in _PART_OF):
                axis = "y" if word in LATITUDE or "lat" in word else "x"
                rest.remove(word)
                rest += [] if word in LATITUDE + LONGITUDE or not joined else [joined[2]]
                break
        if axis and not ((side := bound(name)) and side[0] in maxima):
            part = next((word for word in reversed(rest) if word in _PART_OF), "")
            found[tuple(word for word in rest if word != part)][axis].setdefault(_PART_OF.get(part, ""), name)
    whole = {
        rest: axes
        for rest, axes in found.items()
        if all(group.keys() & {"", "degrees"} for group in axes.values()) and not _HEMISPHERE.search("".join(rest[-1:]))
    }
    whole = {rest: axes for rest, axes in whole.items() if not is_about_error(" ".join(rest))}
    return whole.get(()) or whole.get(("decimal",)) or (next(iter(whole.values())) if len(whole) == 1 else None)


def _angle_columns(table: Table, group: Group) -> list[str]:
    """The column of degrees, then those of minutes and seconds if the degrees are whole."""
    base = group.get("") or group["degrees"]
    if not _are_whole(table.head(base)):
        return [base]
    names = [group.get("degrees", base)]
    for part in ("minutes", "seconds"):
        after = table.names[table.names.index(names[-1]) + 1 :][:1]
        name = group.get(part) or next((name for name in after if _PART_OF.get(key(name)) == part), None)
        if name is None or not all(map(is_number, [_bare(cell) for cell in table.head(name)[:1]])):
            break
        names.append(name)
    return names if len(names) > 1 else [base]


def _bare(cell: Cell) -> Cell:
    return cell.rstrip("°º'′’\"″” ") if isinstance(cell, str) else cell


def _are_whole(cells: list[Cell]) -> bool:
    values = [value for cell in cells if (value := _size(cell)) is not None]
    return bool(values) and all(value.is_integer() for value in values)


def _size(cell: Cell) -> float | None:
    value = rough_value(cell.strip("NSEW°º ") if isinstance(cell, str) else cell)
    return value and abs(value)


def _hemisphere_column(table: Table, axis: str, parts: list[str]) -> str | None:
    """A column of N and S, or of E and W, that is named for that or stands beside the coordinate."""
    first, last = table.names.index(parts[0]), table.names.index(parts[-1])
    for number, name in enumerate(table.names):
        is_named = _HEMISPHERE.search(key(name))
        if name not in parts and (is_named or number in (first - 1, last + 1)):
            letters = [str(cell).lower().rstrip(".") for cell in table.head(name)]
            fitting = [letter for letter in letters if letter in _SIGNS[axis]]
            is_bare = name.startswith("column ") or len(key(name)) < 2 or len(set(fitting)) > 1
            if 2 * len(fitting) > len(letters) and (is_named or (is_bare and fitting == letters)):
                return name
    return None


def _scale(table: Table, bases: dict[str, str], options: Options, guess: Guess) -> float:
    """What a whole number is divided by to give degrees."""
    heads = [table.head(name) for name in bases.values()]
    if options.crs not in (None, "lonlat", "latlon") or not all(map(_are_whole, heads)):
        return 1
    if power := re.search(r"e([5-9])$", key(bases["y"])):
        return 10.0 ** int(power[1])
    sizes = [_size(cell) or 0 for head in heads for cell in head]
    # Projected metres stay far below this, and so do degrees scaled by any lower power.
    if not 1.8e8 < max(sizes, default=0) <= 2**32:
        return 1
    is_garmin = key(bases["y"]).startswith("positionlat") or "semicircle" in key(bases["y"])
    how = "Garmin's semicircles" if is_garmin else "degrees times 10⁷"
    text = f"The whole numbers in {all_quoted(bases.values())} were read as {how}."
    if options.crs is None:
        table.notes.append(guess.doubt(text, Fix("They are plane x, y", crs="plane")))
    return 2**31 / 180 if is_garmin else 1e7


def _degrees(table: Table, names: list[str], numbers: Numbers, scale: float) -> list[float | None]:
    found: list[float | None] = []
    for place, first, *rest in zip(table.places, *map(table.values, names), strict=True):
        if is_missing(first) or not has_digits(first):
            found.append(None)
            continue
        whole = numbers.value(first, place, names[0], is_angle=True)
        # Google's exports hold some negative coordinates as unsigned numbers of 32 bits.
        whole -= 2**32 if scale > 1 and whole >= 2**31 else 0
        size, sign = abs(whole) / scale, math.copysign(1, whole)
        for power, (name, cell) in enumerate(zip(names[1:], rest, strict=True), 1):
            part = 0 if is_missing(cell) else numbers.value(_bare(cell), place, name, is_angle=True)
            if abs(part) > 60:
                raise numbers.fault(cell, place, name, "is over 60, which minutes and seconds cannot be")
            size, sign = size + abs(part) / 60**power, -1 if part < 0 else sign
        found.append(sign * size)
    return found


def _are_packed(degrees: dict[str, list[float | None]]) -> bool:
    sizes = [(abs(value), _LIMITS[axis]) for axis, values in degrees.items() for value in values if value]
    are_minutes = all(size % 100 < 60 and size <= 100 * limit for size, limit in sizes)
    return are_minutes and 2 * sum(size > 2 * limit for size, limit in sizes) >= len(sizes) > 0


def _unpacked(value: float | None) -> float | None:
    return value and math.copysign(abs(value) // 100 + abs(value) % 100 / 60, value)


def _signed(table: Table, axis: str, degrees: list[float | None], column: str | None, numbers: Numbers) -> list[Cell]:
    if column is None:
        return ["" if value is None else value for value in degrees]
    found: list[Cell] = []
    for place, value, cell in zip(table.places, degrees, table.values(column), strict=True):
        sign = _SIGNS[axis].get(str(cell).lower().rstrip("."))
        if value and sign is None and not (is_missing(cell) and value < 0):
            raise numbers.fault(cell, place, column, f"should be {'N or S' if axis == 'y' else 'E or W'}")
        if value and value < 0 and sign == 1:
            raise SceneError(
                f"{numbers.noun} {place:,}: {value:g} is negative, but {quoted(column)} says {quoted(cell)}."
            )
        found.append("" if value is None else abs(value) * (sign or -1))
    return found
